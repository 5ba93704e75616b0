package io.fettle.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.imports.items.ItemChoices;
import io.fettle.imports.items.ItemNames;
import io.fettle.imports.items.Watched;
import io.fettle.imports.runs.ShippedMappings;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Wording;
import io.fettle.model.PublicName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a file as the command line would, against a small fleet. */
final class Importing {
    static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    private Importing() {}

    /** @param options such as "column asset=Bus", "value odo=reading", "date-order dmy" or "class km" */
    static FileImport open(Path folder, byte[] content, String... options) throws IOException {
        return open(folder, KnownHires.none(), content, options);
    }

    static FileImport open(Path folder, KnownHires hires, byte[] content, String... options) throws IOException {
        Function<String, Stream<String>> all = name ->
                Stream.of(options).filter(it -> it.startsWith(name + " ")).map(it -> it.substring(name.length() + 1));
        Function<String, Optional<String>> one = name -> all.apply(name).findFirst();
        Function<String, List<ItemChoices.Entry>> entries = name ->
                all.apply(name).map(it -> ItemChoices.Entry.parse(name, it)).toList();
        var mapping = new Mapping(
                        one.apply("class").orElse("utc"),
                        one.apply("contents")
                                .map(it -> PublicName.parse(Contents.class, "", it))
                                .orElse(null),
                        one.apply("event")
                                .map(it -> PublicName.parse(Meaning.class, "", it))
                                .orElse(null),
                        all.apply("column").map(Mapping.Column::of).toList(),
                        all.apply("value").map(Mapping.Value::of).toList(),
                        new Dialect(
                                one.apply("date-order")
                                        .map(it -> PublicName.parse(Dates.Order.class, "", it))
                                        .orElse(null),
                                one.apply("decimal")
                                        .map(it -> PublicName.parse(Numbers.Mark.class, "", it))
                                        .orElse(null),
                                one.apply("sheet").orElse(null),
                                one.apply("encoding").orElse(null)),
                        new ItemChoices(
                                entries.apply("item-value"), entries.apply("item-rule"), entries.apply("confirm")),
                        new MeterChoices(
                                one.apply("meter").orElse(null),
                                all.apply("meter-column")
                                        .map(MeterChoices.MeterColumn::of)
                                        .toList(),
                                all.apply("meter-value")
                                        .map(MeterChoices.MeterValue::of)
                                        .toList()),
                        all.apply("signal-column").map(Mapping.SignalColumn::of).toList(),
                        new AssetChoices(
                                one.apply("asset").orElse(null),
                                all.apply("class-value")
                                        .map(AssetChoices.ClassWord::of)
                                        .toList(),
                                one.apply("ids").isPresent() ? true : null,
                                one.apply("retire-after").map(Double::valueOf).orElse(null)),
                        null)
                .over(one.apply("mapping")
                        .map(name -> ShippedMappings.all().stream()
                                .filter(it -> it.name().equals(name))
                                .findFirst()
                                .orElseThrow()
                                .mapping())
                        .orElse(Mapping.NONE));
        var fleet = new AssetDirectory(
                Stream.of(
                        new AssetDirectory.ClassFacts("utc", UsageUnit.HOURS, "EUR", null, 8.0),
                        new AssetDirectory.ClassFacts(
                                "nz", UsageUnit.MILES, "NZD", ZoneId.of("Pacific/Auckland"), null),
                        new AssetDirectory.ClassFacts("fr", UsageUnit.KM, "EUR", ZoneId.of("Europe/Paris"), null),
                        new AssetDirectory.ClassFacts(
                                "sensed",
                                UsageUnit.HOURS,
                                "EUR",
                                null,
                                null,
                                null,
                                null,
                                new Watched(List.of("Vibration_RMS"))),
                        new AssetDirectory.ClassFacts("dated", UsageUnit.DAYS, "AUD", null, null),
                        new AssetDirectory.ClassFacts(
                                "digger",
                                UsageUnit.HOURS,
                                "EUR",
                                null,
                                null,
                                null,
                                List.of(
                                        new ItemNames.Item("pump", "Hydraulic pump", null, List.of("hp-1")),
                                        new ItemNames.Item("bucket", null, null, null),
                                        new ItemNames.Item("drive", "Final drive", List.of("left", "right"), null),
                                        new ItemNames.Item("oil-filter", "Filter", null, null),
                                        new ItemNames.Item("air-filter", "Filter", null, null))),
                        new AssetDirectory.ClassFacts(
                                "truck",
                                UsageUnit.HOURS,
                                "EUR",
                                null,
                                null,
                                List.of(
                                        new MeterSpec("road", UsageUnit.KM, null, null),
                                        new MeterSpec("pto", UsageUnit.HOURS, null, null)),
                                null)),
                Stream.of(
                        new AssetDirectory.Asset("known", "utc", "Old name", "north"),
                        new AssetDirectory.Asset("van", "fr", null, null)),
                () -> hires);
        return new FileImport(
                mapping.tableIn(
                        Files.write(folder.resolve("records"), content),
                        one.apply("on").isPresent() ? Wording.PAGE : Wording.COMMAND),
                mapping,
                fleet,
                NOW,
                FileImport.Progress.UNSEEN);
    }

    static FileImport open(Path folder, String content, String... options) throws IOException {
        return open(folder, content.getBytes(UTF_8), options);
    }

    static List<Event> events(FileImport file) throws IOException {
        List<Event> events = new ArrayList<>();
        file.send(EarlierRows.NONE, events::add);
        return events;
    }

    /** The events of a file that has no bad row. */
    static List<Event> whole(FileImport file) throws IOException {
        assertThat(file.report().refused()).isEmpty();
        return events(file);
    }
}
