package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static io.fettle.domain.order.WorkOrder.Status.CANCELLED;
import static io.fettle.domain.order.WorkOrder.Status.DONE;
import static io.fettle.domain.order.WorkOrder.Status.IN_PROGRESS;
import static io.fettle.domain.order.WorkOrder.Status.OPEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.ageing.AssetState;
import io.fettle.store.order.OrderCommands;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people do with orders, and the orders that failures raise. */
class OrderLifeIT {
    private static final OrderStep START = new OrderStep.Start(null, null);
    private static final OrderStep CANCEL = new OrderStep.Cancel("Not now", null);

    private final Rig rig = new Rig();

    private static OrderStep complete(Double meter, Double cost, Double effectiveness) {
        return new OrderStep.Complete(meter, cost, effectiveness, null, null, null);
    }

    private void pumpAt(double meter) {
        rig.define(
                "pump", "'tasks': {'pm': ['Oil', 'Seals'], 'repair': ['Find the leak']}, 'durations': {'pm': 'PT3H'}");
        rig.send(
                on(-60, "asset.registered", "'classId': 'pump', 'meter': 0, 'name': 'Old Faithful'"),
                on(-19, "meter.read", "'meter': " + meter));
    }

    private WorkOrder overdue() {
        pumpAt(410);
        return rig.orders().get(0);
    }

    @Test
    void anOrderTellsWhatToDoAndItsHistoryWhoDidIt() {
        WorkOrder order = overdue();
        assertThat(order.brief())
                .extracting(Brief::assetName, Brief::tasks, Brief::duration)
                .containsExactly("Old Faithful", List.of("Oil", "Seals"), Duration.ofHours(3));
        rig.take(order, new OrderStep.Defer(LocalDate.parse("2026-05-12"), "No seals in stock", "Stores"));
        rig.take(order, START);
        rig.take(order, complete(415.0, 310.0, 0.5));
        assertThat(rig.documents(
                        "select document from order_revision where order_id = ? order by revision",
                        WorkOrder.class,
                        order.id()))
                .extracting(
                        WorkOrder::status,
                        it -> it.stamp().changedBy(),
                        it -> it.stamp().onBehalfOf())
                .containsExactly(
                        tuple(OPEN, "fettle", null),
                        tuple(OPEN, "tester", "Stores"),
                        tuple(IN_PROGRESS, "tester", null),
                        tuple(DONE, "tester", null));
        assertThat(rig.asset().state().virtualAge()).isEqualTo(207.5);
        assertThat(rig.texts("select cost from step where kind = 'pm'")).containsExactly("310");
    }

    @Test
    void ofManyCompletionsAtOnceOneCountsAndOnlyItsRetryIsTaken() {
        WorkOrder order = overdue();
        ExecutorService threads = Executors.newFixedThreadPool(6);
        List<OrderCommands.Outcome> outcomes = IntStream.range(0, 6)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> rig.attempt(order, complete(420.0 + n % 3, null, null)), threads))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        threads.shutdown();
        assertThat(outcomes).filteredOn(OrderCommands.Taken.class::isInstance).hasSize(2);
        assertThat(outcomes)
                .filteredOn(OrderCommands.NotAllowed.class::isInstance)
                .hasSize(4);
        assertThat(rig.completions()).hasSize(1);
    }

    @Test
    void anEditOfAnOrderThatHasChangedIsCaughtAndALateRetryUndoesNothing() {
        WorkOrder order = overdue();
        var monday = new OrderStep.Pin(LocalDate.parse("2026-05-11"), null, null, null);
        var friday = new OrderStep.Pin(LocalDate.parse("2026-05-15"), null, null, null);
        assertThat(rig.attempt(order, monday, 1L)).isInstanceOf(OrderCommands.Taken.class);
        assertThat(rig.attempt(order, friday, 1L)).isInstanceOf(OrderCommands.Outdated.class);
        assertThat(rig.attempt(order, friday, 2L)).isInstanceOf(OrderCommands.Taken.class);
        assertThat(rig.attempt(order, monday, 1L)).isInstanceOf(OrderCommands.Taken.class);
        assertThat(rig.order(order))
                .extracting(WorkOrder::revision, it -> it.hold().pinnedDate())
                .containsExactly(3L, friday.date());
    }

    @Test
    void aCompletedOrderHasNoSuccessorWhileItsEventIsOnTheWay() {
        WorkOrder order = overdue();
        rig.attempt(order, complete(420.0, null, null));
        rig.send(on(-1, "asset.updated", "'name': 'Renamed'"));
        rig.passTo(0.5);
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(DONE);
        // Its event is lost with its topic, so the work is asked for again.
        rig.passTo(1.1);
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(DONE, OPEN);
    }

    @Test
    void aRetractedCompletionBringsTheWorkBack() {
        WorkOrder order = rig.take(overdue(), complete(420.0, null, null));
        rig.send(on(0, "event.retracted", "'source': '/fettle', 'id': 'work-order/" + order.id() + "/done'"));
        assertThat(rig.orders())
                .extracting(WorkOrder::status, it -> it.due().dueUsage())
                .containsExactly(tuple(DONE, 400.0), tuple(OPEN, 400.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pm", "policy", "major"})
    void aPersonsCancellationHoldsUntil(String end) {
        rig.take(overdue(), CANCEL);
        rig.define("pump", "'leadTimeDays': 20");
        rig.send(on(-2, "meter.read", "'meter': 500"));
        rig.passTo(3);
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(CANCELLED);
        assertThat(rig.count("stale_mark")).isZero();
        switch (end) {
            case "pm" -> rig.send(on(0, "maintenance.done", "'kind': 'pm', 'effectiveness': 0.1, 'meter': 510"));
            case "policy" -> rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 250}");
            default -> rig.send(on(0, "failure.occurred", "'kind': 'major'"));
        }
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(CANCELLED, OPEN);
    }

    @Test
    void aPinnedOrderOutlastsASlipOfItsPlan() {
        rig.define("pump", "");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"), on(0, "meter.read", "'meter': 300"));
        WorkOrder order =
                rig.take(rig.orders().get(0), new OrderStep.Pin(LocalDate.parse("2026-08-01"), null, null, null));
        rig.passTo(70);
        rig.send(on(70, "meter.read", "'meter': 300"));
        assertThat(rig.order(order).status()).isEqualTo(OPEN);
        assertThat(rig.order(order).due().dueAt()).isAfter(day(70 + 28));
    }

    @Test
    void eachFreshFailureThatIsNotRepairedRaisesOneRepair() {
        pumpAt(100);
        Event leak = on(-1, "failure.occurred", "'description': 'Leak', 'meter': 120");
        rig.send(
                on(-8, "failure.occurred", ""),
                on(-2, "failure.occurred", "'repaired': true"),
                leak,
                on(-0.5, "failure.occurred", "'repaired': false"));
        rig.send(leak, on(0, "asset.updated", "'depot': 'north'"));
        assertThat(rig.orders())
                .extracting(
                        WorkOrder::kind,
                        it -> it.due().dueAt(),
                        it -> it.brief().failure().description(),
                        it -> it.brief().depot(),
                        it -> it.brief().tasks())
                .containsExactly(
                        tuple(JobKind.REPAIR, day(-1), "Leak", "north", List.of("Find the leak")),
                        tuple(JobKind.REPAIR, day(-0.5), null, "north", List.of("Find the leak")));
        rig.take(rig.orders().get(1), CANCEL);
        rig.send(Documents.retraction(leak, day(0)));
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(CANCELLED, CANCELLED);
    }

    @Test
    void aRepairChangesNoAgeAndItsRealCostIsCountedOnce() {
        pumpAt(100);
        rig.send(on(-1, "failure.occurred", "'cost': 500, 'meter': 120"));
        assertThat(rig.take(rig.orders().get(0), complete(121.0, 650.0, 1.0))
                        .work()
                        .report()
                        .cost())
                .isEqualTo(650);
        assertThat(rig.asset().state())
                .extracting(AssetState::virtualAge, AssetState::sincePm)
                .containsExactly(121.0, 121.0);
        assertThat(rig.texts("select sum(cost) from step")).containsExactly("650");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "maintenance.done; 'kind': 'repair', 'workOrderId': 'ID'; DONE",
                "maintenance.done; 'kind': 'replacement'; CANCELLED",
                "asset.retired; \"\"; CANCELLED",
                "maintenance.done; 'kind': 'pm'; OPEN"
            })
    void anEventCanCloseARepair(String type, String data, WorkOrder.Status status) {
        pumpAt(100);
        rig.send(on(-1, "failure.occurred", ""));
        rig.send(on(0, type, data.replace("ID", rig.orders().get(0).id().toString())));
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(status);
    }

    @Test
    void aMajorFailureRaisesAReplacementEvenBesideAPmInProgress() {
        WorkOrder pm = rig.take(overdue(), START);
        rig.send(on(0, "failure.occurred", "'kind': 'major'"));
        assertThat(rig.orders())
                .extracting(WorkOrder::kind, WorkOrder::status, it -> it.brief().corrective())
                .containsExactly(tuple(JobKind.PM, IN_PROGRESS, false), tuple(JobKind.REPLACEMENT, OPEN, true));
        rig.take(pm, CANCEL);
        rig.passTo(1);
        rig.take(rig.orders().get(1), complete(null, 9000.0, null));
        assertThat(rig.asset().status()).isEqualTo(AssetStatus.IN_SERVICE);
        assertThat(rig.liveOrders()).isEmpty();
    }
}
