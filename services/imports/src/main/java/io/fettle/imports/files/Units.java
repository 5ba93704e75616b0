package io.fettle.imports.files;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Names;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** The units and currencies that stand in headers and beside numbers. */
final class Units {
    /** Headers of meters that say what they count. A file may have one of each kind. */
    static final List<String> METER_NAMES = Names.keys(
            "engine hours, operating hours, hour meter, hours meter, machine hours, run hours, running hours, betriebsstunden, odometer, odo, odometer reading, odometer km, odometer miles, mileage, kilometerstand, km stand, hour mtr, km, kilometres, kilometers, miles, cycles, cycle count, meter hours, meter km, meter miles, hours, hrs");

    private static final double KM_A_MILE = 1.609344;
    private static final List<String> DISTANCES = List.of(
            "odometer", "odo", "mileage", "hubodometer", "tachostand", "kilometrage", "kilometraje", "odometro");
    private static final Set<String> LOCAL_SIGNS =
            Set.of("kr", "zł", "kč", "ft", "fr", "sfr", "r", "rs", "lei", "euro", "euros", "dollars");
    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());

    private Units() {}

    static Optional<UsageUnit> named(String word) {
        return Optional.ofNullable(
                switch (word.toLowerCase(Locale.ROOT)) {
                    case "h",
                            "hr",
                            "hrs",
                            "hour",
                            "hours",
                            "std",
                            "bh",
                            "betriebsstunden",
                            "hourmeter",
                            "horometro",
                            "hobbs" -> UsageUnit.HOURS;
                    case "km", "kms", "kilometre", "kilometer", "kilometres", "kilometers", "kilometerstand" ->
                        UsageUnit.KM;
                    case "mi", "mile", "miles" -> UsageUnit.MILES;
                    case "cycle", "cycles" -> UsageUnit.CYCLES;
                    case "day", "days" -> UsageUnit.DAYS;
                    default -> null;
                });
    }

    /** The last that it names, as in "Hour meter (km)". */
    static Optional<UsageUnit> inHeader(String header) {
        return Names.words(header).stream()
                .flatMap(word -> named(word).stream())
                .reduce((first, last) -> last);
    }

    /** Whether a column of that name can hold what the class counts. */
    static boolean suits(String header, UsageUnit unit) {
        return inHeader(header)
                .map(own -> factor(own, unit).isPresent())
                .orElseGet(() -> isDistance(unit) || Collections.disjoint(Names.words(header), DISTANCES));
    }

    /** Whether the text itself says that it counts that, or something that converts to it. */
    static boolean plainlyCounts(String text, UsageUnit unit) {
        return inHeader(text)
                .map(own -> factor(own, unit).isPresent())
                .orElseGet(() -> isDistance(unit) && !Collections.disjoint(Names.words(text), DISTANCES));
    }

    static OptionalDouble factor(UsageUnit from, UsageUnit to) {
        if (from == to) {
            return OptionalDouble.of(1);
        }
        return isDistance(from) && isDistance(to)
                ? OptionalDouble.of(from == UsageUnit.MILES ? KM_A_MILE : 1 / KM_A_MILE)
                : OptionalDouble.empty();
    }

    static boolean isCurrency(String label) {
        return label.codePoints().anyMatch(it -> Character.getType(it) == Character.CURRENCY_SYMBOL)
                || CODES.contains(label.toUpperCase(Locale.ROOT))
                || LOCAL_SIGNS.contains(label.toLowerCase(Locale.ROOT));
    }

    /** A column of codes such as EUR, under a header that says so. */
    static boolean areCurrencies(ColumnValues column) {
        return column.hasWord(List.of("currency", "curr", "wahrung", "moneda", "moeda", "devise", "valuta"))
                && column.mostly(it -> isCurrency(it.text()));
    }

    /** Whether the sign or code is plainly that of another currency. */
    static boolean contradicts(String label, String currency) {
        return switch (label) {
            case "€" -> !currency.equals("EUR");
            case "£" -> !currency.endsWith("P");
            case "$" ->
                Set.of("EUR", "GBP", "CHF", "JPY", "SEK", "NOK", "DKK", "INR").contains(currency);
            default -> CODES.contains(label.toUpperCase(Locale.ROOT)) && !label.equalsIgnoreCase(currency);
        };
    }

    private static boolean isDistance(UsageUnit unit) {
        return unit == UsageUnit.KM || unit == UsageUnit.MILES;
    }
}
