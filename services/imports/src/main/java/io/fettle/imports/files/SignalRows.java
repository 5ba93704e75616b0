package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.TableRow;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Measurements: one event a row, with all of its values. */
final class SignalRows extends RowReader {

    private final Meters meters;
    private final MeasuredColumns columns;

    SignalRows(
            Values values, Meters meters, MeasuredColumns columns, Mapping mapping, AssetDirectory fleet, Instant now) {
        super(values, mapping, fleet, now);
        this.meters = meters;
        this.columns = columns;
    }

    @Override
    List<RowEvent> read(TableRow row) {
        String assetId = assetId(row);
        FileDate when = values.require(Field.DATE, values.when(row, Field.DATE));
        Optional<String> compartment = values.text(row, Field.COMPARTMENT);
        Map<String, Double> found = columns.read(row, compartment, values);
        AssetDirectory.ClassFacts assetClass = classOf(row, assetId);
        Instant time = past(when, assetClass);
        Meters.Readings readings = meters.read(row, assetClass);
        if (compartment.isPresent() && !found.isEmpty()) {
            values.noteOnce(
                    "compartment",
                    () -> "Signals are named after their compartment in " + values.column(Field.COMPARTMENT) + ", as "
                            + Text.quoted(found.keySet().iterator().next())
                            + " is; " + values.wording().option("--column compartment=", Field.COMPARTMENT.label())
                            + " leaves that out.");
        }
        Stream<? extends EventData> own = found.isEmpty()
                ? readings.own().stream()
                : Stream.of(new EventData.SignalsMeasured(found, readings.meter(), readings.meterId()));
        return Stream.<EventData>concat(own, readings.further().stream())
                .map(it -> new RowEvent(assetId, assetClass, when, time, it))
                .toList();
    }
}
