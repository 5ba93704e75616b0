package io.fettle.simulator.demo;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.depot.Week;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.simulator.machine.MachineEvents;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A small simulated fleet of machines of several items. It starts with three years of history under its classes' baselines,
 * then reports its meters in real time, and its workshop carries out one overdue visit a minute.
 */
public final class DemoFleet {
    private static final Duration VISIT = Duration.ofMinutes(1);
    private static final int ASSETS_A_CLASS = 6;
    private static final List<String> DEPOTS = List.of("demo-north", "demo-south");

    /** Missions are counted from here, so that a fleet that starts up again finds the bookings that it had. */
    private static final Instant EPOCH = Instant.parse("2020-01-01T00:00:00Z");

    private final FleetOffice office;
    private final Map<String, DemoMachine> members = new LinkedHashMap<>();
    private final List<Event> unsent = new ArrayList<>();
    private Instant lastVisit = Instant.MAX;

    public DemoFleet(FleetOffice office) {
        this.office = office;
    }

    /** Brings the fleet up to now. What could not be sent is kept for the next call. */
    public void advanceTo(Instant now) {
        double today = Days.between(EPOCH, now);
        if (members.isEmpty()) {
            muster(today);
            lastVisit = now;
        }
        members.values().forEach(member -> member.runUntil(today));
        if (!now.isBefore(lastVisit.plus(VISIT))) {
            carryOutAnOverdueVisit();
            lastVisit = now;
        }
        office.send(List.copyOf(unsent));
        unsent.clear();
    }

    private void carryOutAnOverdueVisit() {
        List<WorkOrder> planned = office.openOrders().stream()
                .filter(order -> order.followsPlan() && members.containsKey(order.assetId()))
                .toList();
        WorkshopVisit.grouped(planned, order -> order).stream()
                .filter(visit -> visit.stream().anyMatch(order -> order.due().overdue()))
                .findFirst()
                .ifPresent(visit ->
                        requireNonNull(members.get(visit.get(0).assetId())).carryOut(visit));
    }

    private void muster(double today) {
        List<World> worlds = Worlds.demo();
        Map<String, FleetOffice.Known> known = new HashMap<>();
        for (World world : worlds) {
            List<FleetOffice.Known> assets = office.assets(world.name());
            // A class that the user has been trying edits on is left as it is.
            if (assets.isEmpty()) {
                office.define(world.name(), world.assetClass());
            }
            assets.forEach(asset -> known.put(asset.id(), asset));
        }
        if (known.isEmpty()) {
            DEPOTS.forEach(id -> office.define(id, depot()));
        }
        for (World world : worlds) {
            for (int number = 1; number <= ASSETS_A_CLASS; number++) {
                String id = world.name() + "-" + number;
                var member = new DemoMachine(new MachineEvents(id, world, EPOCH, unsent::add));
                FleetOffice.Known before = known.get(id);
                if (before == null) {
                    member.startWithHistory(DEPOTS.get(number % DEPOTS.size()), today);
                } else {
                    member.resume(before);
                }
                members.put(id, member);
            }
        }
    }

    private static DepotSpec depot() {
        List<String> hours = List.of("08:00", "16:00");
        return new DepotSpec(
                null,
                2,
                ZoneId.of("Europe/Amsterdam"),
                new Week(hours, hours, hours, hours, hours, null, null),
                null,
                null,
                1);
    }
}
