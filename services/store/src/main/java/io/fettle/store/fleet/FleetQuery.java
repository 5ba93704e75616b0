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

    private static final String BOOKED = " and booked_lessees <> '{}'";

    public record Counts(long assets, long overdue, long dueSoon, long atRisk, long silent) {}

    public enum Show {
        ACTIVE("status <> 'retired' and status <> 'waiting'"),
        OVERDUE("overdue"),
        DUE_SOON("not overdue and due_at < (select ?::timestamptz)"),
        MISSION_AT_RISK("'mission-at-risk' = any(flags)"),
        SILENT("'silent' = any(flags)"),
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

    public long countBooked() {
        return sql.count(
                "select count(*)" + inScope() + BOOKED, scope.onListing().before());
    }

    /** The ids of the assets that have a booking, in order. */
    public List<String> booked(int most, long skipped) {
        return sql.list(
                "select asset_id" + inScope() + BOOKED + " order by asset_id limit ? offset ?",
                row -> row.text("asset_id"),
                scope.onListing().before(most, skipped));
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
