package io.fettle.gateway.report;

import io.fettle.gateway.http.PageForm;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.ReportScope;
import java.util.List;
import java.util.stream.Stream;

/**
 * One of the reports on a fleet.
 *
 * @param name in the addresses of its route and its page
 * @param options its parameters beside the period, the class and the depot
 */
public record ReportKind<T extends Record, R extends Record>(
        String name, String title, List<String> options, Class<T> totalType, Class<R> rowType, Maker<T, R> maker) {
    private static final List<String> OF_COSTS = List.of("payer", "currency");

    public static final ReportKind<SpendTotal, SpendByItem.ItemSpend> SPEND_BY_ITEM = new ReportKind<>(
            "spend-by-item",
            "Spend by item",
            OF_COSTS,
            SpendTotal.class,
            SpendByItem.ItemSpend.class,
            (sql, scope, asked) -> SpendByItem.of(sql, scope));
    public static final ReportKind<SpendTotal, SpendByAsset.AssetSpend> SPEND_BY_ASSET = new ReportKind<>(
            "spend-by-asset",
            "Spend by asset",
            OF_COSTS,
            SpendTotal.class,
            SpendByAsset.AssetSpend.class,
            (sql, scope, asked) -> SpendByAsset.of(sql, scope));
    public static final ReportKind<DearestJobs.Concentration, DearestJobs.DearJob> DEAREST_JOBS = new ReportKind<>(
            "dearest-jobs",
            "Dearest jobs",
            OF_COSTS,
            DearestJobs.Concentration.class,
            DearestJobs.DearJob.class,
            (sql, scope, asked) -> DearestJobs.of(sql, scope));
    public static final ReportKind<CostRates.ClassRate, CostRates.AssetRate> COST_RATES = new ReportKind<>(
            "cost-rates",
            "Cost per hour or km",
            OF_COSTS,
            CostRates.ClassRate.class,
            CostRates.AssetRate.class,
            (sql, scope, asked) -> CostRates.of(sql, scope));
    public static final ReportKind<RepeatRepairs.ItemRepeats, RepeatRepairs.Comeback> REPEAT_REPAIRS = new ReportKind<>(
            "repeat-repairs",
            "Repairs that came back",
            List.of("days"),
            RepeatRepairs.ItemRepeats.class,
            RepeatRepairs.Comeback.class,
            RepeatRepairs::of);
    public static final ReportKind<OnTime.ItemPunctuality, OnTime.LateService> ON_TIME = new ReportKind<>(
            "on-time",
            "Services on time",
            List.of("tolerancePercent"),
            OnTime.ItemPunctuality.class,
            OnTime.LateService.class,
            OnTime::of);
    public static final ReportKind<FleetAvailability.ClassUptime, FleetAvailability.AssetUptime> AVAILABILITY =
            new ReportKind<>(
                    "availability",
                    "Availability",
                    List.of(),
                    FleetAvailability.ClassUptime.class,
                    FleetAvailability.AssetUptime.class,
                    (sql, scope, asked) -> FleetAvailability.of(sql, scope));

    public static final List<ReportKind<?, ?>> ALL =
            List.of(SPEND_BY_ITEM, SPEND_BY_ASSET, DEAREST_JOBS, COST_RATES, REPEAT_REPAIRS, ON_TIME, AVAILABILITY);

    public interface Maker<T, R> {
        ReportContent<T, R> make(Sql sql, ReportScope scope, PageForm asked);
    }

    /** All that it can be narrowed or set by. */
    public List<String> filters() {
        return Stream.concat(Stream.of("from", "to", "class", "depot"), options.stream())
                .toList();
    }
}
