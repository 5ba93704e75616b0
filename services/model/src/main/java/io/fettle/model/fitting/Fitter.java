package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Weibull;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** Maximum likelihood over all assets of a class. Thin or odd data gets a reason, and never a number. */
public final class Fitter {
    /** A scale this many times the longest observation is mostly extrapolation. */
    private static final double FAR = 10;

    public static final int FEW_FAILURES = 10;

    private Fitter() {}

    public static Fit fit(History history, Form form) {
        if (history.failures() == 0) {
            return new Fit.NotIdentifiable("The history has no failures.");
        }
        Optional<String> unbounded = unbounded(history, form);
        if (unbounded.isPresent()) {
            return new Fit.NotIdentifiable(unbounded.get());
        }
        var search = new Search(history, form);
        Optional<Search.Found> found = search.best().filter(it -> search.isInside(it.estimate()));
        if (found.isEmpty()) {
            return noFiniteShape(form);
        }
        Estimate estimate = found.get().estimate();
        Optional<String> idle = idleEffect(history, estimate);
        if (idle.isPresent()) {
            return new Fit.NotIdentifiable(nothingDependsOn(idle.get()));
        }
        return around(
                estimate,
                found.get().logLikelihood(),
                other -> other.likelihood(history).log(),
                history);
    }

    /** The fit whose estimate is the peak of that function. */
    static Fit around(Estimate estimate, double logLikelihood, ToDoubleFunction<Estimate> peaked, History history) {
        try {
            var uncertainty = new Uncertainty(estimate, peaked);
            if (Double.isNaN(uncertainty.shape().low())) {
                return flat();
            }
            return new Fit.Fitted(estimate, logLikelihood, uncertainty, warnings(history, estimate, uncertainty));
        } catch (NonPositiveDefiniteMatrixException | InvalidField noPeak) {
            return flat();
        }
    }

    /** Every form of those families that the history can carry, by AIC, the best first. */
    public static List<Fit.Fitted> ranking(History history, Form.Family... families) {
        return Stream.of(families)
                .flatMap(family -> Stream.of(RepairEffect.values())
                        .flatMap(repair -> Stream.of(Form.Pm.values()).map(pm -> new Form(family, repair, pm))))
                .filter(form -> !form.fitsPms() || Arrays.asList(history.kinds).contains(Observation.Kind.PM))
                .filter(form -> !form.fitsRepairs() || hasUsageAfterFailure(history))
                .flatMap(form -> fit(history, form).fitted().stream())
                .sorted(Comparator.comparingDouble(Fit.Fitted::aic))
                .toList();
    }

    static Fit noFiniteShape(Form form) {
        return new Fit.NotIdentifiable(
                "The likelihood has no finite maximum: it keeps rising as the shape goes to an extreme,"
                        + " as it does when only the longest-lived assets have failed"
                        + (form.family() == Form.Family.GOMPERTZ
                                ? ", or when the hazard does not rise with age."
                                : "."));
    }

    static String nothingDependsOn(String effect) {
        return "Nothing in the history depends on the effectiveness of " + effect + ".";
    }

    static Fit flat() {
        return new Fit.NotIdentifiable(
                "The likelihood has no clear peak: the failures are too few to tell its parameters apart.");
    }

    private static boolean hasUsageAfterFailure(History history) {
        return IntStream.range(1, history.entries())
                .anyMatch(i -> history.kinds[i - 1] == Observation.Kind.FAILURE
                        && history.usages[i] > 0
                        && Arrays.binarySearch(history.firsts, i) < 0);
    }

    /** A failure at a virtual age that can be 0 has an infinite hazard under any shape below 1. */
    static Optional<String> unbounded(History history, Form form) {
        var fullest = new Estimate(form, new Weibull(1, 1), 1, 1);
        int[] first = {-1};
        fullest.walk(
                history,
                (i, start, end) ->
                        first[0] = first[0] < 0 && history.isFailure(i) && start.virtualAge() + history.usages[i] == 0
                                ? i
                                : first[0]);
        int at = first[0];
        if (at < 0) {
            return Optional.empty();
        }
        String time = BigDecimal.valueOf(history.times[at]).stripTrailingZeros().toPlainString();
        return Optional.of("The likelihood grows without bound, because asset " + history.assetOf(at)
                + (history.times[at] > 0
                        ? " has a tie: two failures at time " + time
                                + ", so a full repair would leave the second no age. Separate the two, or fit minimal repairs."
                        : " fails at time 0, with no age. Give the usage that it had."));
    }

    static boolean hasFiniteShape(Estimate estimate) {
        double shape = estimate.lifetime().shape();
        return shape > 1.01 * estimate.form().family().flattest
                && shape < 0.99 * estimate.form().family().steepest;
    }

    static Optional<String> idleEffect(History history, Estimate estimate) {
        Form form = estimate.form();
        BiFunction<Double, Double, Double> log = (repair, pm) -> new Estimate(form, estimate.lifetime(), repair, pm)
                .likelihood(history)
                .log();
        if (form.fitsRepairs()
                && Math.abs(log.apply(0.0, estimate.pmEffectiveness()) - log.apply(0.9, estimate.pmEffectiveness()))
                        < 1e-9) {
            return Optional.of("repairs");
        }
        boolean idle = form.fitsPms()
                && Math.abs(log.apply(estimate.repairEffectiveness(), 0.0)
                                - log.apply(estimate.repairEffectiveness(), 0.9))
                        < 1e-9;
        return idle ? Optional.of("PMs") : Optional.empty();
    }

    static List<String> warnings(History history, Estimate estimate, Uncertainty uncertainty) {
        List<String> warnings = new ArrayList<>();
        double reach = estimate.lifetime().scale() / history.longest();
        if (reach > FAR && Double.isFinite(reach)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The scale is %,.0f times the longest observation, so it is mostly extrapolation.",
                    reach));
        }
        if (history.failures() < FEW_FAILURES) {
            warnings.add("With under " + FEW_FAILURES + " failures, the confidence intervals are rough.");
        }
        if ((estimate.form().fitsRepairs() && uncertainty.repairEffectiveness().isEmpty())
                || (estimate.form().fitsPms() && uncertainty.pmEffectiveness().isEmpty())) {
            warnings.add("An effectiveness lies at 0 or 1. It has no interval, and the others take it as known.");
        }
        return warnings;
    }
}
