package io.fettle.domain.order;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedVisit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the planned orders of all of an asset's clocks in step with its plan. Each clock's order follows {@link OrderRules}; this gives
 * the jobs of one visit one id, and raises none for a job that another includes.
 */
public final class VisitRules {
    /** Once one job of a visit is done, the others wait this long for their own reports before they are planned again. */
    public static final Duration REPORTING = Duration.ofDays(1);

    /**
     * @param reportedAt the time of a job that names it
     * @param visitDoneAt when an order of its visit was last completed
     */
    public record Ordered(CurrentOrder current, Optional<Instant> reportedAt, Optional<Instant> visitDoneAt) {
        WorkOrder order() {
            return current.order();
        }
    }

    public record Followed(Optional<Ordered> before, OrderRules.Decision decision) {}

    /** @param visit its place among the plan's, or else a number of its own */
    private record Clock(Optional<ItemClock> item, Plan plan, Briefing briefing, Optional<Ordered> ordered, int visit) {
        Optional<WorkOrder> live() {
            return ordered.map(Ordered::order).filter(it -> it.status().isLive());
        }

        int size() {
            return item.map(it -> it.includes().size()).orElse(0);
        }
    }

    /** A job that a person has pinned or deferred by itself leaves its visit. */
    private record Group(int visit, Hold hold) {}

    private final Plan plan;
    private final Instant now;
    private final List<Clock> clocks = new ArrayList<>();
    private final List<Ordered> others;
    private final Map<Group, UUID> visitIds = new LinkedHashMap<>();

    /** @param orders the asset's current ones */
    public VisitRules(Plan plan, Briefings briefings, List<Ordered> orders, Instant now) {
        this.plan = plan;
        this.now = now;
        others = new ArrayList<>(orders);
        add(Optional.empty(), plan, briefings.own(), it -> it == null);
        Programme programme = briefings.programme();
        for (ItemClock clock : programme.clocks()) {
            plan.ofItem(clock.id())
                    .ifPresent(own -> briefings
                            .of(clock)
                            .ifPresent(briefing -> add(
                                    Optional.of(clock),
                                    own,
                                    briefing,
                                    it -> it != null && programme.one(it).equals(Optional.of(clock)))));
        }
    }

    /** The orders that the plan's next visit will have, or else its next job. */
    public List<WorkOrder> nextOrders() {
        return clocks.stream()
                .filter(it -> plan.allVisits().stream()
                        .limit(1)
                        .allMatch(visit -> visit.mainJobs().stream()
                                .anyMatch(job -> Objects.equals(
                                        job.item(), it.briefing().part().item()))))
                .flatMap(it -> it.plan().nextAction().stream()
                        .map(action -> WorkOrder.raised(
                                plan.assetId(),
                                JobKind.of(action.kind()),
                                action.due(),
                                briefing(it).of(action),
                                "",
                                now)))
                .toList();
    }

    public List<Followed> decide() {
        keepVisitIds();
        List<Followed> followed = new ArrayList<>();
        Map<String, Clock> covered = new HashMap<>();
        for (Clock clock : clocks.stream()
                .sorted(Comparator.comparingInt(Clock::size).reversed())
                .toList()) {
            Optional<Clock> including =
                    clock.item().map(it -> covered.get(it.id())).filter(it -> it.visit() == clock.visit());
            OrderRules.Decision decision = follow(clock, including);
            followed.add(new Followed(clock.ordered(), decision));
            if (including.isEmpty()
                    && decision.current()
                            .filter(it -> it.order().status() == WorkOrder.Status.CANCELLED)
                            .isEmpty()) {
                clock.item()
                        .ifPresent(it -> it.includes()
                                .forEach(id -> covered.merge(
                                        id, clock, (one, other) -> one.visit() <= other.visit() ? one : other)));
            }
        }
        others.forEach(it -> followed.add(new Followed(Optional.of(it), withoutItem(it))));
        return followed;
    }

    private void add(Optional<ItemClock> item, Plan own, Briefing briefing, Predicate<@Nullable String> names) {
        Optional<Ordered> ordered = others.stream()
                .filter(it -> names.test(it.order().brief().item()))
                .findFirst();
        ordered.ifPresent(others::remove);
        List<PlannedVisit> visits = plan.allVisits();
        int visit = IntStream.range(0, visits.size())
                .filter(i -> visits.get(i).serves(item.map(ItemClock::id).orElse(null)))
                .findFirst()
                .orElse(visits.size() + clocks.size());
        clocks.add(new Clock(item, own, briefing, ordered, visit));
    }

    private OrderRules.Decision follow(Clock clock, Optional<Clock> including) {
        Optional<CurrentOrder> before = clock.ordered().map(Ordered::current);
        Plan own = including.isEmpty()
                ? clock.plan()
                : clock.plan()
                        .revised(clock.plan().status(), List.of(), clock.plan().flags());
        OrderRules.Decision decision = new OrderRules(own, briefing(clock), now)
                .decide(before, clock.ordered().flatMap(Ordered::reportedAt));
        Optional<WorkOrder> open = clock.live()
                .filter(it -> decision.changes().stream().noneMatch(each -> each.status() == WorkOrder.Status.DONE));
        boolean awaitsReport = open.isPresent()
                && own.status() == Plan.Status.PLANNED
                && clock.ordered()
                        .flatMap(Ordered::visitDoneAt)
                        .filter(it -> now.isBefore(it.plus(REPORTING)))
                        .isPresent();
        if (awaitsReport) {
            return new OrderRules.Decision(List.of(), before);
        }
        return including
                .flatMap(it -> open.filter(order -> order.status() == WorkOrder.Status.OPEN)
                        .map(order -> new OrderRules.Decision(
                                List.of(order.withdrawn(
                                        "It is done as part of "
                                                + Text.quoted(
                                                        it.item().orElseThrow().label()) + ".",
                                        now)),
                                Optional.empty())))
                .orElse(decision);
    }

    /** Work that has begun goes on by itself. While the plan has an error, its orders stay. */
    private OrderRules.Decision withoutItem(Ordered ordered) {
        WorkOrder order = ordered.order();
        if (plan.status() == Plan.Status.ERROR) {
            return new OrderRules.Decision(List.of(), Optional.of(ordered.current()));
        }
        Optional<WorkOrder> closed = ordered.reportedAt()
                .filter(it -> order.status().isLive())
                .map(at -> order.reported(at, now))
                .or(() -> Optional.of(order)
                        .filter(it -> it.status() == WorkOrder.Status.OPEN)
                        .map(it -> it.withdrawn("The plan no longer has this work.", now)));
        return new OrderRules.Decision(closed.stream().toList(), Optional.empty());
    }

    /** A visit keeps the id that one of its orders has: first of all one that has begun, and else the earlier visit does. */
    private void keepVisitIds() {
        clocks.stream()
                .filter(it -> it.ordered().flatMap(Ordered::visitDoneAt).isEmpty())
                .sorted(Comparator.comparing((Clock it) ->
                                it.live().map(WorkOrder::status).orElse(null) != WorkOrder.Status.IN_PROGRESS)
                        .thenComparingInt(Clock::visit))
                .forEach(clock -> clock.live().ifPresent(order -> {
                    UUID id = order.brief().visitId();
                    if (id != null && !visitIds.containsValue(id)) {
                        visitIds.putIfAbsent(new Group(clock.visit(), order.hold()), id);
                    }
                }));
    }

    /** A new job joins those of its visit that nobody has held, or else the others. */
    private Briefing briefing(Clock clock) {
        if (plan.visits() == null) {
            return clock.briefing();
        }
        var free = new Group(clock.visit(), Hold.NONE);
        Group group = clock.live()
                .map(it -> new Group(clock.visit(), it.hold()))
                .or(() -> Optional.of(free).filter(visitIds::containsKey))
                .or(() -> visitIds.keySet().stream()
                        .filter(it -> it.visit() == clock.visit())
                        .findFirst())
                .orElse(free);
        return clock.briefing().in(visitIds.computeIfAbsent(group, it -> UUID.randomUUID()));
    }
}
