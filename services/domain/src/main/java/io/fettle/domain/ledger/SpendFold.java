package io.fettle.domain.ledger;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Payer;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Adds up an asset's bills by the month of their class's time zone. */
final class SpendFold {
    private record Account(
            String classId,
            @Nullable String depot,
            @Nullable Payer payer) {}

    private final Catalog catalog;
    private final Map<Account, NavigableMap<YearMonth, BillSum>> accounts = new LinkedHashMap<>();

    SpendFold(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Takes the next step on the main meter. */
    void add(Step step) {
        Step.Bill bill = step.bill();
        if (bill != null && Step.Kind.BILLED.contains(step.happening())) {
            NavigableMap<YearMonth, BillSum> sums = accounts.computeIfAbsent(
                    new Account(step.classId(), bill.depot(), bill.payer()), it -> new TreeMap<>());
            BillSum before = sums.isEmpty() ? BillSum.NONE : sums.lastEntry().getValue();
            sums.put(
                    YearMonth.from(step.time()
                            .atZone(catalog.get(step.classId()).spec().zone())),
                    before.plus(BillSum.of(step.happening(), bill)));
        }
    }

    List<RunningSpend> spends() {
        return accounts.entrySet().stream()
                .map(it -> new RunningSpend(
                        it.getKey().classId(), it.getKey().depot(), it.getKey().payer(), it.getValue()))
                .toList();
    }
}
