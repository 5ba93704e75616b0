package io.fettle.domain.ownership;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.domain.catalog.Ownership;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EconomicLifeTest {
    private static final int MONTHS = 240;

    /** @param costs of the month that ends after so many years */
    private static EconomicLife life(Ownership terms, double age, double worth, DoubleUnaryOperator costs) {
        return new EconomicLife(
                terms,
                age,
                worth,
                IntStream.rangeClosed(0, MONTHS).mapToDouble(it -> it / 12.0).toArray(),
                IntStream.rangeClosed(1, MONTHS)
                        .mapToDouble(it -> costs.applyAsDouble(it / 12.0))
                        .toArray());
    }

    /** For maintenance that costs {@code growth} times the age, a year. */
    private static DoubleUnaryOperator rising(double growth, double age) {
        return years -> growth * (age + years - 1 / 24.0) / 12;
    }

    /** P / T + g T / 2 is least at the root of 2 P / g, where it is the root of 2 P g. */
    @Test
    void withNoInterestAndNoResaleTheLifeIsTheSquareRootRules() {
        EconomicLife bought = life(new Ownership(64_000, null, null), 0, 64_000, rising(2000, 0));

        assertThat(bought.cheapestLife()).isEqualTo(8 * 12);
        assertThat(bought.annualCost(8 * 12)).isCloseTo(16_000, within(1e-6));
    }

    /** A spreadsheet's PMT(8%, 5, -100000, 30000) is 19,931.95. */
    @Test
    void theCapitalCostsWhatALoanWouldWithTheResaleAsItsLastPayment() {
        var terms = new Ownership(100_000, List.of(new Ownership.Resale(5, 0.3)), 0.08);

        assertThat(life(terms, 0, 100_000, years -> 0).annualCost(60)).isCloseTo(19_931.95, within(0.01));
    }

    @Test
    void resaleRunsInStraightLinesAndThenStaysLevel() {
        var terms = new Ownership(1000, List.of(new Ownership.Resale(2, 0.6), new Ownership.Resale(6, 0.2)), null);

        assertThat(DoubleStream.of(0, 1, 2, 5, 6, 30).map(terms::resaleAt).toArray())
                .containsExactly(new double[] {1000, 800, 600, 300, 200, 200}, within(1e-9));
        assertThatThrownBy(() ->
                        new Ownership(1000, List.of(new Ownership.Resale(2, 0.6), new Ownership.Resale(2, 0.5)), null))
                .hasMessageContaining("rising age");
    }

    /** Whatever the prices, a machine like its successors is sold at their age, or at once if it is past that. */
    @Test
    void aMachineLikeItsSuccessorsIsKeptUntilTheirCheapestAge() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            double price = random.nextDouble(20_000, 200_000);
            double growth = price * random.nextDouble(0.03, 0.3);
            var terms = new Ownership(
                    price, List.of(new Ownership.Resale(1, random.nextDouble(0.2, 0.5))), random.nextDouble(0, 0.15));
            EconomicLife bought = life(terms, 0, price, rising(growth, 0));
            int best = bought.cheapestLife();
            int months = random.nextInt(12, 200);
            EconomicLife owned =
                    life(terms, months / 12.0, terms.resaleAt(months / 12.0), rising(growth, months / 12.0));

            assertThat(owned.bestKeep(bought.annualCost(best)))
                    .as("trial %d", trial)
                    .isEqualTo(Math.max(0, best - months));
        }
    }
}
