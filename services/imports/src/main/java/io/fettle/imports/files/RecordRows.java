package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Readings, failures and jobs: one a row. */
final class RecordRows extends RowReader {
    private static final int TEXTS_REMEMBERED = 1000;

    private final Map<String, Meaning> given;
    private final Map<String, Optional<Meaning>> events = new HashMap<>();
    private final Map<String, Optional<Meaning>> statuses = new HashMap<>();
    private final BiConsumer<Field, String> seen;

    /** @param seen told each different text in the event and status columns */
    RecordRows(Values values, Mapping mapping, AssetDirectory fleet, Instant now, BiConsumer<Field, String> seen) {
        super(values, mapping, fleet, now);
        this.given = mapping.meanings();
        this.seen = seen;
        if (!values.has(Field.EVENT) && mapping.event() == null) {
            values.note("No column names the event, so every row is a reading; --event says otherwise.");
        }
    }

    @Override
    List<RowEvent> read(TableRow row) {
        Meaning meaning = meaningOf(row);
        if (meaning == Meaning.IGNORE || (meaning != Meaning.READING && !isDone(row))) {
            return List.of();
        }
        String assetId = assetId(row);
        FileDate when = values.require(Field.DATE, values.when(row, Field.DATE));
        AssetDirectory.ClassFacts assetClass = classOf(row, assetId);
        return List.of(new RowEvent(assetId, assetClass, when, past(when, assetClass), data(meaning, row, assetClass)));
    }

    private Meaning meaningOf(TableRow row) {
        String text = values.text(row, Field.EVENT).orElse("");
        if (text.isEmpty() && (mapping.event() != null || !values.has(Field.EVENT))) {
            return requireNonNullElse(mapping.event(), Meaning.READING);
        }
        return lookUp(events, Field.EVENT, text, Meaning::ofEvent)
                .filter(it -> it != Meaning.DONE)
                .orElseThrow(() -> new InvalidField(
                        values.column(Field.EVENT),
                        "has " + Text.quoted(text) + ", which is no known event. Say what it means with --value "
                                + Text.quoted(text + "=EVENT")
                                + ", where EVENT is reading, failure, major-failure, pm, replacement or ignore"));
    }

    private boolean isDone(TableRow row) {
        String text = values.text(row, Field.STATUS).orElse("");
        boolean done = text.isEmpty()
                || lookUp(statuses, Field.STATUS, text, Meaning::ofStatus)
                                .orElseThrow(() -> new InvalidField(
                                        values.column(Field.STATUS),
                                        "has " + Text.quoted(text)
                                                + ", which is no known status. Say what it means with --value "
                                                + Text.quoted(text + "=done") + " or " + Text.quoted(text + "=ignore")))
                        != Meaning.IGNORE;
        if (!done) {
            values.note("Rows with the status " + Text.quoted(text) + " are ignored; --value "
                    + Text.quoted(text + "=done") + " takes them.");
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

    private EventData data(Meaning meaning, TableRow row, AssetDirectory.ClassFacts assetClass) {
        Double meter = values.meter(row, assetClass).orElse(null);
        if (meaning == Meaning.READING) {
            return new EventData.MeterRead(Require.present(
                    values.column(Field.METER), meter, "a reading needs one; --column meter=HEADER names its column"));
        }
        Double cost = values.cost(row, assetClass).orElse(null);
        String description = values.text(row, Field.DESCRIPTION).orElse(null);
        if (meaning == Meaning.PM || meaning == Meaning.REPLACEMENT) {
            return new EventData.MaintenanceDone(
                    meaning == Meaning.PM ? JobKind.PM : JobKind.REPLACEMENT, null, cost, null, description, meter);
        }
        return new EventData.FailureOccurred(
                meaning == Meaning.FAILURE ? EventData.FailureKind.MINOR : EventData.FailureKind.MAJOR,
                cost,
                description,
                null,
                meter);
    }
}
