package io.fettle.model.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
    private static final double PRICE = 100;
    private static final double PMS = 700;

    /** The width from p10 to p90 of a standard normal law. */
    private static final double WIDTH = 2.5631;

    /** Equal months of sure PMs and Poisson repairs, whose rate has that relative standard error. */
    private static Tally tally(int months, double failures, double error) {
        var tally = new Tally(months);
        for (int month = 0; month < months; month++) {
            tally.add(month, Figure.PM, PMS);
            tally.add(month, Figure.CERTAIN, PMS);
            tally.add(month, Figure.FAILURES, failures);
            tally.add(month, Figure.REPAIR, PRICE * failures);
            tally.add(month, Figure.VARIANCE, PRICE * PRICE * failures);
            tally.add(month, Figure.ADDED_VARIANCE, PRICE * PRICE * failures);
            tally.add(month, Figure.FIRST_SHIFT, 0.6 * error * PRICE * failures);
            tally.add(month, Figure.SECOND_SHIFT, -0.8 * error * PRICE * failures);
        }
        return tally;
    }

    /** A count's percentiles are whole numbers, which a smooth law meets to about half a failure. */
    private static void assertRange(Budget budget, double certain, IntegerDistribution failures) {
        double slack = 0.6 + 0.03 * Math.sqrt(failures.getNumericalVariance());

        assertThat((budget.p10() - certain) / PRICE)
                .isCloseTo(failures.inverseCumulativeProbability(0.1), within(slack));
        assertThat((budget.p90() - certain) / PRICE)
                .isCloseTo(failures.inverseCumulativeProbability(0.9), within(slack));
    }

    private static double width(Budget budget) {
        return budget.p90() - budget.p10();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 1, 4, 30, 5000})
    void aKnownLawGivesPoissonPercentiles(double failures) {
        assertRange(Budget.ofMonth(List.of(tally(2, failures, 0)), 1), PMS, new PoissonDistribution(failures));
    }

    /**
     * A gamma rate of shape k has the relative standard error 1 / √k, and makes the count negative binomial. The law in use lies at the mean
     * of that rate's logarithm, which is about exp(−1 / 2k) of its mean.
     */
    @ParameterizedTest
    @CsvSource({"2, 4", "30, 1", "30, 4", "1000, 25", "1000, 400"})
    void anUnsureLawGivesNegativeBinomialPercentiles(double failures, int shape) {
        List<Tally> year = List.of(tally(12, failures, 1 / Math.sqrt(shape)));
        double mean = failures * Math.exp(0.5 / shape);
        assertThat(Budget.ofMonth(year, 0).expectedCost()).isCloseTo(PMS + PRICE * failures, within(1e-6));
        assertRange(Budget.ofMonth(year, 0), PMS, new PascalDistribution(shape, shape / (shape + mean)));
        assertRange(Budget.ofFirst(year, 12), 12 * PMS, new PascalDistribution(shape, shape / (shape + 12 * mean)));
    }

    /** The rest is normal, with a mean of 40,000 and a deviation of 2,000: far less than one major failure, at 20,000. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 1, 3})
    void aFewMajorFailuresAreCountedOut(double majors) {
        Tally tally = tally(1, 400, 0);
        tally.add(0, Figure.MAJOR_FAILURE, 2e4 * majors);
        tally.add(0, Figure.MAJOR_SQUARES, 4e8 * majors);
        tally.add(0, Figure.VARIANCE, 4e8 * majors);
        DoubleUnaryOperator chanceBelow = cost -> IntStream.range(0, 20)
                .mapToDouble(n -> new PoissonDistribution(majors).probability(n)
                        * new NormalDistribution(PMS + 4e4 + 2e4 * n, 2000).cumulativeProbability(cost))
                .sum();

        Budget budget = Budget.ofMonth(List.of(tally), 0);
        assertThat(chanceBelow.applyAsDouble(budget.p10())).isCloseTo(0.1, within(0.003));
        assertThat(chanceBelow.applyAsDouble(budget.p90())).isCloseTo(0.9, within(0.003));
    }

    @Test
    void anyFiguresGiveAFiniteRangeAroundTheirCostThatScalesWithTheCurrency() {
        var random = new SplittableRandom(1);
        for (int run = 0; run < 500; run++) {
            Tally tally = tally(1, Math.pow(10, random.nextDouble(-4, 4)), random.nextInt(3) * random.nextDouble());
            double size = Math.pow(10, random.nextDouble(0, 7));
            double majors = random.nextInt(2) * Math.pow(10, random.nextDouble(-4, 1));
            tally.add(0, Figure.MAJOR_FAILURE, size * majors);
            tally.add(0, Figure.MAJOR_SQUARES, size * size * majors);
            tally.add(0, Figure.VARIANCE, size * size * majors * random.nextDouble(0.5, 1.5));
            tally.add(0, Figure.REFIT_SHIFT, random.nextDouble(-PMS, PMS));
            var inCents = new Tally(1);
            for (Figure figure : Figure.values()) {
                boolean squared = figure == Figure.VARIANCE || figure == Figure.MAJOR_SQUARES;
                inCents.add(0, figure, tally.get(0, figure) * (squared ? 1e4 : figure == Figure.FAILURES ? 1 : 100));
            }

            Budget budget = Budget.ofMonth(List.of(tally), 0);
            assertThat(budget.p10()).isBetween(PMS, budget.expectedCost());
            assertThat(budget.p90()).isFinite().isGreaterThanOrEqualTo(budget.expectedCost());
            assertThat(Budget.ofMonth(List.of(inCents), 0).p90()).isCloseTo(100 * budget.p90(), withinPercentage(0.01));
        }
    }

    @Test
    void theErrorOfAFitAddsUpWithinAClassAndInQuadratureAcrossClasses() {
        double one = WIDTH * 0.02 * PRICE * 1e8;
        assertThat(width(Budget.ofMonth(List.of(tally(1, 9e8, 0.02)), 0))).isCloseTo(9 * one, withinPercentage(0.1));
        assertThat(width(Budget.ofMonth(Collections.nCopies(9, tally(1, 1e8, 0.02)), 0)))
                .isCloseTo(3 * one, withinPercentage(0.1));
    }

    @Test
    void aFitThatIsLessSureNeverGivesALowerP90() {
        assertThat(DoubleStream.of(0, 0.3, 1, 2, 5, 50)
                        .map(error -> Budget.ofMonth(List.of(tally(1, 1000, error)), 0)
                                .p90())
                        .toArray())
                .isSorted();
    }

    @Test
    void theErrorOfAFitIsToldAsAShareOfTheCost() {
        assertThat(tally(12, 7, 0.3).errorOfFit()).isCloseTo(0.15, within(1e-12));
        assertThat(new Tally(12).errorOfFit()).isZero();
    }

    @Test
    void luckEvensOutOverTheMonths() {
        assertThat(width(Budget.ofFirst(List.of(tally(12, 1e4, 0)), 9)))
                .isCloseTo(WIDTH * PRICE * Math.sqrt(9e4), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1e-300, 0", "1e-6, 0", "0.05, 3", "1e30, 10"})
    void theRangeHoldsTheExpectationAndNeverFallsBelowWhatIsCertain(double failures, double error) {
        Budget budget = Budget.ofMonth(List.of(tally(1, failures, error)), 0);
        assertThat(budget.p10()).isBetween(PMS, budget.expectedCost());
        assertThat(budget.p90()).isFinite().isGreaterThanOrEqualTo(budget.expectedCost());
    }
}
