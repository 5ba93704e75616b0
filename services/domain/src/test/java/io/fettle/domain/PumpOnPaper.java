package io.fettle.domain;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Briefing;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.OrderRules;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.planning.Planning;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One pump, taken through the rules with no database. Its Weibull law has shape 2 and scale 1,000 hours, a repair costs 2,500 and a
 * PM 400, so a PM is best every 1000 · √(400 / 2500) = 400 hours. It runs 10 hours a day, and orders are raised 14 days ahead.
 */
public final class PumpOnPaper {
    public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private static final String CLASS = """
    {"usageUnit": "hours", "currency": "EUR", "usagePerDay": 10, "leadTimeDays": 14, "policy": {"type": "periodic"},
     "lifetime": {"family": "weibull", "shape": 2, "scale": 1000}, "costs": {"repair": 2500, "pm": 400},
     "learning": {"fit": false, "risk": false}}""";

    private final List<StoredEvent> history = new ArrayList<>();
    private Catalog catalog = new Catalog(Map.of());
    private Optional<PublishedPlan> published = Optional.empty();
    private Optional<CurrentOrder> order = Optional.empty();
    private List<WorkOrder> changes = List.of();

    public PumpOnPaper() {
        catalog = catalog.with("pump", new AssetClass.Version(START, Json.readOwn(CLASS, ClassSpec.class)));
        on(0, new EventData.AssetRegistered("pump", null, null, 0.0, null, null, null, null));
    }

    public void read(double day, double meter) {
        on(day, new EventData.MeterRead(meter));
    }

    public void service(double day, double meter) {
        on(day, new EventData.MaintenanceDone(JobKind.PM, null, null, null, null, meter));
    }

    public void on(double day, EventData data) {
        var event = new Event("/test", "e" + history.size(), "a", Days.after(START, day), data);
        history.add(new StoredEvent(history.size(), event));
        decide(Causes.of(Cause.of(event.type())), event.time());
    }

    /** Gives the class another version, with that text of its JSON replaced. */
    public void edit(double day, String text, String replacement) {
        Instant now = Days.after(START, day);
        catalog = catalog.with(
                "pump", new AssetClass.Version(now, Json.readOwn(CLASS.replace(text, replacement), ClassSpec.class)));
        decide(Causes.of(Cause.CLASS_EDIT), now);
    }

    /** A person takes that step on the current order. */
    public void take(double day, OrderStep step) {
        order = order.map(it -> new CurrentOrder(
                step.applyTo(it.order(), new OrderStep.Setting("tester", Optional.empty(), Days.after(START, day))),
                it.basis(),
                it.policy()));
    }

    public Plan plan() {
        return published.orElseThrow().plan();
    }

    public PlannedAction next() {
        return plan().nextAction().orElseThrow();
    }

    /** What the last event or edit did to orders. */
    public List<WorkOrder> changes() {
        return changes;
    }

    private void decide(Causes causes, Instant now) {
        Tracking tracking = Tracking.starting("a", history.get(0).entry(), START, catalog);
        history.forEach(tracking::add);
        TrackedAsset asset = WearState.ofWhole(tracking.finish(), catalog);
        PublishedPlan plan = Planning.decide(asset, catalog, Optional.empty(), published, causes, now)
                .published();
        published = Optional.of(plan);
        OrderRules.Decision decision = new OrderRules(
                        plan.plan(), new Briefing(plan.basis(), asset.specIn(catalog), null, null), now)
                .decide(order, Optional.empty());
        order = decision.current();
        changes = decision.changes();
    }
}
