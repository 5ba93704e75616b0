package io.fettle.store.fleet;

import io.fettle.platform.database.Sql;
import java.util.Collection;
import java.util.List;

/** Questions about the listing of the whole fleet. */
public record ListingQueries(Sql sql) {
    private static final int MOST_NAMES = 1000;
    private static final String LESSEES =
            "select booked as name from listing, unnest(booked_lessees) as booked where booked <> '' union "
                    + inSteps("lessee");
    private static final String ACTIVE =
            " from listing where class_id = ? and status in ('in-service', 'out-of-service')";

    /** @param assets those that are not retired */
    public record ClassCount(String classId, long assets, long overdue) {}

    public boolean isEmpty() {
        return !sql.exists("select from listing");
    }

    /** In the order of their ids. */
    public List<ClassCount> countBy(Collection<String> classIds) {
        return sql.list(
                """
                select id, coalesce(assets, 0) as assets, coalesce(overdue, 0) as overdue from unnest(?) as id
                left join (select class_id, count(*) as assets, count(*) filter (where overdue) as overdue
                           from listing where status <> 'retired' and status <> 'waiting' group by class_id) as counts on class_id = id
                order by id
                """, row -> new ClassCount(row.text("id"), row.number("assets"), row.number("overdue")), classIds);
    }

    /** The class's assets that are in use, or will be again. */
    public long countActive(String classId) {
        return sql.count("select count(*)" + ACTIVE, classId);
    }

    /** The ids of some of those, as if by chance, and the same each time. */
    public List<String> sampleActive(String classId, int size) {
        return sql.list(
                "select asset_id" + ACTIVE + " order by hashtext(asset_id) limit ?",
                row -> row.text("asset_id"),
                classId,
                size);
    }

    /** Those that have a booking, and those of past missions. */
    public List<String> lessees() {
        return names(LESSEES);
    }

    /** The same without a limit, and with those that only have an account or a token. */
    public List<String> allLessees() {
        return sql.list(
                LESSEES + " union select lessee from account where lessee is not null"
                        + " union select lessee from api_token where lessee is not null and revoked_at is null",
                row -> row.text("name"));
    }

    /** Those that are defined, and those that assets only name or once named. */
    public List<String> depots() {
        return names("select id as name from depot union select depot from listing where depot is not null union "
                + inSteps("depot"));
    }

    /** Whether it is defined, or an asset is in it. */
    public boolean isDepot(String name) {
        return sql.exists("select from depot where id = ? union all select from listing where depot = ?", name, name);
    }

    /** The column's values, each found by one step along its index. */
    private static String inSteps(String column) {
        return """
                (with recursive found (name) as (
                    select min(%1$s) from step where %1$s is not null
                    union all
                    select (select min(%1$s) from step where %1$s > name) from found where name is not null)
                select name from found where name is not null)
                """.formatted(column);
    }

    private List<String> names(String query) {
        return sql.list(query + " order by name limit ?", row -> row.text("name"), MOST_NAMES);
    }
}
