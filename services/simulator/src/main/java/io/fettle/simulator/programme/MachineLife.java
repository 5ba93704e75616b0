package io.fettle.simulator.programme;

import io.fettle.model.lifetime.Weibull;
import io.fettle.simulator.programme.MachineModel.Component;
import io.fettle.simulator.programme.VisitAdviser.Advice;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One machine of several items, run from new under a strategy, with its own arithmetic of wear. Under every strategy the
 * same seed gives the same machine, the same estimates, and the same life to each item's nth part.
 */
public final class MachineLife {
    /** The standard deviation of the log of an estimated scale, and of how hard a machine works. */
    private static final double ESTIMATE_ERROR = 0.15;

    private static final double WORK_SPREAD = 0.25;

    /** @param stops planned ones */
    public record Ledger(double cost, int stops, int breakdowns) {}

    private final MachineModel model;
    private final VisitAdviser adviser;
    private final double strain;
    private final SplittableRandom[] draws;
    private final double[] ages;
    private final double[] lives;
    private double usage;
    private double cost;

    private MachineLife(MachineModel model, VisitStrategy strategy, long seed) {
        this.model = model;
        var random = new SplittableRandom(seed);
        int size = model.items().size();
        strain = Math.exp(WORK_SPREAD * random.nextGaussian());
        double[] errors = new double[size];
        Arrays.setAll(errors, i -> Math.exp(ESTIMATE_ERROR * random.nextGaussian()));
        adviser = new VisitAdviser(model, strategy, errors);
        draws = new SplittableRandom[size];
        Arrays.setAll(draws, i -> random.split());
        ages = new double[size];
        lives = new double[size];
        Arrays.setAll(lives, this::drawLife);
    }

    public static Ledger run(MachineModel model, VisitStrategy strategy, int years, long seed) {
        var life = new MachineLife(model, strategy, seed);
        // An end on a round number would favour a programme whose largest visit falls just there.
        double share = 0.8 + 0.4 * new SplittableRandom(~seed).nextDouble();
        return life.until(share * years * model.usagePerYear());
    }

    private Ledger until(double end) {
        int stops = 0;
        int breakdowns = 0;
        boolean inWorkshop = false;
        while (true) {
            Advice advice = adviser.next(usage, ages, inWorkshop);
            int first = 0;
            for (int i = 0; i < ages.length; i++) {
                first = lives[i] - ages[i] < lives[first] - ages[first] ? i : first;
            }
            double untilBreakdown = lives[first] - ages[first];
            if (usage + Math.min(advice.after(), untilBreakdown) >= end) {
                work(end - usage);
                return new Ledger(cost, stops, breakdowns);
            }
            work(Math.min(advice.after(), untilBreakdown));
            if (untilBreakdown < advice.after()) {
                breakdowns++;
                cost += model.visitCost() + model.items().get(first).failureCost();
                renew(first);
                inWorkshop = true;
            } else {
                if (!inWorkshop || advice.after() > 0) {
                    stops++;
                    cost += model.visitCost();
                }
                service(advice.items());
                inWorkshop = false;
            }
        }
    }

    /** Minimal repairs change nothing, so they count at their expectation. */
    private void work(double amount) {
        usage += amount;
        for (int i = 0; i < ages.length; i++) {
            Component item = model.items().get(i);
            Weibull law = item.law();
            if (law != null && !item.breaksDown()) {
                double failures = Math.pow((ages[i] + amount) / law.scale(), law.shape())
                        - Math.pow(ages[i] / law.scale(), law.shape());
                cost += item.failureCost() * strain * failures;
            }
            ages[i] += amount;
        }
    }

    private void service(List<String> ids) {
        List<String> included = model.items().stream()
                .filter(item -> ids.contains(item.id()))
                .flatMap(item -> item.includes().stream())
                .toList();
        for (int i = 0; i < ages.length; i++) {
            Component item = model.items().get(i);
            if (ids.contains(item.id())) {
                cost += included.contains(item.id()) ? 0 : item.price();
                renew(i);
            }
        }
    }

    private void renew(int place) {
        ages[place] = 0;
        lives[place] = drawLife(place);
    }

    private double drawLife(int place) {
        Component item = model.items().get(place);
        Weibull law = item.law();
        return law == null || !item.breaksDown()
                ? Double.POSITIVE_INFINITY
                : law.scale() * Math.pow(draws[place].nextExponential() / strain, 1 / law.shape());
    }
}
