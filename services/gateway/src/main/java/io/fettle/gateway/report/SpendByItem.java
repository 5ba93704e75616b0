package io.fettle.gateway.report;

import io.fettle.domain.asset.Step;
import io.fettle.domain.ledger.BillSum;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.BillQueries;
import io.fettle.store.fleet.ReportScope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where the money goes, by each class's items. */
public final class SpendByItem {
    /**
     * @param item absent for the machine as a whole
     * @param share of all that was spent in its currency
     * @param failureCost that of failures, damage and repairs
     * @param otherCost that of checks and other work
     */
    public record ItemSpend(
            String classId,
            @Nullable String item,
            @Nullable String itemName,
            String currency,
            double cost,
            @Nullable Double share,
            double failureCost,
            double pmCost,
            double replacementCost,
            double otherCost,
            int events,
            int unpriced) {}

    private SpendByItem() {}

    static ReportContent<SpendTotal, ItemSpend> of(Sql sql, ReportScope scope) {
        SortedMap<String, SpendTotal> totals = SpendTotal.of(scope.spending(sql), scope);
        List<ItemSpend> rows = new BillQueries(sql, scope)
                .byItem().stream()
                        .collect(Collectors.groupingBy(
                                it -> ItemName.whole(scope.catalog().get(it.classId()), it.item())))
                        .entrySet()
                        .stream()
                        .sorted(Map.Entry.comparingByKey(ItemName.IN_ORDER))
                        .map(it -> row(
                                it.getKey(),
                                it.getValue(),
                                scope.spec(it.getKey().classId()).currency(),
                                totals))
                        .sorted(Comparator.comparing(ItemSpend::currency)
                                .thenComparingDouble(it -> -it.cost())
                                .thenComparingInt(it -> -it.events()))
                        .toList();
        List<String> notes = new ArrayList<>(SpendTotal.notes(totals.values()));
        if (!rows.isEmpty() && rows.stream().allMatch(it -> it.item() == null)) {
            notes.add(
                    "No failure or job names an item, so all falls to the machine as a whole. An import can find the items in the descriptions.");
        }
        return new ReportContent<>(List.copyOf(totals.values()), ReportContent.listed(rows), notes);
    }

    private static ItemSpend row(
            ItemName item, List<BillQueries.OfItem> kinds, String currency, Map<String, SpendTotal> totals) {
        BillSum sum = kinds.stream().map(BillQueries.OfItem::sum).reduce(BillSum.NONE, BillSum::plus);
        ToDoubleFunction<Predicate<Step.Kind>> cost = wanted -> ScheduleCost.inCents(kinds.stream()
                .filter(it -> wanted.test(it.kind()))
                .mapToDouble(it -> it.sum().cost())
                .sum());
        return new ItemSpend(
                item.classId(),
                item.id(),
                item.name(),
                currency,
                ScheduleCost.inCents(sum.cost()),
                SpendTotal.shareOf(sum.cost(), totals, currency),
                cost.applyAsDouble(it -> it.isFailure() || it == Step.Kind.REPAIR),
                cost.applyAsDouble(Step.Kind.PM::equals),
                cost.applyAsDouble(Step.Kind.REPLACEMENT::equals),
                cost.applyAsDouble(Step.Kind.OTHER::equals),
                sum.events(),
                Math.max(0, sum.unpriced()));
    }
}
