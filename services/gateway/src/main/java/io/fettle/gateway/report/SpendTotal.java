package io.fettle.gateway.report;

import io.fettle.common.text.Figures;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.store.fleet.ReportScope;
import io.fettle.store.fleet.Spending;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What was spent in one currency. It is the sum of the forecast's actuals for the same months.
 *
 * @param events the failures and jobs
 * @param unpriced those of them that have no cost
 */
public record SpendTotal(String currency, double cost, int events, int unpriced) {

    /** By currency, of those that have any failure or job. */
    static SortedMap<String, SpendTotal> of(List<Spending> spending, ReportScope scope) {
        SortedMap<String, SpendTotal> totals = new TreeMap<>();
        spending.stream()
                .collect(Collectors.groupingBy(it -> scope.spec(it.classId()).currency()))
                .forEach((currency, spent) -> totals.put(
                        currency,
                        new SpendTotal(
                                currency,
                                ScheduleCost.inCents(spent.stream()
                                        .mapToDouble(Spending::cost)
                                        .sum()),
                                spent.stream().mapToInt(Spending::events).sum(),
                                spent.stream()
                                        .collect(Collectors.groupingBy(
                                                Spending::month, Collectors.summingInt(Spending::unpriced)))
                                        .values()
                                        .stream()
                                        .mapToInt(it -> Math.max(0, it))
                                        .sum())));

        return totals;
    }

    /** Absent where nothing was spent on balance. */
    static @Nullable Double shareOf(double cost, Map<String, SpendTotal> totals, String currency) {
        return ReportContent.share(
                cost,
                Optional.ofNullable(totals.get(currency)).map(SpendTotal::cost).orElse(0.0));
    }

    static List<String> notes(Collection<SpendTotal> totals) {
        return totals.isEmpty()
                ? List.of("No failure or job is on record in these months.")
                : totals.stream()
                        .filter(it -> it.unpriced > 0)
                        .map(SpendTotal::unpricedInWords)
                        .toList();
    }

    private String unpricedInWords() {
        return cost == 0
                ? "No failure or job in " + currency + " has a cost, so they can only be counted."
                : "%s of the %s failures and jobs in %s %s no cost. Unless another bill covers that work, more was spent than is shown."
                        .formatted(
                                Figures.number(unpriced),
                                Figures.number(events),
                                currency,
                                unpriced == 1 ? "has" : "have");
    }
}
