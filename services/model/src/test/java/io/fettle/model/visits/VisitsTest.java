package io.fettle.model.visits;

import static io.fettle.model.visits.TestItems.changed;
import static io.fettle.model.visits.TestItems.inspection;
import static io.fettle.model.visits.TestItems.part;
import static io.fettle.model.visits.TestItems.replaced;
import static io.fettle.model.visits.TestItems.service;
import static io.fettle.model.visits.TestItems.situation;
import static io.fettle.model.visits.TestItems.visits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.InvalidField;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.IneffectivePeriodic;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Warranty;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VisitsTest {
    private static VisitItem[] nested(double small, double middle, double large) {
        return new VisitItem[] {
            service("250", 250, 180, small),
            service("500", 500, 320, middle, "250"),
            service("1000", 1000, 700, large, "500")
        };
    }

    private static Visit first(double visitCost, boolean inWorkshop, Visit standing, VisitItem... items) {
        return Visits.plan(new VisitRequest(List.of(items), visitCost, inWorkshop, null, 0, standing))
                .visits()
                .get(0);
    }

    private static Visit standing(double after, String... ids) {
        return new Visit(
                after,
                Stream.of(ids)
                        .map(id -> new VisitJob(id, ActionKind.PM, 0, null))
                        .toList(),
                0);
    }

    private static VisitPlan toHorizon(double visitCost, double horizon, VisitItem... items) {
        return Visits.plan(new VisitRequest(List.of(items), visitCost, false, horizon, 0, null));
    }

    @Test
    void nestedServicesFollowTheMakersProgramme() {
        assertThat(visits(100, 1250, nested(0, 0, 0)))
                .extracting(Visit::after, Visit::ids)
                .containsExactly(
                        tuple(250.0, List.of("250")),
                        tuple(500.0, List.of("250", "500")),
                        tuple(750.0, List.of("250")),
                        tuple(1000.0, List.of("250", "500", "1000")),
                        tuple(1250.0, List.of("250")));
    }

    @Test
    void includedJobsNameTheOutermost() {
        Visit visit = visits(100, 0, nested(240, 490, 990)).get(0);
        assertThat(visit.after()).isEqualTo(10);
        assertThat(visit.jobs()).extracting(VisitJob::includedIn).containsExactly("1000", "1000", null);
    }

    @Test
    void theLargerComesForwardOnlyFromWithinHalfTheSmallersInterval() {
        VisitItem small = service("250", 250, 180, 240);
        assertThat(visits(0, 0, small, service("500", 500, 320, 370, "250"))
                        .get(0)
                        .jobs())
                .extracting(VisitJob::id, VisitJob::alone)
                .containsExactly(tuple("250", 10.0), tuple("500", 130.0));
        assertThat(visits(0, 0, small, service("500", 500, 320, 360, "250"))
                        .get(0)
                        .ids())
                .containsExactly("250");
    }

    @Test
    void aPartJoinsAServiceThatIsNearAndSavesAlmostAStop() {
        Visit visit =
                first(600, false, null, service("s", 500, 200, 480), part("pump", 1150, 480), part("drive", 9000, 480));
        assertThat(visit.ids()).containsExactly("s", "pump");
        assertThat(visit.after()).isEqualTo(20);
        assertThat(visit.saving()).isBetween(590.0, 600.0);
    }

    @Test
    void nothingMovesWhenVisitsAreFree() {
        List<Visit> visits =
                visits(0, 5000, service("s", 500, 200, 30), part("pump", 1150, 0), inspection("i", 480, 900));
        assertThat(visits).hasSize(10 + 10 + 6);
        assertThat(visits)
                .allSatisfy(visit ->
                        assertThat(visit.jobs()).extracting(VisitJob::alone).containsExactly(visit.after()));
    }

    @Test
    void anItemAloneBearsTheWholeVisit() {
        double interval = 1000 * Math.pow((300 + 600) / (2000 * 1.5), 0.4);
        VisitPlan plan = Visits.plan(new VisitRequest(
                List.of(changed(part("pump", 1000, 0), 4, null, null, false)), 600, false, null, 0, null));
        assertThat(plan.visits().get(0).after()).isCloseTo(interval / 4, withinPercentage(0.01));
        assertThat(plan.rhythms().get(0).interval()).isCloseTo(interval, withinPercentage(0.01));
        assertThat(plan.rhythms().get(0).visitShare()).isEqualTo(1);
    }

    @Test
    void likeItemsFallIntoStepAndShareTheVisit() {
        var request = new VisitRequest(
                List.of(service("a", 1000, 830, 850), service("b", 1000, 880, 415)), 80, false, null, 5000, null);
        VisitPlan plan = Visits.plan(request);
        assertThat(plan.visits().get(plan.visits().size() - 1).ids()).containsExactly("a", "b");
        assertThat(plan.rhythms()).containsExactly(new ItemRhythm("a", 1000.0, 0.5), new ItemRhythm("b", 1000.0, 0.5));
    }

    @Test
    void everythingOverdueIsDoneNow() {
        Visit visit = first(
                50,
                false,
                null,
                service("s", 500, 200, 510),
                part("pump", 1150, 900),
                inspection("i", -5, 900),
                part("new", 1150, 0));
        assertThat(visit.after()).isZero();
        assertThat(visit.ids()).containsExactly("s", "pump", "i");
    }

    @Test
    void aPaidVisitTakesOnlyWhatIsWorthDoing() {
        Visit visit = first(600, true, null, service("old", 500, 200, 400), part("young", 9000, 100));
        assertThat(visit).extracting(Visit::after, Visit::ids).containsExactly(0.0, List.of("old"));
        assertThat(first(600, true, null, service("s", 500, 200, 0), part("young", 9000, 100))
                        .after())
                .isPositive();
    }

    @Test
    void anAnchoredServiceKeepsItsGridWhenItIsDoneEarly() {
        VisitItem anchored = VisitItem.of(
                "grid",
                new FixedInterval(1000.0, null, true),
                situation(null, new Costs(null, 100.0, null, null), 0),
                List.of());
        List<Double> times = visits(500, 20_000, anchored, service("s", 230, 900, 0)).stream()
                .filter(visit -> visit.ids().contains("grid"))
                .map(Visit::after)
                .toList();
        assertThat(times).hasSize(20).anyMatch(time -> time % 1000 > 1);
        for (int k = 0; k < times.size(); k++) {
            assertThat(times.get(k)).isBetween(1000.0 * k + 750, 1000.0 * k + 1000.001);
        }
    }

    @Test
    void aTiedJobKeepsItsTimeAndOthersJoinIt() {
        VisitItem pump = part("pinned", 1150, 0);
        var pinned = new VisitItem(
                "pinned",
                pump.policy(),
                pump.situation(),
                pump.plan().with(List.of(Action.at(ActionKind.REPLACEMENT, 77))),
                1,
                null,
                null,
                List.of(),
                true);
        List<Visit> visits = visits(600, 700, pinned, service("s", 500, 200, 400));
        assertThat(visits.get(0)).extracting(Visit::after, Visit::ids).containsExactly(77.0, List.of("pinned", "s"));
        assertThat(visits)
                .flatExtracting(Visit::jobs)
                .filteredOn(job -> job.id().equals("pinned"))
                .extracting(VisitJob::kind)
                .containsExactly(ActionKind.REPLACEMENT, ActionKind.PM);
    }

    @Test
    void everyThirdJobOfAThreePeriodLifeIsAReplacement() {
        var costs = new Costs(500.0, 100.0, 1000.0, null);
        VisitItem item = VisitItem.of(
                "gear", new IneffectivePeriodic(0.8, 400.0, 3), situation(new Weibull(2.5, 1000), costs, 0), List.of());
        assertThat(visits(100, 2400, item))
                .extracting(Visit::after, visit -> visit.jobs().get(0).kind() == ActionKind.REPLACEMENT)
                .containsExactly(
                        tuple(400.0, false),
                        tuple(800.0, false),
                        tuple(1200.0, true),
                        tuple(1600.0, false),
                        tuple(2000.0, false),
                        tuple(2400.0, true));
    }

    @Test
    void jobsGoOnAfterAWarrantyOnlyIfAPolicyFollowsIt() {
        var situation = situation(new Weibull(2.5, 1000), new Costs(2000.0, 300.0, null, null), 0);
        var warranty = new Warranty(2000, 0.9, null, null, null);
        assertThat(visits(100, 6000, VisitItem.of("w", warranty, situation, List.of())))
                .isNotEmpty()
                .allMatch(visit -> visit.after() < 2000);
        assertThat(visits(100, 6000, VisitItem.of("w", warranty.followedBy(new Periodic()), situation, List.of())))
                .anyMatch(visit -> visit.after() > 5500);
    }

    @Test
    void anItemThatCannotBePricedKeepsItsPlanAsARule() {
        VisitItem pump = part("pump", 1150, 0);
        var unpriced = new VisitItem(
                "unpriced",
                pump.policy(),
                situation(null, Costs.UNKNOWN, 0),
                pump.plan(),
                1,
                null,
                null,
                List.of("gone"),
                false);
        assertThat(visits(600, 0, unpriced, service("s", 450, 200, 0)).get(0))
                .extracting(Visit::after, Visit::ids)
                .containsExactly(450.0, List.of("unpriced", "s"));
    }

    @Test
    void anIdleMeterCallsForNoVisit() {
        assertThat(visits(100, 1000, changed(service("s", 500, 200, 10), 0, null, null, false)))
                .isEmpty();
        assertThat(visits(100, 1000, changed(part("p", 500, 10), 0, 300.0, 600.0, false)))
                .extracting(Visit::after)
                .containsExactly(300.0, 900.0);
    }

    @Test
    void aStandingVisitStaysUntilThereIsNews() {
        VisitItem[] items = {part("a", 1150, 100), part("b", 1300, 100), service("s", 3000, 200, 0)};
        double fresh = first(600, false, null, items).after();
        assertThat(first(600, false, standing(fresh + 10, "a", "b"), items).after())
                .isEqualTo(fresh + 10);
        assertThat(first(600, false, standing(fresh - 250, "a", "b"), items).after())
                .isEqualTo(fresh);
        assertThat(first(600, false, standing(fresh, "a"), items).ids()).containsExactly("a", "b");
        assertThat(first(600, false, standing(-1, "a", "b"), items).after()).isZero();
    }

    @Test
    void aStandingVisitGivesWayToALimit() {
        assertThat(first(600, false, standing(21, "s"), service("s", 500, 200, 480))
                        .after())
                .isEqualTo(20);
    }

    @Test
    void anOverdueStandingVisitDoesNotRepeatWorkJustDone() {
        assertThat(first(600, false, standing(-1, "s"), service("s", 500, 200, 0))
                        .after())
                .isEqualTo(500);
    }

    @Test
    void theListStopsAt2500Visits() {
        assertThat(visits(10, 1e9, service("s", 1, 1, 0))).hasSize(2500);
        assertThatThrownBy(() -> toHorizon(10, 1e9, service("s", 1, 1, 0)))
                .isInstanceOf(InvalidField.class)
                .hasMessageStartingWith("horizon");
    }

    @Test
    void pmsAreSpreadEvenlyUpToAHorizon() {
        // n PMs cost 900·n + 2000·(n + 1)·(2 / (n + 1))^2.5, which is least at 2.
        VisitPlan plan = toHorizon(600, 2000, part("pump", 1000, 0));
        assertThat(plan.visits()).hasSize(2);
        assertThat(plan.visits().get(0).after()).isCloseTo(2000 / 3.0, within(1.0));
        assertThat(plan.expectedCost()).isCloseTo(1800 + 6000 * Math.pow(2 / 3.0, 2.5), withinPercentage(1e-3));
    }

    @Test
    void anIncludedJobCostsNothingUpToAHorizon() {
        assertThat(toHorizon(100, 1001, nested(0, 0, 0)).expectedCost())
                .isLessThanOrEqualTo(400 + 180 + 320 + 180 + 700);
        assertThat(toHorizon(100, 750, nested(0, 0, 0)).expectedCost()).isEqualTo(200 + 180 + 320);
    }

    @Test
    void aFailureThatEndsAPartPaysForAVisit() {
        // With shape 1, renewals come at the rate 1 / scale, and no replacement pays.
        VisitPlan plan = toHorizon(100, 30_000, replaced("belt", new Weibull(1, 1000), 50, 400, 300));
        assertThat(plan.visits()).isEmpty();
        assertThat(plan.expectedCost()).isCloseTo(30 * 500, withinPercentage(0.1));
    }
}
