package io.fettle.gateway.report;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.ledger.ServiceOutcome;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.Require;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.OutcomeQueries;
import io.fettle.store.fleet.ReportScope;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The services that were done by their due point, or within a tolerance after it. */
public final class OnTime {
    private static final double USUAL_TOLERANCE_PERCENT = 10;

    /** What a service is held against. The two are never added up. */
    public enum Yardstick {
        /** The due point of Fettle's order for it. */
        ORDER,
        /** Where it had no order: the fixed interval, the baseline or the limits, from the service before. */
        INTERVAL;

        static Yardstick of(boolean byOrder) {
            return byOrder ? ORDER : INTERVAL;
        }
    }

    /**
     * @param item absent for the machine as a whole
     * @param unjudged those whose due point is not known
     * @param share on time, of the others
     */
    public record ItemPunctuality(
            Yardstick against,
            String classId,
            @Nullable String item,
            @Nullable String itemName,
            int services,
            int onTime,
            int late,
            int unjudged,
            @Nullable Double share) {}

    /** @param overrun how far past its due point it was done, as a share of its interval */
    public record LateService(
            Yardstick against,
            LocalDate date,
            String assetId,
            @Nullable String assetName,
            String classId,
            @Nullable String item,
            @Nullable String itemName,
            double overrun) {}

    private record Group(Yardstick against, ItemName item) {}

    private OnTime() {}

    public static double tolerancePercent(PageForm asked) {
        double percent = asked.number("tolerancePercent").orElse(USUAL_TOLERANCE_PERCENT);
        Require.between("tolerancePercent", percent, 0, 100);
        return percent;
    }

    static ReportContent<ItemPunctuality, LateService> of(Sql sql, ReportScope scope, PageForm asked) {
        double tolerance = tolerancePercent(asked) / 100;
        var outcomes = new OutcomeQueries(sql, scope);
        List<ItemPunctuality> totals = outcomes.services(tolerance).stream()
                .collect(Collectors.groupingBy(it -> new Group(
                        Yardstick.of(it.byOrder()),
                        ItemName.whole(scope.catalog().get(it.classId()), it.item()))))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(Group::against).thenComparing(Group::item, ItemName.IN_ORDER)))
                .map(it -> total(it.getKey(), it.getValue()))
                .toList();
        return new ReportContent<>(
                totals,
                (skipped, most, reader) -> outcomes.late(tolerance, skipped, most, it -> reader.accept(row(it, scope))),
                notes(totals, scope, outcomes.overdue()));
    }

    private static ItemPunctuality total(Group group, List<OutcomeQueries.ServiceCount> positions) {
        int services = positions.stream()
                .mapToInt(OutcomeQueries.ServiceCount::services)
                .sum();
        int judged =
                positions.stream().mapToInt(OutcomeQueries.ServiceCount::judged).sum();
        int late =
                positions.stream().mapToInt(OutcomeQueries.ServiceCount::late).sum();
        return new ItemPunctuality(
                group.against(),
                group.item().classId(),
                group.item().id(),
                group.item().name(),
                services,
                judged - late,
                late,
                services - judged,
                ReportContent.share(judged - late, judged));
    }

    private static LateService row(OutcomeQueries.Found<ServiceOutcome> found, ReportScope scope) {
        ServiceOutcome service = found.outcome();
        ItemName item = ItemName.exact(scope.catalog().get(service.classId()), service.item());
        return new LateService(
                Yardstick.of(service.byOrder()),
                scope.dateOf(service.time(), service.classId()),
                found.assetId(),
                found.assetName(),
                service.classId(),
                item.id(),
                item.name(),
                requireNonNull(service.overrun()));
    }

    private static List<String> notes(List<ItemPunctuality> totals, ReportScope scope, long overdue) {
        return Stream.of(
                        Optional.of("No service in these months had an order or an interval to be held against.")
                                .filter(it -> totals.isEmpty()),
                        ClassNote.of(
                                scope.classes().stream()
                                        .filter(it -> it.withItems()
                                                .allMatch(clock -> ServiceOutcome.intervalOf(clock.spec(), null)
                                                        .isEmpty()))
                                        .map(AssetClass::id),
                                "There is no fixed interval, baseline or limit in %s, so only services with an order can be judged there."),
                        Optional.of("Only finished work counts. " + Figures.count(overdue, "machine")
                                        + (overdue == 1 ? " has" : " have") + " a job overdue now.")
                                .filter(it -> overdue > 0))
                .flatMap(Optional::stream)
                .toList();
    }
}
