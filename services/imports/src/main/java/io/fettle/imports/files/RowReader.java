package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.imports.table.FileDate;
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

    /** The class that each new asset's first good row gave it. */
    private final Map<String, AssetDirectory.ClassFacts> joined = new HashMap<>();

    RowReader(Values values, Mapping mapping, AssetDirectory fleet, Instant now) {
        this.values = values;
        this.mapping = mapping;
        this.fleet = fleet;
        this.now = now;
    }

    /** None for a row that is to be ignored. */
    abstract List<RowEvent> read(TableRow row);

    String assetId(TableRow row) {
        String written = values.require(Field.ASSET, values.id(row, Field.ASSET));
        String id = fleet.idOf(written);
        if (!id.equals(written)) {
            values.note(Text.quoted(written) + " is taken to be the asset " + Text.quoted(id) + ".");
        }
        return id;
    }

    AssetDirectory.ClassFacts classOf(TableRow row, String assetId) {
        Optional<String> known = fleet.known(assetId).map(AssetDirectory.Asset::classId);
        if (known.isPresent()) {
            return fleet.classNamed("class", known.get());
        }
        return joined.computeIfAbsent(assetId, it -> {
            String classId = values.text(row, Field.CLASS).orElse(mapping.classId());
            if (classId == null) {
                throw new InvalidField(
                        "", "the asset " + Text.quoted(assetId) + " is not known yet; give its class with --class");
            }
            return fleet.classNamed(values.column(Field.CLASS), classId);
        });
    }

    /** A time that is not ahead. */
    Instant past(FileDate when, AssetDirectory.ClassFacts assetClass) {
        Instant time = when.in(assetClass.zone());
        Event.requireCredible(values.column(Field.DATE), time);
        Event.requireNotAhead(values.column(Field.DATE), time, now);
        return time;
    }
}
