package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static io.fettle.domain.order.WorkOrder.Status.CANCELLED;
import static io.fettle.domain.order.WorkOrder.Status.DONE;
import static io.fettle.domain.order.WorkOrder.Status.OPEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.platform.database.Sql;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.Progress;
import io.fettle.store.progress.ProgressTable;
import io.fettle.store.queue.Stage;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What has gone wrong with work orders for users of other tools. */
class OrderStoriesIT {
    private static final String VAN =
            "'usageUnit': 'km', 'policy': {'type': 'fixed-interval', 'interval': 5000, 'months': 6, 'anchored': ";

    private final Rig rig = new Rig();

    private WorkOrder overduePump() {
        rig.define("pump", "");
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-19, "meter.read", "'meter': 410"));
        return rig.orders().get(0);
    }

    private static Event at(String time, String type, String data) {
        return Documents.event("a", OffsetDateTime.parse(time).toInstant(), type, data);
    }

    @Test
    void fiftyReadingsPastTheDuePointLeaveOneOrderUnmoved() {
        WorkOrder first = overduePump();
        for (int n = 0; n < 50; n++) {
            rig.send(on(-18 + n / 3.0, "meter.read", "'meter': " + (411 + n)));
        }
        assertThat(rig.orders()).containsExactly(first);
        assertThat(first)
                .extracting(
                        order -> order.due().dueUsage(),
                        order -> order.due().dueAt(),
                        order -> order.due().overdue())
                .containsExactly(400.0, day(-20), true);
    }

    @Test
    void aPolicyUnderWhichAnAssetIsAlreadyOverdueRaisesAnOrderAtOnce() {
        rig.define("pump", "");
        rig.send(on(-400, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-300, "meter.read", "'meter': 300"));
        assertThat(rig.orders()).isEmpty();
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 250}");
        assertThat(rig.orders())
                .extracting(WorkOrder::status, order -> order.due().dueUsage())
                .containsExactly(tuple(OPEN, 250.0));
    }

    @Test
    void anOrderCompletedTwiceIsOnePmWithOneSuccessor() {
        String report = "'kind': 'pm', 'effectiveness': 0.25, 'workOrderId': '"
                + overduePump().id() + "', 'meter': ";
        rig.send(on(-2, "maintenance.done", report + 420));
        rig.send(on(-1, "maintenance.done", report + 425));
        assertThat(rig.asset().cycle().jobs()).isEqualTo(1);
        assertThat(rig.asset().state().virtualAge()).isEqualTo(315 + 5);
        assertThat(rig.orders())
                .extracting(WorkOrder::status, order -> order.due().dueUsage())
                .containsExactly(tuple(DONE, 400.0), tuple(OPEN, 505.0));
    }

    @Test
    void workThatNamesNoOrderClosesItButOldHistoryDoesNot() {
        WorkOrder first = overduePump();
        rig.send(on(-59, "maintenance.done", "'kind': 'pm', 'meter': 5"));
        assertThat(rig.orders())
                .extracting(
                        WorkOrder::id, WorkOrder::status, order -> order.due().dueUsage())
                .containsExactly(tuple(first.id(), OPEN, 405.0));
        rig.send(on(-10, "maintenance.done", "'kind': 'pm', 'meter': 420"));
        assertThat(rig.orders())
                .extracting(WorkOrder::status, order -> order.work().doneAt())
                .containsExactly(tuple(DONE, day(-10)));
    }

    @Test
    void aServiceEnteredLateCountsFromItsOwnDate() {
        rig.define("van", VAN + "false}");
        rig.send(
                at("2025-08-01T09:00Z", "asset.registered", "'classId': 'van', 'meter': 0"),
                on(-1, "meter.read", "'meter': 7000"));
        rig.send(at("2026-02-06T09:00Z", "maintenance.done", "'kind': 'pm', 'meter': 6540"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(11_540.0, Instant.parse("2026-08-06T09:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource({"2026-02-11T09:00Z, 5300", "2026-01-30T09:00Z, 4950"})
    void anAnchoredGridDoesNotShift(String servicedAt, double meter) {
        rig.define("van", VAN + "true}");
        rig.send(
                at("2025-08-01T09:00Z", "asset.registered", "'classId': 'van', 'meter': 0"),
                at(servicedAt, "maintenance.done", "'kind': 'pm', 'meter': " + meter),
                on(-1, "meter.read", "'meter': 6000"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(10_000.0, Instant.parse("2026-08-01T09:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource({
        "Pacific/Auckland, 2025-11-12T08:00+13:00, 2026-05-11T20:00:00Z, 2026-05-12 08:00 NZST",
        "Europe/Paris, 2025-11-12T08:00+01:00, 2026-05-12T06:00:00Z, 2026-05-12 08:00 CEST"
    })
    void theLocalHourHoldsAcrossDaylightSaving(String zone, String registered, Instant due, String shown) {
        rig.define("van", "'timeZone': '" + zone + "', 'policy': {'type': 'fixed-interval', 'months': 6}");
        rig.send(at(registered, "asset.registered", "'classId': 'van'"));
        assertThat(rig.orders())
                .extracting(order -> order.due().dueAt(), order -> order.brief().timeZone())
                .containsExactly(tuple(due, ZoneId.of(zone)));
        assertThat(rig.plan().reason()).contains(shown);
    }

    @Test
    void anOrderComesWithTheLeadTimeMovesWithThePlanAndGoesOnlyPastTwiceThat() {
        rig.define("pump", "");
        rig.send(on(-20, "asset.registered", "'classId': 'pump', 'meter': 0"), on(0, "meter.read", "'meter': 200"));
        rig.passTo(5.9);
        assertThat(rig.orders()).isEmpty();
        rig.passTo(6.1);
        assertThat(rig.orders()).extracting(order -> order.due().dueAt()).containsExactly(day(20));
        // Idle: 200 hours in 27 days, and then in 29, leave as many days to go.
        rig.passTo(7);
        rig.send(on(7, "meter.read", "'meter': 200"));
        assertThat(rig.orders())
                .extracting(WorkOrder::status, order -> order.due().dueAt())
                .containsExactly(tuple(OPEN, day(34)));
        rig.passTo(9);
        rig.send(on(9, "meter.read", "'meter': 200"));
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(CANCELLED);
        assertThat(rig.texts(
                        "select payload::json ->> 'type' from outbox where topic = 'fettle.work-orders' order by id"))
                .containsExactly(
                        "fettle.work-order.raised", "fettle.work-order.updated", "fettle.work-order.cancelled");
    }

    @Test
    void aPlanFromBeforeTheLastJobRaisesNothing() {
        rig.define("pump", "");
        rig.track(List.of(
                on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-19, "meter.read", "'meter': 410")));
        rig.planner.plan();
        rig.track(List.of(on(-1, "maintenance.done", "'kind': 'pm', 'meter': 420")));
        rig.dispatcher.dispatch();
        rig.settle();
        assertThat(rig.orders()).isEmpty();
    }

    @Test
    void anImportHoldsOrdersBackUntilAllOfItIsTracked() {
        rig.define("pump", "");
        UUID id = UUID.randomUUID();
        rig.database.run(sql -> ImportHolds.hold(sql, id, List.of("a"), rig.clock.instant()));
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-19, "meter.read", "'meter': 410"));
        rig.database.run(sql -> ImportHolds.finish(
                sql, id, new InputMark(sql.startedAt(), "topic", List.of(2L), false), rig.clock.instant()));
        rig.passTo(0.1);
        assertThat(rig.orders()).isEmpty();
        rig.database.run(sql -> new ProgressTable(sql, "topic").advance(Map.of(0, 2L)));
        rig.settle();
        assertThat(rig.orders()).hasSize(1);
    }

    @Test
    void anImportThatDiedLetsGoAfterTenMinutes() {
        rig.define("pump", "");
        rig.database.run(sql -> ImportHolds.hold(sql, UUID.randomUUID(), List.of("a"), rig.clock.instant()));
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-19, "meter.read", "'meter': 410"));
        rig.passTo(9.0 / 1440);
        assertThat(rig.orders()).isEmpty();
        rig.passTo(11.0 / 1440);
        assertThat(rig.orders()).hasSize(1);
    }

    @Test
    void aMarkSettlesWhileLaterEventsAreStillOnTheirWay() {
        rig.define("pump", "");
        Consumer<Long> store = offset -> rig.tracker.store(
                List.of(rig.arrival(
                        CloudEvents.write(on(offset - 9.0, "asset.registered", "'classId': 'pump', 'meter': 410"))
                                .getBytes(UTF_8))),
                sql -> new ProgressTable(sql, "topic").advance(Map.of(0, offset)));
        var mark = new InputMark(rig.database.transaction(Sql::startedAt), "topic", List.of(1L, 0L), false);
        Supplier<List<Stage>> passed = () -> Stream.of(Stage.values())
                .filter(rig.database.transaction(sql -> Progress.of(sql, mark))::isPast)
                .toList();
        assertThat(passed.get()).isEmpty();
        store.accept(1L);
        assertThat(passed.get()).containsExactly(Stage.TRACKER);
        rig.planner.plan();
        assertThat(passed.get()).containsExactly(Stage.TRACKER, Stage.PLANNER);
        rig.dispatcher.dispatch();
        store.accept(2L);
        assertThat(passed.get()).containsExactly(Stage.TRACKER, Stage.PLANNER, Stage.DISPATCHER);
    }

    @Test
    void aPmWithNoMeterIsNotFollowedByAnOrderForTheUsageBeforeIt() {
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 250}");
        rig.send(on(-56, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-28, "meter.read", "'meter': 280"));
        rig.send(on(0, "maintenance.done", "'kind': 'pm'"));
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(DONE);
        assertThat(rig.next().dueAt()).isEqualTo(day(25));
    }

    @Test
    void aRetractionThatChangesNothingCancelsNothing() {
        rig.define("pump", "");
        Event failure = on(-20, "failure.occurred", "");
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"),
                failure,
                on(-10, "meter.read", "'meter': 200"));
        rig.send(on(0, "meter.read", "'meter': 240"));
        rig.send(Documents.retraction(failure, day(0)));
        assertThat(rig.orders())
                .extracting(WorkOrder::status, order -> order.due().dueAt())
                .containsExactly(tuple(OPEN, day(20)));
    }

    @Test
    void anImportThatIsRunAgainTakesOverFromTheOneThatWasCutShort() {
        rig.define("pump", "");
        rig.database.run(sql -> ImportHolds.hold(sql, UUID.randomUUID(), List.of("a"), rig.clock.instant()));
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-19, "meter.read", "'meter': 410"));
        rig.passTo(1.0 / 1440);
        UUID again = UUID.randomUUID();
        rig.database.run(sql -> {
            ImportHolds.hold(sql, again, List.of("a"), rig.clock.instant());
            ImportHolds.finish(
                    sql, again, new InputMark(sql.startedAt(), "topic", List.of(0L), false), rig.clock.instant());
        });
        rig.settle();
        assertThat(rig.orders()).hasSize(1);
    }
}
