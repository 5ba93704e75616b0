package io.fettle.benchmarks.schedule;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Booking;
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
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.Planning;
import io.fettle.domain.schedule.Candidate;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated fleet's next PMs, each from the real tracker, planner and briefing. They fall due within 60 days. */
final class Orders {
    static final Instant NOW = Instant.parse("2026-06-01T06:00:00Z");

    private static final List<String> POLICIES = List.of(
            "'periodic'",
            "'fixed-interval', 'interval': 500",
            "'life-extension', 'majorShare': 0.1",
            "'age-replacement'");
    private static final List<Integer> MINUTES = List.of(60, 60, 90, 120, 240);
    private static final int CLASSES = 20;

    /** The schedule reaches 30 days past the last due date, and so covers 90. */
    private static final double DUE_WITHIN_DAYS = 60;

    private Orders() {}

    /** Every other machine is booked for five weeks, from a day within the next six. */
    static List<Candidate> onHire(int count) {
        var random = new SplittableRandom(2);
        return of(count).stream()
                .map(it -> {
                    PlanningSubject machine = it.subject().orElseThrow();
                    Instant start = Days.after(NOW, random.nextDouble(42));
                    TrackedAsset booked =
                            machine.asset().booked(new Booking("hire", start, Days.after(start, 35), 6 * 35, 1, null));
                    return random.nextBoolean()
                            ? it
                            : new Candidate(
                                    it.order(),
                                    Optional.of(new PlanningSubject(
                                            booked, machine.spec(), machine.typical(), machine.standing(), NOW)));
                })
                .toList();
    }

    static List<Candidate> of(int count) {
        var catalog = new Catalog(
                IntStream.range(0, CLASSES).boxed().collect(Collectors.toMap(n -> "class-" + n, Orders::classOf)));
        var random = new SplittableRandom(1);
        return Stream.iterate(0, n -> n + 1)
                .flatMap(n -> candidate(n, catalog, random).stream())
                .limit(count)
                .toList();
    }

    private static AssetClass classOf(int n) {
        String json = """
                {'usageUnit': 'hours', 'currency': 'EUR', 'usagePerDay': 6, 'policy': {'type': %s},
                 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000},
                 'costs': {'repair': %s, 'pm': %s, 'replacement': %s, 'majorFailure': %s},
                 'fieldService': {'extraCost': 20, 'travel': 'PT30M'}, 'durations': {'pm': 'PT%sM', 'replacement': 'PT4H'}}
                """.formatted(
                        POLICIES.get(n % POLICIES.size()),
                        500 * (n + 1),
                        80 * (n + 1),
                        600 * (n + 1),
                        1800 * (n + 1),
                        MINUTES.get(n % MINUTES.size()));
        var version = new AssetClass.Version(Instant.EPOCH, Json.readOwn(json.replace('\'', '"'), ClassSpec.class));
        return new Catalog(Map.of()).with("class-" + n, version).get("class-" + n);
    }

    private static Optional<Candidate> candidate(int n, Catalog catalog, SplittableRandom random) {
        String id = "asset-" + n;
        double age = random.nextDouble(1000);
        var data = new EventData.AssetRegistered("class-" + n % CLASSES, null, "depot", age, age, null, null, null);
        var registered = new StoredEvent(1, new Event("/benchmark", id, id, NOW, data));
        Tracking tracking = Tracking.starting(id, registered.entry(), NOW, catalog);
        tracking.add(registered);
        TrackedAsset asset = WearState.ofWhole(tracking.finish(), catalog);
        ClassSpec spec = asset.specIn(catalog);
        Plan plan = Planning.decide(asset, catalog, Optional.empty(), Optional.empty(), Causes.of(Cause.TIME), NOW)
                .published()
                .plan();
        return plan.nextAction()
                .filter(action -> Optional.ofNullable(action.due().dueAt())
                        .filter(due -> due.isAfter(NOW) && Days.between(NOW, due) < DUE_WITHIN_DAYS)
                        .isPresent())
                .map(action -> WorkOrder.raised(
                        id,
                        JobKind.of(action.kind()),
                        action.due(),
                        Briefing.of(asset, spec).of(action),
                        "",
                        NOW))
                .map(order -> new Candidate(
                        order,
                        Optional.of(new PlanningSubject(asset, spec, Optional.empty(), Optional.of(plan), NOW))));
    }
}
