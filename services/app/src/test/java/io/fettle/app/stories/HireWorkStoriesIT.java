package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.Amendment;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.OrderEdit;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.domain.schedule.PinTrial;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.view.Statement;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Candidates;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.fleet.Recharges;
import io.fettle.store.fleet.Scope;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work on machines that go out on hire. A pump's best interval is 400 hours, and it gains 10 a day. */
class HireWorkStoriesIT {
    private static final String FIELD = "'fieldService': {'extraCost': 120, 'travel': 'PT1H'}";

    private final Rig rig = new Rig();

    private static Event of(String id, double day, String type, String data) {
        return Documents.event(id, day(day), type, data);
    }

    /** At 10 hours a day, from that meter on day 0. */
    private void hire(String id, double meter, double from, double to) {
        rig.send(
                of(id, -10, "asset.registered", "'classId': 'pump', 'depot': 'shed', 'meter': " + (meter - 100)),
                of(id, 0, "meter.read", "'meter': " + meter),
                of(
                        id,
                        -9,
                        "mission.booked",
                        "'missionId': 'h', 'lessee': 'Acme', 'duration': " + 10 * (to - from) + ", 'startsAt': '"
                                + day(from) + "', 'endsAt': '" + day(to) + "'"));
        if (from < 0) {
            rig.send(of(id, from, "mission.started", "'missionId': 'h'"));
        }
    }

    private WorkOrder only() {
        assertThat(rig.liveOrders()).hasSize(1);
        return rig.liveOrders().get(0);
    }

    private Statement statement() {
        Statement statement = rig.database.snapshot(
                sql -> Statement.of(sql, new CatalogCache().current(sql), PageForm.EMPTY, day(0)));
        Schemas.valid(
                "documents/statement.json", Json.parse(Json.write(statement).getBytes(UTF_8)));
        return statement;
    }

    @ParameterizedTest
    @CsvSource({"1, 1, , 6", "0, , 1, 4"})
    void aMachineThatIsDownOnHireGetsAVanOrElseIsFetchedAtOnce(int vans, Integer van, Integer bay, int hours) {
        rig.defineDepot("shed", "'bays': 1, 'vans': " + vans);
        rig.define("pump", FIELD);
        hire("a", 100, -5, 21);
        rig.send(on(0, "failure.occurred", "'down': true"));
        assertThat(only().slot())
                .isEqualTo(new Slot(bay, day(0), day(hours / 24.0), null, van, van == null ? null : true));
        assertThat(only().due().onSite()).isEqualTo(van != null);
    }

    /** A cycle d hours off its best costs 2500 · (d / 1000)² more: 25 for leaving 10 days early, and 156 for coming back 25 days late. */
    @ParameterizedTest
    @CsvSource({"20, true", "30, false"})
    void aVanGoesOnlyWhereThatIsCheaperThanServingTheMachineBeforeItLeaves(double trip, boolean byVan) {
        rig.defineDepot("shed", "'bays': 1, 'vans': 1");
        // With no order yet, it has no slot to keep when it is booked.
        rig.define("pump", "'leadTimeDays': 0, 'fieldService': {'extraCost': " + trip + "}");
        hire("a", 280, 2, 37);
        rig.define("pump", "'durations': {'pm': 'PT15M'}, 'fieldService': {'extraCost': " + trip + "}");
        assertThat(only().slot().isInField()).isEqualTo(byVan);
        assertThat(Days.between(day(0), only().slot().scheduledStart())).isCloseTo(byVan ? 12 : 2, within(0.1));
        assertThat(rig.scheduleOf("shed").cost().costIn("EUR")).isCloseTo(byVan ? trip : 25, within(0.3));
    }

    @Test
    void aVendorNeedsNoVanAndAnotherVanSavesTheWait() {
        rig.defineDepot("shed", "'bays': 1, 'vans': 1");
        rig.define("pump", FIELD + ", 'downtimeCostPerDay': 800, 'leadTimeDays': 0");
        hire("a", 100, -5, 21);
        hire("b", 100, -5, 21);
        rig.send(on(0, "failure.occurred", "'down': true"), of("b", 0, "failure.occurred", "'down': true"));
        // Two trips, and one machine waits for the six hours that the van spends on the other.
        assertThat(rig.scheduleOf("shed").cost().costIn("EUR")).isEqualTo(2 * 120 + 800 * 0.25);
        BayAdvice advice = rig.database.snapshot(sql -> BayAdvice.of(
                "shed",
                DepotTable.find(sql, "shed").orElseThrow(),
                1,
                2,
                new Candidates(sql, new CatalogCache(), day(0)).orderedAt("shed"),
                day(0)));
        assertThat(advice.savings()).containsExactly(new ScheduleCost.Amount("EUR", 200));

        WorkOrder later = rig.liveOrders().stream()
                .filter(it -> it.slot().scheduledStart().isAfter(day(0)))
                .findFirst()
                .orElseThrow();
        assertThat(rig.take(later, Json.read(Documents.json("{'vendor': 'Sparks'}"), OrderEdit.class))
                        .slot())
                .isEqualTo(new Slot(null, day(0), day(4 / 24.0), null, null, true));
    }

    /** With half a day for a PM and two for a repair, they cost 400 + 200 and 2,500 + 800. */
    @Test
    void standingStillEntersTheCostsThatSetTheInterval() {
        rig.define("pump", "'downtimeCostPerDay': 400, 'durations': {'pm': 'PT12H', 'repair': 'PT48H'}");
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'meter': 0"));
        assertThat(rig.next().dueUsage()).isCloseTo(1000 * Math.sqrt(600 / 3300.0), within(1e-6));
    }

    @Test
    void aThirdPinFindsNoRoomInTwoBays() {
        rig.defineDepot("shed", "'bays': 2");
        rig.define("pump", "");
        Stream.of("a", "b", "c")
                .forEach(id ->
                        rig.send(of(id, 0, "asset.registered", "'classId': 'pump', 'depot': 'shed', 'meter': 350")));
        var pin = new OrderStep.Pin(LocalDate.of(2026, 5, 13), LocalTime.of(9, 0), null, null);
        List<Optional<Obstacle>> found = new ArrayList<>();
        for (WorkOrder order : rig.liveOrders()) {
            found.add(rig.database.snapshot(sql -> PinTrial.of(
                    DepotTable.find(sql, "shed").orElseThrow(),
                    new Candidates(sql, new CatalogCache(), day(0)).fixedAt("shed", Set.of(order.id())),
                    Set.of(order.id()),
                    pin,
                    day(0))));
            rig.take(order, pin);
        }
        assertThat(found).containsExactly(Optional.empty(), Optional.empty(), Optional.of(Obstacle.NO_ROOM));
    }

    @Test
    void aReturnRaisesACheckAndOneThatIsFailedLeavesTheMachineDownUntilItsRepair() {
        rig.define("pump", "'returnCheck': {'duration': 'PT30M', 'tasks': ['Wash']}");
        hire("a", 100, -5, -1);
        assertThat(rig.liveOrders()).isEmpty();
        rig.send(on(-1, "mission.ended", "'missionId': 'h'"));
        assertThat(only())
                .extracting(WorkOrder::kind, it -> it.brief().tasks())
                .containsExactly(JobKind.CHECK, List.of("Wash"));

        rig.take(only(), Json.read(Documents.json("{'passed': false}"), OrderStep.Complete.class));
        assertThat(rig.asset().stoppages().unchecked()).isNull();
        assertThat(rig.asset().stoppages().down()).hasSize(1);

        rig.passTo(0.1);
        rig.send(on(0.1, "maintenance.done", "'kind': 'repair', 'workOrderId': '" + only().id() + "'"));
        assertThat(rig.asset().stoppages()).isEqualTo(Stoppages.NONE);
        assertThat(rig.liveOrders()).isEmpty();
    }

    @Test
    void aCheckIsWithdrawnWhenTheMachineIsReleased() {
        rig.define("pump", "'returnCheck': {}");
        hire("a", 100, -5, -1);
        rig.send(on(-1, "mission.ended", "'missionId': 'h'"));
        rig.send(on(-0.5, "asset.released", ""));
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(WorkOrder.Status.CANCELLED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'item': 'boom'", ", 'kind': 'major'"})
    void damageTeachesNothing(String more) {
        rig.define(
                "pump",
                "'learning': {'riskShape': 2}, 'items': [{'id': 'boom', 'policy': {'type': 'periodic'}, 'costs': {'pm': 1, 'repair': 9}, 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 9000}}]");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"));
        IntStream.range(0, 3)
                .forEach(n -> rig.send(on(
                        n - 20,
                        "failure.occurred",
                        "'cause': 'damage', 'repaired': true, 'meter': " + (50 + n) + more)));
        assertThat(List.of(rig.asset(), rig.item("boom")))
                .allSatisfy(it -> assertThat(it.exposure().seen()).isZero());
        assertThat(rig.count("class_fit")).isZero();
        assertThat(rig.forecast(new Scope(null, null, null, null), 1)
                        .actuals()
                        .get(0)
                        .failures())
                .isEqualTo(3);
    }

    @Test
    void damageThatIsFoundAfterTheReturnIsRechargedAtItsRealCost() {
        rig.define("pump", "");
        hire("a", 100, -5, -1);
        rig.send(
                on(-1, "mission.ended", "'missionId': 'h'"),
                on(-3, "failure.occurred", "'cost': 50, 'repaired': true"),
                on(
                        -0.5,
                        "failure.occurred",
                        "'cause': 'damage', 'payer': 'lessee', 'cost': 700, 'description': '=Dent'"));
        assertThat(statement().totals()).containsExactly(new Statement.Total("Acme", "EUR", 700, 700, 0));

        WorkOrder repair = rig.take(only(), new OrderStep.Complete(null, 640.0, null, null, null, null));
        assertThat(statement().totals()).containsExactly(new Statement.Total("Acme", "EUR", 640, 0, 0));
        assertThat(statement().asCsv()).contains("Acme,2026-05-10,a,,repair,,'=Dent,false,EUR,640");
        assertThat(rig.forecast(new Scope(null, null, null, null).paidBy(Payer.OWNER), 1)
                        .actuals()
                        .get(1)
                        .cost())
                .isEqualTo(50);

        rig.take(repair, Json.read(Documents.json("{'payer': 'insurer'}"), Amendment.class));
        assertThat(statement().totals()).isEmpty();
    }

    @Test
    void aFailedCheckPassesItsPayerToItsRepairAndKeepsThatRepairWhenItIsAmended() {
        rig.define("pump", "'returnCheck': {}");
        hire("a", 100, -5, -1);
        rig.send(on(-1, "mission.ended", "'missionId': 'h'"));
        assertThatThrownBy(() -> rig.attempt(only(), new OrderStep.Complete(null, null, null, null, day(-2), null)))
                .hasMessageContaining("came back");
        WorkOrder check = rig.take(
                only(),
                Json.read(
                        Documents.json("{'passed': false, 'payer': 'lessee', 'notes': 'Bent bucket'}"),
                        OrderStep.Complete.class));
        rig.passTo(0.1);
        rig.take(only(), new OrderStep.Complete(null, 900.0, null, "Welded", null, null));
        assertThat(statement().items())
                .extracting(Recharges.Line::description, Recharges.Line::cost)
                .containsExactly(tuple("Bent bucket", 900.0));

        rig.take(check, Json.read(Documents.json("{'cost': 40}"), Amendment.class));
        assertThat(rig.asset().stoppages()).isEqualTo(Stoppages.NONE);
        assertThat(rig.liveOrders()).isEmpty();
        assertThat(statement().totals()).containsExactly(new Statement.Total("Acme", "EUR", 940, 0, 0));
    }

    @Test
    void aRepairThatIsDatedBeforeTheReportOfItsFailureEndsItAllTheSame() {
        rig.define("pump", "");
        hire("a", 100, -5, 9);
        rig.send(on(-0.1, "failure.occurred", "'down': true"));
        rig.take(only(), new OrderStep.Complete(null, null, null, null, day(-0.2), null));
        assertThat(rig.asset().stoppages()).isEqualTo(Stoppages.NONE);
    }

    @Test
    void twoVersionsOfOneFailureRaiseOneRepair() {
        rig.define("pump", "");
        hire("a", 100, -5, 9);
        Event first = on(-1, "failure.occurred", "");
        rig.send(
                first,
                on(
                        -1,
                        "failure.occurred",
                        "'cost': 5, 'corrects': {'source': '" + first.source() + "', 'id': '" + first.id() + "'}"));
        assertThat(only().brief().failure().cost()).isEqualTo(5);
    }
}
