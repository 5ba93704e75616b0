package io.fettle.simulator.machine;

import io.fettle.simulator.world.World;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.jspecify.annotations.Nullable;

/**
 * A machine's random draws. Each kind has a stream of its own, so that its nth failure comes at the same count of expected
 * failures, and its nth job is as late, however it is maintained: these are the common random numbers.
 */
final class RandomDraws {
    /** Past this many expected failures, their count is drawn at once. */
    private static final double MANY = 1000;

    final SplittableRandom missions;
    final SplittableRandom readings;
    final SplittableRandom sensors;
    private final SplittableRandom failures;
    private final SplittableRandom kinds;
    private final SplittableRandom jobs;
    private final SplittableRandom units;
    private double untilFailure;

    RandomDraws(long seed) {
        var root = new SplittableRandom(seed);
        missions = root.split();
        readings = root.split();
        failures = root.split();
        kinds = root.split();
        jobs = root.split();
        units = root.split();
        sensors = root.split();
        untilFailure = failures.nextExponential();
    }

    /** The failures that must be expected before the next real one. */
    double untilFailure() {
        return untilFailure;
    }

    /** For a job that has removed a defect which the signals showed. Without signals nobody has seen the draw, and it may as well stand. */
    void drawFailureAgain() {
        untilFailure = failures.nextExponential();
    }

    /** Lets that many expected failures pass, and answers how many real ones they held. */
    double spend(double expected) {
        if (expected > MANY) {
            return Math.rint(expected + Math.sqrt(expected) * failures.nextGaussian());
        }
        int count = 0;
        for (untilFailure -= expected; untilFailure <= 0; untilFailure += failures.nextExponential()) {
            count++;
        }
        return count;
    }

    boolean isMajor(double share) {
        return kinds.nextDouble() < share;
    }

    /** How many days the next job waits. */
    double delay(World.Workshop workshop) {
        double days = workshop.lateDays() * jobs.nextExponential();
        return jobs.nextDouble() < workshop.lateShare() ? days : 0;
    }

    double riskOfNewUnit(@Nullable Double shape) {
        return shape == null
                ? 1
                : new GammaDistribution(
                                RandomGeneratorFactory.createRandomGenerator(new Random(units.nextLong())),
                                shape,
                                1 / shape)
                        .sample();
    }
}
