package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.catalog.TrackRecord;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.model.forecast.Budget;
import io.fettle.store.fit.Fits;
import io.fettle.store.fleet.Scope;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pumps that run 10 hours a day, and have a PM every 400 hours. */
class TrackRecordStoriesIT {
    private static final String EVERY_400 =
            "'policy': {'type': 'fixed-interval', 'interval': 400}, 'learning': {'risk': false}";
    private static final Scope PUMPS = new Scope(null, "pump", null, null);

    private final Rig rig = new Rig();

    private void send(int pumps, double day, String type, String data) {
        rig.send(IntStream.range(0, pumps)
                .mapToObj(i -> Documents.event("p" + i, day(day), type, data))
                .toList());
    }

    private TrackRecord learned() {
        rig.send(Documents.event("p0", day(-20), "failure.occurred", "'meter': 200, 'repaired': true"));
        return requireNonNull(new Fits(rig.database).inUse("pump").trackRecord());
    }

    /** With the ten that are imagined on time, 4 of 20 jobs are missed, and 6 of 16 are 8 days late. */
    @Test
    void lateAndCancelledOrdersAreLearnedAndMoveTheForecast() {
        rig.define("pump", EVERY_400);
        send(10, -40, "asset.registered", "'classId': 'pump', 'meter': 0");
        send(10, 0, "meter.read", "'meter': 400");
        List<WorkOrder> orders = rig.liveOrders();
        rig.passTo(8);
        orders.subList(0, 4).forEach(it -> rig.take(it, new OrderStep.Cancel(null, null)));
        orders.subList(4, 10).forEach(it -> rig.take(it, new OrderStep.Complete(480.0, null, null, null, null, null)));
        double before = rig.forecast(PUMPS, 36).totals().get(0).budget().pm();

        TrackRecord record = learned();

        assertThat(record.jobs()).isEqualTo(10);
        assertThat(record.timekeeping().missedShare()).isCloseTo(0.2, within(1e-9));
        assertThat(record.timekeeping().lateDays()).isCloseTo(3, within(1e-3));
        assertThat(record.timekeeping().lateSpread()).isCloseTo(Math.sqrt(15), within(1e-3));
        Forecast forecast = rig.forecast(PUMPS, 36);
        assertThat(forecast.totals().get(0).budget().pm()).isCloseTo(0.8 * before, withinPercentage(1));
        assertThat(forecast.notes()).anyMatch(it -> it.contains("3 days late") && it.contains("20% are missed"));
        assertThat(rig.preview("pump", EVERY_400).costBefore()).isCloseTo(rig.cost(PUMPS, 12), withinPercentage(0.01));
    }

    @Test
    void aPmWhoseMissionBeginsWithoutItIsMissed() {
        rig.define(
                "pump",
                "'learning': {'risk': false}, 'policy': {'type': 'lease-systematic', 'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 10}]}}");
        send(1, -40, "asset.registered", "'classId': 'pump', 'meter': 0");
        send(1, -1, "meter.read", "'meter': 390");
        send(
                1,
                0,
                "mission.booked",
                "'missionId': 'm', 'startsAt': '%s', 'endsAt': '%s', 'duration': 600".formatted(day(5), day(65)));
        rig.passTo(5);
        send(1, 5, "mission.started", "'missionId': 'm', 'meter': 390");

        assertThat(learned().timekeeping().missedShare()).isCloseTo(1 / 11.0, within(1e-9));
    }

    @Test
    void aMissionThatOutlastsAWarrantyIsNotChargedForTheNextUnitsOne() {
        rig.define("pump", "'policy': {'type': 'warranty', 'horizon': 1400, 'effectiveness': 0.8}");
        send(1, -100, "asset.registered", "'classId': 'pump', 'meter': 0");
        send(1, 0, "meter.read", "'meter': 1000");

        assertThat(rig.quote("p0", new QuoteRequest(600.0, 1.0, day(1), day(61)))
                        .wearCost())
                .isZero();
        assertThat(rig.forecast(PUMPS, 12).notes()).anyMatch(it -> it.contains("leave at its horizon"));
    }

    /** A scale that may be half or twice as long makes failures four times as many or as few. */
    @Test
    void aLawThatIsStillToBeLearnedHasTheRangeOfAGuess() {
        rig.define("pump", EVERY_400);
        send(20, 0, "asset.registered", "'classId': 'pump', 'meter': 0");

        Forecast forecast = rig.forecast(PUMPS, 36);

        Budget total = forecast.totals().get(0).budget();
        assertThat((total.p90() - total.pm()) / total.repair()).isCloseTo(4, withinPercentage(15));
        assertThat(total.p10() - total.pm()).isLessThan(total.repair() / 4);
        assertThat(forecast.notes()).anyMatch(it -> it.contains("as a guess"));
    }
}
