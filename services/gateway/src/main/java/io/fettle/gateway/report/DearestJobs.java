package io.fettle.gateway.report;

import io.fettle.domain.event.Payer;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.BillQueries;
import io.fettle.store.fleet.Recharges;
import io.fettle.store.fleet.ReportScope;
import io.fettle.store.fleet.Spending;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The failures and jobs that have cost something, the dearest first, and how much of the spend a few of them make. */
public final class DearestJobs {
    private static final List<Integer> PERCENTS = List.of(1, 5, 10);

    /**
     * What the dearest few have cost.
     *
     * @param percent of those that have cost something. At 100, the cost is all that was spent, with any credits
     * @param jobs that many, rounded up
     */
    public record Concentration(
            String currency,
            int percent,
            long jobs,
            double cost,
            @Nullable Double share) {}

    /** @param share of all that was spent in its currency */
    public record DearJob(
            LocalDate date,
            String assetId,
            @Nullable String assetName,
            String classId,
            Recharges.Kind kind,
            @Nullable String item,
            @Nullable String itemName,
            @Nullable String description,
            Payer payer,
            String currency,
            double cost,
            @Nullable Double share) {}

    private DearestJobs() {}

    static ReportContent<Concentration, DearJob> of(Sql sql, ReportScope scope) {
        List<Spending> spending = scope.spending(sql);
        SortedMap<String, SpendTotal> totals = SpendTotal.of(spending, scope);
        SortedMap<String, Long> counts = new TreeMap<>();
        List<Concentration> concentrations = new ArrayList<>();
        for (SpendTotal total : totals.values()) {
            var bills = new BillQueries(sql, scope.in(total.currency()));
            long count = spending.stream()
                    .filter(it -> scope.spec(it.classId()).currency().equals(total.currency()))
                    .mapToLong(Spending::charged)
                    .sum();
            if (count > 0) {
                counts.put(total.currency(), count);
                List<Long> few = PERCENTS.stream()
                        .map(percent -> (count * percent + 99) / 100)
                        .toList();
                List<Double> costs = bills.costOfDearest(few);
                IntStream.range(0, few.size())
                        .forEach(i ->
                                concentrations.add(concentration(total, PERCENTS.get(i), few.get(i), costs.get(i))));
                concentrations.add(concentration(total, 100, count, total.cost()));
            }
        }
        return new ReportContent<>(
                concentrations,
                (skipped, most, reader) -> {
                    long before = 0;
                    for (Map.Entry<String, Long> count : counts.entrySet()) {
                        long from = Math.max(0, skipped - before);
                        long wanted = Math.min(count.getValue() - from, most - Math.max(0, before - skipped));
                        if (wanted > 0) {
                            new BillQueries(sql, scope.in(count.getKey()))
                                    .dearest(from, wanted, bill -> reader.accept(row(bill, scope, totals)));
                        }
                        before += count.getValue();
                    }
                },
                SpendTotal.notes(totals.values()));
    }

    private static Concentration concentration(SpendTotal total, int percent, long jobs, double cost) {
        return new Concentration(
                total.currency(), percent, jobs, ScheduleCost.inCents(cost), ReportContent.share(cost, total.cost()));
    }

    private static DearJob row(BillQueries.Bill bill, ReportScope scope, Map<String, SpendTotal> totals) {
        ItemName item = ItemName.exact(scope.catalog().get(bill.classId()), bill.item());
        String currency = scope.spec(bill.classId()).currency();
        return new DearJob(
                scope.dateOf(bill.time(), bill.classId()),
                bill.assetId(),
                bill.assetName(),
                bill.classId(),
                Recharges.Kind.valueOf(bill.kind().name()),
                item.id(),
                item.name(),
                bill.description(),
                bill.payer(),
                currency,
                bill.cost(),
                SpendTotal.shareOf(bill.cost(), totals, currency));
    }
}
