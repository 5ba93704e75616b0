package io.fettle.domain.review;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.price.PriceKind;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.numerics.Roots;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an item's history could have gone under the advice, with the luck that it really had.
 *
 * <p>A real failure still happens with the chance min(1, advised intensity / real intensity), and further ones come at the rate by which
 * the advised intensity is the higher. That is the thinning of one Poisson process for both histories, so the same work gives the same failures.
 */
final class Replay {
    private static final int MOST_EVENTS = 20_000;

    /** A job shares the stop of another item's that lies within this share of its interval. */
    private static final double NEAR = 0.25;

    /**
     * @param saving what the real history cost beyond this one
     * @param unseenUsage that at more wear than the real history has shown
     * @param endWear the mean virtual age at the end of the records, over the real one
     */
    record Outcome(
            double saving, int pms, int replacements, int prevented, int added, double unseenUsage, double endWear) {}

    /**
     * What every replay of an item has in common.
     *
     * @param majorShare of the real failures
     * @param seenWear the greatest virtual age that several units reached
     */
    record Terms(Valuation valuation, @Nullable Double riskShape, double majorShare, double seenWear) {}

    private final ClassSpec spec;
    private final Terms terms;
    private final Valuation.Draw prices;
    private final RandomGenerator random;
    private double saving;
    private int pms;
    private int replacements;
    private int prevented;
    private int added;
    private double unseenUsage;
    private double endWear;
    private int units;

    /** @param spec with the law that is taken as true */
    Replay(ClassSpec spec, Terms terms, RandomGenerator random) {
        this.spec = spec;
        this.terms = terms;
        this.random = random;
        prices = terms.valuation().draw(random);
    }

    /** Whether the advice takes the place of the job that ends a leg. Replacements stay under a policy that plans none. */
    static boolean dropsJob(Leg leg, Policy policy) {
        return leg.job()
                .filter(it -> it == PriceKind.PM || policy.plansReplacements())
                .isPresent();
    }

    static AssetState after(Action job, ClassSpec spec, AssetState state) {
        if (job.kind() == ActionKind.REPLACEMENT) {
            return AssetState.NEW;
        }
        return job.doesNothing()
                ? state
                : spec.effectOfPm(null, state.age()).apply(spec.wear(), state, job.effectiveness());
    }

    void add(AdvisedUnit unit, JobRule rule) {
        new Walk(unit, rule).run();
        units++;
    }

    Outcome outcome() {
        return new Outcome(saving, pms, replacements, prevented, added, unseenUsage, endWear / Math.max(1, units));
    }

    private final class Walk {
        private final AdvisedUnit unit;
        private final JobRule rule;
        private final List<Leg> legs;

        /** By leg, each of its real life. */
        private final double[] risks;

        private AssetState real = AssetState.NEW;
        private AssetState advised = AssetState.NEW;

        /** The expected further failures until the next one. */
        private double untilFailure = exponential();

        private int jobs;
        private int events;

        Walk(AdvisedUnit unit, JobRule rule) {
            this.unit = unit;
            this.rule = rule;
            legs = unit.legs();
            risks = risks();
        }

        void run() {
            boolean replayed = false;
            for (int i = 0; i < legs.size(); i++) {
                Leg leg = legs.get(i);
                if (unit.known().get(i).advised()) {
                    goThrough(i, leg);
                    end(leg);
                    replayed = leg.fails(spec);
                } else {
                    // A breakdown that was replayed has renewed the advised unit already, or did not happen to it.
                    replayed &= leg.brokenDown();
                    real = leg.through(spec, real);
                    advised = replayed ? advised : leg.through(spec, advised);
                }
            }
            endWear += advised.virtualAge() - real.virtualAge();
        }

        /** Each real life's is drawn from what its failures say of it. */
        private double[] risks() {
            double[] all = new double[legs.size()];
            Arrays.fill(all, 1);
            Double shape = terms.riskShape();
            AssetState state = AssetState.NEW;
            double seen = 0;
            double expected = 0;
            for (int first = 0, i = 0; shape != null && i < legs.size(); i++) {
                Leg leg = legs.get(i);
                expected += leg.isWatched() ? leg.failures(spec, state, leg.usage()) : 0;
                seen += leg.fails(spec) ? 1 : 0;
                state = leg.through(spec, state);
                if (leg.step().kind() == Step.Kind.REPLACEMENT || i + 1 == legs.size()) {
                    Arrays.fill(
                            all,
                            first,
                            i + 1,
                            new GammaDistribution(random, shape + seen, 1 / (shape + expected)).sample());
                    first = i + 1;
                    seen = 0;
                    expected = 0;
                }
            }
            return all;
        }

        private void goThrough(int index, Leg leg) {
            double left = leg.usage();
            while (left > 0) {
                double usage = leg.step().run().until() - left;
                JobRule.Due due = rule.next(index, usage, jobs, advised, spec);
                double span = due == null ? left : Math.min(left, due.after());
                double run = runUpTo(span, leg, risks[index]);
                left -= run;
                if (due != null && run == due.after() && left > 0) {
                    carryOut(due.job(), usage + run);
                }
            }
        }

        /** Answers how far it came, which is less than the span where a further failure has changed the state. */
        private double runUpTo(double span, Leg leg, double risk) {
            DoubleUnaryOperator excess =
                    part -> risk * (leg.failures(spec, advised, part) - leg.failures(spec, real, part));
            double whole = advised.equals(real) ? 0 : Math.max(0, excess.applyAsDouble(span));
            while (untilFailure < whole) {
                double reached = untilFailure;
                boolean major = random.nextDouble() < terms.majorShare();
                PriceKind kind = major ? PriceKind.MAJOR_FAILURE : PriceKind.REPAIR;
                AssetState failing = terms.valuation().list().repairGrowth() == 0
                        ? advised
                        : leg.run(
                                spec,
                                advised,
                                span * Roots.lastWhere(share -> excess.applyAsDouble(share * span) < reached));
                saving -=
                        prices.of(kind, terms.valuation().listPriceOf(kind, failing)) + (major ? spec.visitCost() : 0);
                added++;
                count();
                if (major || !spec.law().orElseThrow().repairsAreMinimal()) {
                    double part = span * Roots.lastWhere(share -> excess.applyAsDouble(share * span) < reached);
                    advance(leg, part);
                    advised = major ? AssetState.NEW : spec.repair(advised);
                    untilFailure = exponential();
                    return part;
                }
                untilFailure += exponential();
            }
            untilFailure -= whole;
            advance(leg, span);
            return span;
        }

        private void advance(Leg leg, double usage) {
            AssetState before = advised;
            advised = leg.run(spec, advised, usage);
            real = leg.run(spec, real, usage);
            double unseen = advised.virtualAge() - Math.max(before.virtualAge(), terms.seenWear());
            unseenUsage += unseen > 0 ? usage * unseen / (advised.virtualAge() - before.virtualAge()) : 0;
        }

        private void carryOut(Action job, double usage) {
            saving -= prices.of(PriceKind.of(job.kind()), terms.valuation().listPriceOf(job, advised))
                    + stopOf(usage, advised);
            pms += job.kind() == ActionKind.PM ? 1 : 0;
            replacements += job.kind() == ActionKind.PM ? 0 : 1;
            advised = after(job, spec, advised);
            jobs++;
            count();
        }

        private void end(Leg leg) {
            if (leg.fails(spec)) {
                boolean major = leg.step().kind() == Step.Kind.MAJOR_FAILURE;
                if (random.nextDouble() * leg.intensity(spec, real) > leg.intensity(spec, advised)) {
                    saving += prices.ofReal(leg, real) + (major ? spec.visitCost() : 0);
                    prevented++;
                } else {
                    advised = major ? AssetState.NEW : spec.repair(advised);
                }
            } else if (dropsJob(leg, spec.policy())) {
                saving += prices.ofReal(leg, real) + stopOf(leg.step().run().until(), real);
            } else {
                advised = leg.step().after(spec, advised);
            }
            real = leg.step().after(spec, real);
        }

        private double stopOf(double usage, AssetState state) {
            return unit.timeline().stopsNear(usage, NEAR * state.sincePm()) ? 0 : spec.visitCost();
        }

        private double exponential() {
            return -Math.log1p(-random.nextDouble());
        }

        private void count() {
            if (++events > MOST_EVENTS) {
                throw new InvalidField(
                        "policy",
                        "would mean more than " + Figures.number(MOST_EVENTS) + " jobs and failures on one asset");
            }
        }
    }
}
