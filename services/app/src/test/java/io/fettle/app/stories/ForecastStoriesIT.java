package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Event;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.forecast.MonthlyBudget;
import io.fettle.domain.forecast.Standing;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.ForecastCsv;
import io.fettle.model.forecast.Budget;
import io.fettle.model.policy.Verdict;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.fleet.Scope;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The stories start at noon on 10 May, with 21.5 days of it left. A pump has a PM for 400 every 40 days. A fan does not wear:
 * it costs 2.5 an hour in repairs, or 25 a day.
 */
class ForecastStoriesIT {
    private static final String FAN = "'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 1000}";
    private static final Scope FLEET = new Scope(null, null, null, null);

    private final Rig rig = new Rig();

    private static Event of(String asset, double day, String type, String data) {
        return Documents.event(asset, day(day), type, data);
    }

    private static Event registered(String asset, String classId, double day) {
        return of(asset, day, "asset.registered", "'classId': '" + classId + "', 'meter': 0, 'depot': 'north'");
    }

    private static Event booking(double sent, String id, double from, double to, double duration, String lessee) {
        return on(
                sent,
                "mission.booked",
                "'missionId': '%s', 'startsAt': '%s', 'endsAt': '%s', 'duration': %s, 'lessee': '%s'"
                        .formatted(id, day(from), day(to), duration, lessee));
    }

    private static Scope lessee(String name) {
        return new Scope(null, null, name, null);
    }

    private static Scope depot(String name) {
        return new Scope(null, null, null, name);
    }

    private Forecast forecast(Scope scope, int months) {
        return rig.forecast(scope, months);
    }

    private void assertMonths(Scope scope, ToDoubleFunction<Budget> figure, double... expected) {
        assertThat(forecast(scope, expected.length).items().stream()
                        .map(MonthlyBudget::budget)
                        .mapToDouble(figure)
                        .toArray())
                .containsExactly(expected, within(0.01));
    }

    private void assertCosts(Scope scope, double... expected) {
        assertMonths(scope, Budget::expectedCost, expected);
    }

    /** No relay runs here, so the outbox keeps them all. */
    private List<AssetForecast> published() {
        return rig.documents(
                "select payload::json -> 'data' from outbox where topic like '%forecasts' order by id",
                AssetForecast.class);
    }

    private AssetForecast latest() {
        return published().get(published().size() - 1);
    }

    /** Repairs cost 2500 · (hours since the PM / 1000)², and the PMs fall on 19 June and 29 July. */
    @Test
    void aForecastFollowsThePlanAndItsChanges() {
        rig.define("pump", "");
        rig.send(registered("a", "pump", 0));
        assertMonths(FLEET, Budget::pm, 0, 400, 400, 0);
        assertMonths(FLEET, Budget::repair, 115.5625, 400 - 115.5625 + 33.0625, 400 - 33.0625 + 1.5625);
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 100}");
        assertMonths(FLEET, Budget::pm, 800, 1200, 1200);
    }

    @Test
    void everyFilterAppliesAndAnAssetTakesItsFutureToItsNewDepot() {
        rig.define("fan", FAN);
        rig.define("blower", FAN + ", 'usagePerDay': 20");
        rig.send(registered("a", "fan", -1), registered("b", "fan", 0), registered("c", "blower", 0));
        rig.send(on(-0.5, "failure.occurred", "'meter': 5, 'cost': 70"), on(0, "asset.updated", "'depot': 'south'"));
        assertCosts(FLEET, 21.5 * 100, 30 * 100);
        assertCosts(new Scope("c", null, null, null), 21.5 * 50);
        assertCosts(new Scope(null, "fan", null, null), 21.5 * 50);
        assertCosts(depot("north"), 21.5 * 75);
        assertCosts(new Scope(null, "fan", null, "north"), 21.5 * 25);
        assertThat(forecast(depot("north"), 1).items().get(0).actualCost()).isEqualTo(70);
        assertThat(forecast(depot("south"), 1).items().get(0).actualCost()).isZero();
        assertThat(forecast(depot("east"), 1).items()).isEmpty();
    }

    /** A mission of 300 hours from new costs 225 in repairs, and a PM for 400 pays between two of them. */
    @Test
    void aLesseeHasItsMissionsAndThePmBeforeThem() {
        rig.define(
                "pump",
                "'policy': {'type': 'lease-sporadic', 'renewedAfterLast': true, 'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 400}]}}");
        rig.send(
                registered("a", "pump", -1),
                booking(-1, "one", 0, 20, 300, "ann"),
                booking(-1, "two", 25, 45, 300, "bob"));
        assertCosts(lessee("ann"), 225, 0, 0);
        assertCosts(lessee("bob"), 0, 625, 0);
        assertCosts(FLEET, 225, 625, 0);
        assertThat(forecast(FLEET, 1).notes())
                .contains("For class \"pump\", usage is counted only on booked missions.");

        rig.send(booking(0, "two", 25, 45, 300, "cy"), on(0, "mission.started", "'missionId': 'one', 'meter': 0"));
        rig.passTo(10);
        rig.send(on(10, "failure.occurred", "'meter': 150, 'cost': 90"));
        assertCosts(lessee("ann"), 225 - 56.25, 0);
        assertCosts(lessee("cy"), 0, 625);
        assertThat(forecast(lessee("bob"), 1).items()).isEmpty();
        assertThat(forecast(lessee("ann"), 1).items().get(0).actualCost()).isEqualTo(90);
        assertThat(forecast(lessee("cy"), 1).items().get(0).actualCost()).isZero();
    }

    @Test
    void aLeaseGoesOnWithTypicalMissionsThatAreNoLessees() {
        rig.define("fan", FAN + ", 'policy': {'type': 'lease-minimal'}");
        rig.send(registered("a", "fan", -1));
        assertCosts(FLEET, 0, 0);
        assertThat(forecast(FLEET, 2).notes()).anyMatch(it -> it.contains("only on booked missions"));
        rig.send(booking(0, "one", 0, 10, 100, "ann"));
        assertCosts(FLEET, 21.5 * 25, 30 * 25, 31 * 25);
        assertCosts(lessee("ann"), 250, 0);
        assertThat(forecast(FLEET, 2).notes()).noneMatch(it -> it.contains("only on booked missions"));
    }

    @Test
    void missionReliabilityGoesOnWithTypicalMissions() {
        rig.define(
                "fan",
                FAN
                        + ", 'costs': {'repair': 2500, 'pm': 400, 'majorFailure': 2500}, 'policy': {'type': 'mission-reliability', 'majorShare': 0.1, 'requiredProbability': 0.5}");
        rig.send(registered("a", "fan", -1), booking(0, "one", 0, 10, 100, "ann"));
        assertCosts(FLEET, 21.5 * 25, 30 * 25, 31 * 25);
        assertThat(forecast(FLEET, 2).notes()).noneMatch(it -> it.contains("only on booked missions"));
    }

    /** Hires of 100 hours in five days, every ten days, are all of the fan's 10 hours a day. Its rest ends on day 27.5. */
    @Test
    void anAssetThatLivesOnMissionsRestsBetweenThem() {
        rig.define("fan", FAN);
        rig.send(
                registered("a", "fan", 0),
                booking(0, "one", 1, 6, 100, "ann"),
                booking(0, "two", 11, 16, 100, "ann"),
                booking(0, "three", 20, 25, 100, "ann"));
        assertCosts(FLEET, 2.5 * (200 + 30), 2.5 * (70 + 10 * (51.5 - 27.5)), 31 * 25);
    }

    @Test
    void currenciesAreNeverMixed() {
        rig.define("fan", FAN);
        rig.define("yen", FAN + ", 'currency': 'JPY', 'costs': {'repair': 400000, 'pm': 1}");
        rig.send(
                registered("a", "fan", 0),
                registered("b", "yen", -1),
                of("b", 0, "failure.occurred", "'meter': 10, 'cost': 5"));
        Forecast forecast = forecast(FLEET, 2);
        assertThat(forecast.items())
                .extracting(
                        MonthlyBudget::month,
                        MonthlyBudget::currency,
                        it -> Math.round(it.budget().expectedCost() * 2),
                        MonthlyBudget::actualCost)
                .containsExactly(
                        tuple("2026-05", "EUR", 43 * 25L, 0.0),
                        tuple("2026-05", "JPY", 43 * 4000L, 5.0),
                        tuple("2026-06", "EUR", 60 * 25L, null),
                        tuple("2026-06", "JPY", 60 * 4000L, null));
        assertThat(forecast.totals())
                .extracting(
                        Forecast.Total::currency, it -> Math.round(it.budget().expectedCost() * 2))
                .containsExactly(tuple("EUR", 103 * 25L), tuple("JPY", 103 * 4000L));
    }

    @Test
    void actualsAreWhatEventsSaidUnlessRetracted() {
        rig.define("pump", "");
        Event mistake = on(-2, "failure.occurred", "'cost': 99999");
        rig.send(
                registered("a", "pump", -100),
                on(-80, "failure.occurred", "'cost': 1"),
                on(-30, "failure.occurred", "'cost': 900"),
                on(-29, "failure.occurred", "'cost': -100"),
                on(-28, "failure.occurred", ""),
                on(-20, "maintenance.done", "'kind': 'pm', 'cost': 410"),
                on(-5, "failure.occurred", "'kind': 'major', 'cost': 5000"),
                on(-4, "maintenance.done", "'kind': 'replacement', 'cost': 3000"),
                mistake);
        rig.send(Documents.retraction(mistake, day(0)));
        assertThat(forecast(FLEET, 2).actuals())
                .containsExactly(
                        new Forecast.Actual("2026-03", "EUR", 0, 0, 0, 0, 0, 0, 0, 0),
                        new Forecast.Actual("2026-04", "EUR", 1210, 3, 410, 800, 0, 0, 0, 1),
                        new Forecast.Actual("2026-05", "EUR", 8000, 1, 0, 0, 5000, 3000, 0, 0));
    }

    @Test
    void theMonthRunsOutAndTurnsEvenBeforeThePlannerLooks() {
        rig.define("fan", FAN + ", 'policy': {'type': 'fixed-interval', 'interval': 200}");
        rig.send(registered("a", "fan", 0));
        rig.clock.set(day(11.5));
        assertCosts(FLEET, 400 + 10 * 25, 400 + 30 * 25);
        rig.clock.set(day(22.5));
        assertMonths(FLEET, Budget::repair, 29 * 25, 31 * 25);
        assertThat(forecast(FLEET, 36).items().get(35).budget().repair())
                .as("May 2029")
                .isCloseTo(31 * 25, within(0.01));

        // The PM of 30 May was not done, so it is still to pay, and the next follow on 22 June and 12 July.
        rig.passTo(22.5);
        assertCosts(FLEET, 800 + 29 * 25, 400 + 31 * 25);
        assertThat(latest().months().get(0).month()).isEqualTo("2026-06");
    }

    /** At 18:00 UTC on 31 May it is 06:00 on 1 June in Auckland, and 11:00 on 31 May in Los Angeles. */
    @Test
    void monthsAreThoseOfEachClassesTimeZone() {
        rig.passTo(21.25);
        rig.define("east", FAN + ", 'timeZone': 'Pacific/Auckland'");
        rig.define("west", FAN + ", 'timeZone': 'America/Los_Angeles'");
        for (String name : List.of("east", "west")) {
            rig.send(
                    registered(name, name, 20.25),
                    of(name, 21.25, "failure.occurred", "'meter': 10, 'cost': " + (name.equals("east") ? 7 : 11)));
        }
        assertCosts(new Scope(null, "east", null, null), 29.75 * 25);
        assertCosts(FLEET, 13 / 24.0 * 25, (29.75 + 30) * 25);
        assertThat(forecast(FLEET, 2).items())
                .extracting(MonthlyBudget::month, MonthlyBudget::actualCost)
                .containsExactly(tuple("2026-05", 11.0), tuple("2026-06", 7.0));
    }

    @Test
    void aBrokenDownAssetIsReplacedNowAndARetiredOneCostsNothingMore() {
        rig.define("pump", "'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000}");
        rig.send(registered("a", "pump", -30), on(0, "failure.occurred", "'kind': 'major', 'meter': 300, 'cost': 50"));
        // The estimate is spent already.
        assertCosts(FLEET, 3000 - 50 + 115.5625);
        assertMonths(FLEET, Budget::p10, 3000 - 50);
        rig.send(on(0, "maintenance.done", "'kind': 'replacement', 'meter': 300, 'cost': 2900"));
        assertCosts(FLEET, 115.5625);

        rig.passTo(1);
        rig.send(on(1, "asset.retired", ""));
        assertCosts(FLEET, 0, 0);
        assertThat(forecast(FLEET, 1).assets()).isZero();
        assertThat(forecast(FLEET, 1).items().get(0).actualCost()).isEqualTo(2950);
        assertThat(latest().standing()).isEqualTo(Standing.RETIRED);
    }

    @Test
    void theRevisionRisesOnlyOnNews() {
        rig.define("pump", "");
        rig.send(registered("a", "pump", 0));
        for (int n = 1; n <= 15; n++) {
            rig.passTo(n);
            rig.send(on(n, "meter.read", "'meter': " + 10 * n));
        }
        rig.send(on(15, "asset.updated", "'name': 'Old Faithful'"));
        assertThat(published()).hasSize(1);
        rig.send(booking(15, "rush", 25, 45, 450, "ann"));
        assertThat(published()).extracting(AssetForecast::revision).containsExactly(1L, 2L);
    }

    @Test
    void whatIsLeftOutIsSaid() {
        rig.define("pump", "");
        rig.define("plain", "'lifetime': null, 'costs': null, 'policy': {'type': 'fixed-interval', 'months': 6}");
        rig.define("fussy", "'policy': {'type': 'fixed-interval', 'interval': 0.01}");
        rig.send(registered("a", "pump", -100), registered("b", "plain", 0), registered("c", "fussy", 0));
        assertCosts(FLEET, 0, 0);
        assertThat(forecast(FLEET, 2).notes())
                .zipSatisfy(
                        List.of(
                                "1 asset with a silent meter",
                                "no lifetime",
                                "Nothing is counted for 1 asset",
                                "\"plain\", the cost of a PM"),
                        (note, gist) -> assertThat(note).contains(gist));
    }

    /** Failures within 300 hours say little of what 3,000 without a PM will bring. */
    @Test
    void theErrorOfAFitWidensTheRangeAndALargeOneIsSaid() {
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 3000}, 'learning': {'risk': false}");
        for (int n = 0; n < 6; n++) {
            rig.send(
                    registered("p" + n, "pump", -30),
                    of("p" + n, -4 * n - 1, "failure.occurred", "'meter': " + (290 - 40 * n)),
                    of("p" + n, 0, "meter.read", "'meter': 300"));
        }
        Forecast forecast = forecast(FLEET, 12);
        Budget total = forecast.totals().get(0).budget();
        double poissonWidth = 2.563 * 2500 * Math.sqrt(total.expectedFailures());
        assertThat(total.p90() - total.p10()).isGreaterThan(5 * poissonWidth);
        assertThat(forecast.notes()).singleElement().asString().contains("says little about the ages ahead");
    }

    /** From new, H(t) = √(t / 1000) though the hazard starts at infinity. The year ends after 355.5 days. */
    @Test
    void aClassThatDoesNotWearOutLeavesTheFleetsTotalsFinite() {
        rig.define("pump", "");
        rig.define("young", "'lifetime': {'family': 'weibull', 'shape': 0.5, 'scale': 1000}");
        rig.send(registered("a", "pump", 0), registered("b", "young", 0));
        assertThat(rig.plan("b").verdict()).isEqualTo(Verdict.NO_PM_PAYS);
        Forecast forecast = forecast(FLEET, 12);
        assertThat(forecast.totals().get(0).budget().expectedCost())
                .isCloseTo(8 * 800 + 2500 * (0.355 * 0.355 + Math.sqrt(3.555)), within(0.01));
        IntStream.range(0, 12)
                .forEach(month ->
                        assertThat(forecast.items().get(month).budget().p90()).isFinite());
    }

    /** Failures of a fan come by chance alone, so a year's count is Poisson with its own mean, whatever came before it. */
    @Test
    void aCalendarYearHasItsOwnRangeAndWhatWasSpentSinceJanuary() {
        rig.define("fan", FAN);
        rig.send(
                registered("a", "fan", -200),
                on(-190, "failure.occurred", "'cost': 1"),
                on(-120, "failure.occurred", "'cost': 70"),
                on(0, "meter.read", "'meter': 2000"));
        Forecast forecast = forecast(FLEET, 22);
        assertThat(forecast.years())
                .extracting(
                        Forecast.Year::year,
                        it -> it.total().firstMonth(),
                        it -> it.total().lastMonth(),
                        it -> Math.round(2 * it.total().budget().expectedCost()),
                        Forecast.Year::actualCost)
                .containsExactly(
                        tuple(2026, "2026-05", "2026-12", 471 * 25L, 70.0),
                        tuple(2027, "2027-01", "2027-12", 730 * 25L, null),
                        tuple(2028, "2028-01", "2028-02", 120 * 25L, null));
        Budget year = forecast.years().get(1).total().budget();
        assertThat(year.p90() - year.p10()).isCloseTo(2.563 * 2500 * Math.sqrt(3.65), withinPercentage(5));
        assertThat(forecast(FLEET, 1).years().get(0).actualCost()).isEqualTo(70);
        assertThat(ForecastCsv.YEARS.write(forecast).lines())
                .hasSize(5)
                .last()
                .asString()
                .startsWith("total,2026-05,2028-02,EUR,16512.")
                .endsWith(",70");
    }

    @Test
    void aPastLesseeAndAPastDepotCanStillBeChosen() {
        rig.define("fan", FAN);
        rig.send(
                registered("a", "fan", -30),
                on(-20, "mission.started", "'missionId': 'm', 'lessee': 'ann'"),
                on(-15, "failure.occurred", "'cost': 90"),
                on(-10, "mission.started", "'missionId': 'n', 'lessee': 'bob'"),
                on(-8, "mission.ended", "'missionId': 'n'"),
                on(-5, "asset.updated", "'depot': 'south'"));
        assertThat(rig.database.<List<String>>transaction(sql -> new ListingQueries(sql).lessees()))
                .containsExactly("ann", "bob");
        assertThat(rig.database.<List<String>>transaction(sql -> new ListingQueries(sql).depots()))
                .containsExactly("north", "south");
        assertThat(forecast(lessee("ann"), 1).years())
                .singleElement()
                .extracting(Forecast.Year::actualCost, it -> it.total().budget().expectedCost())
                .containsExactly(90.0, 0.0);
    }
}
