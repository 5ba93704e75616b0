package io.fettle.app.bench;

import io.fettle.app.trouble.Trouble;
import io.fettle.domain.event.Event;
import io.fettle.store.history.EventTopic;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What an event of 20 signals costs against a reading, in a class that plans by what it has learned from them. */
final class SignalCost {
    private static final int MACHINES = 1000;
    private static final int FAILED = 50;

    /** So that a plan has a week's samples to read. */
    private static final int PAST_HOURS = 7 * 24;

    private static final int WARM_UP = 4;

    /** A day, so that what a plan needs once a day is counted once. */
    private static final int BURSTS = 24;

    /** Microseconds for each event of a burst that has one for every machine, until all are planned. */
    record Cost(double mean, double median) {}

    /** @param machines of each kind */
    record Compared(int machines, Cost reading, Cost signals) {}

    private final BenchServer server;
    private final SensorFleet fleet;
    private final List<SensorFleet.Machine> machines;
    private final double[] times = new double[WARM_UP + BURSTS];

    private SignalCost(BenchServer server, SensorFleet fleet, Instant now) {
        this.server = server;
        this.fleet = fleet;
        server.define(fleet.classId(), fleet.classDocument());
        for (int i = 0; i < FAILED; i++) {
            SensorFleet.Machine machine = fleet.failed(now);
            sendPast(machine, machine.failsAt());
            EventTopic.publish(server.kafka, fleet.failure(machine));
        }
        server.rest();
        Instant newAt = now.minus(PAST_HOURS + WARM_UP + BURSTS, ChronoUnit.HOURS);
        machines = Stream.generate(() -> fleet.healthy(newAt)).limit(MACHINES).toList();
        machines.forEach(it -> sendPast(it, PAST_HOURS));
        server.rest();
    }

    /** The two fleets take turns, so that both meet the same conditions. */
    static Compared measure(BenchServer server, long seed) {
        Instant now = Instant.now();
        var plain = new SignalCost(server, new SensorFleet("plain", false, seed), now);
        var sensed = new SignalCost(server, new SensorFleet("sensed", true, seed), now);
        for (int turn = 0; turn < WARM_UP + BURSTS; turn++) {
            plain.burst(turn);
            sensed.burst(turn);
        }
        if (!server.planOf(sensed.machines.get(0).id())
                .at("/condition/state")
                .asText()
                .equals("below-limit")) {
            throw new Trouble("the simulated fleet is not planned by its signals");
        }
        return new Compared(MACHINES, plain.cost(), sensed.cost());
    }

    private void sendPast(SensorFleet.Machine machine, int hours) {
        EventTopic.publish(
                server.kafka,
                Stream.concat(
                                fleet.opening(machine),
                                IntStream.range(1, hours).mapToObj(hour -> fleet.report(machine, hour)))
                        .toList());
    }

    private void burst(int turn) {
        List<Event> events =
                machines.stream().map(it -> fleet.report(it, PAST_HOURS + turn)).toList();
        long start = System.nanoTime();
        EventTopic.publish(server.kafka, events);
        server.settle();
        times[turn] = 1e6 * BenchServer.secondsSince(start) / events.size();
    }

    private Cost cost() {
        double[] warm = Arrays.copyOfRange(times, WARM_UP, times.length);
        return new Cost(StatUtils.mean(warm), StatUtils.percentile(warm, 50));
    }
}
