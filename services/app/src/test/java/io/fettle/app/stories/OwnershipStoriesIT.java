package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Reporting;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.ownership.KeepOrSell;
import io.fettle.domain.ownership.LeaseRate;
import io.fettle.domain.ownership.SaleAdvice;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Policy;
import io.fettle.platform.paging.Paging;
import io.fettle.store.fleet.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/**
 * Keep or sell, and lease rates. The pump runs 1,000 hours a year and is only repaired, for 2,500. With its Weibull law of shape 2 and
 * scale 1,000, its first t years cost 2,500 t². At a price of 90,000 its annual cost is then least at 6 years, where it is 30,000.
 */
class OwnershipStoriesIT {
    private static final double YEAR = 365.25;
    private static final String PUMP = "'policy': {'type': 'run-to-failure'}, 'usagePerDay': " + 1000 / YEAR
            + ", 'ownership': {'purchasePrice': 90000}";

    private final Rig rig = new Rig();
    private final Reporting reports = new Reporting(rig);

    private void run(String id, double years, double hoursAYear) {
        rig.send(
                Documents.event(id, Rig.day(-years * YEAR), "asset.registered", "'classId': 'pump', 'meter': 0"),
                Documents.event(id, Rig.day(-0.2 * YEAR), "meter.read", "'meter': " + (years - 0.2) * hoursAYear),
                Documents.event(id, Rig.START, "meter.read", "'meter': " + years * hoursAYear));
    }

    @Test
    void eachMachineIsSoldAtTheAgeThatItsOwnPaceMakesCheapest() {
        rig.define("pump", PUMP);
        run("a", 2, 1000);
        run("fast", 2, 2000);
        run("old", 7, 1000);
        run("slow", 2, 100);

        SaleAdvice usual = reports.keepOrSell("a", "").advice();
        assertThat(usual.sellAtAgeYears()).isCloseTo(6, within(0.05));
        assertThat(usual.successorAnnualCost()).isCloseTo(30_000, within(5.0));
        // Four years of a successor, less its own 2,500 (6² − 2²).
        assertThat(usual.saving()).isCloseTo(4 * 30_000 - 80_000, within(20.0));
        assertThat(reports.keepOrSell("fast", "").advice().sellAtAgeYears()).isCloseTo(3, within(0.05));
        assertThat(reports.keepOrSell("a", "purchasePrice=160000").advice().sellAtAgeYears())
                .isCloseTo(8, within(0.05));
        // Half of the price comes back at any age from one year on, so only the other half is at stake.
        assertThat(reports.keepOrSell("a", "resale=1:0.5").advice().sellAtAgeYears())
                .isCloseTo(Math.sqrt(18), within(0.05));

        List<String> verdicts = new ArrayList<>();
        String cursor = null;
        do {
            OwnerAdvice.ClassSales page = reports.advice().ofClass("pump", PageForm.EMPTY, Paging.of(cursor, "3"));
            page.items().forEach(it -> verdicts.add(it.assetId() + " " + it.verdict()));
            cursor = page.next();
        } while (cursor != null);
        assertThat(verdicts).containsExactly("a KEEP_UNTIL", "fast KEEP_UNTIL", "old SELL_NOW", "slow KEEP");
    }

    /** With δ = ln 1.1, T years have the present cost P + 5,000 (1 − (1 + δT) e^(−δT)) / δ². */
    @Test
    void interestPutsTheSaleOff() {
        rig.define("pump", PUMP);
        run("a", 2, 1000);
        double delta = Math.log(1.1);
        DoubleUnaryOperator annual =
                t -> (90_000 + 5000 * (1 - (1 + delta * t) * Math.exp(-delta * t)) / (delta * delta))
                        * 0.1
                        / (1 - Math.exp(-delta * t));
        double best = IntStream.range(100, 2000)
                .mapToObj(it -> it / 100.0)
                .min(Comparator.comparingDouble(annual::applyAsDouble))
                .orElseThrow();

        SaleAdvice advice = reports.keepOrSell("a", "discountRatePerYear=0.1").advice();
        assertThat(advice.sellAtAgeYears()).isCloseTo(best, within(0.06)).isGreaterThan(6.5);
        assertThat(advice.successorAnnualCost()).isCloseTo(annual.applyAsDouble(best), within(10.0));
    }

    /** With the risk factor z, a year at age t costs 5,000 z t, and it is kept until that is what a new one costs. */
    @Test
    void aMachineThatFailsMoreThanItsClassGoesSoonerAndItsSuccessorIsNotBlamed() {
        rig.define("pump", PUMP + ", 'learning': {'fit': false, 'riskShape': 4}");
        run("a", 2, 1000);
        rig.send(IntStream.range(0, 12)
                .mapToObj(n -> Rig.on(-100 - 20 * n, "failure.occurred", "'repaired': true"))
                .toList());

        double risk = (4 + 12) / (4 + 4.0);
        SaleAdvice advice = reports.keepOrSell("a", "").advice();
        assertThat(advice.successorAnnualCost()).isCloseTo(30_000, within(5.0));
        assertThat(advice.sellAtAgeYears()).isCloseTo(30_000 / (5000 * risk), within(0.05));
    }

    @Test
    void itsFirstYearIsTheForecastsAndAMachineThatCameUsedHasItsAgeEstimated() {
        rig.define(
                "pump",
                "'ownership': {'purchasePrice': 90000}, 'items': [{'id': 'oil', 'policy': {'type': 'fixed-interval', 'interval': 250}, 'costs': {'pm': 90}}]");
        rig.send(Rig.on(0, "asset.registered", "'classId': 'pump', 'meter': 7305, 'sincePm': 100"));

        KeepOrSell answer = reports.keepOrSell("a", "");
        assertThat(answer.years().get(0).maintenance())
                .isCloseTo(rig.cost(new Scope("a", null, null, null), 12), within(0.1));
        assertThat(answer.advice())
                .extracting(SaleAdvice::ageYears, SaleAdvice::ageEstimated)
                .containsExactly(2.0, true);
        assertThat(reports.keepOrSell("a", "ageYears=9").advice())
                .extracting(SaleAdvice::ageYears, SaleAdvice::ageEstimated)
                .containsExactly(9.0, false);

        rig.passTo(100);
        assertThat(reports.keepOrSell("a", "").advice().advice()).contains("meter is silent");
    }

    /** From 1 June 2026, 36 months are 1,096 days. The failures are a Poisson count. */
    @Test
    void aLeaseCostsItsExpectedFailuresWithTheirRange() {
        rig.define("pump", PUMP);
        run("a", 2, 1000);
        double hours = 2000 * 1096 / YEAR;
        double failures = Math.pow(hours / 1000, 2);
        var count = new PoissonDistribution(failures);

        LeaseRate fresh = reports.leaseOfNew("pump", "usagePerYear=2000");
        assertThat(fresh.usage()).isCloseTo(hours, within(1e-6));
        assertThat(fresh.perMonth()).isCloseTo(2500 * failures / 36, within(0.01));
        assertThat(fresh.perUnit()).isCloseTo(2500 * failures / hours, within(1e-4));
        assertThat(fresh.costP10() / 2500).isCloseTo(count.inverseCumulativeProbability(0.1), within(1.0));
        assertThat(fresh.costP90() / 2500).isCloseTo(count.inverseCumulativeProbability(0.9), within(1.0));
        assertThat(reports.leaseOf("a", "usagePerYear=2000").expectedFailures())
                .isCloseTo(Math.pow(2 + hours / 1000, 2) - 4, within(1e-4));
        assertThatThrownBy(() -> reports.leaseOf("a", "usagePerYear=9000")).hasMessageContaining("usagePerYear");
    }

    /** In 12 months it runs 1,099 hours and twice its usual 10,000 km. */
    @Test
    void aLeaseCountsTheServicesOfEveryItemAtItsOwnUsage() {
        rig.define("pump", """
                'usagePerDay': 1.5, 'policy': {'type': 'run-to-failure'}, 'costs': {'repair': 0.000001}, 'meters': [{'id': 'road', 'unit': 'km', 'usagePerDay': 27.4}], 'items': [
                  {'id': 'oil', 'policy': {'type': 'fixed-interval', 'interval': 250}, 'costs': {'pm': 100}},
                  {'id': 'tyres', 'meter': 'road', 'policy': {'type': 'fixed-interval', 'interval': 6000}, 'costs': {'pm': 1000}}]
                """);

        assertThat(reports.leaseOfNew("pump", "months=12&usagePerYear=1100").cost())
                .isCloseTo(4 * 100 + 3 * 1000, within(0.01));
    }

    @Test
    void everyPolicyGivesALeaseARate() {
        for (Class<?> policy : PublicName.members(Policy.class)) {
            var spec = Documents.pump("");
            var example = Schemas.read("examples/policies/" + PublicName.of(policy) + ".json");
            Stream.of("policy", "costs", "lifetime")
                    .filter(example::has)
                    .forEach(field -> spec.set(field, example.get(field)));
            Catalog catalog = new Catalog(Map.of())
                    .with("pump", new AssetClass.Version(Rig.START, Json.read(spec, ClassSpec.class)));

            LeaseRate rate = LeaseRate.ofNew(
                    catalog, "pump", asset -> Optional.empty(), new LeaseRate.LeaseTerms(24, 1000.0, null), Rig.START);
            assertThat(rate.cost()).as(policy.getSimpleName()).isPositive().isBetween(rate.costP10(), rate.costP90());
        }
    }
}
