package io.fettle.domain.usage;

import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a rental desk needs to know of an asset, and that has no bearing on its wear.
 *
 * @param lastLessee that of the mission that ended last, who pays for what is found afterwards
 * @param mendedEarly the last failures that repairs named while those had nothing down, since a repair can be dated before its report
 */
record DeskState(Stoppages stoppages, @Nullable String lastLessee, List<Long> mendedEarly) {
    private static final int MOST_EARLY = 8;

    static final DeskState NONE = new DeskState(Stoppages.NONE, null, List.of());

    /** After an event that has ended or started a mission. */
    DeskState between(@Nullable RunningMission before, @Nullable RunningMission after, boolean checked, Instant time) {
        Stoppages.Return back =
                before != null && after == null && checked ? new Stoppages.Return(time, before.missionId()) : null;
        return new DeskState(stoppages.awaiting(back), before == null ? lastLessee : before.lessee(), mendedEarly);
    }

    DeskState after(HistoryEntry entry, Programme programme) {
        EventData event = entry.data();
        if (event instanceof EventData.FailureOccurred failure
                && failure.leavesDown()
                && !mendedEarly.contains(entry.failure())) {
            return with(stoppages.with(downBy(entry)));
        } else if (event instanceof EventData.MaintenanceDone job) {
            Stream<Long> early = Stream.ofNullable(job.failure())
                    .map(EventData.FailureKey::digest)
                    .filter(it -> !job.wasFailed() && !stoppages.isDownBy(it));
            return new DeskState(
                    after(job, entry, programme),
                    lastLessee,
                    Stream.concat(early, mendedEarly.stream()).limit(MOST_EARLY).toList());
        } else if (event instanceof EventData.AssetHeld held) {
            return with(stoppages.with(new Stoppages.Held(entry.time(), held.reason())));
        }
        return event instanceof EventData.AssetReleased || event instanceof EventData.AssetRetired
                ? with(Stoppages.NONE)
                : this;
    }

    /** A job that is failed takes the place of what it was to end, since the next repair will name that job. */
    private Stoppages after(EventData.MaintenanceDone job, HistoryEntry entry, Programme programme) {
        Stoppages left = job.kind() == JobKind.CHECK
                ? stoppages.awaiting(null)
                : stoppages.without(it -> mends(job, it, programme));
        return job.wasFailed() && (job.kind() == JobKind.CHECK || !left.equals(stoppages))
                ? left.with(downBy(entry))
                : left;
    }

    /** Where a repair names one of Fettle's orders and no failure, a rating is about to name that. */
    private static boolean mends(EventData.MaintenanceDone job, Stoppages.Down down, Programme programme) {
        EventData.FailureKey named = job.failure();
        String item = job.item();
        String failed = down.item();
        boolean sameItem = item == null
                || (failed != null
                        && (item.equals(failed)
                                || programme
                                        .one(failed)
                                        .filter(it -> it.isAmong(programme.named(item)))
                                        .isPresent()));
        return (named != null && named.digest() == down.failure())
                || (sameItem
                        && (job.kind() == JobKind.REPLACEMENT
                                || (job.kind() == JobKind.REPAIR
                                        && named == null
                                        && !SameTimeJobs.isOwnOrder(job.workOrderId()))));
    }

    private static Stoppages.Down downBy(HistoryEntry entry) {
        return new Stoppages.Down(entry.failure(), entry.time(), entry.data().item(), null);
    }

    private DeskState with(Stoppages others) {
        return new DeskState(others, lastLessee, mendedEarly);
    }
}
