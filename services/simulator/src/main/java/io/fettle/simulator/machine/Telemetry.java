package io.fettle.simulator.machine;

import io.fettle.domain.event.Event;
import io.fettle.simulator.world.World;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** A machine's meter readings as they reach Fettle: on a regular round, with some late and some lost. */
public final class Telemetry {
    private record Delayed(double arrival, Event reading) {}

    private final Machine machine;
    private final MachineEvents feed;
    private final World.Readings readings;
    private final SplittableRandom random;
    private final Queue<Delayed> underWay = new PriorityQueue<>(Comparator.comparingDouble(Delayed::arrival));
    private double nextReading;

    public Telemetry(Machine machine, MachineEvents feed) {
        this.machine = machine;
        this.feed = feed;
        readings = machine.world.readings();
        random = machine.luck.readings;
        nextReading = machine.world.assetClass().followsCalendar()
                        && machine.world.truth().allSignals().isEmpty()
                ? Double.POSITIVE_INFINITY
                : machine.day() + readings.everyDays() * random.nextDouble();
    }

    public double nextDay() {
        return underWay.isEmpty()
                ? nextReading
                : Math.min(nextReading, underWay.element().arrival());
    }

    /** Hands over those that have arrived by now. */
    public void deliver(Consumer<Event> out) {
        if (machine.day() >= nextReading) {
            nextReading += readings.everyDays();
            double delay =
                    random.nextDouble() < readings.lateShare() ? random.nextDouble(World.Readings.LATEST_DAYS) : 0;
            if (random.nextDouble() >= readings.missingShare()) {
                underWay.add(new Delayed(machine.day() + delay, feed.reading(machine)));
            }
        }
        while (!underWay.isEmpty() && underWay.element().arrival() <= machine.day()) {
            out.accept(underWay.remove().reading());
        }
    }
}
