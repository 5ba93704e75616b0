package io.fettle.tracker.derive;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.MeterSteps;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.event.EventType;
import io.fettle.domain.usage.LastPlannedUsage;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.store.asset.Bookmark;
import io.fettle.store.asset.Checkpoints;
import io.fettle.store.asset.DerivedRows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One asset's events on their way through a {@link Tracking}, and its rows on their way to the database. */
final class HistoryPass {

    record Finished(DerivedRows.Derived derived, List<String> classIds, Set<String> failedIn) {}

    private final String assetId;
    private final Tracking tracking;
    private final Catalog catalog;
    private final DerivedRows rows;
    private final Checkpoints checkpoints;
    private final List<Checkpoints.Saved> saved = new ArrayList<>();
    private final Set<String> failedIn = new HashSet<>();

    /** Where it goes on from, if that is the end of the history. Its rows then wait, as most of the open ones stay as they are. */
    private final Optional<Bookmark> continued;

    private Instant time = Instant.MIN;
    private boolean onlyReadings = true;
    private boolean anyMeter;

    /** Unless it goes on from a bookmark, the rows that it replaces must have been deleted. */
    HistoryPass(
            AssetWork.Setting setting,
            String assetId,
            Tracking tracking,
            Checkpoints.Spacing spacing,
            Optional<Bookmark> continued) {
        this.assetId = assetId;
        this.tracking = tracking;
        this.continued = continued;
        catalog = setting.catalog();
        rows = setting.rows();
        checkpoints = new Checkpoints(spacing);
    }

    void add(StoredEvent event) {
        if (!event.event().time().equals(time)) {
            checkpoints.offer(tracking).ifPresent(saved::add);
        }
        time = event.event().time();
        onlyReadings &= event.event().type() == EventType.METER_READ
                || event.event().type().measuresSignals()
                || event.event().type() == EventType.FAULT_REPORTED;
        anyMeter |= event.event().data().meter() != null;
        tracking.add(event);
        checkpoints.count();
        if (continued.isEmpty()) {
            tracking.drain(this::write, sample -> rows.add(assetId, sample), flag -> rows.add(assetId, flag));
            tracking.drainWaypoints(it -> rows.add(assetId, it));
            writeCheckpoints();
        }
    }

    Finished finish() {
        checkpoints.offer(tracking).ifPresent(saved::add);
        Tracking.Result result = tracking.finish();
        List<Step> steps = result.steps();
        int kept = continued.map(it -> it.keptOf(steps)).orElse(0);
        boolean onlyAdds = continued
                .filter(it -> kept == it.openSteps().size() && !it.openFlags())
                .isPresent();
        continued
                .filter(it -> !onlyAdds)
                .map(Bookmark::track)
                .ifPresent(from -> rows.delete(new DerivedRows.Outdated(assetId, from.time(), from.steps() + kept)));
        steps.subList(0, kept).forEach(this::note);
        steps.subList(kept, steps.size()).forEach(step -> write(MeterSpec.MAIN, step));
        boolean sameOnMeters = writeOtherMeters(result.meterSteps());
        result.samples().stream().filter(it -> !isStored(it.sample())).forEach(it -> rows.add(assetId, it));
        result.flags().forEach(flag -> rows.add(assetId, flag));
        writeCheckpoints();
        tracking.drainWaypoints(it -> rows.add(assetId, it));
        // With no events, it is an edit of the class that has brought the asset here.
        if (continued.isEmpty()
                || time.equals(Instant.MIN)
                || !onlyReadings
                || !sameOnMeters
                || steps.subList(kept, steps.size()).stream().anyMatch(it -> it.bill() != null)
                || (anyMeter && !tracking.openWaypoints().isEmpty())) {
            rows.outdateLedger(assetId);
        }

        int facts = Bookmark.checksumOf(result.asset().facts());

        List<LastPlannedUsage> now = LastPlannedUsage.of(result.asset());
        Optional<List<LastPlannedUsage>> standing = continued
                .filter(it -> it.facts() == facts
                        && it.track().signalNews() == result.track().signalNews())
                .map(Bookmark::lastPlanned)
                .filter(it -> onlyReadings
                        && onlyAdds
                        && kept == steps.size()
                        && !time.equals(Instant.MIN)
                        && sameOnMeters
                        && LastPlannedUsage.cover(it, now));
        return new Finished(
                new DerivedRows.Derived(
                        result.asset(),
                        Bookmark.of(result, facts, standing.orElse(now), checkpoints.spacing()),
                        standing.isPresent()),
                result.classIds(),
                failedIn);
    }

    private boolean isStored(SignalSample sample) {
        return continued
                .filter(it -> !Days.latest(sample.time(), sample.readAt())
                        .isAfter(it.track().time()))
                .isPresent();
    }

    /** Answers whether all stand as they were. */
    private boolean writeOtherMeters(List<MeterSteps> meters) {
        boolean same = true;
        for (int i = 0; i < meters.size(); i++) {
            MeterSteps meter = meters.get(i);
            if (continued.isPresent()) {
                if (continued.get().openOnMeters().get(i).equals(meter)) {
                    continue;
                }
                rows.delete(assetId, continued.get().track().others().get(i));
            }
            same = false;
            meter.steps().forEach(step -> write(meter.meterId(), step));
        }
        return same;
    }

    private void write(String meterId, Step step) {
        if (meterId.equals(MeterSpec.MAIN)) {
            note(step);
        }
        rows.add(assetId, meterId, step);
    }

    /** Whether an item's failure was watched is known only once its steps are folded. */
    private void note(Step step) {
        AssetClass assetClass = catalog.get(step.classId());
        ItemWork work = step.work();
        if (step.isEvidence(assetClass.spec())) {
            failedIn.add(step.classId());
        } else if (work != null && (work.kind() == Step.Kind.FAILURE || work.kind() == Step.Kind.MAJOR_FAILURE)) {
            assetClass
                    .programme()
                    .one(work.item())
                    .ifPresent(it -> failedIn.add(assetClass.item(it.item()).id()));
        }
    }

    private void writeCheckpoints() {
        saved.forEach(it -> rows.add(assetId, it));
        saved.clear();
    }
}
