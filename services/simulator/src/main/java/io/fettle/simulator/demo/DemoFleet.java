package io.fettle.simulator.demo;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.depot.Week;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.model.policy.ActionKind;
import io.fettle.simulator.machine.Keeper;
import io.fettle.simulator.machine.Machine;
import io.fettle.simulator.machine.MachineEvents;
import io.fettle.simulator.machine.MachineJob;
import io.fettle.simulator.machine.Mechanic;
import io.fettle.simulator.strategy.FixedRule;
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
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A small simulated fleet. It starts with three years of history under its classes' baselines, then reports its meters in
 * real time, and its workshop carries out one overdue order a minute.
 */
public final class DemoFleet {
    private static final int HISTORY_DAYS = 3 * 365;
    private static final int READ_EVERY_DAYS = 14;
    private static final Duration JOB = Duration.ofMinutes(1);
    private static final int ASSETS_A_CLASS = 6;
    private static final List<String> DEPOTS = List.of("demo-north", "demo-south");

    /** Missions are counted from here, so that a fleet that starts up again finds the bookings that it had. */
    private static final Instant EPOCH = Instant.parse("2020-01-01T00:00:00Z");

    private record Member(Machine machine, MachineEvents feed) {}

    private final FleetOffice office;
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final List<Event> unsent = new ArrayList<>();
    private Instant lastJob = Instant.MAX;

    public DemoFleet(FleetOffice office) {
        this.office = office;
    }

    /** Brings the fleet up to now. What could not be sent is kept for the next call. */
    public void advanceTo(Instant now) {
        double today = Days.between(EPOCH, now);
        if (members.isEmpty()) {
            muster(today);
            lastJob = now;
        }
        members.values().forEach(member -> run(member, machine -> Optional.empty(), today));
        if (!now.isBefore(lastJob.plus(JOB))) {
            office.openOrders().stream()
                    .filter(order ->
                            order.due().overdue() && order.kind() == JobKind.PM && members.containsKey(order.assetId()))
                    .findFirst()
                    .ifPresent(order -> requireNonNull(members.get(order.assetId()))
                            .machine()
                            .carryOut(new MachineJob(
                                    ActionKind.PM,
                                    new MachineJob.Before(null),
                                    order.due().effectiveness(),
                                    order.id().toString())));
            lastJob = now;
        }
        office.send(List.copyOf(unsent));
        unsent.clear();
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
                members.put(
                        id,
                        enlist(
                                id,
                                world,
                                DEPOTS.get(number % DEPOTS.size()),
                                Optional.ofNullable(known.get(id)),
                                today));
            }
        }
    }

    private Member enlist(String id, World world, String depot, Optional<FleetOffice.Known> known, double today) {
        var member = new Member(
                new Machine(world, id.hashCode(), Optional.empty()), new MachineEvents(id, world, EPOCH, unsent::add));
        known.ifPresentOrElse(
                it -> member.machine()
                        .resume(Days.between(EPOCH, it.asOf().plusMillis(1)), it.usage(), it.sincePm(), member.feed()),
                () -> {
                    FixedRule habit = FixedRule.byTheBaseline(world).orElseGet(() -> FixedRule.byThePaper(world));
                    double meter = Math.floor(new SplittableRandom(id.hashCode())
                            .nextDouble(Math.min(habit.interval(), 365 * world.usagePerDay())));
                    member.feed().registered(today - HISTORY_DAYS, meter, world.name(), depot, meter);
                    member.machine().resume(today - HISTORY_DAYS, meter, meter, member.feed());
                    run(member, habit.keeperIn(world), today);
                });
        return member;
    }

    /** With a reading at least every fortnight. */
    private void run(Member member, Keeper keeper, double until) {
        Machine machine = member.machine();
        var mechanic = new Mechanic(machine, keeper);
        while (machine.day() < until) {
            mechanic.runUntil(Math.min(until, machine.day() + READ_EVERY_DAYS));
            unsent.add(member.feed().reading(machine.day(), machine.meter()));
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
                null);
    }
}
