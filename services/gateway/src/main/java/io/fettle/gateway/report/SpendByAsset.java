package io.fettle.gateway.report;

import io.fettle.domain.ledger.BillSum;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.BillQueries;
import io.fettle.store.fleet.ReportScope;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Where the money goes, by machine. */
public final class SpendByAsset {
    private static final Comparator<Ranked> DEAREST_FIRST = Comparator.comparing(Ranked::currency)
            .thenComparingDouble(it -> -it.spent().sum().cost())
            .thenComparing(it -> it.spent().assetId())
            .thenComparing(it -> it.spent().classId());

    /** @param share of all that was spent in its currency */
    public record AssetSpend(
            String assetId,
            @Nullable String assetName,
            String classId,
            String currency,
            double cost,
            @Nullable Double share,
            int events,
            int unpriced) {}

    private record Ranked(String currency, BillQueries.OfAsset spent) {}

    private SpendByAsset() {}

    static ReportContent<SpendTotal, AssetSpend> of(Sql sql, ReportScope scope) {
        SortedMap<String, SpendTotal> totals = SpendTotal.of(scope.spending(sql), scope);
        List<Ranked> ranked = new BillQueries(sql, scope)
                .byAsset().stream()
                        .map(it -> new Ranked(scope.spec(it.classId()).currency(), it))
                        .toList();
        return new ReportContent<>(
                List.copyOf(totals.values()),
                ReportContent.named(sql, ranked, DEAREST_FIRST, it -> it.spent().assetId(), (it, name) -> {
                    BillSum sum = it.spent().sum();
                    return new AssetSpend(
                            it.spent().assetId(),
                            name.orElse(null),
                            it.spent().classId(),
                            it.currency(),
                            ScheduleCost.inCents(sum.cost()),
                            SpendTotal.shareOf(sum.cost(), totals, it.currency()),
                            sum.events(),
                            Math.max(0, sum.unpriced()));
                }),
                SpendTotal.notes(totals.values()));
    }
}
