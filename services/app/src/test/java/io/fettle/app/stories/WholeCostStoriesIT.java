package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.OrderStep;
import io.fettle.gateway.view.Forecast;
import io.fettle.store.fleet.Scope;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A job's whole cost replaces its failure's estimate. The stories start on 10 May. */
class WholeCostStoriesIT {

    private static final Scope FLEET = new Scope(null, null, null, null);

    private final Rig rig = new Rig();

    @BeforeEach
    void aPump() {
        rig.define("pump", "");
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"));
    }

    private static OrderStep costing(Double cost) {
        return new OrderStep.Complete(null, cost, null, null, null, null);
    }

    private static String naming(Event failure) {
        return "'failure': {'source': '" + failure.source() + "', 'id': '" + failure.id() + "'}";
    }

    /** In April and in May. */
    private void assertSpent(double... byMonth) {
        assertThat(rig.forecast(FLEET, 1).actuals().stream()
                        .mapToDouble(Forecast.Actual::cost)
                        .toArray())
                .containsExactly(byMonth);
    }

    private Event completion() {
        return CloudEvents.structured(Json.parse(rig.completions().get(0).getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource({"minor, 500, 350", "major, 9000, 9500"})
    void aCompletionSaysWhatItAddsAndWhatWasPaid(String kind, double estimate, double paid) {
        Event failure = on(-1, "failure.occurred", "'kind': '" + kind + "', 'meter': 100, 'cost': " + estimate);
        rig.send(failure);
        rig.take(rig.liveOrders().get(0), costing(paid));
        Schemas.valid(
                "events/fettle.maintenance.done.json",
                Json.parse(rig.completions().get(0).getBytes(UTF_8)));
        assertThat((EventData.MaintenanceDone) completion().data())
                .extracting(
                        EventData.MaintenanceDone::cost,
                        EventData.MaintenanceDone::wholeCost,
                        it -> it.failure().id())
                .containsExactly(paid - estimate, paid, failure.id());
        assertSpent(0, paid);
    }

    @Test
    void theEstimateLeavesItsMonthAndComesBackWithTheJobsRetraction() {
        Event failure = on(-15, "failure.occurred", "'meter': 100, 'cost': 500");
        Event job = on(-2, "maintenance.done", "'kind': 'repair', 'cost': -150, 'wholeCost': 350, " + naming(failure));
        rig.send(failure);
        assertSpent(500, 0);
        rig.send(job);
        assertSpent(0, 350);

        Event mistake = Documents.retraction(job, day(-1));
        rig.send(mistake);
        assertSpent(500, 0);
        rig.send(Documents.retraction(mistake, day(-0.5)));
        assertSpent(0, 350);
        rig.send(Documents.retraction(failure, day(0)));
        assertSpent(0, 350);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theOrderOfArrivalChangesNoCost(int seed) {
        Event first = on(-20, "failure.occurred", "'cost': 500");
        Event second = on(-19, "failure.occurred", "");
        Event wrong = on(-6, "maintenance.done", "'kind': 'repair', 'wholeCost': 9999, " + naming(first));
        List<Event> events = new ArrayList<>(List.of(
                first,
                second,
                wrong,
                on(-18, "failure.occurred", "'cost': 70"),
                Documents.retraction(wrong, day(-1)),
                on(-8, "maintenance.done", "'kind': 'repair', 'wholeCost': 350, " + naming(first)),
                on(-4, "maintenance.done", "'kind': 'repair', 'wholeCost': 20, " + naming(second)),
                on(-12, "meter.read", "'meter': 200")));
        Collections.shuffle(events, new Random(seed));
        events.forEach(rig::send);
        assertSpent(70, 370);
        assertThat(rig.forecast(FLEET, 1).actuals())
                .extracting(Forecast.Actual::unpriced)
                .containsOnly(0);
    }

    @Test
    void aCompletionWithNoCostLeavesTheEstimate() {
        rig.send(on(-1, "failure.occurred", "'meter': 100, 'cost': 500"));
        rig.take(rig.liveOrders().get(0), costing(null));
        assertSpent(0, 500);
    }

    @ParameterizedTest
    @CsvSource({"minor, repair, wholeCost, 350", "major, replacement, wholeCost, 350", "minor, repair, cost, 850"})
    void aWorkshopsOwnEventTakesItsFailureFromItsOrder(String failure, String job, String field, double spent) {
        rig.send(on(-1, "failure.occurred", "'kind': '" + failure + "', 'meter': 100, 'cost': 500"));
        rig.send(on(
                0,
                "maintenance.done",
                "'kind': '" + job + "', '" + field + "': 350, 'workOrderId': '"
                        + rig.liveOrders().get(0).id() + "'"));
        assertSpent(0, spent);
        assertThat(rig.liveOrders()).isEmpty();
    }

    /** Release 0.1.0 wrote a repair's difference and a replacement's whole as the cost, and named no failure. */
    @ParameterizedTest
    @CsvSource({"minor, -150, 350", "major, 350, 850"})
    void anUpgradeGivesStoredCompletionsTheirWholeCosts(String kind, double stored, double spentBefore)
            throws IOException {
        rig.send(on(-1, "failure.occurred", "'kind': '" + kind + "', 'meter': 100, 'cost': 500"));
        rig.take(rig.liveOrders().get(0), costing(350.0));
        rig.database.run(sql -> sql.update(
                "update event set data = data - 'wholeCost' - 'failure' || jsonb_build_object('cost', ?::float8) where type = 'fettle.maintenance.done'",
                stored));
        deriveAgain();
        assertSpent(0, spentBefore);

        String migration = IOUtils.resourceToString("/db/migration/V6__costs.sql", UTF_8);
        rig.database.run(sql -> sql.update(migration.substring(migration.indexOf("with rated as"))));
        deriveAgain();
        assertSpent(0, 350);
        Schemas.valid(
                "events/fettle.maintenance.rated.json",
                Json.parse(rig.completions().get(1).getBytes(UTF_8)));
        assertThat(rig.flags("a")).isEmpty();
    }

    private void deriveAgain() {
        rig.database.run(sql -> sql.update("update track set rules = ''"));
        rig.database.run(sql -> ClassMarks.toRedo(sql, StaleMarks.TRACKER, "pump", Cause.UPGRADE, sql.startedAt()));
        rig.settle();
    }

    @Test
    void aJobFallsToTheLesseeOfItsFailure() {
        rig.send(
                on(-5, "mission.started", "'missionId': 'm', 'lessee': 'ann'"),
                on(-3, "failure.occurred", "'cost': 500"),
                on(-2, "mission.started", "'missionId': 'n', 'lessee': 'bob'"));
        rig.take(
                rig.liveOrders().stream()
                        .filter(it -> it.kind() == JobKind.REPAIR)
                        .findFirst()
                        .orElseThrow(),
                costing(450.0));
        assertThat(Stream.of("ann", "bob")
                        .map(it -> rig.forecast(new Scope(null, null, it, null), 1).actuals().stream()
                                .mapToDouble(Forecast.Actual::cost)
                                .sum()))
                .containsExactly(450.0, 0.0);
    }

    @Test
    void aWorkshopsCorrectedEventReplacesTheEstimateToo() {
        rig.send(on(-1, "failure.occurred", "'meter': 100, 'cost': 500"));
        String job =
                "'kind': 'repair', 'workOrderId': '" + rig.liveOrders().get(0).id() + "', 'wholeCost': ";
        Event typo = on(-0.5, "maintenance.done", job + 4500);
        rig.send(typo);
        rig.send(Documents.retraction(typo, day(0)), on(-0.4, "maintenance.done", job + 450));
        assertSpent(0, 450);
    }

    @Test
    void ofTwoReportsOfABreakdownTheOneWithAnEstimateIsReplaced() {
        rig.define("pump", "'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000}");
        rig.send(
                on(-2, "failure.occurred", "'kind': 'major', 'meter': 100"),
                on(-1, "failure.occurred", "'kind': 'major', 'cost': 9000"));
        assertThat(rig.forecast(FLEET, 1).totals().get(0).budget().replacement())
                .isZero();
        rig.take(rig.liveOrders().get(0), costing(9500.0));
        assertSpent(0, 9500);
    }
}
