package io.fettle.store.fleet;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.ledger.RepairOutcome;
import io.fettle.domain.ledger.ServiceOutcome;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which repairs came back, and which services were late. */
public record OutcomeQueries(Sql sql, ReportScope scope) {
    private static final String NAME = "(select state ->> 'name' from asset where id = found.asset_id) as name";

    /**
     * @param item with its position
     * @param tooRecent those that have not come back, and still may
     */
    public record RepairCount(
            String classId, String item, int repairs, int cameBack, int tooRecent, double cost, int unpriced) {}

    /** @param judged those whose due point is known */
    public record ServiceCount(String classId, String item, boolean byOrder, int services, int judged, int late) {}

    public record Found<T>(String assetId, @Nullable String assetName, T outcome) {}

    public List<RepairCount> repairs(int days) {
        return sql.list(
                """
                select id, counts.* from %s, lateral (
                    select item, count(*) as repairs, count(*) filter (where %3$s) as back, coalesce(sum(back_cost) filter (where %3$s), 0) as cost,
                        count(*) filter (where %3$s and back_cost is null) as unpriced, count(*) filter (where back_at is null and time > '%4$s') as recent
                    from %2$s group by item) as counts
                """.formatted(
                                ReportScope.SPANS,
                                inSpan("repair_outcome"),
                                backWithin(days),
                                Sql.text(Days.after(scope.now(), -days))),
                row -> new RepairCount(
                        row.text("id"),
                        row.text("item"),
                        (int) row.number("repairs"),
                        (int) row.number("back"),
                        (int) row.number("recent"),
                        row.real("cost"),
                        (int) row.number("unpriced")),
                scope.parameters(scope.onLedgers()));
    }

    /** The latest to come back first. */
    public void comebacks(int days, long skipped, long most, Consumer<Found<RepairOutcome>> reader) {
        sql.forEach(
                """
                select *, %s from (
                    select back.* from %s, lateral (select class_id, asset_id, depot, item, time, back_at, back_cost from %s and %s offset 0) as back
                    order by back_at desc, asset_id, item offset ? limit ?) as found
                """.formatted(NAME, ReportScope.SPANS, inSpan("repair_outcome"), backWithin(days)),
                row -> reader.accept(found(
                        row,
                        new RepairOutcome(
                                row.text("class_id"),
                                row.optionalText("depot").orElse(null),
                                row.text("item"),
                                row.instant("time"),
                                row.instant("back_at"),
                                row.optionalReal("back_cost").orElse(null)))),
                scope.parameters(scope.onLedgers(), skipped, most));
    }

    /** @param tolerance the share of its interval that a service may run over */
    public List<ServiceCount> services(double tolerance) {
        return sql.list(
                """
                select id, counts.* from %s, lateral (
                    select item, by_order, count(*) as services, count(overrun) as judged, count(*) filter (where overrun > ?) as late
                    from %s group by item, by_order) as counts
                """.formatted(ReportScope.SPANS, inSpan("service_outcome")),
                row -> new ServiceCount(
                        row.text("id"),
                        row.text("item"),
                        row.truth("by_order"),
                        (int) row.number("services"),
                        (int) row.number("judged"),
                        (int) row.number("late")),
                scope.parameters(Scope.Condition.ALWAYS, scope.onLedgers().after(tolerance)));
    }

    /** The most recent first. */
    public void late(double tolerance, long skipped, long most, Consumer<Found<ServiceOutcome>> reader) {
        sql.forEach(
                """
                select *, %s from (
                    select late.* from %s, lateral (select class_id, asset_id, depot, item, time, by_order, overrun from %s and overrun > ? offset 0) as late
                    order by time desc, asset_id, item offset ? limit ?) as found
                """.formatted(NAME, ReportScope.SPANS, inSpan("service_outcome")),
                row -> reader.accept(found(
                        row,
                        new ServiceOutcome(
                                row.text("class_id"),
                                row.optionalText("depot").orElse(null),
                                row.text("item"),
                                row.instant("time"),
                                row.truth("by_order"),
                                row.real("overrun")))),
                scope.parameters(scope.onLedgers(), tolerance, skipped, most));
    }

    /** The assets that have a job overdue now. */
    public long overdue() {
        Scope.Condition condition = scope.scope().onListing();
        return sql.count(
                "select count(*) from listing where overdue and class_id = any(?) and " + condition.sql(),
                condition.after(Sql.column(scope.classes(), AssetClass::id)));
    }

    private String inSpan(String table) {
        return table + " where class_id = span.id and time >= starts and time < ends and "
                + scope.onLedgers().sql();
    }

    private static String backWithin(int days) {
        return "back_at - time <= interval '" + days + " days'";
    }

    private static <T> Found<T> found(Row row, T outcome) {
        return new Found<>(row.text("asset_id"), row.optionalText("name").orElse(null), outcome);
    }
}
