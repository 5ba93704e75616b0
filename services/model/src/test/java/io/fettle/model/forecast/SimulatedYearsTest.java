package io.fettle.model.forecast;

import static io.fettle.model.forecast.Case.MAJOR;
import static io.fettle.model.forecast.Case.MONTH_STARTS;
import static io.fettle.model.forecast.Case.PM;
import static io.fettle.model.forecast.Case.REPAIR;
import static io.fettle.model.forecast.Case.REPLACEMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Law;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.LifeExtension;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.MajorShare;
import io.fettle.model.policy.Periodic;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a failure changes what follows, forecasts are held against years that are lived here, failure by failure. */
class SimulatedYearsTest {
    private static final int YEARS = 30_000;
    private static final double HOURS = 3650;

    private final SplittableRandom random = new SplittableRandom(7);

    /** The Weibull age of the next failure. */
    private double nextFailure(double age, double shape, double scale) {
        return scale * Math.pow(Math.pow(age / scale, shape) + random.nextExponential(), 1 / shape);
    }

    private static void pay(Tally year, double hours, Figure figure, double amount) {
        int month = 0;
        while (month < 12 && hours >= 10 * MONTH_STARTS[month + 1]) {
            month++;
        }
        if (month < 12) {
            year.add(month, figure, amount);
        }
    }

    /** Lives that end at a planned age or in a major failure, with minimal repairs meanwhile. */
    private record Lives(double shape, double scale, double majorShare, Figure job, double price) {
        /** The cheapest age, by summing the cost rate over a grid. */
        double bestAge() {
            double best = Double.POSITIVE_INFINITY;
            double least = Double.POSITIVE_INFINITY;
            double usage = 0;
            for (double age = 0.1; age < 5 * scale && shape > 1; age += 0.1) {
                double alive = Math.exp(-majorShare * Math.pow(age / scale, shape));
                usage += 0.1 * Math.exp(-majorShare * Math.pow((age - 0.05) / scale, shape));
                double rate = (price * alive + (REPAIR * (1 / majorShare - 1) + MAJOR) * (1 - alive)) / usage;
                best = rate < least ? age : best;
                least = Math.min(least, rate);
            }
            return best;
        }
    }

    private Consumer<Tally> living(Lives lives, double firstAge, double plannedAge) {
        return year -> {
            double age = firstAge;
            for (double hours = 0; hours < HOURS; ) {
                double failure = nextFailure(age, lives.shape(), lives.scale());
                hours += Math.max(0, Math.min(failure, plannedAge) - age);
                if (failure > plannedAge) {
                    pay(year, hours, lives.job(), lives.price());
                    age = 0;
                } else {
                    boolean major = random.nextDouble() < lives.majorShare();
                    pay(year, hours, Figure.FAILURES, 1);
                    pay(year, hours, major ? Figure.MAJOR_FAILURE : Figure.REPAIR, major ? MAJOR : REPAIR);
                    age = major ? 0 : failure;
                }
            }
        };
    }

    /** A share of the figure, and four standard errors of the simulation's own. */
    private static double slack(Figure figure, double lived, double share) {
        double price = Map.of(
                        Figure.PM,
                        PM,
                        Figure.REPAIR,
                        REPAIR,
                        Figure.MAJOR_FAILURE,
                        MAJOR,
                        Figure.REPLACEMENT,
                        REPLACEMENT)
                .getOrDefault(figure, 1.0);
        return share * lived + 4 * price * Math.sqrt((lived / price + 1e-4) / YEARS);
    }

    /** Spreads get 8%, since a forecast takes repairs as independent of when lives end. */
    private static void assertLike(Tally forecast, Consumer<Tally> living) {
        var mean = new Tally(12);
        var total = new SummaryStatistics();
        double[] squares = new double[12];
        for (int n = 0; n < YEARS; n++) {
            var year = new Tally(12);
            living.accept(year);
            total.addValue(IntStream.range(0, 12).mapToDouble(year::cost).sum());
            for (int month = 0; month < 12; month++) {
                squares[month] += year.cost(month) * year.cost(month) / YEARS;
                for (Figure figure : Figure.values()) {
                    mean.add(month, figure, year.get(month, figure) / YEARS);
                }
            }
        }
        var softly = new SoftAssertions();
        for (Figure figure :
                List.of(Figure.PM, Figure.REPAIR, Figure.MAJOR_FAILURE, Figure.REPLACEMENT, Figure.FAILURES)) {
            softly.assertThat(forecast.total(figure))
                    .as("%s", figure)
                    .isCloseTo(mean.total(figure), within(slack(figure, mean.total(figure), 0.01)));
            for (int month = 0; month < 12; month++) {
                double lived = mean.get(month, figure);
                softly.assertThat(forecast.get(month, figure))
                        .as("%s in month %d", figure, month)
                        .isCloseTo(lived, within(slack(figure, lived, 0.04)));
            }
        }
        for (int month = 0; month < 12; month++) {
            softly.assertThat(Math.sqrt(forecast.get(month, Figure.VARIANCE)))
                    .as("spread of month %d", month)
                    .isCloseTo(Math.sqrt(squares[month] - mean.cost(month) * mean.cost(month)), withinPercentage(8));
        }
        softly.assertThat(Math.sqrt(forecast.total(Figure.ADDED_VARIANCE)))
                .as("spread of the year")
                .isCloseTo(total.getStandardDeviation(), withinPercentage(8));
        softly.assertAll();
    }

    @ParameterizedTest
    @CsvSource({"3, 1000, 200", "2, 1000, 2000", "3, 150, 0", "1, 1000, 0", "0.7, 1000, 0", "0.5, 300, 100"})
    void ageReplacement(double shape, double scale, double age) {
        var asset = new Case(new AgeReplacement(null));
        asset.law = Case.minimal(new Weibull(shape, scale));
        asset.state = AssetState.used(age, age, age);
        var lives = new Lives(shape, scale, 1, Figure.REPLACEMENT, REPLACEMENT);
        assertLike(asset.whole(), living(lives, age, lives.bestAge()));
    }

    @ParameterizedTest
    @CsvSource({"2, 1000, 0.2, 150", "3, 400, 0.05, 0", "0.8, 500, 0.3, 0", "1, 200, 0.1, 0"})
    void lifeExtension(double shape, double scale, double majorShare, double age) {
        var asset = new Case(new LifeExtension(majorShare));
        asset.law = Case.minimal(new Weibull(shape, scale));
        asset.state = AssetState.used(age, age, age);
        var lives = new Lives(shape, scale, majorShare, Figure.PM, PM);
        assertLike(asset.whole(), living(lives, age, lives.bestAge()));
    }

    /** The share is 0 at first, where the repairs cannot be told from the major failures. */
    @ParameterizedTest
    @CsvSource({"0.6, 150", "0.6, 450", "0, 150"})
    void failuresThatGrowWorseWithAge(double lastShare, double firstAge) {
        var asset = new Case(
                lastShare == 0
                        ? new Periodic()
                        : new LifeExtension(
                                null, List.of(new MajorShare.Point(200, 0), new MajorShare.Point(800, lastShare))));
        asset.law = Case.minimal(new Weibull(2, 1000));
        asset.costs = new Costs(REPAIR, 3000.0, REPLACEMENT, MAJOR, 3.0);
        asset.limits = new Limits(610.0, null);
        asset.state = AssetState.used(firstAge, firstAge, firstAge);
        assertLike(asset.whole(), year -> {
            double age = firstAge;
            for (double hours = 0; hours < HOURS; ) {
                double failure = nextFailure(age, 2, 1000);
                hours += Math.min(failure, 610) - age;
                boolean major = random.nextDouble() < lastShare * (failure - 200) / 600;
                if (failure > 610) {
                    pay(year, hours, Figure.PM, 3000);
                } else {
                    pay(year, hours, Figure.FAILURES, 1);
                    pay(
                            year,
                            hours,
                            major ? Figure.MAJOR_FAILURE : Figure.REPAIR,
                            major ? MAJOR : REPAIR + 3 * failure);
                }
                age = failure > 610 || major ? 0 : failure;
            }
        });
    }

    @Test
    void aLognormalLife() {
        var asset = new Case(new AgeReplacement(null));
        asset.law = Case.minimal(new Lognormal(0.4, 600));
        asset.costs = new Costs(REPAIR, PM, 8900.0, MAJOR);
        assertLike(asset.whole(), year -> {
            for (double hours = 0; hours < HOURS; ) {
                hours += 600 * Math.exp(0.4 * random.nextGaussian());
                pay(year, hours, Figure.FAILURES, 1);
                pay(year, hours, Figure.MAJOR_FAILURE, MAJOR);
            }
        });
    }

    @Test
    void aLimitBringsAPmInPlaceOfTheReplacement() {
        var asset = new Case(new AgeReplacement(null));
        asset.limits = new Limits(470.0, null);
        assertLike(asset.whole(), living(new Lives(2, 1000, 1, Figure.PM, PM), 0, 470));
    }

    /** Severity 4 halves the scale of a Weibull law of shape 2. */
    @Test
    void severityShortensLives() {
        var asset = new Case(new AgeReplacement(null));
        asset.severity = 4;
        var lives = new Lives(2, 500, 1, Figure.REPLACEMENT, REPLACEMENT);
        assertLike(asset.whole(), living(lives, 0, lives.bestAge()));
    }

    /** With no wear the rate is F·(ω·e^(−km) + 1 − ω) / scale + m, least at m = ln(k·ω·F / scale) / k. */
    @Test
    void upkeepIsCertainAndSlowsTheFailures() {
        var asset = new Case(new AgeReplacement(
                new AgeReplacement.Upkeep(AgeReplacement.Upkeep.Response.EXPONENTIAL, 1, 0.5, null)));
        asset.law = Case.minimal(new Weibull(1, 1000));
        double spending = Math.log(0.5 * 9);
        Tally tally = asset.whole();
        assertThat(tally.total(Figure.UPKEEP)).isCloseTo(HOURS * spending, withinPercentage(1e-6));
        assertThat(tally.total(Figure.CERTAIN)).isCloseTo(HOURS * spending, withinPercentage(1e-6));
        assertThat(tally.total(Figure.FAILURES))
                .isCloseTo(3.65 * (0.5 * Math.exp(-spending) + 0.5), withinPercentage(0.5));
    }

    /** With no wear, major failures are a Poisson process, so each lessee's are Poisson too. */
    @Test
    void aLesseeHasTheRenewalsOfItsOwnMissions() {
        var asset = new Case(new AgeReplacement(null)).booked(40, 100, 900, 2, "ann");
        asset.law = Case.minimal(new Weibull(1, 1000));
        Tally tally = asset.tallies().byLessee().get("ann");
        assertThat(tally.total(Figure.FAILURES)).isCloseTo(1.8, withinPercentage(1));
        assertThat(tally.total(Figure.ADDED_VARIANCE)).isCloseTo(1.8 * MAJOR * MAJOR, withinPercentage(8));
    }

    /** With wear, a failure before a mission makes one on it less likely, which must not narrow the lessee's range. */
    @Test
    void aLesseesRangeIsThatOfItsOwnMonths() {
        var asset = new Case(new AgeReplacement(null)).booked(181, 212, 310, 1, "ann");
        asset.law = Case.minimal(new Weibull(4, 300));
        asset.costs = new Costs(REPAIR, PM, 8000.0, MAJOR);
        var lives = new Lives(4, 300, 1, Figure.REPLACEMENT, 8000);
        Consumer<Tally> living = living(lives, 0, lives.bestAge());
        var july = new SummaryStatistics();
        for (int n = 0; n < YEARS; n++) {
            var year = new Tally(12);
            living.accept(year);
            july.addValue(year.cost(6));
        }
        Tally tally = asset.tallies().byLessee().get("ann");
        assertThat(tally.cost(6)).isCloseTo(july.getMean(), withinPercentage(2));
        assertThat(tally.total(Figure.ADDED_VARIANCE)).isCloseTo(july.getVariance(), withinPercentage(12));
    }

    /** One asset's forecast follows few copies, so it is a fleet's mean that must agree. */
    @ParameterizedTest
    @CsvSource({"KIJIMA_1, 0.5", "KIJIMA_2, 0.3", "KIJIMA_2, 0.9"})
    void repairsThatRemoveWear(RepairEffect effect, double effectiveness) {
        var asset = new Case(new FixedInterval(1700.0, null, null));
        asset.law = new Law(new Weibull(2.5, 500), effect, effectiveness);
        var fleet = new Tally(12);
        for (asset.seed = 0; asset.seed < 100; asset.seed++) {
            Tally one = asset.whole();
            for (Figure figure : Figure.values()) {
                IntStream.range(0, 12).forEach(month -> fleet.add(month, figure, one.get(month, figure) / 100));
            }
        }
        assertLike(fleet, year -> {
            for (double start = 0; start < HOURS; start += 1700) {
                double age = 0;
                double hours = start;
                while (hours < start + 1700) {
                    double failure = nextFailure(age, 2.5, 500);
                    hours += failure - age;
                    pay(year, hours, Figure.FAILURES, hours < start + 1700 ? 1 : 0);
                    pay(year, hours, Figure.REPAIR, hours < start + 1700 ? REPAIR : 0);
                    age = failure - effectiveness * (effect == RepairEffect.KIJIMA_1 ? failure - age : failure);
                }
                pay(year, start + 1700, Figure.PM, PM);
            }
        });
    }
}
