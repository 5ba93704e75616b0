package io.fettle.gateway.page.asset;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.ItemPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.gateway.view.ItemView;
import io.fettle.gateway.view.WhileIn;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset's items and visits, as its page lists them.
 *
 * @param without the names of its class's items that it goes without
 * @param lawless the names of its items that have no failure law
 * @param whileIn a sentence on what is worth doing now, where the machine is in anyway; else empty
 */
public record ItemRows(
        List<Line> items, List<String> without, List<String> lawless, List<Stop> visits, String whileIn) {
    /**
     * @param lastMeter on the item's own meter, where that is known
     * @param used the share of the way from its last job to its next one's own time, or of a typical life where it has no next
     * @param overdue by its own time, and not only by its visit's
     */
    public record Line(
            ItemView item,
            @Nullable Double lastMeter,
            @Nullable Double used,
            @Nullable ItemPlan plan,
            @Nullable PlannedAction next,
            boolean overdue) {
        public long percent() {
            return Math.round(100 * requireNonNullElse(used, 0.0));
        }
    }

    public record Stop(PlannedVisit visit, List<String> jobs) {}

    static ItemRows of(
            PlanningSubject machine,
            Programme programme,
            List<ItemView> views,
            Optional<Plan> plan,
            List<WorkOrder> orders) {
        OtherClocks others = machine.asset().others();
        Optional<JobsInWords> words = plan.map(it -> new JobsInWords(machine, it));
        return new ItemRows(
                views.stream()
                        .map(view -> line(
                                view,
                                others.item(view.id()).flatMap(machine::of),
                                plan,
                                words.flatMap(it -> it.nextAlone(view.id()))))
                        .toList(),
                programme.clocks().stream()
                        .filter(it -> others.item(it.id()).isEmpty())
                        .map(ItemClock::label)
                        .toList(),
                others.items().stream()
                        .filter(it -> it.spec().lifetime() == null)
                        .map(it -> it.clock().item().label())
                        .distinct()
                        .toList(),
                plan.stream()
                        .flatMap(it -> it.allVisits().stream())
                        .map(visit -> new Stop(visit, words.orElseThrow().of(visit)))
                        .toList(),
                plan.filter(it -> isIn(machine, it, orders))
                        .map(it -> WhileIn.of(machine).jobs().stream()
                                .filter(job -> job.includedIn() == null)
                                .map(words.orElseThrow()::doneNow)
                                .collect(Collectors.joining("; ")))
                        .map(jobs -> jobs.isEmpty()
                                ? "Nothing else is worth doing while it is in."
                                : "While it is in anyway, these are worth doing now: " + jobs + ".")
                        .orElse(""));
    }

    /** Between hires, or for a repair. After a breakdown, or with work overdue, the plan's first visit says what to do. */
    private static boolean isIn(PlanningSubject machine, Plan plan, List<WorkOrder> orders) {
        TrackedAsset asset = machine.asset();
        return asset.status() == AssetStatus.IN_SERVICE
                && plan.firstJob().filter(PlannedAction::overdue).isEmpty()
                && ((asset.mission() == null && !asset.missionLog().recent().isEmpty())
                        || orders.stream().anyMatch(it -> it.kind() == JobKind.REPAIR));
    }

    private static Line line(
            ItemView view, Optional<PlanningSubject> clock, Optional<Plan> plan, Optional<PlannedAction> alone) {
        Optional<ItemPlan> own = plan.flatMap(it -> it.allItems().stream()
                .filter(each -> each.id().equals(view.id()))
                .findFirst());
        Optional<PlannedAction> next = own.flatMap(ItemPlan::nextAction);

        return new Line(
                view,
                clock.flatMap(ItemRows::lastMeter).orElse(null),
                clock.flatMap(it -> used(it, alone)).orElse(null),
                own.orElse(null),
                next.orElse(null),
                Stream.of(next, alone)
                        .allMatch(it -> it.filter(PlannedAction::overdue).isPresent()));
    }

    /** The value on the present instrument at its last job. */
    static Optional<Double> lastMeter(PlanningSubject clock) {
        TrackedAsset item = clock.asset();
        return Optional.of(item.usage() - item.meterOffset() - item.state().sincePm())
                .filter(meter -> meter > 0
                        && !clock.spec().followsCalendar()
                        && !item.exposure().historyUnknown());
    }

    /** By whichever of usage and time has gone furthest. */
    private static Optional<Double> used(PlanningSubject clock, Optional<PlannedAction> next) {
        TrackedAsset item = clock.asset();
        double since = item.state().sincePm();
        if (item.exposure().historyUnknown() && item.cycle().lastService().isEmpty()) {
            return Optional.empty();
        }
        if (next.isEmpty()) {
            return Optional.ofNullable(clock.spec().lifetime())
                    .map(law -> item.state().virtualAge() / law.ageOfHazard(Math.log(2)));
        }
        Stream<Double> byUsage =
                Stream.ofNullable(next.get().dueUsage()).map(due -> since / (since + due - item.usage()));
        Stream<Double> byTime = Stream.ofNullable(next.get().dueAt())
                .filter(it -> next.get().setBy().isDate() || next.get().dueUsage() == null)
                .map(due -> Days.between(item.cycle().start(), clock.now())
                        / Days.between(item.cycle().start(), due));
        return Stream.concat(byUsage, byTime)
                .filter(it -> Double.isFinite(it) && it >= 0)
                .max(Double::compare);
    }
}
