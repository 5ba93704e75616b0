package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Bookings. One that is over is a mission that took place. */
final class BookingRows extends RowReader {
    private static final List<String> CANCELLED = Names.keys("cancelled, canceled, void, rejected");
    private static final List<String> UNCONFIRMED = Names.keys("quote, quoted, draft, enquiry, inquiry");

    private record Key(String assetId, String missionId) {}

    private final Map<Key, Long> lines = new HashMap<>();
    private final Map<String, Meaning> given;

    BookingRows(Values values, Mapping mapping, AssetDirectory fleet, Instant now) {
        super(values, mapping, fleet, now);
        given = mapping.meanings();
    }

    @Override
    List<RowEvent> read(TableRow row) {
        String status = values.text(row, Field.STATUS).orElse("");
        Meaning stated = given.get(Names.folded(status));
        if (stated == null ? UNCONFIRMED.contains(Names.key(status)) : stated == Meaning.IGNORE) {
            return List.of();
        }
        String assetId = assetId(row);
        AssetDirectory.ClassFacts assetClass = classOf(row, assetId);
        FileDate start = values.require(Field.START, values.when(row, Field.START));
        FileDate end = values.require(Field.END, values.when(row, Field.END));
        if (start.time() == null && start.equals(end)) {
            start = new FileDate(start.date(), LocalTime.MIDNIGHT, null);
            end = new FileDate(end.date().plusDays(1), LocalTime.MIDNIGHT, null);
        }
        Instant startsAt = start.in(assetClass.zone());
        Instant endsAt = end.in(assetClass.zone());
        Event.requireCredible(values.column(Field.START), startsAt);
        Event.requireCredible(values.column(Field.END), endsAt);
        if (!endsAt.isAfter(startsAt)) {
            throw new InvalidField(values.column(Field.END), "must be after the start");
        }
        String missionId = values.id(row, Field.MISSION).orElse(start.canonical());
        Double severity = values.plain(row, Field.SEVERITY).orElse(null);
        Require.severity(values.column(Field.SEVERITY), severity);
        String lessee = values.id(row, Field.LESSEE).orElse(null);
        List<RowEvent> facts;
        if (stated == null && CANCELLED.contains(Names.key(status))) {
            facts = List.of(
                    new RowEvent(assetId, assetClass, null, now, new EventData.MissionCancelled(missionId, null)));
        } else if (endsAt.isBefore(now)) {
            var started = new EventData.MissionStarted(missionId, severity, lessee, null);
            facts = List.of(
                    new RowEvent(assetId, assetClass, start, startsAt, started),
                    new RowEvent(assetId, assetClass, end, endsAt, new EventData.MissionEnded(missionId, null)));
        } else {
            double duration = duration(row, assetClass, Days.between(startsAt, endsAt));
            var booked = new EventData.MissionBooked(missionId, startsAt, endsAt, duration, severity, lessee, null);
            facts = List.of(new RowEvent(assetId, assetClass, null, now, booked));
        }
        Long earlier = lines.putIfAbsent(new Key(assetId, missionId), row.line());
        if (earlier != null) {
            throw new InvalidField(
                    "", "the booking " + Text.quoted(missionId) + " of this asset is on line " + earlier + " already");
        }
        return facts;
    }

    private double duration(TableRow row, AssetDirectory.ClassFacts assetClass, double days) {
        double duration = values.usage(row, Field.DURATION, assetClass)
                .or(() -> (assetClass.usageUnit() == UsageUnit.DAYS
                                ? Optional.of(1.0)
                                : Optional.ofNullable(assetClass.usagePerDay()))
                        .map(perDay -> perDay * days))
                .orElseThrow(() -> new InvalidField(
                        values.column(Field.DURATION),
                        "is missing, and the class " + Text.quoted(assetClass.id())
                                + " has no usagePerDay to tell the expected usage from"));
        Require.positive(values.column(Field.DURATION), duration);
        return duration;
    }
}
