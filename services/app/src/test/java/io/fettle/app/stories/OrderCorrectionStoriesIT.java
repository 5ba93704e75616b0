package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Amendment;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.Handling;
import io.fettle.domain.order.OrderEdit;
import io.fettle.domain.order.OrderRequest;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.TaskTicks;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.view.Forecast;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.Scope;
import io.fettle.store.order.HandOrders;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders that people raise, correct and take back. A pump's best interval is 400 hours, and it gains 10 a day. */
class OrderCorrectionStoriesIT {
    private final Rig rig = new Rig();

    @BeforeEach
    void aPump() {
        rig.define("pump", "'tasks': {'pm': ['Drain', 'Fill']}");
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"));
    }

    private WorkOrder take(WorkOrder order, Class<? extends OrderStep> type, String fields) {
        WorkOrder after = rig.take(order, Json.read(Documents.json("{" + fields + "}"), type));
        Schemas.valid("documents/work-order.json", Json.parse(Json.write(after).getBytes(UTF_8)));
        return after;
    }

    private WorkOrder overdue() {
        rig.send(on(-1, "meter.read", "'meter': 410"));
        return rig.liveOrders().get(0);
    }

    private WorkOrder byHand(String fields, String key) {
        WorkOrder order = new HandOrders(rig.database, new CatalogCache(), rig.clock)
                .raise(
                        Json.read(Documents.json("{'assetId': 'a', " + fields + "}"), OrderRequest.class),
                        "tester",
                        Optional.of(key));
        rig.settle();
        return order;
    }

    private double spent() {
        return rig.forecast(new Scope(null, null, null, null), 1).actuals().stream()
                .mapToDouble(Forecast.Actual::cost)
                .sum();
    }

    @Test
    void anAmendedReportCountsOnceAndKeepsWhatItLeftOut() {
        WorkOrder order =
                take(overdue(), OrderStep.Complete.class, "'meter': 415, 'partsCost': 3000, 'labourCost': 100");
        assertThat(spent()).isEqualTo(3100);
        take(order, Amendment.class, "'partsCost': 210");
        WorkOrder amended = take(order, Amendment.class, "'meter': 412, 'doneAt': '" + day(-0.5) + "'");

        assertThat(amended.work().report())
                .extracting(Work.Report::cost, Work.Report::labourCost)
                .containsExactly(310.0, 100.0);
        assertThat(amended.eventType()).isEqualTo("fettle.work-order.updated");
        assertThat(spent()).isEqualTo(310);
        assertThat(rig.next().dueUsage()).isEqualTo(812);
        assertThat(rig.orders()).hasSize(1);
        assertThat(rig.flags("a")).isEmpty();

        take(order, Amendment.class, "'clear': ['cost', 'partsCost', 'labourCost']");
        assertThat(spent()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCorrectionHoldsThoughTheCompletionIsStillOnItsWay(boolean reopens) {
        WorkOrder order = overdue();
        rig.attempt(order, new OrderStep.Complete(415.0, 3100.0, null, null, null, null));
        rig.attempt(
                order,
                reopens
                        ? new OrderStep.Reopen(null, null)
                        : Json.read(Documents.json("{'cost': 310}"), Amendment.class));
        rig.settle();
        take(order, TaskTicks.class, "");
        assertThat(spent()).isEqualTo(reopens ? 0 : 310);
        assertThat(rig.orders())
                .extracting(WorkOrder::status)
                .containsExactly(reopens ? WorkOrder.Status.OPEN : WorkOrder.Status.DONE);
    }

    @Test
    void aReopenedOrderIsTheOnlyOneAndCanBeDoneAgain() {
        WorkOrder order = take(overdue(), OrderStep.Complete.class, "'meter': 415, 'cost': 300");
        rig.attempt(order, new OrderStep.Reopen(null, null));
        // Before the tracker has heard of it.
        rig.dispatcher.dispatch();
        rig.settle();
        assertThat(rig.orders())
                .extracting(WorkOrder::status, it -> it.due().overdue())
                .containsExactly(tuple(WorkOrder.Status.OPEN, true));
        assertThat(spent()).isZero();

        take(order, OrderStep.Complete.class, "'meter': 416, 'cost': 320");
        assertThat(spent()).isEqualTo(320);
        assertThat(rig.next().dueUsage()).isEqualTo(816);
        assertThat(rig.liveOrders()).isEmpty();
    }

    @Test
    void reopeningWithdrawsTheNextOrderButIsRefusedOnceThatIsDone() {
        WorkOrder first = take(overdue(), OrderStep.Complete.class, "'meter': 415");
        rig.passTo(40);
        rig.send(on(40, "meter.read", "'meter': 820"));
        WorkOrder second = take(rig.liveOrders().get(0), OrderStep.Complete.class, "");
        assertThatThrownBy(() -> rig.attempt(first, new OrderStep.Reopen(null, null)))
                .isInstanceOf(Conflict.class);

        take(second, OrderStep.Reopen.class, "");
        take(first, OrderStep.Reopen.class, "");
        assertThat(rig.liveOrders()).extracting(WorkOrder::id).containsExactly(first.id());
    }

    @Test
    void anOrderThatAnOutsideJobClosedIsAmendedToo() {
        WorkOrder order = overdue();
        rig.send(on(-0.5, "maintenance.done", "'kind': 'pm', 'meter': 412, 'cost': 4000"));
        assertThat(take(order, Amendment.class, "'cost': 400").work().report().meter())
                .isEqualTo(412);
        assertThat(spent()).isEqualTo(400);
        assertThat(rig.asset().cycle().jobs()).isOne();
    }

    @Test
    void aReopenedRepairBringsBackItsEstimateAndItsMachineIsDownAgain() {
        rig.send(on(-20, "failure.occurred", "'meter': 100, 'cost': 500, 'down': true"));
        WorkOrder repair = take(rig.liveOrders().get(0), OrderStep.Complete.class, "'cost': 350");
        assertThat(rig.asset().stoppages().down()).isEmpty();

        take(repair, OrderStep.Reopen.class, "");
        assertThat(spent()).isEqualTo(500);
        assertThat(rig.asset().stoppages().down()).hasSize(1);
        assertThat(rig.orders())
                .filteredOn(WorkOrder::kind, JobKind.REPAIR)
                .extracting(WorkOrder::status)
                .containsExactly(WorkOrder.Status.OPEN);
    }

    @Test
    void aCancelledOrderIsReopened() {
        WorkOrder order = take(overdue(), OrderStep.Cancel.class, "");
        take(order, OrderStep.Reopen.class, "");
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(WorkOrder.Status.OPEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'usage': 500", "'months': 3"})
    void aCancellationEndsWhereALimitIsPassed(String limit) {
        rig.define("pump", "'limits': {" + limit + "}");
        take(overdue(), OrderStep.Cancel.class, "");
        rig.send(on(-0.5, "meter.read", "'meter': 415"));
        assertThat(rig.liveOrders()).isEmpty();

        rig.passTo(40);
        rig.send(on(40, "meter.read", "'meter': 502"));
        assertThat(rig.liveOrders()).hasSize(1);
    }

    @Test
    void anOrderByHandIsRaisedOnceFollowsItsAssetAndRestartsNoClock() {
        rig.send(on(-1, "meter.read", "'meter': 100"));
        WorkOrder order = byHand("'title': 'Fit a beacon'", "k");
        assertThat(byHand("'title': 'Fit a beacon'", "k").id()).isEqualTo(order.id());
        assertThatThrownBy(() -> byHand("'title': 'Paint it'", "k")).isInstanceOf(Conflict.class);

        rig.send(on(-0.5, "asset.updated", "'depot': 'shed'"));
        WorkOrder edited = take(order, OrderEdit.class, "'duration': 'PT3H', 'vendor': 'Sparks'");
        assertThat(edited.brief())
                .extracting(Brief::depot, Brief::duration)
                .containsExactly("shed", Duration.ofHours(3));
        assertThat(take(order, OrderEdit.class, "'mechanic': 'kim'").handling())
                .isEqualTo(new Handling("Fit a beacon", "kim", null, null, null));

        take(order, OrderStep.Complete.class, "'cost': 90");
        assertThat(rig.asset().state().sincePm()).isEqualTo(100);
        assertThat(rig.forecast(new Scope(null, null, null, null), 1).actuals().get(1))
                .extracting(Forecast.Actual::other, Forecast.Actual::repair)
                .containsExactly(90.0, 0.0);
    }

    @Test
    void anOrderByHandForAnItemRestartsThatItem() {
        rig.define("pump", "'items': [{'id': 'oil', 'policy': {'type': 'fixed-interval', 'interval': 300}}]");
        rig.send(on(-1, "meter.read", "'meter': 50"));
        assertThatThrownBy(() -> byHand("'title': 'Early', 'item': 'oyl'", "j")).hasMessageContaining("oil");
        take(byHand("'title': 'Early', 'item': 'oil'", "k"), OrderStep.Complete.class, "");
        assertThat(rig.item("oil").state().sincePm()).isZero();
        assertThat(rig.asset().state().sincePm()).isEqualTo(50);
    }

    @Test
    void ticksAndWhoDoesItOutlastARevisionOfThePlan() {
        WorkOrder order = take(overdue(), TaskTicks.class, "'done': ['Drain', 'Fill']");
        take(order, TaskTicks.class, "'undone': ['Fill']");
        take(order, OrderEdit.class, "'mechanic': 'kim', 'reference': 'PO-7'");
        rig.send(on(-0.5, "asset.updated", "'name': 'Big one'"));
        assertThat(rig.order(order).handling()).isEqualTo(new Handling(null, "kim", null, "PO-7", List.of("Drain")));
    }

    @Test
    void anAssetWhosePlanWaitsForAFitGetsItsRepairsAndOneThatIsDeletedLosesItsOrders() {
        rig.define("lawless", "'lifetime': null");
        Event registered = Documents.event("b", day(-9), "asset.registered", "'classId': 'lawless', 'meter': 0");
        rig.send(registered, Documents.event("b", day(-1), "failure.occurred", "'meter': 50"));
        new HandOrders(rig.database, new CatalogCache(), rig.clock)
                .raise(
                        Json.read(Documents.json("{'assetId': 'b', 'title': 'Paint'}"), OrderRequest.class),
                        "tester",
                        Optional.empty());
        assertThat(rig.plan("b").status()).isEqualTo(Plan.Status.WAITING);
        assertThat(rig.liveOrders()).filteredOn(WorkOrder::assetId, "b").hasSize(2);

        rig.send(Documents.retraction(registered, day(0)));
        assertThat(rig.liveOrders()).filteredOn(WorkOrder::assetId, "b").isEmpty();
    }

    @Test
    void amendingTheNotesOfAnOutsideRepairKeepsWhatItAddedToTheEstimate() {
        rig.send(on(-1, "failure.occurred", "'meter': 100, 'cost': 100"));
        WorkOrder repair = rig.liveOrders().get(0);
        rig.send(on(-0.5, "maintenance.done", "'kind': 'repair', 'cost': 50, 'workOrderId': '" + repair.id() + "'"));
        take(repair, Amendment.class, "'notes': 'A hose'");
        assertThat(spent()).isEqualTo(150);
    }
}
