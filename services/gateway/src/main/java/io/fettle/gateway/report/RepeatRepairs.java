package io.fettle.gateway.report;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.ledger.RepairOutcome;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.Require;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.OutcomeQueries;
import io.fettle.store.fleet.ReportScope;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The repairs after which the same item of the same machine failed again within some days. */
public final class RepeatRepairs {
    private static final int USUAL_DAYS = 30;
    private static final int MOST_DAYS = 3650;

    /**
     * @param item absent for the machine as a whole
     * @param tooRecent the repairs that have not come back, and still have days left to
     * @param cost of the failures that they came back with, and of those failures' jobs
     * @param unpriced those failures that have no cost
     */
    public record ItemRepeats(
            String classId,
            @Nullable String item,
            @Nullable String itemName,
            int repairs,
            int cameBack,
            double share,
            int tooRecent,
            String currency,
            double cost,
            int unpriced) {}

    public record Comeback(
            String assetId,
            @Nullable String assetName,
            String classId,
            @Nullable String item,
            @Nullable String itemName,
            LocalDate repairedOn,
            LocalDate failedOn,
            double days,
            String currency,
            @Nullable Double cost) {}

    private RepeatRepairs() {}

    public static int days(PageForm asked) {
        int days = asked.whole("days").orElse(USUAL_DAYS);
        Require.between("days", days, 1, MOST_DAYS);
        return days;
    }

    static ReportContent<ItemRepeats, Comeback> of(Sql sql, ReportScope scope, PageForm asked) {
        int days = days(asked);
        var outcomes = new OutcomeQueries(sql, scope);
        List<ItemRepeats> totals = outcomes.repairs(days).stream()
                .collect(Collectors.groupingBy(
                        it -> ItemName.whole(scope.catalog().get(it.classId()), it.item())))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey(ItemName.IN_ORDER))
                .map(it -> total(it.getKey(), it.getValue(), scope))
                .sorted(Comparator.comparingInt(it -> -it.cameBack()))
                .toList();
        Optional<String> note = totals.isEmpty()
                ? Optional.of("No failure or repair is on record in these months.")
                : ClassNote.of(
                        totals.stream()
                                .filter(it -> it.item() == null && it.cameBack() > 0)
                                .map(ItemRepeats::classId),
                        "In %s, some repairs name no item. Any later failure that names none counts as their coming back, though it may be of another part.");
        return new ReportContent<>(
                totals,
                (skipped, most, reader) -> outcomes.comebacks(days, skipped, most, it -> reader.accept(row(it, scope))),
                note.stream().toList());
    }

    private static ItemRepeats total(ItemName item, List<OutcomeQueries.RepairCount> positions, ReportScope scope) {
        ToIntFunction<ToIntFunction<OutcomeQueries.RepairCount>> sum =
                count -> positions.stream().mapToInt(count).sum();
        int repairs = sum.applyAsInt(OutcomeQueries.RepairCount::repairs);
        int back = sum.applyAsInt(OutcomeQueries.RepairCount::cameBack);
        return new ItemRepeats(
                item.classId(),
                item.id(),
                item.name(),
                repairs,
                back,
                (double) back / repairs,
                sum.applyAsInt(OutcomeQueries.RepairCount::tooRecent),
                scope.spec(item.classId()).currency(),
                ScheduleCost.inCents(positions.stream()
                        .mapToDouble(OutcomeQueries.RepairCount::cost)
                        .sum()),
                sum.applyAsInt(OutcomeQueries.RepairCount::unpriced));
    }

    private static Comeback row(OutcomeQueries.Found<RepairOutcome> found, ReportScope scope) {
        RepairOutcome repair = found.outcome();
        Instant backAt = requireNonNull(repair.backAt());
        ItemName item = ItemName.exact(scope.catalog().get(repair.classId()), repair.item());
        return new Comeback(
                found.assetId(),
                found.assetName(),
                repair.classId(),
                item.id(),
                item.name(),
                scope.dateOf(repair.time(), repair.classId()),
                scope.dateOf(backAt, repair.classId()),
                Days.between(repair.time(), backAt),
                scope.spec(repair.classId()).currency(),
                repair.backCost());
    }
}
