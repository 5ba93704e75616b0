package io.fettle.gateway.forecast;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.forecast.ClassSum;
import io.fettle.domain.forecast.MonthlyBudget;
import io.fettle.domain.plan.YearAhead;
import io.fettle.gateway.view.Forecast;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Tally;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.Scope;
import io.fettle.store.fleet.StoredForecasts;
import java.time.Instant;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds the stored forecasts of some assets up to one, class by class, since a class's assets share the error of its fit. */
public final class Forecasts {

    private final int months;
    private final @Nullable String item;
    private final Collection<ClassSum> sums;
    private final YearMonth first;
    private final Actuals spent;

    /** A currency that has only been spent in, as by a past lessee, has no tallies. */
    private final Map<String, List<Tally>> byCurrency = new TreeMap<>();

    private Forecasts(Sql sql, Catalog catalog, Scope scope, int months, Instant now) {
        this.months = months;
        item = scope.item();
        Map<String, ClassSum> byClass = new TreeMap<>();
        Function<String, ClassSum> empty = id -> new ClassSum(catalog.get(id), now, months);
        Optional.ofNullable(scope.classId()).ifPresent(id -> byClass.computeIfAbsent(id, empty));
        new StoredForecasts(sql)
                .forEach(
                        scope,
                        months,
                        (classId, stored) ->
                                byClass.computeIfAbsent(classId, empty).add(stored));
        sums = byClass.values();
        YearMonth utc = YearMonth.from(now.atZone(ZoneOffset.UTC));
        first = sums.stream()
                .map(ClassSum::firstMonth)
                .min(Comparator.naturalOrder())
                .orElse(utc);
        YearMonth latest = sums.stream()
                .map(ClassSum::firstMonth)
                .max(Comparator.naturalOrder())
                .orElse(utc);
        spent = new Actuals(
                sql, catalog, scope, first.minusMonths(Math.max(months, first.getMonthValue() - 1)), latest);
        spent.currencies().forEach(currency -> byCurrency.putIfAbsent(currency, new ArrayList<>()));
        sums.forEach(it -> byCurrency
                .computeIfAbsent(currencyOf(it), currency -> new ArrayList<>())
                .add(it.from(first)));
    }

    /** The statements must see one snapshot, in which the catalog was current or older. */
    public static Forecast of(Sql sql, Catalog catalog, Scope scope, int months, Instant now) {
        Forecasts sums = new Forecasts(sql, catalog, scope, months, now);
        return sums.answer(sums.byItem(sql, catalog, scope, now));
    }

    /** As {@link #of}, but with no parts, which take a row for each item of each asset. */
    public static Forecast ofCosts(Sql sql, Catalog catalog, Scope scope, int months, Instant now) {
        return new Forecasts(sql, catalog, scope, months, now).answer(List.of());
    }

    private List<Forecast.ItemMonth> byItem(Sql sql, Catalog catalog, Scope scope, Instant now) {
        if (sums.stream().allMatch(it -> it.assetClass().spec().allItems().isEmpty())) {
            return List.of();
        }
        Map<StoredForecasts.Part, ClassSum> parts = new TreeMap<>(
                Comparator.comparing(StoredForecasts.Part::classId).thenComparing(StoredForecasts.Part::item));
        new StoredForecasts(sql)
                .forEachItem(
                        scope,
                        months,
                        (part, stored) -> parts.computeIfAbsent(
                                        part, it -> new ClassSum(catalog.get(it.classId()), now, months))
                                .add(stored));
        List<Forecast.ItemMonth> rows = new ArrayList<>();
        parts.forEach((part, sum) -> {
            Tally tally = sum.from(first);
            IntStream.range(0, months)
                    .forEach(month -> rows.add(new Forecast.ItemMonth(
                            part.classId(),
                            part.item(),
                            first.plusMonths(month).toString(),
                            tally.get(month, Figure.REPLACED),
                            tally.get(month, Figure.SERVICED),
                            tally.get(month, Figure.FAILURES),
                            currencyOf(sum),
                            tally.cost(month))));
        });
        return rows;
    }

    private Forecast answer(List<Forecast.ItemMonth> parts) {
        List<MonthlyBudget> items = new ArrayList<>();
        List<Forecast.Year> years = new ArrayList<>();
        for (int month = 0; month < months; month++) {
            YearMonth name = first.plusMonths(month);
            for (Map.Entry<String, List<Tally>> it : byCurrency.entrySet()) {
                items.add(new MonthlyBudget(
                        name.toString(),
                        it.getKey(),
                        Budget.ofMonth(it.getValue(), month),
                        spent.cost(name, name, it.getKey()).orElse(null)));
                if (month == 0 || name.getMonth() == Month.JANUARY) {
                    int end = Math.min(months, month + 13 - name.getMonthValue());
                    years.add(new Forecast.Year(
                            name.getYear(),
                            total(month, end, it.getKey(), Budget.ofYear(it.getValue(), month, end)),
                            spent.cost(name.withMonth(1), name.withMonth(12), it.getKey())
                                    .orElse(null)));
                }
            }
        }
        return new Forecast(
                items,
                null,
                byCurrency.entrySet().stream()
                        .map(it -> total(0, months, it.getKey(), Budget.ofFirst(it.getValue(), months)))
                        .toList(),
                years,
                savings(),
                spent.since(first.minusMonths(months), byCurrency.keySet()),
                parts,
                sums.stream().mapToInt(ClassSum::assets).sum(),
                ForecastNotes.of(sums, item));
    }

    private List<Forecast.Saved> savings() {
        int compared = Math.min(months, YearAhead.MONTHS);
        Map<String, Double> amounts = new TreeMap<>();
        for (ClassSum sum : sums) {
            Tally tally = sum.from(first);
            if (sum.assetClass().spec().hasBaseline() && tally.total(Figure.COMPARED_USAGE) > 0) {
                amounts.merge(
                        currencyOf(sum),
                        IntStream.range(0, compared).mapToDouble(tally::saving).sum(),
                        Double::sum);
            }
        }
        return amounts.entrySet().stream()
                .map(it -> new Forecast.Saved(
                        first.toString(), first.plusMonths(compared - 1).toString(), it.getKey(), it.getValue()))
                .toList();
    }

    private Forecast.Total total(int from, int to, String currency, Budget budget) {
        return new Forecast.Total(
                first.plusMonths(from).toString(), first.plusMonths(to - 1).toString(), currency, budget);
    }

    private static String currencyOf(ClassSum sum) {
        return sum.assetClass().spec().currency();
    }
}
