package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Event;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.gateway.assets.RiskyAssets;
import io.fettle.gateway.page.classes.ClassPreview;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.Scope;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Savings, quotes and previews against sums done by hand. The stories start at noon on 10 May, so twelve months are 355.5 days, or
 * 3,555 of a pump's hours. Its repairs cost 2500 · (hours since the PM / 1000)², and a PM 400.
 */
class SavingStoriesIT {

    private static final Scope FLEET = new Scope(null, null, null, null);

    private final Rig rig = new Rig();

    private void newPump(String changes) {
        rig.define("pump", changes);
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'meter': 0"));
    }

    private static String lease(double fullPrice, String more) {
        return "'baseline': {'interval': 100}, 'policy': {'type': 'lease-minimal', 'renewedAfterLast': true, 'service': {'levels': [{'name': 'Half', 'effectiveness': 0.5, 'cost': 10}, {'name': 'Full', 'effectiveness': 1, 'cost': "
                + fullPrice + "}]}}" + more;
    }

    private static Event hire(String asset, double from, double to, double duration) {
        return Documents.event(
                asset,
                day(0),
                "mission.booked",
                "'missionId': 'm', 'startsAt': '%s', 'endsAt': '%s', 'duration': %s"
                        .formatted(day(from), day(to), duration));
    }

    /** H(t) = √(t / 1000). The baseline has three PMs. */
    @Test
    void aFallingHazardCostsItsRepairsThoughItsLongRunRateIsZero() {
        newPump("'lifetime': {'family': 'weibull', 'shape': 0.5, 'scale': 1000}, 'baseline': {'interval': 1000}");
        double cost = 2500 * Math.sqrt(3.555);
        double baseline = 3 * 400 + 2500 * (3 + Math.sqrt(0.555));
        Plan plan = rig.shownPlan("a");
        assertThat(plan.measures().costRate()).isZero();
        assertThat(plan.yearAhead().cost()).isCloseTo(cost, within(0.01));
        assertThat(plan.saving().baseline()).isCloseTo(baseline / 3555, within(1e-5));
        assertThat(plan.saving().share()).isCloseTo(1 - cost / baseline, within(1e-6));
        assertThat(plan.reason()).doesNotContain("costs 0 ").contains("4,714 EUR");
        assertThat(rig.forecast(FLEET, 12).savings())
                .singleElement()
                .satisfies(it -> assertThat(it.amount()).isCloseTo(baseline - cost, within(0.01)));
    }

    /** On a hire of 150 hours the baseline has one PM. Repairs then cost 25 + 6.25 after a full one, and 25 + 18.75 after half of one. */
    @ParameterizedTest
    @CsvSource({"3200, 400, 431.25", "64000, 400, 431.25", "3200, , 53.75", "64000, , 53.75", "20, , 51.25"})
    void aLeasesBaselineHasTheClassesOwnPmOrElseItsCheapestService(double fullPrice, Double pm, double baseline) {
        newPump(lease(fullPrice, ", 'costs': {'repair': 2500, 'pm': " + pm + "}"));
        rig.send(hire("a", 1, 16, 150));
        assertThat(rig.shownPlan("a").yearAhead().baselineCost()).isCloseTo(baseline, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'interval': 250", "'months': 2", "'interval': 300, 'anchored': true", "'interval': 2000"})
    void aBaselineCostsWhatAClassThatRunsOnItIsForecast(String rule) {
        rig.define("pump", "'limits': {'usage': 900}, 'baseline': {" + rule + "}");
        rig.define("twin", "'limits': {'usage': 900}, 'policy': {'type': 'fixed-interval', " + rule + "}");
        for (String id : List.of("pump", "twin")) {
            rig.send(
                    Documents.event(id, day(-20), "asset.registered", "'classId': '" + id + "', 'meter': 0"),
                    Documents.event(id, day(-8), "maintenance.done", "'kind': 'pm', 'meter': 120"),
                    Documents.event(id, day(-1), "meter.read", "'meter': 190"));
        }
        assertThat(rig.shownPlan("pump").yearAhead().baselineCost())
                .isCloseTo(rig.cost(new Scope("twin", null, null, null), 12), within(0.01));
    }

    @Test
    void withNoBaselineThereIsNoSavingAgainstCostsThatGrowWithoutLimit() {
        newPump("");
        assertThat(rig.shownPlan("a").yearAhead())
                .isEqualTo(new YearAhead("2027-04", rig.cost(FLEET, 12), null, null, null));
        assertThat(rig.shownPlan("a").saving()).isNull();
        assertThat(rig.forecast(FLEET, 12).savings()).isEmpty();
    }

    @Test
    void aPlanThatStandsIsShownWithTheYearThatIsNowAhead() {
        newPump("'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 1000}");
        rig.passTo(30);
        assertThat(rig.plan().yearAhead().lastMonth()).isEqualTo("2027-04");
        assertThat(rig.shownPlan("a").yearAhead().cost()).isCloseTo(25 * 356.5, within(0.01));
        assertThat(rig.shownPlan("a").reason())
                .containsOnlyOnce("end of May 2027")
                .doesNotContain("April");
    }

    /** On plan, an hour costs the long-run rate of 2 wherever the PMs fall; at severity 4 it wears like two. */
    @ParameterizedTest
    @CsvSource({"0, 100, 1, 200, 0", "0, 100, 4, 400, 0", "350, 100, 1, 200, 400", "0, 10950, 1, 21900, 10800"})
    void aQuoteHasThePlansWorkAndTheWearThatIsLeft(
            double worn, double duration, double severity, double cost, double planned) {
        rig.define("pump", "");
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'meter': " + worn));
        MissionQuote quote = rig.quote("a", new QuoteRequest(duration, severity, day(0), null));
        assertThat(quote.plannedCost()).isCloseTo(planned, within(1e-6));
        assertThat(quote.extraCost()).isCloseTo(cost, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'age-replacement'",
                "'life-extension', 'majorShare': 0.2",
                "'ineffective-periodic', 'effectiveProbability': 0.9"
            })
    void aQuoteOfAnyLengthCostsAboutTheLongRunRate(String policy) {
        newPump("'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000, 'majorFailure': 20000}, 'policy': {'type': "
                + policy + "}");
        for (double hours : new double[] {50, 700, 10_950}) {
            assertThat(rig.quote("a", new QuoteRequest(hours, null, day(0), null))
                            .extraCost())
                    .as("%s hours", hours)
                    .isCloseTo(hours * rig.plan().measures().costRate(), withinPercentage(2));
        }
    }

    /** A lease of three years, with a service for 400 every twelve months and no other. */
    @Test
    void aLongLeaseHasTheServicesThatALimitInMonthsDemands() {
        newPump(
                "'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 1000}, 'limits': {'months': 12}, 'policy': {'type': 'lease-minimal', 'renewedAfterLast': true}");
        MissionQuote quote = rig.quote("a", new QuoteRequest(1000, null, day(0), day(1000)));
        assertThat(quote.failureCost()).isCloseTo(2500, within(1e-6));
        assertThat(quote.plannedCost()).isGreaterThanOrEqualTo(2 * 400);
    }

    @Test
    void idleLeaseMachinesFollowTheirClassesMissionsWithoutBeingTouched() {
        rig.define(
                "pump",
                "'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 1000}, 'policy': {'type': 'lease-minimal'}");
        rig.send(Stream.of("a", "b")
                .map(id -> Documents.event(id, day(-1), "asset.registered", "'classId': 'pump', 'meter': 0"))
                .toList());
        var idle = new Scope("b", null, null, null);
        assertThat(rig.cost(idle, 12)).isZero();

        Event booking = hire("a", 1, 11, 100);
        rig.send(booking);
        assertThat(rig.cost(idle, 12)).isCloseTo(25 * 355.5, within(0.01));

        rig.send(Documents.retraction(booking, day(0)));
        assertThat(rig.cost(idle, 12)).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'lifetime': {'family': 'weibull', 'shape': 4, 'scale': 400}",
                "'failuresRecordedSince': '2026-04-25T00:00:00Z'",
                "'repairEffect': 'kijima-2', 'repairEffectiveness': 0.5"
            })
    void aPreviewHasTheFitAndTheAgesThatTheEditBrings(String edit) {
        rig.define("pump", "'learning': {}");
        rig.send(IntStream.range(0, 6)
                .boxed()
                .flatMap(n -> Stream.of(
                        Documents.event("p" + n, day(-40), "asset.registered", "'classId': 'pump', 'meter': 0"),
                        Documents.event(
                                "p" + n,
                                day(-4 * n - 2),
                                "failure.occurred",
                                "'repaired': true, 'meter': " + (380 - 40 * n)),
                        Documents.event("p" + n, day(-1), "maintenance.done", "'kind': 'pm', 'meter': 390")))
                .toList());
        Instant before = rig.plan("p0").nextAction().orElseThrow().dueAt();

        ClassPreview preview = rig.preview("pump", "'learning': {}, " + edit);
        assertThat(rig.count("class_fit")).isOne();
        rig.define("pump", "'learning': {}, " + edit);
        assertThat(preview.refits()).isTrue();
        assertThat(preview.changes())
                .hasSize(6)
                .allSatisfy(it -> assertThat(it.moves().get(0).dueAfter())
                        .isNotEqualTo(before)
                        .isEqualTo(rig.plan(it.assetId())
                                .nextAction()
                                .orElseThrow()
                                .dueAt()));
    }

    @Test
    void aJobThatIsOverdueNeverSavesByWaiting() {
        newPump("'policy': {'type': 'fixed-interval', 'interval': 100}");
        assertThat(rig.plan().reason()).contains("would save");
        rig.passTo(11);
        rig.send(on(11, "meter.read", "'meter': 110"));
        assertThat(rig.plan().reason())
                .startsWith("Do a PM now: it fell due at 100 hours, because")
                .doesNotContain("would save");
    }

    @Test
    void assetsThatAllFailAlikeAreNotListedAsFailingMoreThanTheRest() {
        rig.define("pump", "");
        rig.send(IntStream.range(0, 4).boxed().flatMap(n -> failing("p" + n, 8)).toList());
        assertThat(risky()).isEmpty();
        rig.send(failing("lemon", 30).toList());
        assertThat(risky()).containsExactly("lemon");
    }

    private static Stream<Event> failing(String id, int times) {
        return Stream.concat(
                Stream.of(Documents.event(id, day(-60), "asset.registered", "'classId': 'pump', 'meter': 0")),
                IntStream.rangeClosed(1, times)
                        .mapToObj(n -> Documents.event(
                                id,
                                day(-60 + 30.0 * n / times),
                                "failure.occurred",
                                "'repaired': true, 'meter': " + 300.0 * n / times)));
    }

    private List<String> risky() {
        return rig
                .database
                .transaction(sql ->
                        RiskyAssets.page(sql, new CatalogCache().current(sql).get("pump"), Paging.of(null, null)))
                .items()
                .stream()
                .map(RiskyAsset::assetId)
                .toList();
    }

    @Test
    void aFirstSentenceNamesWhatReallySetsTheJob() {
        rig.define("pump", "");
        rig.send(on(-50, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-1, "meter.read", "'meter': 450"));

        assertThat(rig.plan().why().summary())
                .isEqualTo("Do a PM now: it fell due at 400 hours, because a PM every 400 hours costs least.");
        rig.send(on(-1, "conditions.changed", "'severity': 4"), on(0, "meter.read", "'meter': 470"));
        assertThat(rig.plan().why().summary())
                .isEqualTo("Do a PM now: it fell due at 400 hours, because work stays overdue until it is done.");

        rig.define(
                "hired",
                "'limits': {'usage': 600}, 'policy': {'type': 'lease-sporadic', 'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 400}]}}");
        rig.send(
                Documents.event("b", day(0), "asset.registered", "'classId': 'hired', 'meter': 2000, 'sincePm': 595"),
                hire("b", 3, 13, 100));
        assertThat(rig.plan("b").why().summary())
                .endsWith("because the class's limit of 600 hours between services would pass on that mission.");
        assertThat(rig.plan("b").reason()).contains("as worn as its whole age, although its last PM was 595 hours ago");
    }
}
