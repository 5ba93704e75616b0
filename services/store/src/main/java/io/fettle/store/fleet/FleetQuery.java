package io.fettle.store.fleet;

import io.fettle.common.time.Days;
import io.fettle.domain.planning.Listing;
import io.fettle.platform.database.Sql;
import io.fettle.store.plan.ListingTable;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts and lists the assets that a page's filters leave. */
public record FleetQuery(Sql sql, Scope scope, Instant now) {
    public static final int SOON_DAYS = 14;

    public record Counts(long assets, long overdue, long dueSoon, long atRisk, long silent) {}

    public enum Show {
        ACTIVE("status <> 'retired' and status <> 'waiting'"),
        OVERDUE("overdue"),
        DUE_SOON("not overdue and due_at < (select ?::timestamptz)"),
        MISSION_AT_RISK("'mission-at-risk' = any(flags)"),
        SILENT("'silent' = any(flags)"),
        BOOKING_CLASH("'booking-clash' = any(flags)"),
        BOOKED_WHILE_UNAVAILABLE("'booked-while-unavailable' = any(flags)"),
        OUT_OF_SERVICE("status = 'out-of-service'"),
        NOT_PLANNED("status = 'error' or 'awaiting-fit' = any(flags)"),
        RETIRED("status = 'retired'"),
        /** Only an asset that has lost its registration is listed and waits. */
        DELETED("status = 'waiting'");

        private final String condition;

        Show(String condition) {
            this.condition = condition;
        }
    }

    public enum Sort {
        DUE("urgency"),
        NAME("words collate \"C\""),
        CLASS("class_id, urgency"),
        DEPOT("depot, urgency"),
        LESSEE("lessee, urgency"),
        RISK("risk_factor desc"),
        SAVING("saving_per_year desc nulls last");

        private final String order;

        Sort(String order) {
            this.order = order;
        }
    }

    public Counts counts() {
        String counts = Stream.of(Show.ACTIVE, Show.OVERDUE, Show.DUE_SOON, Show.MISSION_AT_RISK, Show.SILENT)
                .map(it -> "count(*) filter (where " + it.condition + ") as " + it.name())
                .collect(Collectors.joining(", "));
        return sql.one(
                "select " + counts + inScope(),
                row -> new Counts(
                        row.number("active"),
                        row.number("overdue"),
                        row.number("due_soon"),
                        row.number("mission_at_risk"),
                        row.number("silent")),
                scope.onListing().after(soon()));
    }

    public long count(Show show, String search) {
        return sql.count(
                "select count(*)" + matching(show, search),
                scope.onListing().before(valuesOf(show, search).toArray()));
    }

    /** Only the ids are sorted, which keeps a deep page within PostgreSQL's working memory. */
    public List<Listing> list(Show show, String search, Sort sort, int most, long skipped) {
        String order = " order by " + sort.order + ", asset_id";
        return sql.list(
                "select * from listing where asset_id in (select asset_id" + matching(show, search) + order
                        + " limit ? offset ?)" + order,
                ListingTable::read,
                scope.onListing()
                        .before(Stream.concat(valuesOf(show, search), Stream.of(most, skipped))
                                .toArray()));
    }

    /** The assets that are booked or on hire, or have come back since that time. */
    public long countHired(Instant since) {
        Scope.Condition hired = scope.onHiresSince(since);
        return sql.count("select count(*) from listing where " + hired.sql(), hired.before());
    }

    /** Their ids, in order. */
    public List<String> hired(Instant since, int most, long skipped) {
        Scope.Condition hired = scope.onHiresSince(since);
        return sql.list(
                "select asset_id from listing where " + hired.sql() + " order by asset_id limit ? offset ?",
                row -> row.text("asset_id"),
                hired.before(most, skipped));
    }

    /** The first ids of the assets with a booking that cannot be kept. */
    public List<String> withHiresInDoubt(int most) {
        return sql.list(
                "select asset_id" + inScope()
                        + " and flags && '{booking-clash,booked-while-unavailable}' order by asset_id || '' limit ?",
                row -> row.text("asset_id"),
                scope.onListing().before(most));
    }

    private String inScope() {
        return " from listing where " + scope.onListing().sql();
    }

    private String matching(Show show, String search) {
        return inScope() + " and (" + show.condition + ")"
                + (search.isEmpty() ? "" : " and strpos(words, lower(?)) > 0");
    }

    private Stream<Object> valuesOf(Show show, String search) {
        return Stream.concat(
                show == Show.DUE_SOON ? Stream.of(soon()) : Stream.empty(),
                search.isEmpty() ? Stream.empty() : Stream.of(search));
    }

    private Instant soon() {
        return Days.after(now, SOON_DAYS);
    }
}
