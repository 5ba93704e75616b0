package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Rig;
import io.fettle.app.support.UnevenHistories;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.store.progress.Warnings;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.StaleMarks;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever one asset does, or has become, the others go on. */
class IsolationIT {
    private final Rig rig = new Rig();

    private static Event of(String assetId, double day, String type, String data) {
        return Documents.event(assetId, day(day), type, data);
    }

    @BeforeEach
    void twoOverduePumps() {
        rig.define("pump", "");
        rig.defineDepot("north", "'bays': 2");
        rig.send(Stream.of("a", "b")
                .map(id -> of(id, -400, "asset.registered", "'classId': 'pump', 'meter': 410, 'depot': 'north'"))
                .toList());
    }

    private void serviceBoth() {
        rig.send(Stream.of("a", "b")
                .map(id -> of(id, 0, "maintenance.done", "'kind': 'pm', 'meter': 420"))
                .toList());
    }

    private void run(String statement) {
        rig.database.run(sql -> sql.update(statement));
    }

    private List<StaleMarks.Parked> setAside() {
        return rig.database.transaction(Warnings::of).setAside();
    }

    @Test
    void aDamagedPlanAndForecastAreMadeAgainAndTheirRevisionsGoOn() {
        long revision = rig.plan().revision();
        run(
                "update plan set document = '[1]' where asset_id = 'a'; update forecast set basis = '7' where asset_id = 'a'");

        serviceBoth();

        assertThat(List.of(rig.plan("a"), rig.plan("b"))).allSatisfy(plan -> {
            assertThat(plan.revision()).isEqualTo(revision + 1);
            assertThat(plan.nextAction().orElseThrow().dueUsage()).isEqualTo(820);
        });
        assertThat(rig.texts("select distinct basis -> 'announced' ->> 'revision' from forecast"))
                .containsExactly("2");
    }

    @Test
    void aDamagedOrderSetsItsAssetAsideUntilItIsMended() {
        run("update work_order set document = '{}' where asset_id = 'a'");

        serviceBoth();

        assertThat(rig.texts("select status from work_order order by asset_id")).containsExactly("open", "done");
        assertThat(setAside()).singleElement().satisfies(it -> {
            assertThat(it.assetId()).isEqualTo("a");
            assertThat(it.problem()).contains("a stored work order cannot be read");
        });
        assertThat(rig.count("depot_mark")).isZero();

        run(
                "update work_order set document = (select document from order_revision where order_id = id order by revision desc limit 1) where asset_id = 'a'");
        rig.database.run(StaleMarks.DISPATCHER::retryParked);
        rig.settle();
        assertThat(rig.liveOrders()).isEmpty();
        assertThat(setAside()).isEmpty();
    }

    @Test
    void aDamagedEventFailsOnlyItsAsset() {
        rig.send(of("a", -9, "meter.read", "'meter': 415"));
        run("update event set data = '{}' where type = 'fettle.meter.read'");

        rig.define("pump", "'usagePerDay': 5");

        assertThat(rig.plan("a").status()).isEqualTo(Plan.Status.ERROR);
        assertThat(rig.plan("b").terms().classVersion()).isEqualTo(2);
    }

    @Test
    void eventsAreStoredWhileAClassIsEditedAndAnAssetIsLocked() {
        rig.database.run(sql -> {
            AdvisoryLock.CLASSES.take(sql);
            sql.update("select from track where asset_id = 'a' for no key update");
            assertThat(CompletableFuture.runAsync(() -> rig.track(Stream.of("a", "b")
                            .map(id -> of(id, 0, "meter.read", "'meter': 500"))
                            .toList())))
                    .succeedsWithin(Program.PATIENCE);
            assertThat(rig.asset("b").usage()).isEqualTo(500);
        });
        rig.settle();
        assertThat(rig.asset("a").usage()).isEqualTo(500);
    }

    @Test
    void aLongReplayIsLeftToTheSlowLaneAndItsJobClosesNoOrderEarly() {
        rig.send(IntStream.range(0, 6000)
                .mapToObj(n -> of("a", -300 + n / 25.0, "meter.read", "'meter': " + (410 + n / 100.0)))
                .toList());
        WorkOrder order = rig.liveOrders().stream()
                .filter(it -> it.assetId().equals("a"))
                .findFirst()
                .orElseThrow();

        rig.track(List.of(
                of("a", -350, "maintenance.done", "'kind': 'pm', 'meter': 410, 'workOrderId': '" + order.id() + "'"),
                of("b", 0, "meter.read", "'meter': 500")));
        rig.track(List.of(of("a", 0, "asset.updated", "'name': 'Meanwhile'")));
        await().until(() -> !rig.tracker.rederive() && !rig.planner.plan() && !rig.dispatcher.dispatch());
        assertThat(rig.asset("b").usage()).isEqualTo(500);
        assertThat(rig.asset("a").cycle().jobs()).isZero();
        assertThat(rig.count("work_order")).isEqualTo(2);

        rig.settle();
        assertThat(rig.asset("a").state().sincePm()).isCloseTo(59.99, within(1e-9));
        assertThat(rig.asset("a").name()).isEqualTo("Meanwhile");
        assertThat(rig.order(order).status()).isEqualTo(WorkOrder.Status.DONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hires", "notes", "bookings"})
    void checkpointsTakeLessRoomThanTheHistoryThatTheyShorten(String kind) {
        var uneven = new UnevenHistories(Rig.START, new Random(1));
        rig.send(
                switch (kind) {
                    case "hires" -> uneven.meterlessHires("c", 700);
                    case "notes" -> uneven.longNotes("c", 1000);
                    default -> uneven.bookingsAmongReadings("c", 3000);
                });

        assertThat(Long.parseLong(rig.texts("select coalesce(sum(octet_length(track)), 0) from checkpoint")
                        .get(0)))
                .isLessThan(Long.parseLong(rig.texts("select sum(pg_column_size(event)) from event")
                                .get(0))
                        / 2);
        assertThat(rig.plan("c").status()).isEqualTo(Plan.Status.PLANNED);
    }

    @Test
    void oneMoreFailureAtACrowdedDepotIsFittedInWithoutASearchAfresh() {
        rig.send(IntStream.range(0, 60)
                .mapToObj(n -> of(n % 2 == 0 ? "a" : "b", -1 + n / 100.0, "failure.occurred", ""))
                .toList());
        List<String> searched = rig.texts("select searched_at from schedule");

        rig.clock.set(day(0.001));
        rig.send(of("a", 0, "failure.occurred", ""));
        assertThat(rig.liveOrders()).hasSize(63).allMatch(it -> it.slot().scheduledStart() != null);
        assertThat(rig.texts("select searched_at from schedule")).isEqualTo(searched);

        rig.passTo(0.02);
        assertThat(rig.texts("select searched_at from schedule")).isNotEqualTo(searched);
    }

    @Test
    void anAssetHasAtMostAThousandLiveRepairsAndTheRestFollow() {
        run("delete from depot");
        List<Event> failures = IntStream.range(0, 1001)
                .mapToObj(n -> of("a", -1 + n / 2000.0, "failure.occurred", ""))
                .toList();
        String repairs = "work_order where live and not current";
        rig.send(failures);
        assertThat(rig.count(repairs)).isEqualTo(1000);

        rig.send(Documents.retraction(failures.get(0), Rig.START));
        assertThat(rig.count(repairs)).isEqualTo(1000);
        assertThat(rig.count("work_order where status = 'cancelled'")).isOne();
    }

    @Test
    void oldRejectionsArePrunedAndStayCounted() {
        rig.tracker.store(List.of(rig.arrival(new byte[] {1}), rig.arrival(new byte[] {2})), sql -> {});
        run("update rejection set stored_at = now() - interval '31 days' where seq = 1");

        rig.tracker.pruneRejections();

        assertThat(rig.texts("select value from rejection")).containsExactly("\\x02");
        assertThat(rig.texts("select total from rejection_count")).containsExactly("2");
    }

    @Test
    void aScheduleTakesInFiveThousandOrdersAndPlannedWorkFirst() {
        rig.send(IntStream.range(0, 6)
                .boxed()
                .flatMap(asset -> Stream.concat(
                        Stream.of(of(
                                "c" + asset,
                                -2,
                                "asset.registered",
                                "'classId': 'pump', 'meter': 0, 'depot': 'north'")),
                        IntStream.range(0, 850)
                                .mapToObj(n -> of("c" + asset, -1, "failure.occurred", "'description': 'Leaks'"))))
                .toList());

        assertThat(rig.scheduleOf("north").warnings())
                .singleElement()
                .asString()
                .contains("leaves out 102 live orders");
        List<WorkOrder> waiting = rig.liveOrders().stream()
                .filter(it -> it.slot().equals(Slot.NONE))
                .toList();
        assertThat(waiting).hasSize(6 * 850 + 2 - 5000).allMatch(it -> it.kind() == JobKind.REPAIR);
        assertThat(rig.count("work_order where document -> 'failure' ->> 'description' = 'Leaks'"))
                .isEqualTo(6 * 850);
    }
}
