package io.fettle.model.fitting;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.function.Sigmoid;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * The fit of a class in service: the likelihood with each life's risk factor in the intensity, and a {@link Belief}
 * as its {@link Prior}. Without those factors, lemons that are maintained early would flatten the fitted shape.
 */
public final class Posterior {
    private static final double HOPELESS = -1e300;
    private static final int ITERATIONS = 500;

    /** From here on, the mean lies within a twentieth of a standard error of the peak. */
    private static final int MANY_FAILURES = 200;

    /** A search that starts near the prior takes it to be worth this many failures. */
    private static final double NEAR_PRIOR = 5;

    /** Of the duty's slope, in spreads of its signal. */
    private static final double STEP = 0.02;

    /**
     * A fit, and the mapping of the duty signal that it holds under.
     *
     * @param slope absent without a fit, and where no duty is learned
     */
    public record Peak(Fit fit, Optional<Slope> slope) {}

    /** @param range a 95% interval of the mapping's slope */
    public record Slope(SeverityMapping.Exponential mapping, double standardError, Range range) {}

    private final History recorded;
    private final Form form;
    private final Frailty frailty;
    private final @Nullable Lifetime believed;
    private final @Nullable Prior prior;
    private final @Nullable PmPrior pms;
    private final @Nullable DutyPrior duty;
    private final double[] seen;
    private final double[] byStretch;

    /** Under the duty's expected mapping. */
    private final History history;

    /** The search works with H at this age in place of the scale, since that hardly depends on the shape. */
    private final double typicalAge;

    /**
     * @param repair the effect whose effectiveness is to be fitted too, or else minimal
     * @param configured without it, the family is Weibull
     */
    public Posterior(History history, RepairEffect repair, Frailty frailty, @Nullable Lifetime configured) {
        this(history, repair, frailty, configured, null, null);
    }

    /**
     * @param pms to fit the effectiveness of the PMs whose effect is not known too
     * @param duty to fit the slope of the duty signal too
     */
    public Posterior(
            History recorded,
            RepairEffect repair,
            Frailty frailty,
            @Nullable Lifetime configured,
            @Nullable PmPrior pms,
            @Nullable DutyPrior duty) {
        this(Optional.ofNullable(configured).map(Belief::guessed), recorded, repair, frailty, pms, duty);
    }

    /** @param belief without it, the family is Weibull */
    public Posterior(
            Optional<Belief> belief,
            History recorded,
            RepairEffect repair,
            Frailty frailty,
            @Nullable PmPrior pms,
            @Nullable DutyPrior duty) {
        this(belief, Form.Family.WEIBULL, recorded, repair, frailty, pms, duty);
    }

    /** @param family for where there is no belief */
    public Posterior(
            Optional<Belief> belief,
            Form.Family family,
            History recorded,
            RepairEffect repair,
            Frailty frailty,
            @Nullable PmPrior pms,
            @Nullable DutyPrior duty) {
        this.recorded = recorded;
        this.frailty = frailty;
        believed = belief.map(Belief::lifetime).orElse(null);
        this.pms = pms;
        this.duty = duty;
        history = duty == null ? recorded : recorded.under(duty.expected());
        form = new Form(
                believed == null ? family : Form.Family.of(believed),
                repair,
                pms == null ? Form.Pm.PERFECT : pms.kind());
        byStretch = new double[history.entries()];
        history.failureIndexes().forEach(i -> byStretch[i] = 1);
        seen = history.byLife(byStretch);
        double[] moments = new double[2];
        guess(requireNonNullElse(believed, new Weibull(2, 1))).walk(history, (i, start, end) -> {
            moments[0] += history.usages[i] * end.virtualAge();
            moments[1] += history.usages[i] * end.virtualAge() * end.virtualAge();
        });
        prior = belief.map(it -> new Prior(it, guess(it.lifetime()), history)).orElse(null);
        typicalAge = moments[0] > 0 ? moments[1] / moments[0] : prior == null ? 1 : prior.oldest();
    }

    /** The most probable law. Without a prior, the history must carry a plain fit of its own. */
    public Fit fit() {
        return peak().fit();
    }

    public Peak peak() {
        if (believed != null) {
            return from(guess(believed));
        }
        Fit plain = Fitter.fit(history, new Form(form.family(), RepairEffect.MINIMAL, Form.Pm.PERFECT));
        return plain.fitted()
                .map(it -> from(guess(it.estimate().lifetime())))
                .orElse(new Peak(plain, Optional.empty()));
    }

    /**
     * The law to plan with: the posterior's mean while a belief still matters, and else that peak itself. It takes the duty's
     * mapping as known.
     */
    public Fit centreOf(Fit peak) {
        if (prior == null
                || history.failures() == 0
                || history.failures() >= MANY_FAILURES
                || !(peak instanceof Fit.Fitted top)) {
            return peak;
        }
        return new MeanLaw(top, typicalAge).under(it -> log(it, 0), it -> logLikelihood(it, 0));
    }

    /** The k of the risk factor under that law; empty where assets are taken to be alike. */
    public Optional<Double> riskShape(Lifetime lifetime, double repairEffectiveness) {
        return riskShape(new Estimate(form, lifetime, repairEffectiveness, 1));
    }

    public Optional<Double> riskShape(Estimate estimate) {
        estimate.likelihood(history, byStretch);
        return frailty.shape(seen, history.byLife(byStretch));
    }

    /** How far another law of the family lies from the fit, in standard errors. */
    public double distance(Fit.Fitted fit, Lifetime lifetime, double repairEffectiveness) {
        return distance(
                fit,
                new Estimate(form, lifetime, repairEffectiveness, fit.estimate().pmEffectiveness()));
    }

    /** The same for another estimate of the form. Both are taken under the duty's expected mapping. */
    public double distance(Fit.Fitted fit, Estimate other) {
        return Math.sqrt(2 * Math.max(0, log(fit.estimate(), 0) - log(other, 0)));
    }

    private Estimate guess(Lifetime lifetime) {
        return new Estimate(form, lifetime, form.fitsRepairs() ? 0.5 : 0, pms == null ? 1 : pms.likeliest());
    }

    /** Where the prior and the data are far apart there is a peak near each, so the search starts at the higher. */
    private Peak from(Estimate guess) {
        double expected = guess.expected(history);
        double failures = history.failures();
        int size = form.parameters() + (duty == null ? 0 : 1);
        double[] start = DoubleStream.of((failures + NEAR_PRIOR) / (expected + NEAR_PRIOR), failures / expected)
                .mapToObj(factor -> Arrays.copyOf(
                        new double[] {
                            Math.log(guess.lifetime().shape()),
                            Math.log(factor * guess.lifetime().cumulativeHazard(typicalAge))
                        },
                        size))
                .max(Comparator.comparingDouble(this::value))
                .orElseThrow();
        double[] first = climb(start);
        // In more dimensions a simplex can stall, and a fresh one goes on from there.
        double[] top = pms == null && duty == null ? first : climb(first);
        return at(top).filter(estimate -> value(top) > HOPELESS && Fitter.hasFiniteShape(estimate))
                .map(estimate -> around(estimate, shiftOf(top)))
                .orElse(new Peak(
                        new Fit.NotIdentifiable("No law of the " + PublicName.of(form.family())
                                + " family with a finite shape and scale fits these failures."),
                        Optional.empty()));
    }

    private double[] climb(double[] start) {
        double[] steps = new double[start.length];
        Arrays.fill(steps, 0.2);
        return new SimplexOptimizer(new SimpleValueChecker(0, 1e-5, ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::value),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(steps))
                .getPoint();
    }

    /** The law's intervals allow for the error of the slope, and the slope's for that of the law. */
    private Peak around(Estimate estimate, double shift) {
        double logLikelihood = logLikelihood(estimate, shift);
        if (duty == null) {
            return new Peak(Fitter.around(estimate, logLikelihood, other -> log(other, 0), history), Optional.empty());
        }
        Fit fit = Fitter.around(
                estimate, logLikelihood, other -> alongSlope(other, shift).top(), history);
        SeverityMapping.Exponential mapping = duty.at(shift);
        double spread = duty.spread();
        return new Peak(fit, fit.fitted().map(it -> {
            double variance = (1 / alongSlope(estimate, shift).bend()
                            + it.uncertainty()
                                    .varianceOf(
                                            other -> alongSlope(other, shift).step()))
                    / (spread * spread);
            return new Slope(mapping, Math.sqrt(variance), Range.around(mapping.slope(), variance, slope -> slope));
        }));
    }

    /** The log of the posterior along the slope, close to its peak. */
    private record Parabola(double value, double rise, double bend) {
        double step() {
            return rise / bend;
        }

        double top() {
            return value + rise * step() / 2;
        }
    }

    private Parabola alongSlope(Estimate estimate, double shift) {
        double here = log(estimate, shift);
        double above = log(estimate, shift + STEP);
        double below = log(estimate, shift - STEP);
        // No record makes the slope less sure than the prior alone.
        double bend = Math.max(1 / (DutyPrior.DOUBT * DutyPrior.DOUBT), (2 * here - above - below) / (STEP * STEP));
        return new Parabola(here, (above - below) / (2 * STEP), bend);
    }

    private double value(double[] point) {
        return at(point)
                .map(it -> log(it, shiftOf(point)))
                .filter(Double::isFinite)
                .orElse(HOPELESS);
    }

    /**
     * A point is the log of the shape, the log of H at the typical age, the logit of each fitted effectiveness, and how far
     * a learned slope is from the expected one.
     */
    private Optional<Estimate> at(double[] point) {
        try {

            return Optional.of(new Estimate(
                    form,
                    form.family().reaching(Math.exp(point[0]), typicalAge, Math.exp(point[1])),
                    form.fitsRepairs() ? new Sigmoid().value(point[2]) : 0,
                    form.fitsPms() ? new Sigmoid().value(point[form.parameters() - 1]) : 1));
        } catch (InvalidField outOfRange) {
            return Optional.empty();
        }
    }

    private double shiftOf(double[] point) {
        return duty == null ? 0 : point[point.length - 1];
    }

    /** A repair's effectiveness has a Beta(2, 2) prior, which keeps it off 0 and 1 while few repairs have been seen. */
    private double log(Estimate estimate, double shift) {
        double share = estimate.repairEffectiveness();
        return logLikelihood(estimate, shift)
                + (prior == null ? 0 : prior.log(estimate.lifetime()))
                + (form.fitsRepairs() ? Math.log(share * (1 - share)) : 0)
                + (pms == null ? 0 : pms.log(estimate.pmEffectiveness()))
                + (duty == null ? 0 : duty.log(shift));
    }

    private double logLikelihood(Estimate estimate, double shift) {
        History weighed = duty == null || shift == 0 ? history : recorded.under(duty.at(shift));
        return estimate.likelihood(weighed, byStretch).logIntensity() + frailty.log(seen, history.byLife(byStretch));
    }
}
