package io.fettle.gateway.page.forecast;

import io.fettle.domain.catalog.Catalog;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.view.Forecast;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How many of each item will be needed by month. An item counts its replacements, or its PMs where it has none. */
public record SparesTable(List<String> months, List<Line> lines) {
    public record Line(
            String classId,
            String name,
            String work,
            List<Double> counts,
            double total,
            double cost,
            String currency) {}

    static SparesTable of(List<Forecast.ItemMonth> parts, Catalog catalog) {
        Map<List<String>, List<Forecast.ItemMonth>> byItem = parts.stream()
                .collect(Collectors.groupingBy(
                        it -> List.of(it.classId(), it.item()), LinkedHashMap::new, Collectors.toList()));
        return new SparesTable(
                parts.stream()
                        .map(Forecast.ItemMonth::month)
                        .distinct()
                        .map(Shown::month)
                        .toList(),
                byItem.values().stream().map(it -> line(it, catalog)).toList());
    }

    private static Line line(List<Forecast.ItemMonth> months, Catalog catalog) {
        Forecast.ItemMonth first = months.get(0);
        Counted counted = Stream.of(Counted.values())
                .filter(it -> months.stream().mapToDouble(it.figure).sum() > 0)
                .findFirst()
                .orElse(Counted.PMS);
        return new Line(
                first.classId(),
                catalog.get(first.classId()).programme().named(first.item()).stream()
                        .findFirst()
                        .map(it -> it.item().label())
                        .orElse(first.item()),
                counted.words,
                months.stream()
                        .map(it -> Math.rint(10 * counted.figure.applyAsDouble(it)) / 10)
                        .toList(),
                Math.rint(10 * months.stream().mapToDouble(counted.figure).sum()) / 10,
                months.stream().mapToDouble(Forecast.ItemMonth::expectedCost).sum(),
                first.currency());
    }

    /** The first that an item has is the one that is shown. */
    @SuppressWarnings("ImmutableEnumChecker")
    private enum Counted {
        REPLACEMENTS("replacements", Forecast.ItemMonth::replacements),
        PMS("services", Forecast.ItemMonth::pms),
        REPAIRS("repairs", Forecast.ItemMonth::expectedFailures);

        final String words;
        final ToDoubleFunction<Forecast.ItemMonth> figure;

        Counted(String words, ToDoubleFunction<Forecast.ItemMonth> figure) {
            this.words = words;
            this.figure = figure;
        }
    }
}
