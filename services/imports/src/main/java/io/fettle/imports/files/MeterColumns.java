package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.model.InvalidField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which columns of a file hold the further meters of a class.
 *
 * @param stated by the meter's id in lower case, the column that the mapping gives it, or none
 * @param candidates the columns whose headers name some class's meter, or a unit
 */
record MeterColumns(List<String> headers, Map<String, Optional<Integer>> stated, List<Integer> candidates) {
    static MeterColumns stated(Columns<Field> columns, Table table, Mapping mapping, AssetDirectory fleet) {
        String option = table.wording().option("--meter-column", "Meters");
        Map<String, Optional<Integer>> stated = new LinkedHashMap<>();
        for (MeterChoices.MeterColumn it : mapping.meterChoices().allColumns()) {
            Optional<Integer> position = Optional.empty();
            if (!it.header().isBlank()) {
                fleet.requireMeter(option, it.meterId());
                position = Optional.of(columns.reserve(it.header(), "meter " + Text.quoted(it.meterId())));
                if (stated.containsValue(position)) {
                    throw new InvalidField(option, "gives " + Text.quoted(it.header()) + " to two meters");
                }
            }
            stated.put(Names.folded(it.meterId()), position);
        }
        return new MeterColumns(table.headers(), stated, new ArrayList<>());
    }

    void findCandidates(Columns<Field> columns, AssetDirectory fleet) {
        List<String> ids = fleet.meterIds();
        columns.free()
                .filter(it -> (!ids.isEmpty() && Units.METER_NAMES.contains(Names.key(headers.get(it))))
                        || ids.stream().anyMatch(id -> names(headers.get(it), id)))
                .forEach(candidates::add);
    }

    /** Whether the text is that id, with or without a unit: "PTO", "PTO hours" or "pto (h)". */
    static boolean names(String text, String meterId) {
        String id = Names.key(meterId);
        List<String> words = Names.words(text);
        return Names.folded(text).equals(Names.folded(meterId))
                || (!id.isEmpty()
                        && (Names.key(text).equals(id)
                                || (words.size() > 1
                                        && Units.named(words.get(words.size() - 1))
                                                .isPresent()
                                        && String.join("", words.subList(0, words.size() - 1))
                                                .equals(id))));
    }

    Stream<Integer> all() {
        return Stream.concat(stated.values().stream().flatMap(Optional::stream), candidates.stream());
    }

    /**
     * A meter takes the column that it is given, else the one that bears its id, else one in its unit. The last only
     * where no other meter of the class counts the same thing.
     *
     * @param guessing false where the rows name their meters, and so the usual headers are theirs
     */
    Map<MeterSpec, Integer> of(AssetDirectory.ClassFacts assetClass, boolean guessing) {
        Map<MeterSpec, Integer> found = new LinkedHashMap<>();
        List<MeterSpec> open = new ArrayList<>();
        for (MeterSpec meter : assetClass.otherMeters()) {
            String id = Names.folded(meter.id());
            if (stated.containsKey(id)) {
                stated.getOrDefault(id, Optional.empty()).ifPresent(it -> found.put(meter, it));
            } else {
                best(
                                candidates.stream()
                                        .filter(it -> names(headers.get(it), meter.id())
                                                && Units.suits(headers.get(it), meter.unit()))
                                        .filter(it ->
                                                guessing || !Units.METER_NAMES.contains(Names.key(headers.get(it)))),
                                meter.unit())
                        .ifPresentOrElse(it -> found.put(meter, it), () -> open.add(meter));
            }
        }
        for (MeterSpec meter : open) {
            if (guessing && assetClass.metersCounting(meter.unit()) == 1) {
                best(
                                candidates.stream()
                                        .filter(it -> Units.METER_NAMES.contains(Names.key(headers.get(it)))
                                                && Units.plainlyCounts(headers.get(it), meter.unit())),
                                meter.unit())
                        .ifPresent(it -> found.put(meter, it));
            }
        }
        return found;
    }

    /** The first that needs no conversion, else the first. */
    Optional<Integer> best(Stream<Integer> positions, UsageUnit unit) {
        return positions.min(Comparator.comparing(it ->
                Units.inHeader(headers.get(it)).filter(other -> other != unit).isPresent()));
    }
}
