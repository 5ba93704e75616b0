package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A list of assets. A new one is registered, and a known one takes the row's class, name and depot. */
final class AssetRows extends RowReader {
    private final Map<String, Long> lines = new HashMap<>();

    private final Meters meters;

    AssetRows(Values values, Meters meters, Mapping mapping, AssetDirectory fleet, Instant now) {
        super(values, mapping, fleet, now);
        this.meters = meters;
    }

    @Override
    List<RowEvent> read(TableRow row) {
        String assetId = assetId(row);
        if (lines.containsKey(assetId)) {
            throw new InvalidField(
                    "",
                    "the asset " + Text.quoted(assetId) + " is on line " + lines.get(assetId)
                            + " already. If these are records, say so with "
                            + values.wording().option("--contents records", "Contents"));
        }
        Optional<AssetDirectory.Asset> known = fleet.known(assetId);
        AssetDirectory.ClassFacts assetClass = ownClass(row).orElseGet(() -> classOf(row, assetId));
        String name = values.text(row, Field.NAME).orElse(null);
        String depot = values.id(row, Field.DEPOT).orElse(null);
        Meters.Readings readings = meters.read(row, assetClass);
        Double meter = readings.meter();
        FileDate when = values.when(row, Field.DATE).orElse(null);
        Instant time = when == null ? now : past(when, assetClass);
        Double age = values.usage(row, Field.AGE, assetClass).orElse(null);
        Double sincePm = values.usage(row, Field.SINCE_PM, assetClass).orElse(null);
        var registered = new EventData.AssetRegistered(
                assetClass.id(), name, depot, meter, age, null, sincePm, lastService(row, assetClass, time));
        if (known.isEmpty() && registered.outrunsItsMeter()) {
            throw new InvalidField(
                    values.column(Field.SINCE_PM),
                    "is more than the meter shows. If the meter was swapped, give the asset's age too");
        }
        var listed = new RowEvent(assetId, assetClass, when, time, registered);
        // A list has no column for wear, so the last service counts as having removed it.
        RowEvent registration = sincePm == null
                ? listed
                : listed.completedTo(new EventData.AssetRegistered(
                        assetClass.id(), name, depot, meter, age, sincePm, sincePm, registered.lastServiceAt()));
        lines.put(assetId, row.line());
        List<RowEvent> facts = new ArrayList<>();
        if (known.isEmpty()) {
            facts.add(registration);
        } else {
            if (!registered.outrunsItsMeter()
                    && (meter != null || age != null || sincePm != null || registered.lastServiceAt() != null)) {
                facts.add(registration.as(RowEvent.Use.AS_CORRECTION));
            }
            var change = new EventData.AssetUpdated(
                    changed(known.get().classId(), assetClass.id()),
                    changed(known.get().name(), name),
                    changed(known.get().depot(), depot),
                    null,
                    null,
                    null);
            if (change.classId() != null || change.name() != null || change.depot() != null) {
                facts.add(new RowEvent(assetId, assetClass, null, now, change));
            }
        }
        if (meter != null && when != null) {
            facts.add(registration.saying(new EventData.MeterRead(meter)));
        }
        if (when != null || known.isEmpty()) {
            readings.further().forEach(it -> facts.add(registration.saying(it)));
        } else if (!readings.further().isEmpty()) {
            values.note("The further meters of known assets are left out, since they have no date.");
        }
        return facts;
    }

    /** A date alone is read as noon, which may be later on the day of the registration. */
    private @Nullable Instant lastService(TableRow row, AssetDirectory.ClassFacts assetClass, Instant registered) {
        Optional<Instant> time = values.when(row, Field.LAST_SERVICE).map(it -> it.in(assetClass.zone()));
        time.ifPresent(it -> Event.requireCredible(values.column(Field.LAST_SERVICE), it));
        ZoneId zone = requireNonNullElse(assetClass.zone(), ZoneOffset.UTC);
        if (time.filter(it -> LocalDate.ofInstant(it, zone).isAfter(LocalDate.ofInstant(registered, zone)))
                .isPresent()) {
            throw new InvalidField(values.column(Field.LAST_SERVICE), "must not be after the row's date, or today");
        }
        return time.map(it -> Collections.min(List.of(it, registered))).orElse(null);
    }

    private static @Nullable String changed(@Nullable String before, @Nullable String after) {
        return Objects.equals(before, after) ? null : after;
    }
}
