package io.fettle.store.asset;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.SimilarIds;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.RunningMission;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Paging;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds assets, for lists and look-ups. {@link AssetStates} then reads them. */
public record AssetSearch(Sql sql) {

    /** The planner too can find that an asset's ages cannot be derived. */
    private static final String STATUS =
            "coalesce((select 'error' from wear where wear.asset_id = asset.id and wear.problem is not null and asset.state is not null), status)";

    private static final String DELETED =
            "coalesce((select bool_and(retracted) from event where asset_id = asset.id and type = 'fettle.asset.registered'), false)";

    /** @param bytes what reading it costs */
    public record Found(String id, double urgency, int bytes) {

        public Paging.Cursor cursor() {
            return new Paging.Cursor(id, urgency, 0);
        }
    }

    public record Named(
            String id,
            @Nullable String classId,
            @Nullable String name,
            @Nullable String depot) {}

    /** Its failures since its last replacement, and those that its class's law expected. */
    public record Failures(String id, @Nullable String depot, int seen, double expected) {}

    public boolean isHeardOf(String id) {
        return sql.exists("select from asset where id = ?", id);
    }

    /** Another asset whose id differs only in letter case, leading zeros, spaces or punctuation. */
    public Optional<String> lookingLike(String id) {
        return Optional.ofNullable(lookingLike(List.of(id)).get(id));
    }

    /** The same for each of those ids that has one. */
    public Map<String, String> lookingLike(Collection<String> ids) {
        Map<String, List<String>> byKey = ids.stream().collect(Collectors.groupingBy(SimilarIds::key));
        Map<String, String> found = new HashMap<>();
        sql.forEach("select id from asset where status <> 'waiting' order by id", row -> {
            String other = row.text("id");
            byKey.getOrDefault(SimilarIds.key(other), List.of()).stream()
                    .filter(it -> !it.equals(other))
                    .forEach(it -> found.putIfAbsent(it, other));
        });
        return found;
    }

    /** Assets that wait are found only when that status is asked for. */
    public List<Found> byId(
            @Nullable String classId, @Nullable String depot, @Nullable AssetStatus status, String afterId, int most) {
        return sql.list(
                """
                select id, 0 as urgency, bytes from asset
                where id > ? and (?::text is null or class_id = ?) and (?::text is null or depot = ?)
                  and (status = 'waiting') = ? and (?::text is null or %s = ?)
                order by id limit ?
                """.formatted(STATUS),
                AssetSearch::found,
                afterId,
                classId,
                classId,
                depot,
                depot,
                status == AssetStatus.WAITING,
                status,
                status,
                most);
    }

    /** Those that have a plan, the most urgent first. */
    public List<Found> byUrgency(@Nullable String classId, Paging paging) {
        Paging.Cursor after = requireNonNullElse(paging.after(), new Paging.Cursor("", Double.NEGATIVE_INFINITY, 0));
        return sql.list("""
                select id, urgency, plan.bytes + asset.bytes as bytes from plan join asset on id = asset_id
                where (urgency, asset_id) > (?, ?) and (?::text is null or plan.class_id = ?) order by urgency, asset_id limit ?
                """, AssetSearch::found, after.rank(), after.id(), classId, classId, paging.rowsWanted());
    }

    /** The listing only narrows the search. The asset's own state decides, as the listing can be a moment behind. */
    public List<Found> leasedBy(String lessee, Paging paging) {
        return sql.list("""
                select id, 0 as urgency, bytes from listing join asset on id = asset_id
                where lessee = ? and asset_id > ? and state -> 'mission' ->> 'lessee' = ? order by asset_id limit ?
                """, AssetSearch::found, lessee, paging.afterId(), lessee, paging.rowsWanted());
    }

    /** Those with a booking for that lessee that has not started. */
    public List<Found> bookedBy(String lessee, Paging paging) {
        return sql.list("""
            select id, 0 as urgency, bytes from listing join asset on id = asset_id
            where booked_lessees <> '{}' and booked_lessees @> array[?::text] and asset_id > ?
              and exists (select from json_array_elements(state -> 'bookings') as booking where booking ->> 'lessee' = ?)
            order by asset_id limit ?
            """, AssetSearch::found, lessee, paging.afterId(), lessee, paging.rowsWanted());
    }

    /** All but those that wait. */
    public List<Named> names() {
        return sql.list(
                "select id, class_id, depot, state ->> 'name' as name from asset where status <> 'waiting'",
                row -> new Named(
                        row.text("id"),
                        row.optionalText("class_id").orElse(null),
                        row.optionalText("name").orElse(null),
                        row.optionalText("depot").orElse(null)));
    }

    public record Hired(String id, @Nullable RunningMission mission, List<Booking> bookings) {}

    /** All that are on hire or booked. */
    public List<Hired> hired() {
        return sql.list("""
                select json_build_object('id', id, 'mission', state -> 'mission', 'bookings', state -> 'bookings') as hired from asset
                where state ->> 'mission' is not null or state -> 'bookings' ->> 0 is not null
                """, row -> row.json("hired", Hired.class));
    }

    /** Hands on the class's assets that are not retired, and of which any failure was expected. An item's positions are added up. */
    public void failuresIn(String classId, @Nullable String item, Consumer<Failures> reader) {
        sql.forEach(
                """
                select asset.id, depot, own.* from asset join wear on asset_id = asset.id, lateral (
                    select seen::bigint, expected where ?::text is null
                    union all
                    select sum(it.seen), sum(it.expected) from json_to_recordset(items) as it (id text, seen integer, expected float8)
                    where split_part(it.id, '/', 1) = ?) as own
                where class_id = ? and status <> 'retired' and own.expected > 0
                """,
                row -> reader.accept(new Failures(
                        row.text("id"),
                        row.optionalText("depot").orElse(null),
                        (int) row.number("seen"),
                        row.real("expected"))),
                item,
                item,
                classId);
    }

    private static Found found(Row row) {
        return new Found(row.text("id"), row.real("urgency"), (int) row.number("bytes"));
    }

    /** An asset that has events and no plan, since its class or its registration has not come. */
    public record Waiting(String id, String problem) {}

    public boolean isTracked(String id) {
        return sql.exists("select from asset where id = ? and state is not null", id);
    }

    public Optional<String> classOf(String id) {
        return sql.first(
                "select class_id from asset where id = ? and class_id is not null", row -> row.text("class_id"), id);
    }

    /** Its class, unless it is retired. */
    public Optional<String> classInUse(String id) {
        return sql.first(
                "select class_id from asset where id = ? and class_id is not null and status <> 'retired'",
                row -> row.text("class_id"),
                id);
    }

    /** Whether it was registered, and every registration has been retracted. */
    public boolean isDeleted(String id) {
        return sql.exists("select from asset where id = ? and " + DELETED, id);
    }

    /** The first few, without those that were deleted. */
    public List<Waiting> waiting() {
        return sql.list(
                "select id, coalesce(problem, '') as problem from asset where status = 'waiting' and not " + DELETED
                        + " order by id limit 10",
                row -> new Waiting(row.text("id"), row.text("problem")));
    }
}
