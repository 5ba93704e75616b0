package io.fettle.app.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Whether a reading costs more on a machine of many items than on a machine of one. */
final class ReadingCost {
    private static final int MANY_ITEMS = 30;
    private static final int MOST_MACHINES = 5000;
    private static final int WARM_UP = 4;

    /** A day of hourly readings, so that what a plan needs once a day is counted once. */
    private static final int BURSTS = 24;

    /**
     * Microseconds for each reading of a burst that has one for every machine, until all are planned.
     *
     * @param mean over a day of bursts
     */
    record Cost(int items, double mean, double median) {}

    /** @param machines of each kind */
    record Compared(int machines, Cost one, Cost many) {}

    private ReadingCost() {}

    /** The two fleets take turns, so that both meet the same conditions. */
    static Compared measure(BenchServer server, Traffic.Reports reports, long seed) {
        int machines = Math.min(MOST_MACHINES, server.assets());
        Instant start = Instant.now().minus(Duration.ofHours(WARM_UP + BURSTS + 1L));
        BenchServer one = fleet(server, 1, reports, machines, seed, start);
        BenchServer many = fleet(server, MANY_ITEMS, reports, machines, seed, start);
        double[] ofOne = new double[WARM_UP + BURSTS];
        double[] ofMany = new double[WARM_UP + BURSTS];
        for (int turn = 0; turn < WARM_UP + BURSTS; turn++) {
            ofOne[turn] = burst(one);
            ofMany[turn] = burst(many);
        }
        return new Compared(machines, cost(1, ofOne), cost(MANY_ITEMS, ofMany));
    }

    private static BenchServer fleet(
            BenchServer server, int items, Traffic.Reports reports, int machines, long seed, Instant start) {
        var assetClass = BenchClass.beside(items);
        BenchServer fleet =
                server.withFleet(new Traffic("/bench/" + assetClass.id(), assetClass, reports, machines, seed, start));
        fleet.growTo(machines);
        return fleet;
    }

    private static double burst(BenchServer fleet) {
        long start = System.nanoTime();
        fleet.sendReadings();
        fleet.settle();
        return 1e6 * BenchServer.secondsSince(start) / fleet.assets();
    }

    private static Cost cost(int items, double[] times) {
        double[] warm = Arrays.copyOfRange(times, WARM_UP, times.length);
        return new Cost(items, StatUtils.mean(warm), StatUtils.percentile(warm, 50));
    }
}
