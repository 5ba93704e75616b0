package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.hire.KnownLessees;
import io.fettle.domain.hire.Rental;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bookings. One that is over is a mission that took place. */
final class BookingRows extends RowReader {
    private static final List<String> CANCELLED = Names.keys("cancelled, canceled, void, rejected");
    private static final List<String> UNCONFIRMED = Names.keys("quote, quoted, draft, enquiry, inquiry");

    private record Key(String assetId, String missionId) {}

    private final Map<Key, Long> lines = new HashMap<>();
    private final Map<String, String> lessees = new HashMap<>();
    private final Map<String, String> newLessees = new HashMap<>();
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
        // A reference that is used again may be open for a later hire than a row of history.
        Optional<Rental> stored = fleet.hires()
                .open(assetId, missionId)
                .filter(it -> !endsAt.isBefore(now) || it.from().isBefore(endsAt));
        List<RowEvent> facts;
        if (stated == null && CANCELLED.contains(Names.key(status))) {
            facts = List.of(
                    new RowEvent(assetId, assetClass, null, now, new EventData.MissionCancelled(missionId, null)));
        } else if (endsAt.isBefore(now)) {
            var started = new EventData.MissionStarted(missionId, severity, lessee, null);
            facts = List.of(
                    new RowEvent(assetId, assetClass, start, startsAt, started)
                            .completedTo(new EventData.MissionStarted(
                                    missionId, severity(severity, stored), lessee(lessee, stored), null)),
                    new RowEvent(assetId, assetClass, end, endsAt, new EventData.MissionEnded(missionId, null)));
        } else {
            double days = Days.between(startsAt, endsAt);
            Optional<Double> own = values.usage(row, Field.DURATION, assetClass);
            Optional<Double> usual = (assetClass.usageUnit() == UsageUnit.DAYS
                            ? Optional.of(1.0)
                            : Optional.ofNullable(assetClass.usagePerDay()))
                    .map(perDay -> perDay * days);
            double duration = own.or(() -> kept(
                            Field.DURATION,
                            stored.map(Rental::booking)
                                    .map(it -> it.duration() * (days / Days.between(it.startsAt(), it.endsAt())))))
                    .or(() -> usual)
                    .orElseThrow(() -> new InvalidField(
                            values.column(Field.DURATION),
                            "is missing, and the class " + Text.quoted(assetClass.id())
                                    + " has no usagePerDay to tell the expected usage from"));
            Require.positive(values.column(Field.DURATION), duration);
            var written = new EventData.MissionBooked(
                    missionId, startsAt, endsAt, own.or(() -> usual).orElse(days), severity, lessee, null);
            facts = List.of(new RowEvent(assetId, assetClass, null, now, written)
                    .completedTo(new EventData.MissionBooked(
                            missionId,
                            startsAt,
                            endsAt,
                            duration,
                            severity(severity, stored),
                            lessee(lessee, stored),
                            null)));
        }
        Long earlier = lines.putIfAbsent(new Key(assetId, missionId), row.line());
        if (earlier != null) {
            throw new InvalidField(
                    "", "the booking " + Text.quoted(missionId) + " of this asset is on line " + earlier + " already");
        }
        return facts;
    }

    private @Nullable Double severity(@Nullable Double written, Optional<Rental> stored) {
        return Optional.ofNullable(written)
                .or(() -> kept(
                        Field.SEVERITY,
                        stored.map(Rental::booking).map(Booking::severity).filter(it -> it != 1)))
                .orElse(null);
    }

    private @Nullable String lessee(@Nullable String written, Optional<Rental> stored) {
        if (written == null) {
            return kept(Field.LESSEE, stored.map(Rental::lessee)).orElse(null);
        }
        String lessee = lessees.computeIfAbsent(written, this::spelling);
        if (!lessee.equals(written)) {
            values.note(
                    Field.LESSEE,
                    "spelt",
                    Text.quoted(written) + " is taken to be the lessee " + Text.quoted(lessee) + ".");
        }
        return lessee;
    }

    /** As Fettle knows it, or as the file first spelt it. */
    private String spelling(String written) {
        KnownLessees known = fleet.hires().lessees();
        String lessee = known.match(values.column(Field.LESSEE), written);
        return known.known().contains(lessee)
                ? lessee
                : newLessees.computeIfAbsent(lessee.toLowerCase(Locale.ROOT), it -> lessee);
    }

    private <T> Optional<T> kept(Field field, Optional<T> stored) {
        if (stored.isPresent()) {
            values.note(
                    field,
                    "kept",
                    "Where a row gives no " + PublicName.of(field) + ", a hire that Fettle has already keeps its "
                            + (field == Field.DURATION ? "expected usage a day." : "own."));
        }
        return stored;
    }
}
