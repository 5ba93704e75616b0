package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.view.AssetView;
import io.fettle.gateway.view.FaultView;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Fault codes, from the event to the order and back. */
class FaultStoriesIT {

    private static final String RULES =
            "'faultRules': [{'code': 'SPN 110', 'action': 'down'}, {'code': 'P03*', 'action': 'order', 'item': 'coil'}]";
    private static final String ITEMS = "'items': [{'id': 'coil', 'policy': {'type': 'run-to-failure'}}]";

    private final Rig rig = new Rig();

    FaultStoriesIT() {
        rig.define("pump", RULES + ", " + ITEMS);
        rig.send(on(-10, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-3, "meter.read", "'meter': 70"));
    }

    private static Event code(double day, String code) {
        return on(day, "fault.reported", "'code': '" + code + "'");
    }

    private static OrderStep.Complete complete(String fields) {
        return Json.read(Documents.json("{" + fields + "}"), OrderStep.Complete.class);
    }

    private AssetView view() {
        AssetView view = new Assets(rig.database, rig.clock, new Admission()).get("a");
        Schemas.valid("documents/asset.json", Json.parse(Json.write(view).getBytes(UTF_8)));
        return view;
    }

    private List<WorkOrder> repairs() {
        return rig.liveOrders().stream()
                .filter(it -> it.kind() == JobKind.REPAIR)
                .toList();
    }

    private WorkOrder only() {
        assertThat(repairs()).hasSize(1);
        Schemas.valid(
                "documents/work-order.json",
                Json.parse(Json.write(repairs().get(0)).getBytes(UTF_8)));
        return repairs().get(0);
    }

    @Test
    void aFlickeringCodeHasOneOrderWakesNobodyAndGetsAnotherWhenItReturnsAfterTheRepair() {
        rig.send(on(-0.4, "fault.reported", "'code': '110-0', 'description': 'Coolant hot'"));
        WorkOrder order = only();
        assertThat(order.brief().failure().description()).isEqualTo("Fault code 110-0: Coolant hot");
        for (int minute = 1; minute <= 20; minute++) {
            rig.track(List.of(on(
                    -0.4 + minute / 1440.0,
                    "fault.reported",
                    "'code': 'SPN 110 FMI 0', 'active': " + (minute % 2 == 1))));
        }
        assertThat(rig.count("stale_mark")).isZero();
        assertThat(view().tracked().available()).isFalse();
        assertThat(view().faults())
                .extracting(FaultView::state, FaultView::onsets, FaultView::workOrderId)
                .containsExactly(tuple(FaultView.State.CLEARED, 10L, order.id()));

        rig.take(order, complete("'cost': 300"));
        assertThat(repairs()).isEmpty();
        assertThat(view().tracked().available()).isTrue();
        assertThat(view().tracked().failures()).isZero();
        assertThat(rig.texts("select sum(cost) from step")).containsExactly("300");

        rig.passTo(1);
        rig.send(code(1, "110-0"));
        assertThat(view().faults())
                .extracting(FaultView::state, FaultView::workOrderId)
                .containsExactly(
                        tuple(FaultView.State.ACTIVE, only().id()), tuple(FaultView.State.REPAIRED, order.id()));
    }

    @Test
    void anOrderOutlastsLateAndRetractedReportsUntilNoneIsLeft() {
        Event second = code(-1, "P0301");
        Event first = code(-2, "P0301");
        rig.send(second);
        WorkOrder order = only();
        assertThat(order.brief().item()).isEqualTo("coil");
        rig.send(first);
        rig.send(Documents.retraction(second, day(0)));
        assertThat(only().id()).isEqualTo(order.id());
        assertThat(only().due().dueAt()).isEqualTo(day(-2));
        rig.send(Documents.retraction(first, day(0)));
        assertThat(repairs()).isEmpty();
        assertThat(view().faults()).isNull();
    }

    @Test
    void aCancelledOrderStaysSoUntilTheCodeHasBeenAwayForAMonth() {
        rig.send(code(-1, "P0301"));
        rig.take(only(), new OrderStep.Cancel(null, null));
        rig.passTo(2);
        rig.send(code(2, "P0301"));
        assertThat(repairs()).isEmpty();
        rig.passTo(33);
        rig.send(code(33, "P0301"));
        only();
    }

    @Test
    void ordersAndAvailabilityFollowTheRules() {
        rig.send(code(-1, "E9"));
        assertThat(repairs()).isEmpty();
        rig.define("pump", "'faultRules': [{'code': 'E9', 'action': 'down'}]");
        only();
        assertThat(view().tracked().unavailable())
                .extracting(Availability.Bar::reason)
                .containsExactly("It is down until the fault E9 is repaired.");
        rig.define("pump", "");
        assertThat(repairs()).isEmpty();
        assertThat(view().tracked().available()).isTrue();
    }

    @Test
    void oldHistoryRaisesNoOrderUntilTheCodeIsReportedAgain() {
        rig.passTo(20);
        rig.send(code(1, "P0301"));
        assertThat(repairs()).isEmpty();
        rig.send(code(20, "P0301"));
        only();
    }

    @Test
    void aCompletionCanBeTakenBackAndAnOutsideJobCanCloseTheOrder() {
        rig.send(code(-1, "110-3"));
        WorkOrder order = only();
        rig.take(rig.take(order, complete("")), new OrderStep.Reopen(null, null));
        assertThat(only().id()).isEqualTo(order.id());
        assertThat(view().tracked().available()).isFalse();
        rig.passTo(1);
        rig.send(on(1, "maintenance.done", "'kind': 'repair', 'workOrderId': '" + order.id() + "'"));
        assertThat(repairs()).isEmpty();
        assertThat(view().tracked().available()).isTrue();
    }

    @Test
    void aRepairThatDoesNotPassLeavesTheMachineDownWithOneOrder() {
        rig.send(code(-1, "110-3"));
        rig.take(only(), complete("'passed': false"));
        rig.passTo(1);
        rig.send(code(1, "110-3"));
        assertThat(view().tracked().available()).isFalse();
        rig.take(only(), complete(""));
        assertThat(repairs()).isEmpty();
        assertThat(view().tracked().available()).isTrue();
    }
}
