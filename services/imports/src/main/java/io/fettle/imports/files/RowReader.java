package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the rows of one kind of file into facts. One serves one pass through the file. */
abstract sealed class RowReader permits RecordRows, AssetRows, BookingRows, SignalRows, FaultCodeRows {
    final Values values;
    final Mapping mapping;
    final AssetDirectory fleet;
    final Instant now;
    private final Map<String, String> classes;

    /** The class that each new asset's first good row gave it. */
    private final Map<String, AssetDirectory.ClassFacts> joined = new HashMap<>();

    RowReader(Values values, Mapping mapping, AssetDirectory fleet, Instant now) {
        this.values = values;
        this.mapping = mapping;
        this.fleet = fleet;
        this.now = now;
        classes = mapping.assetChoices().classesByText();
    }

    /** None for a row that is to be ignored. */
    abstract List<RowEvent> read(TableRow row);

    String assetId(TableRow row) {
        String written = values.require(
                Field.ASSET,
                values.id(row, Field.ASSET)
                        .or(() -> Optional.ofNullable(mapping.assetChoices().assetId())));
        String id = fleet.idOf(written, mapping.assetChoices().matchLoosely());
        if (!id.equals(written)) {
            values.note(Text.quoted(written) + " is taken to be the asset " + Text.quoted(id) + ".");
        }
        return id;
    }

    AssetDirectory.ClassFacts classOf(TableRow row, String assetId) {
        Optional<String> known = fleet.known(assetId).map(AssetDirectory.Asset::classId);
        if (known.isPresent()) {
            return classNamed("class", known.get());
        }
        return joined.computeIfAbsent(assetId, it -> {
            return ownClass(row)
                    .or(() -> Optional.ofNullable(mapping.classId()).map(id -> classNamed("class", id)))
                    .orElseThrow(() -> new InvalidField(
                            "",
                            "the asset " + Text.quoted(assetId) + " is not known yet; give its class with "
                                    + values.wording().option("--class", "Class of new assets")));
        });
    }

    /** The class that the row itself names, in Fettle's words or the firm's. */
    Optional<AssetDirectory.ClassFacts> ownClass(TableRow row) {
        return values.text(row, Field.CLASS).map(text -> {
            values.saw(Field.CLASS, text);
            return classNamed(values.column(Field.CLASS), classes.getOrDefault(Names.folded(text), text));
        });
    }

    private AssetDirectory.ClassFacts classNamed(String field, String id) {
        return fleet.classNamed(
                field,
                id,
                () -> values.wording()
                        .either(
                                "say which class it means with --class-value " + Text.quoted(id + "=CLASS")
                                        + ", or define it with: fettle class ID FILE",
                                "choose its class under “Classes”"));
    }

    /** A time that is not ahead. */
    Instant past(FileDate when, AssetDirectory.ClassFacts assetClass) {
        Instant time = when.in(assetClass.zone());
        Event.requireCredible(values.column(Field.DATE), time);
        Event.requireNotAhead(values.column(Field.DATE), time, now);
        return time;
    }
}
