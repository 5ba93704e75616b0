package io.fettle.store.fleet;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a report covers: whole months of each class's time zone, as in the forecast's actuals.
 *
 * @param currency only the classes that are costed in it; absent for all
 */
public record ReportScope(
        Catalog catalog, Scope scope, @Nullable String currency, YearMonth first, YearMonth last, Instant now) {
    /** A row for each class, with the start and the end of the period. Its parameters are the first of {@link #parameters}. */
    static final String SPANS = "unnest(?::text[], ?::timestamptz[], ?::timestamptz[]) as span (id, starts, ends)";

    private static final int MOST_YEARS = 60;

    public ReportScope {
        if (first.getYear() < 1900 || last.getYear() > 2999) {
            throw new InvalidField(
                    last.getYear() < 1900 || last.getYear() > 2999 ? "to" : "from",
                    "must be in the years 1900 to 2999");
        }
        if (last.isBefore(first)) {
            throw new InvalidField("to", "must not be before the first month");
        }
        if (!earliestFor(last).isBefore(first.plusMonths(1))) {
            throw new InvalidField("from", "must be within " + MOST_YEARS + " years of the last month");
        }
        Optional.ofNullable(currency).ifPresent(ClassSpec::requireCurrency);
    }

    /** The first month of the longest period that ends with that one. */
    public static YearMonth earliestFor(YearMonth last) {
        return last.minusYears(MOST_YEARS).plusMonths(1);
    }

    /** By id. */
    public List<AssetClass> classes() {
        return catalog.classes().values().stream()
                .filter(it -> (scope.classId() == null || scope.classId().equals(it.id()))
                        && (currency == null || currency.equals(it.spec().currency())))
                .sorted(Comparator.comparing(AssetClass::id))
                .toList();
    }

    /** The sums that the forecast's actuals are made of. */
    public List<Spending> spending(Sql sql) {
        return Spending.between(sql, catalog, scope, first, last).stream()
                .filter(it ->
                        currency == null || currency.equals(spec(it.classId()).currency()))
                .toList();
    }

    public ReportScope in(String otherCurrency) {
        return new ReportScope(catalog, scope, otherCurrency, first, last, now);
    }

    public ClassSpec spec(String classId) {
        return catalog.get(classId).spec();
    }

    public LocalDate dateOf(Instant time, String classId) {
        return LocalDate.ofInstant(time, spec(classId).zone());
    }

    /** On the tables that have a payer. */
    Scope.Condition onBills() {
        return scope.onSteps();
    }

    /** On the others. */
    Scope.Condition onLedgers() {
        return scope.paidBy(null).onSteps();
    }

    /** Those of {@link #SPANS}, of the condition, and then the others. */
    Object[] parameters(Scope.Condition condition, Object... others) {
        List<AssetClass> classes = classes();
        return ArrayUtils.addAll(
                condition.after(
                        Sql.column(classes, AssetClass::id),
                        Sql.column(classes, it -> start(it.spec().zone())),
                        Sql.column(classes, it -> end(it.spec().zone()))),
                others);
    }

    Instant start(ZoneId zone) {
        return first.atDay(1).atStartOfDay(zone).toInstant();
    }

    Instant end(ZoneId zone) {
        return last.plusMonths(1).atDay(1).atStartOfDay(zone).toInstant();
    }
}
