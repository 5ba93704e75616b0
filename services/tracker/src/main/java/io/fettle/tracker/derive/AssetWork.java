package io.fettle.tracker.derive;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import io.fettle.domain.usage.AgeingRules;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.HistoryEntry;
import io.fettle.domain.usage.InitialClass;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.store.asset.Bookmark;
import io.fettle.store.asset.Checkpoints;
import io.fettle.store.asset.DerivedRows;
import io.fettle.store.asset.TrackTable;
import io.fettle.store.asset.WearTable;
import io.fettle.store.history.HistoryTable;
import io.fettle.store.history.Retractions;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One asset's way through a {@link Derivation}. Events in order update the stored track; late or retracted ones replay from a
 * checkpoint; and new rules replay from the start. A failure here stays with this asset.
 */
final class AssetWork {
    private static final Logger LOG = LoggerFactory.getLogger(AssetWork.class);

    private static final Comparator<StoredEvent> IN_ORDER = Comparator.comparing(
                    (StoredEvent it) -> it.event().time())
            .thenComparing(it -> it.event().source())
            .thenComparing(it -> it.event().id());

    /** @param mostRows what one asset may read of its events or its retractions before it must go to the slow lane */
    record Setting(Sql sql, Catalog catalog, AgeingRules rules, DerivedRows rows, long mostRows) {}

    sealed interface Outcome {}

    /** @param quietAt its usage on each meter, if the planner need not hear of it */
    record Done(List<String> classIds, Set<String> failedIn, boolean hasFailed, List<WearTable.Reading> quietAt)
            implements Outcome {}

    record TooLong() implements Outcome {}

    private final Setting setting;
    private final TrackTable.Stored stored;
    private final StaleMark mark;
    private final List<StoredEvent> arrived;
    private final boolean concernsRetractions;
    private final Optional<Bookmark> smallBookmark;
    private List<String> classIds;
    private int retractions;

    /** The earliest time at which the history has changed, other than by the events that have arrived. */
    private Optional<Instant> rewritten;

    /** @param awaited whether a retraction names one of the events that have arrived */
    AssetWork(Setting setting, TrackTable.Stored stored, StaleMark mark, List<StoredEvent> arrived, boolean awaited) {
        this.setting = setting;
        this.stored = stored;
        this.mark = mark;
        this.arrived = arrived.stream().sorted(IN_ORDER).toList();
        classIds = stored.classIds();
        retractions = stored.retractions();
        rewritten = Optional.ofNullable(mark.replayFrom());
        concernsRetractions = awaited
                || rewritten.isPresent()
                || arrived.stream().anyMatch(it -> it.event().type() == EventType.EVENT_RETRACTED);
        smallBookmark = stored.isLarge() ? Optional.empty() : bookmark();
    }

    TrackTable.Stored stored() {
        return stored;
    }

    StaleMark mark() {
        return mark;
    }

    /** Its mark, with all that it takes to do this work later. */
    StaleMark postponed(Lane lane) {
        return new StaleMark(
                stored.id(), mark.causes(), lane, mark.since(), changedFrom().orElse(null));
    }

    /** Where the history must be replayed from to take these events in. One that names a class can change how it starts. */
    static Optional<Instant> replayFrom(List<StoredEvent> events) {
        return events.stream()
                .map(it -> it.entry().classId().isPresent()
                        ? Event.EARLIEST
                        : it.event().time())
                .min(Instant::compareTo);
    }

    /** Whether it costs little more than the events that have arrived. */
    boolean isCheap() {
        return !concernsRetractions
                && (stored.isNew()
                        || smallBookmark
                                .filter(it -> hasOnlyGrown(it.track()) && !bringsMeters(it.track()))
                                .isPresent());
    }

    Outcome run() {
        try {
            return settleRetractions() ? derive() : new TooLong();
        } catch (DatabaseFailure failure) {
            throw failure;
        } catch (RuntimeException problem) {
            String failure = "Its ages cannot be derived: " + Text.why(problem);
            LOG.warn(
                    "Asset {}: {}",
                    Text.quoted(stored.id()),
                    failure,
                    problem instanceof InvalidField || problem instanceof UnreadableRow ? null : problem);
            setting.rows().send();
            return withoutState(AssetStatus.ERROR, failure);
        }
    }

    private boolean settleRetractions() {
        if (!concernsRetractions) {
            return true;
        }
        var table = new Retractions(setting.sql());
        retractions = table.count(stored.id(), setting.mostRows());
        if (retractions >= setting.mostRows()) {
            return false;
        }
        if (retractions > 0) {
            rewritten = Stream.concat(rewritten.stream(), table.apply(stored.id()).stream())
                    .min(Instant::compareTo);
        }
        return true;
    }

    private Outcome derive() {
        Optional<Bookmark> bookmark = stored.isLarge() ? bookmark() : smallBookmark;
        if (bookmark.isEmpty() || bringsMeters(bookmark.get().track())) {
            return fromStart();
        }
        Track last = bookmark.get().track();
        if (hasOnlyGrown(last)) {
            var tracking = new Tracking(stored.id(), last, setting.catalog());
            var pass = new HistoryPass(
                    setting, stored.id(), tracking, bookmark.get().spacing(), bookmark);
            arrived.forEach(pass::add);
            return done(pass);
        }
        Instant changed = changedFrom().orElseThrow();
        return changed.isAfter(last.time())
                ? from(last, bookmark.get().spacing())
                : new TrackTable(setting.sql())
                        .checkpointBefore(stored.id(), changed)
                        .map(checkpoint -> from(checkpoint, Checkpoints.Spacing.START))
                        .orElseGet(this::fromStart);
    }

    private Outcome from(Track track, Checkpoints.Spacing spacing) {
        if (!isShortAfter(track.time())) {
            return new TooLong();
        }
        setting.rows().delete(new DerivedRows.Outdated(stored.id(), track.time(), track.steps()));
        track.others().forEach(it -> setting.rows().delete(stored.id(), it));
        HistoryPass pass = replaying(new Tracking(stored.id(), track, setting.catalog()), spacing);
        new HistoryTable(setting.sql()).replay(stored.id(), track.time(), pass::add);
        return done(pass);
    }

    private Outcome fromStart() {
        var history = new HistoryTable(setting.sql());
        var initial = new InitialClass(setting.catalog());
        boolean allAtHand = stored.isNew() && rewritten.isEmpty();
        if (allAtHand) {
            arrived.forEach(initial::add);
        } else if (!history.identities(stored.id(), setting.mostRows(), initial::add)) {
            return new TooLong();
        }
        classIds = initial.classIds();
        Optional<HistoryEntry> entry = initial.entry();
        if (entry.isEmpty()) {
            return withoutState(AssetStatus.WAITING, initial.awaited());
        }
        if (!allAtHand && !isShortAfter(Instant.MIN)) {
            return new TooLong();
        }
        if (!stored.isNew()) {
            deleteAll();
        }
        Instant start = allAtHand ? arrived.get(0).event().time() : history.start(stored.id());
        HistoryPass pass = replaying(
                Tracking.starting(stored.id(), entry.get(), classIds, start, setting.catalog()),
                Checkpoints.Spacing.START);
        if (allAtHand) {
            arrived.forEach(pass::add);
        } else {
            history.replay(stored.id(), Instant.MIN, pass::add);
        }
        return done(pass);
    }

    private HistoryPass replaying(Tracking tracking, Checkpoints.Spacing spacing) {
        return new HistoryPass(setting, stored.id(), tracking, spacing, Optional.empty());
    }

    private Done done(HistoryPass pass) {
        HistoryPass.Finished finished = pass.finish();
        AssetUsage asset = finished.derived().asset();
        setting.rows()
                .update(new DerivedRows.Update(
                        stored.id(),
                        asset.facts().status(),
                        null,
                        finished.classIds(),
                        retractions,
                        setting.rules().of(finished.classIds()),
                        finished.derived()));
        return new Done(
                finished.classIds(),
                finished.failedIn(),
                asset.facts().failures() + asset.facts().itemLog().failures() > 0,
                finished.derived().quiet() ? WearTable.Reading.of(asset) : List.of());
    }

    private Done withoutState(AssetStatus status, String problem) {
        deleteAll();
        setting.rows().update(new DerivedRows.Update(stored.id(), status, problem, classIds, retractions, "", null));
        return new Done(classIds, Set.of(), false, List.of());
    }

    private void deleteAll() {
        setting.rows().delete(new DerivedRows.Outdated(stored.id(), Instant.MIN, 0));
    }

    /** Empty where the rules of ageing have changed under it. */
    private Optional<Bookmark> bookmark() {
        return stored.rules().equals(setting.rules().of(stored.classIds()))
                ? new TrackTable(setting.sql()).bookmark(stored)
                : Optional.empty();
    }

    /** Whether an event that has arrived moves the asset to a class with a meter that it has not had. */
    private boolean bringsMeters(Track track) {
        return arrived.stream()
                .filter(it -> it.event().type() == EventType.ASSET_REGISTERED
                        || it.event().type() == EventType.ASSET_UPDATED)
                .flatMap(it -> it.entry().classId().flatMap(setting.catalog()::find).stream())
                .anyMatch(it -> !track.follows(it.spec()));
    }

    private boolean hasOnlyGrown(Track track) {
        return rewritten.isEmpty()
                && (arrived.isEmpty() || arrived.get(0).event().time().isAfter(track.time()));
    }

    private Optional<Instant> changedFrom() {
        return Stream.concat(rewritten.stream(), replayFrom(arrived).stream()).min(Instant::compareTo);
    }

    private boolean isShortAfter(Instant time) {
        return setting.mostRows() == Long.MAX_VALUE
                || new HistoryTable(setting.sql()).hasFewer(stored.id(), time, setting.mostRows());
    }
}
