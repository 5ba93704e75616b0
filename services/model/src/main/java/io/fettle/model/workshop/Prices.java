package io.fettle.model.workshop;

import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A rent for each band of slots, at which jobs that choose for themselves ask for no more room than there is. These are
 * the Lagrange multipliers of the bays' capacity. They settle what a local search is slow to: which jobs go weeks early
 * or late, and which are left out.
 *
 * <p>Each job spreads itself over the bands by a soft minimum, and each rent moves by the logarithm of demand over room
 * while the softness shrinks: Sinkhorn's iteration for optimal transport, with ε-scaling.
 */
final class Prices {
    private static final int ROUNDS = 200;

    /** A step longer than Sinkhorn's own, which still converges and does so sooner. */
    private static final double STRIDE = 1.5;

    /** The last softness, as a share of the first. */
    private static final double SHARPEST = 1e-5;

    private final Board board;
    private final int width;
    private final double[] room;
    private final double[] rents;

    /** For each slot, the rent of all before it. */
    private final double[] rentBefore;

    /** One job's, by band, and after the last band that of being left out. */
    private final double[] shares;

    private double softness;

    /** @param board a blank one, with a job that is worth placing */
    Prices(Board board) {
        this.board = board;
        width = board.curve(0).bandWidth();
        rents = new double[1 + (board.slots() - 1) / width];
        rentBefore = new double[board.slots() + 1];
        shares = new double[rents.length + 1];
        double[] opening = new double[board.slots() + 1];
        for (int bay = 0; bay < board.bays(); bay++) {
            Sequence row = board.row(bay);
            for (int next = 1; next < row.size(); next++) {
                opening[row.end(next - 1)]++;
                opening[row.start(next)]--;
            }
        }
        room = byBand(opening);
        softness = StatUtils.percentile(
                IntStream.range(0, board.jobs())
                        .mapToDouble(job -> board.regret(job) / board.length(job))
                        .filter(perSlot -> perSlot > 0)
                        .toArray(),
                50);
        double shrinking = StrictMath.pow(SHARPEST, 1.0 / ROUNDS);
        for (int round = 0; round < ROUNDS; round++) {
            softness *= shrinking;
            adjust();
        }
    }

    /** Where the job would start at these rents, if anywhere. Jobs that are alike need lots drawn to part them. */
    OptionalInt choice(int job, SplittableRandom random) {
        Curve curve = board.curve(job);
        double lot = random.nextDouble() * spread(job);
        for (int band = 0; band < curve.bands(); band++) {
            lot -= shares[band];
            if (lot < 0) {
                return OptionalInt.of(curve.bandStart(band));
            }
        }
        return OptionalInt.empty();
    }

    private void adjust() {
        double[] arriving = new double[board.slots() + 1];
        for (int job = 0; job < board.jobs(); job++) {
            Curve curve = board.curve(job);
            double scale = 1 / spread(job);
            for (int band = 0; band < curve.bands(); band++) {
                if (shares[band] > 0) {
                    arriving[curve.bandStart(band)] += scale * shares[band];
                    arriving[curve.bandStart(band) + board.length(job)] -= scale * shares[band];
                }
            }
        }
        double[] demand = byBand(arriving);
        for (int band = 0; band < rents.length; band++) {
            double excess = StrictMath.log((demand[band] + 0.1) / (room[band] + 0.1));
            rents[band] = Math.max(0, rents[band] + STRIDE * softness * excess);
        }
        for (int slot = 0; slot < board.slots(); slot++) {
            rentBefore[slot + 1] = rentBefore[slot] + rents[slot / width];
        }
    }

    /** Fills in the job's shares, and returns their sum. */
    private double spread(int job) {
        Curve curve = board.curve(job);
        int length = board.length(job);
        int bands = curve.bands();
        double least = curve.job().costIfLeftOut();
        shares[bands] = least;
        for (int band = 0; band < bands; band++) {
            int start = curve.bandStart(band);
            shares[band] = curve.bandCost(band) + rentBefore[start + length] - rentBefore[start];
            if (shares[band] < least) {
                least = shares[band];
            }
        }
        double sharpness = 1 / Math.max(Double.MIN_NORMAL, softness * length);
        double sum = 0;
        for (int band = 0; band <= bands; band++) {
            shares[band] = decay((shares[band] - least) * sharpness);
            sum += shares[band];
        }
        return sum;
    }

    /** (1 − x/16)¹⁶ is near enough to exp(−x), far quicker, and the same on every processor. */
    private static double decay(double x) {
        if (x >= 16) {
            return 0;
        }
        double power = 1 - x / 16;
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }

    /** @param steps by how much a count of bays changes at each slot */
    private double[] byBand(double[] steps) {
        double[] sums = new double[rents.length];
        double count = 0;
        for (int slot = 0; slot < board.slots(); slot++) {
            count += steps[slot];
            sums[slot / width] += Math.max(0, count);
        }
        return sums;
    }
}
