package io.fettle.simulator.demo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A small simulated fleet. It starts with half a year of history, then reports its meters in real time, and its
 * workshop carries out one overdue order a minute.
 */
public final class DemoFleet {
    private static final Duration HISTORY = Duration.ofDays(180);
    private static final Duration JOB = Duration.ofMinutes(1);

    private final FleetOffice office;
    private final Map<String, Machine> machines = new LinkedHashMap<>();
    private Instant lastJob = Instant.MAX;

    public DemoFleet(FleetOffice office) {
        this.office = office;
    }

    /** Brings the fleet up to now. What could not be sent is kept for the next call. */
    public void advanceTo(Instant now) {
        if (machines.isEmpty()) {
            muster(now);
        }
        machines.values().forEach(machine -> machine.runUntil(now, false));
        if (!now.isBefore(lastJob.plus(JOB))) {
            office.openOrders().stream()
                    .filter(order -> order.due().overdue() && machines.containsKey(order.assetId()))
                    .findFirst()
                    .ifPresent(order -> requireNonNull(machines.get(order.assetId()))
                            .maintain(order.id().toString()));
            lastJob = now;
        }
        office.send(machines.values().stream()
                .flatMap(machine -> machine.unsent().stream())
                .toList());
        machines.values().forEach(machine -> machine.unsent().clear());
    }

    private void muster(Instant now) {
        Map<String, Machine> mustered = new LinkedHashMap<>();
        for (Model model : Model.ALL) {
            Map<String, FleetOffice.Known> known =
                    office.assets(model.classId()).stream().collect(Collectors.toMap(FleetOffice.Known::id, it -> it));
            // A class that the user has been trying edits on is left as it is.
            if (known.isEmpty()) {
                office.define(model.classId(), model.spec());
            }
            for (int number = 1; number <= model.count(); number++) {
                String id = model.classId() + "-" + number;
                var machine =
                        new Machine(known.getOrDefault(id, new FleetOffice.Known(id, now.minus(HISTORY), 0, 0)), model);
                if (!known.containsKey(id)) {
                    machine.register();
                    machine.runUntil(now, true);
                }
                mustered.put(id, machine);
            }
        }
        machines.putAll(mustered);
        lastJob = now;
    }
}
