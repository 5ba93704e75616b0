package io.fettle.domain.plan;

import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Tally;
import io.fettle.model.policy.Saving;
import java.time.YearMonth;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What following a plan is expected to cost in what is left of this month and the next eleven. It is the asset's forecast.
 *
 * @param lastMonth such as 2027-04
 * @param usage that is expected in that time; absent, like the next two, where the plan has no saving
 * @param baselineCost of the same time and usage, under the class's baseline
 */
public record YearAhead(
        String lastMonth,
        double cost,
        @Nullable Double usage,
        @Nullable Double baselineCost,
        @Nullable Double saving) {

    public static final int MONTHS = 12;

    /** Empty where nothing is costed. */
    public static Optional<YearAhead> of(Tally tally, YearMonth firstMonth) {
        double cost = sum(tally::cost);
        double usage = sum(month -> tally.get(month, Figure.COMPARED_USAGE));
        double saving = sum(tally::saving);
        String last = firstMonth.plusMonths(MONTHS - 1).toString();
        return usage > 0
                ? Optional.of(new YearAhead(last, cost, usage, cost + saving, saving))
                : Optional.of(new YearAhead(last, cost, null, null, null)).filter(it -> cost > 0);
    }

    /** The saving for each unit of usage. */
    public Optional<Saving> mean() {
        return usage == null || baselineCost == null || saving == null
                ? Optional.empty()
                : Optional.of(new Saving(
                        baselineCost / usage,
                        saving / usage,
                        baselineCost > 0 ? Double.valueOf(saving / baselineCost) : null));
    }

    private static double sum(IntToDoubleFunction ofMonth) {
        return IntStream.range(0, MONTHS).mapToDouble(ofMonth).sum();
    }
}
