package io.fettle.domain.ledger;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.usage.Waypoint;
import io.fettle.domain.wear.ItemSteps;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes an asset's {@link Ledger}. Give it its waypoints and its finished orders first, and then each meter's steps in order. */
public final class LedgerFold {
    /** @param steps turns a meter's steps into the clock's own */
    private record Clocked(String item, String meterId, UnaryOperator<Step> steps, IntervalFold intervals) {}

    /** A job that an order was done by. */
    private record Ordered(String item, Instant time) {}

    private final Catalog catalog;
    private final List<Waypoint> openWaypoints;
    private final List<Clocked> clocks = new ArrayList<>();
    private final List<Waypoint> waypoints = new ArrayList<>();
    private final List<WorkOrder> orders = new ArrayList<>();
    private final Set<Ordered> ordered = new HashSet<>();
    private final List<ServiceOutcome> services = new ArrayList<>();
    private final RepairFold repairs;
    private final SpendFold spends;

    /** The depot of each job on the main meter, since the steps on other meters have no bills. */
    private final Map<Instant, String> depots = new HashMap<>();

    /** @param track where the tracker left the asset */
    public LedgerFold(String assetId, Track track, Catalog catalog) {
        this.catalog = catalog;
        repairs = new RepairFold(catalog);
        spends = new SpendFold(catalog);
        var tracking = new Tracking(assetId, track, catalog);
        AssetFacts facts = tracking.finish().asset().facts();
        openWaypoints = tracking.openWaypoints();

        AssetClass owner = catalog.get(facts.classId());
        IntervalFold.of(owner.spec(), facts.policy())
                .ifPresent(it -> clocks.add(new Clocked(Ledger.WHOLE_MACHINE, MeterSpec.MAIN, step -> step, it)));
        for (ItemClock clock : owner.programme().clocks()) {
            Policy own = facts.itemLog()
                    .overrideOf(clock, owner.programme())
                    .map(ItemOverride::policy)
                    .orElse(null);
            IntervalFold.of(owner.item(clock.item()).spec(), own)
                    .filter(it -> facts.itemLog().has(clock, owner.programme()))
                    .ifPresent(it -> clocks.add(new Clocked(
                            clock.id(), clock.item().meterId(), new ItemSteps(clock, owner, own, catalog)::see, it)));
        }
    }

    /** Takes the next of those that are final. */
    public void add(Waypoint waypoint) {
        waypoints.add(waypoint);
    }

    /** @param cycle that of its clock when it was last planned, if it followed a plan */
    public void add(WorkOrder done, Optional<Cycle> cycle) {
        orders.add(done);
        Instant doneAt = done.work().doneAt();
        if (doneAt != null && done.followsPlan() && !done.brief().corrective()) {
            ServiceOutcome service = ServiceOutcome.of(done, cycle);
            services.add(service);
            ordered.add(new Ordered(service.item(), doneAt));
        }
    }

    /** The main meter's must come first, with their bills. Those that end in no failure, job or registration may be left out, but for the first. */
    public void add(String meterId, Step step) {
        if (meterId.equals(MeterSpec.MAIN)) {
            repairs.add(step);
            spends.add(step);
            Optional.ofNullable(step.bill()).map(Step.Bill::depot).ifPresent(depot -> depots.put(step.time(), depot));
        }
        for (Clocked clock : clocks) {
            if (clock.meterId().equals(meterId)) {
                clock.intervals()
                        .add(clock.steps().apply(step))
                        .filter(it -> countsFor(clock, step))
                        .ifPresent(it -> services.add(new ServiceOutcome(
                                step.classId(),
                                depots.get(step.time()),
                                clock.item(),
                                step.time(),
                                false,
                                it.overrun().orElse(null))));
            }
        }
    }

    /** A new machine has new items, which is no service of theirs. What an order asked for is held against that order alone. */
    private boolean countsFor(Clocked clock, Step step) {
        ItemWork work = step.work();
        return work == null
                ? clock.item().equals(Ledger.WHOLE_MACHINE) && !ordered.contains(new Ordered(clock.item(), step.time()))
                : !ordered.contains(new Ordered(work.item(), step.time()))
                        && !ordered.contains(new Ordered(clock.item(), step.time()));
    }

    public Ledger finish() {
        List<Waypoint> all = Stream.concat(waypoints.stream(), openWaypoints.stream())
                .sorted(Comparator.comparing(Waypoint::time))
                .toList();
        List<Tenure> tenures = Tenure.along(all, catalog);
        return new Ledger(
                tenures,
                spends.spends(),
                Downtime.of(all, orders, tenures),
                repairs.outcomes()
                        .sorted(Comparator.comparing(RepairOutcome::time))
                        .toList(),
                services.stream()
                        .sorted(Comparator.comparing(ServiceOutcome::time))
                        .toList());
    }
}
