package io.fettle.gateway.forecast;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.forecast.MonthlyBudget;
import io.fettle.gateway.view.Forecast;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Tally;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.Scope;
import io.fettle.store.fleet.StoredForecasts;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds the stored forecasts of some assets up to one, class by class, since a class's assets share the error of its fit. */
public final class Forecasts {
    private final Catalog catalog;
    private final Scope scope;
    private final int months;
    private final Instant now;
    private final Map<String, ClassSum> sums = new TreeMap<>();

    private Forecasts(Catalog catalog, Scope scope, int months, Instant now) {
        this.catalog = catalog;
        this.scope = scope;
        this.months = months;
        this.now = now;
    }

    /** The statements must see one snapshot, in which the catalog was current or older. */
    public static Forecast of(Sql sql, Catalog catalog, Scope scope, int months, Instant now) {
        return new Forecasts(catalog, scope, months, now).read(sql);
    }

    private Forecast read(Sql sql) {
        Optional.ofNullable(scope.classId()).ifPresent(this::sumOf);
        StoredForecasts.forEach(
                sql,
                scope,
                months,
                (classId, standing, firstMonth, madeAt, figures) ->
                        sumOf(classId).add(standing, firstMonth, madeAt, figures));
        YearMonth utc = YearMonth.from(now.atZone(ZoneOffset.UTC));
        YearMonth first = sums.values().stream()
                .map(it -> it.firstMonth)
                .min(Comparator.naturalOrder())
                .orElse(utc);
        YearMonth latest = sums.values().stream()
                .map(it -> it.firstMonth)
                .max(Comparator.naturalOrder())
                .orElse(utc);
        Map<String, List<Tally>> byCurrency = sums.values().stream()
                .collect(Collectors.groupingBy(
                        it -> it.assetClass.spec().currency(),
                        TreeMap::new,
                        Collectors.mapping(it -> it.from(first), Collectors.toList())));
        var spent = new Actuals(
                sql, catalog, scope, first.minusMonths(months), months + 1 + (latest.equals(first) ? 0 : 1));
        List<Forecast.Actual> actuals = spent.in(Stream.concat(byCurrency.keySet().stream(), spent.currencies())
                .collect(Collectors.toCollection(TreeSet::new)));
        List<MonthlyBudget> items = new ArrayList<>();
        for (int month = 0; month < months; month++) {
            String name = first.plusMonths(month).toString();
            for (Map.Entry<String, List<Tally>> it : byCurrency.entrySet()) {
                items.add(new MonthlyBudget(
                        name,
                        it.getKey(),
                        Budget.ofMonth(it.getValue(), month),
                        actuals.stream()
                                .filter(actual -> actual.month().equals(name)
                                        && actual.currency().equals(it.getKey()))
                                .findFirst()
                                .map(Forecast.Actual::cost)
                                .orElse(null)));
            }
        }
        return new Forecast(
                items,
                null,
                byCurrency.entrySet().stream()
                        .map(it -> new Forecast.Total(
                                first.toString(),
                                first.plusMonths(months - 1).toString(),
                                it.getKey(),
                                Budget.ofFirst(it.getValue(), months)))
                        .toList(),
                actuals,
                sums.values().stream().mapToInt(ClassSum::assets).sum(),
                ForecastNotes.of(sums.values()));
    }

    private ClassSum sumOf(String classId) {
        return sums.computeIfAbsent(classId, id -> new ClassSum(catalog.get(id), now, months));
    }
}
