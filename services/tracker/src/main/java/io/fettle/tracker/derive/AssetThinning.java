package io.fettle.tracker.derive;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.Event;
import io.fettle.domain.thinning.DutyRuns;
import io.fettle.domain.thinning.Thinner;
import io.fettle.domain.thinning.WearCheck;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.asset.DerivedOutcome;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.history.ThinningTable;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One asset's turn at thinning. It is derived again from what is left, and gets all back if that makes more difference than is allowed. */
final class AssetThinning {
    private static final Logger LOG = LoggerFactory.getLogger(AssetThinning.class);
    private static final int EVENTS_A_STATEMENT = 5000;

    private final Sql sql;
    private final ThinningTable table;
    private final CatalogCache classes;
    private final String assetId;
    private final List<AssetClass> owners;
    private final NavigableSet<Instant> endings = new TreeSet<>();
    private final Instant before;
    private DutyRuns runs = DutyRuns.FIRST;
    private boolean worthAnotherTry = true;

    AssetThinning(Sql sql, CatalogCache classes, String assetId, Instant now, Duration kept) {
        this.sql = sql;
        this.classes = classes;
        this.assetId = assetId;
        table = new ThinningTable(sql);
        Catalog catalog = classes.current(sql);
        owners = table.classIds(assetId).stream()
                .flatMap(id -> catalog.find(id).stream())
                .toList();
        before = readByPlans(new AssetStates(sql, classes), assetId)
                .reduce(now.minus(kept), (one, other) -> one.isBefore(other) ? one : other)
                .truncatedTo(ChronoUnit.DAYS);
        // It may be about to fail.
        endings.add(now);
    }

    /** The first sample that each of its clocks is planned by. A machine that idles keeps these for any time. */
    private static Stream<Instant> readByPlans(AssetStates states, String assetId) {
        return states.find(assetId).flatMap(AssetStates.State::asset).stream()
                .flatMap(machine -> Stream.concat(
                        Stream.of(machine), machine.others().items().stream().flatMap(it -> it.asset().stream())))
                .flatMap(it -> Stream.ofNullable(it.symptoms()))
                .flatMap(it -> it.samples().stream().limit(1))
                .map(SignalSample::start);
    }

    /** Most assets have nothing to spare, and those are neither derived nor planned again. */
    void run() {
        table.readWork(assetId, event -> {
            if (owners.stream().anyMatch(it -> Thinner.isEnding(event.data(), it))) {
                endings.add(event.time());
            }
        });
        if (new Pass(false).run().first == null) {
            return;
        }
        // The tracker's other workers pass over an asset under this lock, and would wait for its row.
        AdvisoryLock.TRACKING.takeEach(sql, List.of(assetId));
        new Derivation(sql, classes).redoSilently(markFrom(null));
        StaleMarks.PLANNER.add(sql, List.of(markFrom(null)));
        DerivedOutcome.of(sql, assetId, before).ifPresent(was -> {
            while (worthAnotherTry) {
                if (table.tryOut(() -> attempt(was))) {
                    return;
                }
            }
            LOG.debug("Asset {} keeps its old events, since its state depends on them", Text.quoted(assetId));
        });
    }

    private boolean attempt(DerivedOutcome was) {
        Pass pass = new Pass(true).run();
        Instant first = pass.first;
        if (first == null) {
            return true;
        }
        new Derivation(sql, classes).redoSilently(markFrom(first));
        Optional<DerivedOutcome> now =
                DerivedOutcome.of(sql, assetId, before).filter(it -> it.facts().equals(was.facts()));
        List<WearCheck.Stretch> moved = new ArrayList<>();
        if (now.isPresent() && pass.thinner.movesWear()) {
            for (int meter = 0; meter < was.steps().size(); meter++) {
                moved.addAll(WearCheck.moved(
                        was.steps().get(meter), now.get().steps().get(meter), new WearCheck.Stretch(first, before)));
            }
        }
        worthAnotherTry = pass.thinner.movesWear();
        runs = runs.after(moved);
        return now.filter(it ->
                        pass.thinner.movesWear() ? moved.isEmpty() : it.wear().equals(was.wear()))
                .isPresent();
    }

    private StaleMark markFrom(@Nullable Instant first) {
        return new StaleMark(assetId, Causes.of(Cause.TIME), Lane.BULK, sql.startedAt(), first);
    }

    /** Once through the old events. */
    private final class Pass implements Thinner.Changes {
        private final boolean writes;
        private final Thinner thinner;
        private final List<Event> deleted = new ArrayList<>();
        private final List<Event> added = new ArrayList<>();

        /** The time of the first event that it has deleted. */
        private @Nullable Instant first;

        Pass(boolean writes) {
            this.writes = writes;
            thinner = new Thinner(
                    new Thinner.Terms(
                            owners.stream()
                                    .flatMap(it -> Stream.ofNullable(it.spec().severity()))
                                    .toList(),
                            runs::at,
                            endings,
                            owners.stream()
                                    .flatMap(it -> Stream.ofNullable(it.spec().failuresRecordedSince()))
                                    .collect(Collectors.toCollection(TreeSet::new))),
                    this);
        }

        Pass run() {
            table.readOld(assetId, before, thinner::add);
            thinner.finish();
            write();
            return this;
        }

        @Override
        public void delete(Event event) {
            first = first == null ? event.time() : first;
            deleted.add(event);
            if (deleted.size() >= EVENTS_A_STATEMENT) {
                write();
            }
        }

        @Override
        public void add(Event event) {
            added.add(event);
        }

        private void write() {
            if (writes) {
                table.replace(deleted, added);
            }
            deleted.clear();
            added.clear();
        }
    }
}
