package io.fettle.model.workshop;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Simulated annealing over exchanges and evictions, with every bay retimed now and then. */
final class Annealing {
    private static final int STAGES = 40;
    private static final int RETIME_EVERY = 5;
    private static final int LEEWAY = 8;

    /** The last temperature, as a share of the first. */
    private static final double COLDEST = 5e-4;

    /** The share of the steps that goes to evictions. */
    private static final double EVICTING = 0.15;

    private static final double EVICTING_AMONG_FEW = 0.5;

    private final Board board;
    private final SplittableRandom random;
    private final Draft draft;
    private final Exchange exchange;
    private final Eviction eviction;
    private final Lineup lineup;

    /** @param board the one that it works on */
    Annealing(Board board, SplittableRandom random) {
        this.board = board;
        this.random = random;
        draft = new Draft(board);
        exchange = new Exchange(board, draft, random);
        eviction = new Eviction(board, random);
        lineup = new Lineup(board);
    }

    /**
     * @param heat the first temperature, as a share of the median regret
     * @param restless the jobs to try to move, asked again at each stage; others move only to make way
     * @return the best board that it passed
     */
    Board run(long steps, double heat, IntPredicate restless) {
        double hottest = heat * medianRegret();
        double evicting = board.jobs() <= TimetableSearch.FEW_JOBS ? EVICTING_AMONG_FEW : EVICTING;
        Board best = board.copy();
        for (int stage = 0; stage < STAGES && best.regret() > 0; stage++) {
            int[] jobs = IntStream.range(0, board.jobs())
                    .filter(job -> board.curve(job).isWorthPlacing() && restless.test(job))
                    .toArray();
            if (jobs.length == 0) {
                break;
            }
            double temperature = stage == STAGES - 1 ? 0 : hottest * StrictMath.pow(COLDEST, (double) stage / STAGES);
            evict(jobs, (long) (evicting * steps / STAGES), temperature);
            exchange(jobs, (long) ((1 - evicting) * steps / STAGES), temperature);
            if ((stage + 1) % RETIME_EVERY == 0) {
                IntStream.range(0, board.bays()).forEach(bay -> lineup.retime(bay, LEEWAY));
            }
            if (board.regret() < best.regret()) {
                best = board.copy();
            }
        }
        Gaps.settle(best);
        return best;
    }

    private void exchange(int[] jobs, long steps, double temperature) {
        for (long end = board.steps() + steps; board.steps() < end; board.spend(5)) {
            int job = jobs[random.nextInt(jobs.length)];
            int bay = board.isPlaced(job) && random.nextInt(5) == 0 ? board.bay(job) : random.nextInt(board.bays());
            if (exchange.propose(job, bay, aim(job))
                    && (draft.change() <= 0
                            || (draft.change() < 10 * temperature && draft.change() < tolerance(temperature)))) {
                draft.apply();
            }
        }
    }

    /** Of two jobs, the one with more to gain has the turn. */
    private void evict(int[] jobs, long steps, double temperature) {
        for (long end = board.steps() + steps; board.steps() < end; board.spend(5)) {
            int one = jobs[random.nextInt(jobs.length)];
            int other = jobs[random.nextInt(jobs.length)];
            int job = board.regret(one) > board.regret(other) ? one : other;
            eviction.attempt(job, random.nextInt(board.bays()), aim(job), tolerance(temperature));
        }
    }

    /** A start to try: mostly near the job's own, sometimes its cheapest, or the cheapest of some band. */
    private int aim(int job) {
        Curve curve = board.curve(job);
        int kind = random.nextInt(10);
        if (kind == 0) {
            return curve.bestStart();
        }
        if (kind == 1 || (!board.isPlaced(job) && kind < 6)) {
            int one = random.nextInt(curve.bands());
            int other = random.nextInt(curve.bands());
            int band = curve.bandCost(one) < curve.bandCost(other) ? one : other;
            return Double.isFinite(curve.bandCost(band)) ? curve.bandStart(band) : curve.bestStart();
        }
        int around = board.isPlaced(job) ? board.start(job) : curve.bestStart();
        int reach = 1 + Math.min(board.slots(), board.length(job) << random.nextInt(6)) / 2;
        return Math.max(0, Math.min(board.slots() - board.length(job), around + random.nextInt(-reach, reach + 1)));
    }

    /** Metropolis's rule, as the rise in cost that is accepted this time. */
    private double tolerance(double temperature) {
        return -temperature * StrictMath.log(1 - random.nextDouble());
    }

    private double medianRegret() {
        double[] regrets = IntStream.range(0, board.jobs())
                .mapToDouble(board::regret)
                .filter(it -> it > 0)
                .sorted()
                .toArray();
        return regrets.length == 0 ? 0 : regrets[(regrets.length - 1) / 2];
    }
}
