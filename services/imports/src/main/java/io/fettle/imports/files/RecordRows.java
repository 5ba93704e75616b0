package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.imports.items.Finding;
import io.fettle.imports.items.ItemFinder;
import io.fettle.imports.items.ItemNames;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.store.imports.RowItems;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Readings, failures and jobs: one a row, with a reading for each further meter. */
final class RecordRows extends RowReader {
    private static final int TEXTS_REMEMBERED = 1000;
    private static final int MOST_A_ROW = 100;

    private final Map<String, Meaning> given;
    private final Map<String, Optional<Meaning>> events = new HashMap<>();
    private final Map<String, Optional<Meaning>> statuses = new HashMap<>();
    private final BiConsumer<Field, String> seen;
    private final Meters meters;
    private final ItemFinder items;
    private final @Nullable MeterSwaps swaps;

    /**
     * @param seen told each different text in the event and status columns
     * @param swaps absent in the pass that looks for them
     */
    RecordRows(
            Values values,
            Meters meters,
            Mapping mapping,
            AssetDirectory fleet,
            Instant now,
            BiConsumer<Field, String> seen,
            @Nullable MeterSwaps swaps) {
        super(values, mapping, fleet, now);
        this.given = mapping.meanings();
        this.seen = seen;
        this.meters = meters;
        this.swaps = swaps;
        this.items = new ItemFinder(mapping.itemChoices(), values.wording());
        if (!values.has(Field.EVENT) && mapping.event() == null) {
            values.note("No column names the event, so every row is a reading; "
                    + values.wording().option("--event", "Event of every row") + " says otherwise.");
        }
    }

    @Override
    List<RowEvent> read(TableRow row) {
        Optional<Meaning> meaning = meaningOf(row);
        if (meaning.equals(Optional.of(Meaning.IGNORE))) {
            return List.of();
        }
        if (!meaning.equals(Optional.of(Meaning.READING)) && !isDone(row)) {
            return withdrawn(row, meaning);
        }
        List<RowEvent> facts = read(row, meaning.orElseThrow(() -> unknownEvent(row)));
        return values.has(Field.COUNT) ? counted(row, facts) : facts;
    }

    /** An earlier import may have had it as done. An open order need not be whole, and tells of no new asset. */
    private List<RowEvent> withdrawn(TableRow row, Optional<Meaning> meaning) {
        return values
                .text(row, Field.ASSET)
                .or(() -> Optional.ofNullable(mapping.assetChoices().assetId()))
                .flatMap(fleet::known)
                .stream()
                .flatMap(asset ->
                        meaning
                                .flatMap(it -> ifWhole(row, it))
                                .orElseGet(() -> byNumberAlone(row, asset.id()))
                                .stream())
                .map(it -> it.as(RowEvent.Use.WITHDRAWN))
                .toList();
    }

    private Optional<List<RowEvent>> ifWhole(TableRow row, Meaning meaning) {
        try {
            return Optional.of(read(row, meaning));
        } catch (InvalidField unfinished) {
            return Optional.empty();
        }
    }

    /** An order that has been reopened has lost its date of completion. */
    private List<RowEvent> byNumberAlone(TableRow row, String assetId) {
        var unread = new Meters.Readings(Optional.empty(), List.of());
        return values.text(row, Field.ORDER).isEmpty()
                ? List.of()
                : List.of(new RowEvent(
                        assetId, classOf(row, assetId), null, now, job(JobKind.OTHER, null, null, unread, null)));
    }

    private List<RowEvent> counted(TableRow row, List<RowEvent> facts) {
        int count = count(row);
        return facts.stream()
                .flatMap(it -> Collections.nCopies(RowItems.isWork(it.data()) ? count : 1, it).stream())
                .toList();
    }

    private int count(TableRow row) {
        double count = values.plain(row, Field.COUNT).orElse(1.0);
        if (count < 0 || count > MOST_A_ROW || count != Math.rint(count)) {
            throw new InvalidField(values.column(Field.COUNT), "must be a whole number from 0 to " + MOST_A_ROW);
        }
        return (int) count;
    }

    /** Those that a row counts share its cost. */
    private @Nullable Double cost(TableRow row, AssetDirectory.ClassFacts assetClass) {
        return values.cost(row, assetClass)
                .map(it -> it / Math.max(1, count(row)))
                .orElse(null);
    }

    private EventData swap(
            TableRow row,
            String assetId,
            Instant time,
            Meters.Readings readings,
            AssetDirectory.ClassFacts assetClass) {
        double old = values.usageOn(readings.meterId(), row, Field.OLD_METER, assetClass)
                .or(() -> swaps == null
                        ? Optional.of(0.0)
                        : swaps.lastBefore(new MeterSwaps.Meter(assetId, readings.meterId()), time))
                .orElseThrow(
                        () -> new InvalidField(
                                "",
                                "a replaced meter needs its last value: in an earlier row of this file, or in a column \"Old meter\""));
        return new EventData.MeterReplaced(old, requireNonNullElse(readings.meter(), 0.0), readings.meterId());
    }

    private List<RowEvent> read(TableRow row, Meaning meaning) {
        String assetId = assetId(row);
        FileDate when = values.require(Field.DATE, values.when(row, Field.DATE));
        AssetDirectory.ClassFacts assetClass = classOf(row, assetId);
        Instant time = past(when, assetClass);
        Meters.Readings readings = meters.read(row, assetClass);
        List<RowEvent> facts = new ArrayList<>();
        if (meaning == Meaning.READING) {
            Circumstances.noteLeftOutOfReading(values, row);
        }
        if (meaning == Meaning.METER_REPLACED) {
            facts.add(new RowEvent(assetId, assetClass, when, time, swap(row, assetId, time, readings, assetClass)));
        } else if (meaning == Meaning.OTHER_WORK) {
            if (values.text(row, Field.ITEM)
                    .filter(it -> !ItemFinder.isBlank(it))
                    .isPresent()) {
                values.note("Other work belongs to no item, so " + values.column(Field.ITEM)
                        + " is left out for its rows.");
            }
            facts.add(new RowEvent(
                    assetId,
                    assetClass,
                    when,
                    time,
                    job(
                                    JobKind.OTHER,
                                    cost(row, assetClass),
                                    values.text(row, Field.DESCRIPTION).orElse(null),
                                    readings,
                                    null)
                            .paidBy(Circumstances.of(values, row, false).payer())));
        } else if (meaning != Meaning.READING) {
            String description = values.text(row, Field.DESCRIPTION).orElse(null);
            Finding finding = itemOf(row, assetClass, requireNonNullElse(description, ""));
            Double cost = cost(row, assetClass);
            work(
                            meaning,
                            cost,
                            description,
                            readings,
                            finding.item(),
                            Circumstances.of(values, row, meaning != Meaning.PM && meaning != Meaning.REPLACEMENT)
                                    .asOf(time, now, values))
                    .forEach(it -> facts.add(new RowEvent(assetId, assetClass, when, time, it, finding)));
        } else if (readings.own().isPresent() || readings.further().isEmpty()) {
            Double meter = Require.present(
                    values.column(Field.METER),
                    readings.meter(),
                    "a reading needs one; " + values.option(Field.METER) + " names its column");
            facts.add(
                    new RowEvent(assetId, assetClass, when, time, new EventData.MeterRead(meter, readings.meterId())));
        }
        readings.further().forEach(it -> facts.add(new RowEvent(assetId, assetClass, when, time, it)));
        return facts;
    }

    /** A column that was only guessed says nothing of a class without items. */
    private Finding itemOf(TableRow row, AssetDirectory.ClassFacts assetClass, String description) {
        ItemNames names = fleet.itemsOf(assetClass);
        String cell = values.text(row, Field.ITEM).orElse("");
        if (!cell.isEmpty() && names.isEmpty() && !values.isStated(Field.ITEM)) {
            values.note("The class " + Text.quoted(assetClass.id()) + " has no items, so " + values.column(Field.ITEM)
                    + " is left out for its assets.");
            cell = "";
        }
        if (!cell.isEmpty()) {
            values.saw(Field.ITEM, cell);
        }
        return items.find(names, values.column(Field.ITEM), cell, description);
    }

    /** Empty for a word that is not known. */
    private Optional<Meaning> meaningOf(TableRow row) {
        String text = values.text(row, Field.EVENT).orElse("");
        if (text.isEmpty() && (mapping.event() != null || !values.has(Field.EVENT))) {
            return Optional.of(requireNonNullElse(mapping.event(), Meaning.READING));
        }
        return lookUp(events, Field.EVENT, text, Meaning::ofEvent).filter(it -> it != Meaning.DONE);
    }

    private InvalidField unknownEvent(TableRow row) {
        String text = values.text(row, Field.EVENT).orElse("");
        return unknown(
                Field.EVENT,
                text,
                "--value " + Text.quoted(text + "=EVENT")
                        + ", where EVENT is reading, failure, major-failure, pm, replacement, failure-and-replacement, other-work, meter-replaced or ignore");
    }

    private InvalidField unknown(Field field, String text, String options) {
        return new InvalidField(
                values.column(field),
                "has " + Text.quoted(text) + ", which is no known " + PublicName.of(field) + ". "
                        + values.wording()
                                .either("Say what it means with " + options, "Choose what it means under “Values”"));
    }

    private boolean isDone(TableRow row) {
        String text = values.text(row, Field.STATUS).orElse("");
        boolean done = text.isEmpty()
                || lookUp(statuses, Field.STATUS, text, Meaning::ofStatus)
                                .orElseThrow(() -> unknown(
                                        Field.STATUS,
                                        text,
                                        "--value " + Text.quoted(text + "=done") + " or "
                                                + Text.quoted(text + "=ignore")))
                        != Meaning.IGNORE;
        if (!done) {
            values.saw(Field.STATUS, text);
        }
        return done;
    }

    private Optional<Meaning> lookUp(
            Map<String, Optional<Meaning>> memory,
            Field field,
            String text,
            Function<String, Optional<Meaning>> usual) {
        Optional<Meaning> meaning = memory.get(text);
        if (meaning == null) {
            meaning = Optional.ofNullable(given.get(Names.folded(text))).or(() -> usual.apply(text));
            if (memory.size() < TEXTS_REMEMBERED && text.length() <= Text.LONGEST_ID) {
                memory.put(text, meaning);
                seen.accept(field, text);
            }
        }
        return meaning;
    }

    private static List<EventData> work(
            Meaning meaning,
            @Nullable Double cost,
            @Nullable String description,
            Meters.Readings at,
            @Nullable String item,
            Circumstances said) {
        if (meaning == Meaning.PM || meaning == Meaning.REPLACEMENT) {
            return List.of(job(meaning == Meaning.PM ? JobKind.PM : JobKind.REPLACEMENT, cost, description, at, item)
                    .paidBy(said.payer()));
        }
        var failure = new EventData.FailureOccurred(
                meaning == Meaning.FAILURE ? EventData.FailureKind.MINOR : EventData.FailureKind.MAJOR,
                cost,
                description,
                null,
                at.meter(),
                at.meterId(),
                item,
                said.down(),
                said.cause(),
                said.payer());
        // The replacement has no cost, so that the row's counts once, and a bare list of replacements repeats it
        // exactly.
        return meaning == Meaning.FAILURE_AND_REPLACEMENT
                ? List.of(failure, job(JobKind.REPLACEMENT, null, description, at, item))
                : List.of(failure);
    }

    private static EventData.MaintenanceDone job(
            JobKind kind,
            @Nullable Double cost,
            @Nullable String description,
            Meters.Readings at,
            @Nullable String item) {
        return new EventData.MaintenanceDone(
                kind, null, cost, null, description, at.meter(), null, null, at.meterId(), item, null);
    }
}
