package io.fettle.model.forecast;

import static io.fettle.model.forecast.Case.MAJOR;
import static io.fettle.model.forecast.Case.MONTH_STARTS;
import static io.fettle.model.forecast.Case.PM;
import static io.fettle.model.forecast.Case.REPAIR;
import static io.fettle.model.forecast.Case.REPLACEMENT;
import static io.fettle.model.forecast.Case.months;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lease.Service;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.IneffectivePeriodic;
import io.fettle.model.policy.LeaseMinimal;
import io.fettle.model.policy.LeaseSporadic;
import io.fettle.model.policy.LeaseSystematic;
import io.fettle.model.policy.LifeExtension;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.MissionReliability;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Warranty;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms. With H(t) = (t / 1000)², the best period is 1000 · √(400 / 2500) = 400 hours, or 40 days. */
class ProjectionTest {
    private static final Service FULL =
            new Service(null, null, null, null, null, List.of(new Service.Level("Full", 1, PM, null)));

    private static double hazard(double hours) {
        return hours * hours / 1e6;
    }

    /** The failures up to a usage, with a perfect PM every period. */
    private static double renewed(double hours, double period) {
        return Math.floor(hours / period) * hazard(period) + hazard(hours % period);
    }

    /** @param byHours the sum up to a usage, at 10 hours a day */
    private static void assertMonths(Tally tally, Figure figure, DoubleUnaryOperator byHours) {
        assertThat(months(tally, figure))
                .as(figure.name())
                .containsExactly(
                        IntStream.range(0, 12)
                                .mapToDouble(it -> byHours.applyAsDouble(10 * MONTH_STARTS[it + 1])
                                        - byHours.applyAsDouble(10 * MONTH_STARTS[it]))
                                .toArray(),
                        within(1e-5));
    }

    /** Jobs on those days of the year, and no others. */
    private static void assertJobs(Tally tally, Figure figure, double cost, double... days) {
        assertMonths(
                tally,
                figure,
                hours -> cost
                        * Arrays.stream(days).filter(day -> 10 * day < hours).count());
    }

    @Test
    void periodicPmsAreCertainAndRepairsArePoisson() {
        var asset = new Case(new Periodic());
        asset.state = AssetState.used(5025, 25, 25);
        Tally tally = asset.whole();
        assertMonths(tally, Figure.FAILURES, hours -> renewed(hours + 25, 400));
        assertMonths(tally, Figure.REPAIR, hours -> REPAIR * renewed(hours + 25, 400));
        for (Figure figure : List.of(Figure.PM, Figure.CERTAIN)) {
            assertMonths(tally, figure, hours -> PM * Math.floor((hours + 25) / 400));
        }
        for (Figure figure : List.of(Figure.VARIANCE, Figure.ADDED_VARIANCE)) {
            assertMonths(tally, figure, hours -> REPAIR * REPAIR * renewed(hours + 25, 400));
        }
    }

    @Test
    void severityAndRiskShortenThePeriod() {
        var asset = new Case(new Periodic());
        asset.severity = 1.5;
        asset.state = AssetState.NEW.withRiskFactor(2);
        double period = 400 / Math.sqrt(3);
        assertMonths(asset.whole(), Figure.FAILURES, hours -> 3 * renewed(hours, period));
        assertMonths(asset.whole(), Figure.PM, hours -> PM * Math.floor(hours / period));
    }

    @Test
    void timeSinceTheLastNewsWearsButCostsNothingAndLeavesThePmOverdue() {
        var asset = new Case(new Periodic());
        asset.daysSinceNews = 50;
        asset.perDay = 9;
        Tally tally = asset.whole();
        assertThat(tally.get(0, Figure.PM)).isEqualTo(PM);
        assertThat(tally.total(Figure.FAILURES)).isCloseTo(renewed(9 * 365, 400), within(1e-9));
    }

    @Test
    void aFixedRuleTakesUsageOrMonthsWhicheverComesFirst() {
        assertJobs(new Case(new FixedInterval(1100.0, 5, null)).whole(), Figure.PM, PM, 110, 220, 330);
        assertJobs(new Case(new FixedInterval(2000.0, 5, null)).whole(), Figure.PM, PM, 151, 304);
    }

    @Test
    void withNoLifetimeOnlyTheWorkIsCounted() {
        var asset = new Case(new FixedInterval(1100.0, null, null));
        asset.law = null;
        assertJobs(asset.whole(), Figure.PM, PM, 110, 220, 330);
        assertThat(months(asset.whole(), Figure.FAILURES)).containsOnly(0);
    }

    @Test
    void aLimitCapsThePeriodEvenWhereNoPmPays() {
        var asset = new Case(new Periodic());
        asset.limits = new Limits(333.0, null);
        assertMonths(asset.whole(), Figure.FAILURES, hours -> renewed(hours, 333));
        asset.law = Case.minimal(new Weibull(0.7, 1000));
        assertMonths(asset.whole(), Figure.PM, hours -> PM * Math.floor(hours / 333));
        asset.limits = null;
        assertJobs(asset.whole(), Figure.PM, PM);
        assertMonths(asset.whole(), Figure.FAILURES, hours -> Math.pow(hours / 1000, 0.7));
    }

    @Test
    void anIdleAssetCostsOnlyWhatIsDueByDate() {
        for (Policy policy : List.of(
                new Periodic(),
                new LifeExtension(0.2),
                new AgeReplacement(null),
                new LeaseMinimal(null, null, true),
                new MissionReliability(1, 0.9, null, null))) {
            var asset = new Case(policy);
            asset.perDay = 0;
            assertThat(Budget.ofFirst(List.of(asset.whole()), 12).p90()).isZero();
            asset.limits = new Limits(null, 5);
            assertJobs(asset.whole(), Figure.PM, PM, 151, 304);
            assertThat(asset.whole().total(Figure.FAILURES)).isZero();
        }
    }

    /** Jung's (5): in period k from 0, the intensity is p·(k·h(x) + h(t)) + (1 − p)·h(k·x + t), and for shape 3 the two differ. */
    @Test
    void ineffectivePmsEndInAReplacementAndBeginAgain() {
        var asset = new Case(new IneffectivePeriodic(0.6, 470.0, 3));
        asset.law = Case.minimal(new Weibull(3, 1000));
        DoubleUnaryOperator inLife = hours -> {
            double sum = 0;
            for (int k = 0; 470 * k < hours; k++) {
                double t = Math.min(470, hours - 470 * k) / 1000;
                sum += 0.6 * (k * 3 * 0.47 * 0.47 * t + t * t * t);
            }
            return sum + 0.4 * Math.pow(hours / 1000, 3);
        };
        Tally tally = asset.whole();
        assertJobs(tally, Figure.PM, PM, 47, 94, 188, 235, 329);
        assertJobs(tally, Figure.REPLACEMENT, REPLACEMENT, 141, 282);
        assertMonths(
                tally,
                Figure.FAILURES,
                hours -> Math.floor(hours / 1410) * inLife.applyAsDouble(1410) + inLife.applyAsDouble(hours % 1410));
    }

    /** For shape 2 and x = 304, Jung's (5) is 7.11, 6.45 and 6.50 for N = 2, 3 and 4, so every third month replaces. */
    @Test
    void aLimitInMonthsDoesNotPutTheReplacementOff() {
        var asset = new Case(new IneffectivePeriodic(0.6, null, null));
        asset.limits = new Limits(null, 1);
        assertJobs(asset.whole(), Figure.REPLACEMENT, REPLACEMENT, 90, 181, 273);
    }

    /** For shape 2, m PMs are best evenly spaced and leave H(W)·(1 − ρ·m / (m + 1)) failures, so at W = 1400 and ρ = 0.8, m = 2. */
    @Test
    void aWarrantyHandsOverToItsSuccessor() {
        Tally tally = new Case(new Warranty(1400, 0.8, null, null, new FixedInterval(1000.0, null, null))).whole();
        double third = 1400 / 3.0;
        double lastPm = 2 * third + 1000;
        assertJobs(tally, Figure.PM, PM, third / 10, 2 * third / 10, lastPm / 10, lastPm / 10 + 100);
        double left = 0.2 * 2 * third;
        assertThat(tally.total(Figure.FAILURES))
                .isCloseTo(
                        hazard(1400) * (1 - 0.8 * 2 / 3)
                                + hazard(left + 1000)
                                - hazard(left + third)
                                + renewed(3650 - lastPm, 1000),
                        withinPercentage(0.01));
    }

    /** Each life has PMs at a third and two thirds of its 1,400 hours. */
    @Test
    void aWarrantyThatNothingFollowsBeginsAgainWithANewUnitAtNoCost() {
        Tally tally = new Case(new Warranty(1400, 0.8, null, null, null)).whole();
        double third = 140 / 3.0;
        assertJobs(tally, Figure.PM, PM, third, 2 * third, 4 * third, 5 * third, 7 * third);
        assertJobs(tally, Figure.REPLACED, 1, 140, 280);
        assertThat(tally.total(Figure.REPLACEMENT)).isZero();

        var kept = new Case(new Warranty(1400, 0.8, null, null, null));
        kept.state = AssetState.used(1500, 500, 500);
        assertThat(kept.whole().total(Figure.FAILURES)).isCloseTo(hazard(4150) - hazard(500), within(1e-9));
    }

    /** With H = t², each missed PM adds 2 · 400 · u / 10⁶ failures over the u hours up to the next. The last of the nine has only 50. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.4})
    void aMissedJobSavesItsPriceAndCostsFailures(double share) {
        var asset = new Case(new FixedInterval(400.0, null, null));
        asset.timekeeping = new Timekeeping(0, 0, 0, 0, share);
        Tally tally = asset.whole();

        assertThat(tally.total(Figure.PM)).isCloseTo(9 * PM * (1 - share), within(1e-6));
        assertThat(tally.total(Figure.FAILURES))
                .isCloseTo(renewed(3650, 400) + share * 800 * (8 * 400 + 50) / 1e6, within(1e-9));
        assertThat(tally.get(1, Figure.CERTAIN)).isZero();
    }

    /** The PM of day 40 is done in February, and with every job 20 days late in March. */
    @Test
    void aWorkshopThatIsLateWidensTheMonthsThatItsJobsSlipBetween() {
        var asset = new Case(new FixedInterval(400.0, null, null));
        asset.law = null;
        asset.paceVaries = true;
        asset.timekeeping = new Timekeeping(0, 0, 0, 0, 0);
        assertThat(asset.whole().get(1, Figure.VARIANCE)).isZero();

        asset.timekeeping = new Timekeeping(0, 0, 20, 0, 0);
        assertThat(asset.whole().get(1, Figure.VARIANCE)).isCloseTo(PM * PM, within(1e-6));
    }

    @Test
    void aFitOfFourFiguresErrsInFourDirections() {
        var asset = new Case(new FixedInterval(400.0, null, null));
        asset.errors =
                Collections.nCopies(4, Case.minimal(new Weibull(2, 1000 / Math.sqrt(1 + 0.1 * Projection.NUDGE))));

        assertThat(asset.whole().shift()).isCloseTo(2 * 0.1 * Case.REPAIR * renewed(3650, 400), withinPercentage(1e-4));
    }

    /** At severity z a mission adds √z times its usage to the virtual age. */
    @Test
    void aLeaseRunsOnlyOnItsMissionsAndEachLesseeHasItsOwn() {
        Tallies tallies = new Case(new LeaseMinimal(null, null, true))
                .booked(21, 41, 300, 1, "ann")
                .booked(60, 80, 200, 4, "bob")
                .tallies();
        assertThat(months(tallies.byLessee().get("ann"), Figure.FAILURES))
                .startsWith(new double[] {hazard(150), hazard(300) - hazard(150), 0}, within(1e-9));
        assertThat(tallies.byLessee().get("bob").total(Figure.FAILURES))
                .isCloseTo(hazard(700) - hazard(300), within(1e-9));
        assertThat(tallies.whole().total(Figure.FAILURES)).isCloseTo(hazard(700), within(1e-9));
    }

    /** A second mission of 300 hours costs 450 more in repairs than a first, so a full PM for 400 pays before it. */
    @Test
    void aPmInAGapFallsToTheNextLessee() {
        for (Policy policy : List.of(new LeaseSporadic(FULL, null, true), new LeaseSystematic(FULL, null, true))) {
            Tallies tallies = new Case(policy)
                    .booked(0, 20, 300, 1, "ann")
                    .booked(60, 80, 300, 1, "bob")
                    .tallies();
            assertJobs(tallies.byLessee().get("ann"), Figure.PM, PM);
            assertJobs(tallies.byLessee().get("bob"), Figure.PM, PM, 60);
            assertThat(tallies.whole().total(Figure.FAILURES)).isCloseTo(2 * hazard(300), within(1e-9));
        }
    }

    @Test
    void aLeaseKeepsItsHabitPastTheMissionsOfItsPlan() {
        for (Policy policy : List.of(new LeaseSporadic(FULL, null, null), new LeaseSystematic(FULL, null, null))) {
            var asset = new Case(policy);
            IntStream.range(0, 6).forEach(n -> asset.booked(30 * n, 30 * n + 25, 400, 1, null));
            IntStream.range(6, 12).forEach(n -> asset.assumed(30 * n, 30 * n + 25, 400, 1, null));
            assertThat(asset.whole().total(Figure.PM)).isEqualTo(11 * PM);
            assertThat(asset.whole().total(Figure.FAILURES)).isCloseTo(12 * hazard(400), within(1e-9));
        }
    }

    /**
     * A chance of 0.9 allows 0.21 failures a mission. The first needs one PM, half way, which leaves 0.18. The second starts 300
     * hours worn: one PM leaves 0.315, and two leave 0.18.
     */
    @Test
    void everyBookedMissionGetsThePmsThatItsReliabilityNeeds() {
        Tallies tallies = new Case(new MissionReliability(0.5, 0.9, null, null))
                .booked(5, 25, 600, 1, "ann")
                .booked(65, 85, 600, 1, "bob")
                .tallies();
        assertJobs(tallies.whole(), Figure.PM, PM, 15, 65, 75);
        Tally second = tallies.byLessee().get("bob");
        assertThat(second.total(Figure.REPAIR)).isCloseTo(0.09 * REPAIR, withinPercentage(0.01));
        assertThat(second.total(Figure.MAJOR_FAILURE)).isCloseTo(0.09 * MAJOR, withinPercentage(0.01));
        assertThat(second.total(Figure.VARIANCE))
                .isCloseTo(0.09 * (REPAIR * REPAIR + MAJOR * MAJOR), withinPercentage(0.01));
    }

    /** Repairs go with scale⁻², so an error of 10% in the scale moves them by 20%, while the plan stays as it is. */
    @Test
    void theErrorOfAFitShiftsTheRepairs() {
        var asset = new Case(new Periodic());
        asset.errors = List.of(Case.minimal(new Weibull(2, 1000 * Math.exp(0.1 * Projection.NUDGE))));
        assertThat(asset.whole().total(Figure.FIRST_SHIFT))
                .isCloseTo(-0.2 * REPAIR * renewed(3650, 400), withinPercentage(0.5));
    }

    /** A Poisson count with a gamma rate of mean m and relative variance v has the variance m + v·m². */
    @Test
    void anUnsureRiskFactorWidensTheYearMoreThanItsMonths() {
        var asset = new Case(new Periodic());
        asset.riskVariance = 0.25;
        DoubleUnaryOperator variance = mean -> REPAIR * REPAIR * (mean + 0.25 * mean * mean);
        assertMonths(asset.whole(), Figure.ADDED_VARIANCE, hours -> variance.applyAsDouble(renewed(hours, 400)));
        assertThat(asset.whole().get(1, Figure.VARIANCE))
                .isCloseTo(variance.applyAsDouble(renewed(590, 400) - renewed(310, 400)), withinPercentage(1e-6));
    }

    /**
     * The year's one PM is planned for 1 July, day 181, or a minute later. It is as likely to come in June, and its date's
     * standard deviation of √(181 + 18.1²) = 22.6 days keeps it within July's 31 with the chance Φ(1.37) − ½ = 0.415.
     */
    @Test
    void workThatUsageTimesMayFallInAnotherMonth() {
        var asset = new Case(new FixedInterval(1810.01, null, null));
        asset.law = null;
        asset.paceVaries = true;
        Tally tally = asset.whole();
        assertThat(tally.get(6, Figure.PM)).isEqualTo(PM);
        assertThat(tally.get(6, Figure.CERTAIN)).isZero();
        assertThat(tally.get(6, Figure.VARIANCE) / (PM * PM)).isCloseTo(0.585, within(0.04));
        assertThat(tally.get(5, Figure.VARIANCE) / (PM * PM)).isCloseTo(0.41, within(0.04));
        assertThat(Budget.ofFirst(List.of(tally), 9))
                .extracting(Budget::p10, Budget::p90)
                .containsOnly(PM);
    }

    @Test
    void workThatADateOrABookingFixesDoesNotDrift() {
        var byRule = new Case(new FixedInterval(null, 5, null));
        var byBooking = new Case(new LeaseSystematic(FULL, null, true))
                .booked(0, 20, 300, 1, "ann")
                .booked(60, 80, 300, 1, "bob");
        for (Case asset : List.of(byRule, byBooking)) {
            double[] steady = months(asset.whole(), Figure.VARIANCE);
            asset.paceVaries = true;
            Tally tally = asset.whole();
            assertThat(tally.total(Figure.CERTAIN)).isPositive().isEqualTo(tally.total(Figure.PM));
            assertThat(months(tally, Figure.VARIANCE)).containsExactly(steady);
        }
    }

    /** Lives are counted in usage, so the same hours cost the same with idle days between them. */
    @Test
    void idleDaysChangeNoRenewals() {
        for (int seed = 0; seed < 200; seed++) {
            var random = new SplittableRandom(seed);
            var resting = new Case(new LifeExtension(0.2));
            resting.perDay = 0;
            double hours = 0;
            for (int day = 0; day < 330; day += 40) {
                double usage = random.nextDouble(200, 500);
                resting.assumed(day, day + random.nextDouble(20, 35), usage, 1, null);
                hours += usage;
            }
            var steady = new Case(new LifeExtension(0.2));
            steady.perDay = hours / 365;
            assertThat(resting.whole().total(Figure.FAILURES))
                    .isCloseTo(steady.whole().total(Figure.FAILURES), withinPercentage(3));
        }
    }

    @Test
    void whatCannotBeFollowedIsRefusedByName() {
        assertThatThrownBy(new Case(new FixedInterval(0.01, null, null))::whole)
                .isInstanceOf(InvalidField.class)
                .hasMessageStartingWith("policy");
        for (Policy policy : List.of(new FixedInterval(null, 6, null), new AgeReplacement(null))) {
            var asset = new Case(policy);
            asset.law = Case.minimal(new Weibull(10, 0.01));
            assertThatThrownBy(asset::whole).isInstanceOf(InvalidField.class).hasMessageStartingWith("lifetime");
        }
    }
}
