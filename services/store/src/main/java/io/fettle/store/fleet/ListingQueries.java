package io.fettle.store.fleet;

import io.fettle.platform.database.Sql;
import java.util.Collection;
import java.util.List;

/** Questions about the listing of the whole fleet. */
public record ListingQueries(Sql sql) {
    private static final int MOST_NAMES = 1000;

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
                           from listing where status <> 'retired' group by class_id) as counts on class_id = id
                order by id
                """, row -> new ClassCount(row.text("id"), row.number("assets"), row.number("overdue")), classIds);
    }

    public long countInService(String classId) {
        return sql.count("select count(*) from listing where class_id = ? and status = 'in-service'", classId);
    }

    /** The ids of some of those, as if by chance, and the same each time. */
    public List<String> sampleInService(String classId, int size) {
        return sql.list(
                "select asset_id from listing where class_id = ? and status = 'in-service' order by hashtext(asset_id) limit ?",
                row -> row.text("asset_id"),
                classId,
                size);
    }

    public List<String> lessees() {
        return names(
                "select distinct booked as name from listing, unnest(booked_lessees) as booked where booked <> ''");
    }

    /** Those that are defined, and those that assets only name. */
    public List<String> depots() {
        return names("select id as name from depot union select depot from listing where depot is not null");
    }

    private List<String> names(String query) {
        return sql.list(query + " order by name limit ?", row -> row.text("name"), MOST_NAMES);
    }
}
