package io.fettle.app.simulate;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.forecast.Forecasting;
import io.fettle.domain.order.Briefing;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.OrderRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.model.forecast.Tally;
import io.fettle.simulator.strategy.Office;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one asset's events through the tracker's, the planner's and the dispatcher's cores, as their workers would. */
final class MemoryDesk implements Office.Desk {
    /** Work that is planned this long after a month can still widen its range. */
    private static final int SLIP_MONTHS = 3;

    private final MemoryHistory history;
    private final Supplier<Catalog> classes;

    /** Each order's revisions. */
    private final Map<UUID, List<WorkOrder>> orders = new LinkedHashMap<>();

    private @Nullable Integer fit;
    private Optional<PublishedPlan> published = Optional.empty();
    private Optional<CurrentOrder> live = Optional.empty();

    MemoryDesk(String assetId, Supplier<Catalog> classes) {
        this.classes = classes;
        history = new MemoryHistory(assetId);
    }

    MemoryHistory history() {
        return history;
    }

    Collection<List<WorkOrder>> orders() {
        return orders.values();
    }

    @Override
    public boolean isStale() {
        return !Objects.equals(fit, classes.get().get(Office.CLASS_ID).fit());
    }

    @Override
    public Office.Word hear(List<Event> events, Instant now) {
        boolean refitted = isStale();
        if (refitted || !events.isEmpty()) {
            fit = history.take(events, classes.get()).fit();
        }
        Causes causes = Causes.of(refitted ? Cause.REFIT : Cause.TIME);
        PublishedPlan after = decide(events.isEmpty() ? causes : causes.and(Causes.of(events.stream())), now)
                .published();
        published = Optional.of(after);
        Plan plan = after.plan();
        ClassSpec spec = plan.specIn(classes.get());
        OrderRules.Decision decided = new OrderRules(plan, new Briefing(after.basis(), spec, null, null), now)
                .decide(live, reportedAt(events));
        live = decided.current();
        decided.changes()
                .forEach(it ->
                        orders.computeIfAbsent(it.id(), id -> new ArrayList<>()).add(it));
        Optional<Instant> next = Stream.concat(
                        Stream.ofNullable(after.reviewAt()), plan.orderAt(spec.leadDays(), now).stream())
                .filter(now::isBefore)
                .min(Comparator.naturalOrder());
        return new Office.Word(plan, live.map(CurrentOrder::order), decided.changes(), next);
    }

    Tally forecast(Instant now, int months) {
        PlanDecision decided = decide(Causes.of(Cause.TIME), now);
        return new Forecasting(decided.published().plan(), now, months + SLIP_MONTHS)
                .of(
                        Optional.of(decided),
                        live.stream().toList(),
                        decided.subject().spec(),
                        Optional.empty())
                .tallies()
                .whole();
    }

    private PlanDecision decide(Causes causes, Instant now) {
        TrackedAsset asset = history.asset();
        return Planning.decide(asset, classes.get(), asset.missionLog().typical(), published, causes, now);
    }

    private Optional<Instant> reportedAt(List<Event> events) {
        return live.flatMap(it -> events.stream()
                .filter(event -> event.data() instanceof EventData.MaintenanceDone job
                        && it.order().id().toString().equals(job.workOrderId()))
                .map(Event::time)
                .findFirst());
    }
}
