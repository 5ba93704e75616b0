package io.fettle.gateway.forecast;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.gateway.view.Forecast;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.Scope;
import io.fettle.store.fleet.Spending;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up what failures and jobs have cost, by the month in their class's time zone. */
final class Actuals {
    private record Month(String currency, int number) {}

    private final YearMonth first;
    private final int months;
    private final Map<Month, List<Spending>> byMonth = new HashMap<>();

    Actuals(Sql sql, Catalog catalog, Scope scope, YearMonth first, YearMonth last) {
        this.first = first;
        months = (int) first.until(last, ChronoUnit.MONTHS) + 1;

        for (Spending spent : Spending.between(sql, catalog, scope, first, last)) {
            byMonth.computeIfAbsent(
                            new Month(catalog.get(spent.classId()).spec().currency(), numberOf(spent.month())),
                            it -> new ArrayList<>())
                    .add(spent);
        }
    }

    Stream<String> currencies() {
        return byMonth.keySet().stream().map(Month::currency);
    }

    /** In those months, both included. Empty where they have not begun. */
    Optional<Double> cost(YearMonth from, YearMonth to, String currency) {
        return IntStream.range(numberOf(from), Math.min(months, numberOf(to) + 1))
                .mapToObj(month -> of(month, currency).cost())
                .reduce(Double::sum);
    }

    private int numberOf(YearMonth month) {
        return (int) first.until(month, ChronoUnit.MONTHS);
    }

    /** Every month from that one on, in each of those currencies. */
    List<Forecast.Actual> since(YearMonth from, Collection<String> currencies) {
        return IntStream.range(numberOf(from), months)
                .boxed()
                .flatMap(month -> currencies.stream().map(currency -> of(month, currency)))
                .toList();
    }

    private Forecast.Actual of(int month, String currency) {
        List<Spending> chosen = byMonth.getOrDefault(new Month(currency, month), List.of());
        ToDoubleFunction<Step.Kind> cost = kind -> chosen.stream()
                .filter(it -> it.kind() == kind)
                .mapToDouble(Spending::cost)
                .sum();
        return new Forecast.Actual(
                first.plusMonths(month).toString(),
                currency,
                chosen.stream().mapToDouble(Spending::cost).sum(),
                chosen.stream()
                        .filter(it -> it.kind().isFailure())
                        .mapToInt(Spending::events)
                        .sum(),
                cost.applyAsDouble(Step.Kind.PM),
                cost.applyAsDouble(Step.Kind.FAILURE)
                        + cost.applyAsDouble(Step.Kind.DAMAGE)
                        + cost.applyAsDouble(Step.Kind.REPAIR),
                cost.applyAsDouble(Step.Kind.MAJOR_FAILURE) + cost.applyAsDouble(Step.Kind.MAJOR_DAMAGE),
                cost.applyAsDouble(Step.Kind.REPLACEMENT),
                cost.applyAsDouble(Step.Kind.OTHER),
                Math.max(0, chosen.stream().mapToInt(Spending::unpriced).sum()));
    }
}
