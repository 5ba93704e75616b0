package io.fettle.store.history;

import io.fettle.domain.asset.Booking;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.hire.Rental;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads hires from the events that tell of them. An asset's state has only those that are still open. */
public record HireHistory(Sql sql) {
    /** As the index of references has it. */
    private static final String OF_A_HIRE = "type in ('fettle.mission.booked', 'fettle.mission.started',"
            + " 'fettle.mission.ended', 'fettle.mission.cancelled') and not retracted";

    /** Each start with what ended it: its own end or cancellation, another's start, or a retirement. */
    private static final String ENDED = """
        select wanted.id, started.time, started.data, closing.time as until, booked.time as booked_at, booked.data as booking
        from unnest(?) as wanted (id)
        cross join lateral (%2$s) as started
        cross join lateral (select least(
            (select min(time) from event
             where lower(data ->> 'missionId') = lower(started.data ->> 'missionId') and asset_id = wanted.id and %1$s
               and data -> 'missionId' = started.data -> 'missionId' and time >= started.time
               and (type = 'fettle.mission.ended' or type = 'fettle.mission.cancelled' and time > started.time)),
            (select min(time) from event
             where asset_id = wanted.id and type = 'fettle.mission.started' and time > started.time and not retracted
               and data -> 'missionId' <> started.data -> 'missionId'),
            (select min(time) from event
             where asset_id = wanted.id and type = 'fettle.asset.retired' and time >= started.time and not retracted))
            as time offset 0) as closing
        left join lateral (
            select time, data from event
            where lower(data ->> 'missionId') = lower(started.data ->> 'missionId') and asset_id = wanted.id and %1$s
              and data -> 'missionId' = started.data -> 'missionId' and type = 'fettle.mission.booked' and time <= closing.time
            order by time desc limit 1) as booked on true
        where closing.time is not null
        order by started.time desc
        """;

    private static final String STARTS =
            "select time, data from event where asset_id = wanted.id and type = 'fettle.mission.started' and not retracted";

    private record Run(String assetId, String missionId, Instant until) {}

    /** By asset, the last hires that ran in that time and are over, the newest first. */
    public Map<String, List<Rental>> ended(Collection<String> assetIds, Instant from, Instant to, int most) {
        return ended(
                "(" + STARTS + " and time >= ? and time < ? order by time desc limit ?) union all (" + STARTS
                        + " and time < ? order by time desc limit 1)",
                assetIds,
                from,
                to,
                most,
                from);
    }

    /** The asset's last hire of that reference that is over, or was booked and never ran. */
    public Optional<Rental> closed(String assetId, String missionId) {
        Optional<Rental> ran = ended(
                        "select time, data from event where lower(data ->> 'missionId') = lower(?) and asset_id = wanted.id and "
                                + OF_A_HIRE
                                + " and data ->> 'missionId' = ? and type = 'fettle.mission.started' order by time desc limit 10",
                        List.of(assetId),
                        missionId,
                        missionId)
                .getOrDefault(assetId, List.of())
                .stream()
                .findFirst();
        Instant over = ran.map(Rental::until).orElse(Event.EARLIEST);
        List<Event> steps = events(assetId, missionId, 50);
        return steps.stream()
                .takeWhile(it -> !cancelsWithAnEnd(it, steps))
                .filter(it -> it.time().isAfter(over))
                .flatMap(it -> it.data() instanceof EventData.MissionBooked booked
                                && booked.startsAt().isAfter(over)
                        ? Stream.of(Rental.of(Booking.of(booked), Rental.Phase.CANCELLED))
                        : Stream.empty())
                .findFirst()
                .or(() -> ran);
    }

    /** An end that is entered late can bring a cancellation with it, so that the booking is not left standing. */
    private static boolean cancelsWithAnEnd(Event step, List<Event> steps) {
        return step.type() == EventType.MISSION_CANCELLED
                && steps.stream()
                        .filter(it -> it.type() == EventType.MISSION_ENDED
                                && it.source().equals(step.source()))
                        .anyMatch(
                                it -> it.id().split("/", 2)[0].equals(step.id().split("/", 2)[0]));
    }

    /** Those that count, the newest first. */
    public List<Event> events(String assetId, String missionId, int most) {
        return sql.list(
                "select * from event where lower(data ->> 'missionId') = lower(?) and asset_id = ? and " + OF_A_HIRE
                        + " and data ->> 'missionId' = ? order by time desc, seq desc limit ?",
                EventRows::read,
                missionId,
                assetId,
                missionId,
                most);
    }

    /** A reference as one asset's events spell it. */
    public record Use(String assetId, String missionId) {}

    /** Some uses of that reference in any letter case, with that asset's among them. */
    public List<Use> usesOf(String missionId, String assetId, int most) {
        String uses = "select distinct asset_id, data ->> 'missionId' as mission from (select asset_id, data from event"
                + " where lower(data ->> 'missionId') = lower(?) and " + OF_A_HIRE
                + " and asset_id %s ? limit ?) as used";
        return sql.list(
                uses.formatted("=") + " union all " + uses.formatted("<>") + " order by asset_id, mission",
                row -> new Use(row.text("asset_id"), row.text("mission")),
                missionId,
                assetId,
                most,
                missionId,
                assetId,
                most);
    }

    private Map<String, List<Rental>> ended(String starts, Object... parameters) {
        // A hire whose start was sent again began with the first, which is read last.
        Map<Run, Rental> runs = new LinkedHashMap<>();
        sql.forEach(
                ENDED.formatted(OF_A_HIRE, starts),
                row -> {
                    Rental hire = ran(row);
                    runs.put(new Run(row.text("id"), hire.missionId(), row.instant("until")), hire);
                },
                parameters);
        Map<String, List<Rental>> byAsset = new HashMap<>();
        runs.forEach((run, hire) ->
                byAsset.computeIfAbsent(run.assetId(), it -> new ArrayList<>()).add(hire));
        return byAsset;
    }

    /** Of the start and the booking, the later one that names a lessee decides. */
    private static Rental ran(Row row) {
        EventData.MissionStarted started = row.json("data", EventData.MissionStarted.class);
        Instant from = row.instant("time");
        Optional<Booking> booking =
                row.optionalJson("booking", EventData.MissionBooked.class).map(Booking::of);
        Optional<String> booked = booking.map(Booking::lessee);
        String lessee = booked.filter(it -> row.instant("booked_at").isAfter(from))
                .or(() -> Optional.ofNullable(started.lessee()))
                .or(() -> booked)
                .orElse(null);
        return new Rental(
                started.missionId(), Rental.Phase.ENDED, lessee, from, row.instant("until"), booking.orElse(null));
    }
}
