package io.fettle.store.fleet;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** How long assets were in the fleet, how much they ran, and how long they were down. */
public record TenureQueries(Sql sql, ReportScope scope) {
    /** The days that a row's stretch has in the period, up to now. */
    private static final String DAYS =
            "greatest(0, date_part('epoch', least(until, ends, ?::timestamptz) - greatest(since, starts))) / 86400";

    /** @param usage on the main meter. In a class that counts days, it is those */
    public record Use(String classId, String assetId, double usage) {}

    /** @param stops the times that it was down, with one that began before the period */
    public record Uptime(
            String classId, String assetId, double days, double daysFailed, double daysWorkedOn, int stops) {}

    /** The first event of the classes' assets, and their last failure or job, in any period. */
    public record Extent(Optional<Instant> first, Optional<Instant> lastBill) {}

    /** An asset that has been in several depots has one for each. */
    public List<Use> usage() {
        List<String> calendars = scope.classes().stream()
                .filter(it -> it.spec().followsCalendar())
                .map(AssetClass::id)
                .toList();
        Scope.Condition condition =
                scope.onLedgers().and("class_id = any(?)", Sql.column(scope.classes(), AssetClass::id));
        // The spans are joined last, or the query planner would expect few tenures and look up the track of each.
        return sql.list(
                """
                with held as materialized (
                    select class_id, asset_id, since, until,
                        coalesce(usages[greatest(1, ? - first_month + 1)], last_usage, track.usage)
                        - coalesce(usages[greatest(1, ? - first_month + 1)], last_usage, track.usage) as usage
                    from tenure join track using (asset_id) where %s and track.usage is not null)
                select class_id, asset_id, case when class_id = any(?) then %s else usage end as usage
                from held join %s on class_id = id collate "C" and since < ends and (until is null or until >= starts)
                """.formatted(condition.sql(), DAYS, ReportScope.SPANS),
                row -> new Use(
                        scope.catalog().get(row.text("class_id")).id(),
                        row.text("asset_id"),
                        Math.max(0, row.real("usage"))),
                Stream.of(
                                condition.after(
                                        TallyFormat.numberOf(scope.last()) + 1, TallyFormat.numberOf(scope.first())),
                                new Object[] {calendars, scope.now()},
                                scope.parameters(Scope.Condition.ALWAYS))
                        .flatMap(Arrays::stream)
                        .toArray());
    }

    /** Of the assets that were in the fleet for any of the period. */
    public List<Uptime> uptime() {
        Scope.Condition condition = scope.onLedgers();
        return sql.list(
                """
                select id, sums.* from %1$s, lateral (
                    select asset_id, sum(held) as days, sum(failed) as failed, sum(worked) as worked, sum(stops) as stops from (
                        select asset_id, days as held, 0 as failed, 0 as worked, 0 as stops from tenure, lateral (select %3$s as days) as length
                        where class_id = span.id and since < ends and (until is null or until > starts) and %2$s
                        union all
                        select asset_id, 0, days * by_failure::integer, days * (not by_failure)::integer, (not continued or since <= starts)::integer
                        from downtime, lateral (select %3$s as days) as length
                        where class_id = span.id and since < ends and until > starts and %2$s) as parts
                    group by asset_id) as sums
                where days > 0
                """.formatted(ReportScope.SPANS, condition.sql(), DAYS),
                row -> new Uptime(
                        scope.catalog().get(row.text("id")).id(),
                        row.text("asset_id"),
                        row.real("days"),
                        row.real("failed"),
                        row.real("worked"),
                        (int) row.number("stops")),
                ArrayUtils.addAll(
                        scope.parameters(Scope.Condition.ALWAYS, condition.after(scope.now())),
                        condition.after(scope.now())));
    }

    public Extent extent() {
        return sql.one(
                """
                select min((select min(since) from tenure where class_id = span.id)) as first,
                    max((select max((select max(time) from step where class_id = span.id and kind in (%2$s) and kind = wanted)) from unnest(array[%2$s]) as wanted)) as last
                from %1$s
                """.formatted(ReportScope.SPANS, Spending.BILLED),
                row -> new Extent(row.optionalInstant("first"), row.optionalInstant("last")),
                scope.parameters(Scope.Condition.ALWAYS));
    }
}
