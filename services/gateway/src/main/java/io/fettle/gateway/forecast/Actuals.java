package io.fettle.gateway.forecast;

import io.fettle.store.fleet.Scope;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.gateway.view.Forecast;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up what failures and jobs have cost, by the month in their class's time zone. */
final class Actuals {
    private record Sum(String currency, int month, Step.Kind kind, int events, int priced, double cost) {}

    private final YearMonth first;
    private final int months;
    private final List<Sum> sums = new ArrayList<>();

    Actuals(Sql sql, Catalog catalog, Scope scope, YearMonth first, int months) {
        this.first = first;
        this.months = months;
        Scope.Condition condition = scope.condition(null);
        // Time is cut wherever a month begins in any zone.
        // Each piece is then read once, from the index alone, and lies in one month for each class.
        List<Instant> cuts = catalog.classes().values().stream()
                .map(it -> it.spec().zone())
                .distinct()
                .flatMap(zone -> IntStream.rangeClosed(0, months).mapToObj(month -> startOf(month, zone)))
                .distinct()
                .sorted()
                .toList();
        for (int i = 1; i < cuts.size(); i++) {
            Instant from = cuts.get(i - 1);
            sums.addAll(sql.list(
                    """
                    select class_id, kind, count(*) as events, count(cost) as priced, coalesce(sum(cost), 0) as cost
                    from step
                    where kind in ('failure', 'major-failure', 'repair', 'pm', 'replacement') and time >= ? and time < ? and\s""" + condition.sql() + " group by 1, 2",
                    row -> read(row, catalog.get(row.text("class_id")).spec(), from),
                    condition.after(from, cuts.get(i))));
        }
        sums.removeIf(it -> it.month() < 0 || it.month() >= months);
    }

    private Sum read(Row row, ClassSpec spec, Instant from) {
        return new Sum(
                spec.currency(),
                (int) first.until(YearMonth.from(from.atZone(spec.zone())), ChronoUnit.MONTHS),
                row.constant("kind", Step.Kind.class),
                (int) row.number("events"),
                (int) row.number("priced"),
                row.real("cost"));
    }

    private Instant startOf(int month, ZoneId zone) {
        return first.plusMonths(month).atDay(1).atStartOfDay(zone).toInstant();
    }

    Stream<String> currencies() {
        return sums.stream().map(Sum::currency);
    }

    /** Every month in each of those currencies. */
    List<Forecast.Actual> in(Collection<String> currencies) {
        return IntStream.range(0, months)
                .boxed()
                .flatMap(month -> currencies.stream().map(currency -> of(month, currency)))
                .toList();
    }

    private Forecast.Actual of(int month, String currency) {
        List<Sum> chosen = sums.stream()
                .filter(it -> it.month() == month && it.currency().equals(currency))
                .toList();
        ToDoubleFunction<Step.Kind> cost = kind -> chosen.stream()
                .filter(it -> it.kind() == kind)
                .mapToDouble(Sum::cost)
                .sum();
        return new Forecast.Actual(
                first.plusMonths(month).toString(),
                currency,
                chosen.stream().mapToDouble(Sum::cost).sum(),
                chosen.stream()
                        .filter(it -> it.kind() == Step.Kind.FAILURE || it.kind() == Step.Kind.MAJOR_FAILURE)
                        .mapToInt(Sum::events)
                        .sum(),
                cost.applyAsDouble(Step.Kind.PM),
                cost.applyAsDouble(Step.Kind.FAILURE) + cost.applyAsDouble(Step.Kind.REPAIR),
                cost.applyAsDouble(Step.Kind.MAJOR_FAILURE),
                cost.applyAsDouble(Step.Kind.REPLACEMENT),

                // A repair with a cost prices a failure that had none.
                Math.max(
                        0,
                        chosen.stream()
                                .mapToInt(it -> (it.kind() == Step.Kind.REPAIR ? 0 : it.events()) - it.priced())
                                .sum()));
    }
}
