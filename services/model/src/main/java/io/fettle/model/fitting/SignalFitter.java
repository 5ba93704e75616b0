package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.lifetime.Weibull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** Finds a {@link SignalFit}, or the reason why there is none. */
final class SignalFitter {
    private static final double LEAST_SCALE = 1e-3;
    private static final double GREATEST_SCALE = 1e8;

    /** With fewer failures for each signal, effects come out too large. */
    private static final int FAILURES_A_SIGNAL = 10;

    private final SignalHistory history;
    private final FormHazard hazard;
    private final SignalScreen screen;
    private final List<double[]> starts;
    private final Fit byAge;

    private SignalFitter(SignalHistory history, Form form) {
        this.history = history;
        hazard = new FormHazard(history, form);
        screen = new SignalScreen(history, hazard.values);
        double[][] none = new double[hazard.values.length][];
        Arrays.fill(none, new double[0]);
        Optional<SignalPeak> alone = SignalPeak.find(hazard, none, new double[0], new boolean[0], hazard.starts());
        byAge = alone.map(this::byAge).orElseGet(() -> Fitter.noFiniteShape(form));
        // With an effectiveness there may be several peaks, and the signals may change which is the highest.
        starts = new ArrayList<>(form.parameters() > 2 || byAge.fitted().isEmpty() ? hazard.starts() : List.of());
        alone.filter(it -> byAge.fitted().isPresent()).ifPresent(it -> starts.add(it.parameters()));
    }

    static SignalFit fit(SignalHistory history, Form form) {
        History plain = history.history();
        Optional<String> hopeless = plain.failures() == 0
                ? Optional.of("The history has no failures.")
                : Fitter.unbounded(plain, form)
                        .or(() -> Fitter.idleEffect(
                                        plain,
                                        new Estimate(form, new Weibull(2, Math.max(1e-9, plain.longest())), 0.5, 0.5))
                                .map(Fitter::nothingDependsOn));
        if (hopeless.isPresent()) {
            var none = new Fit.NotIdentifiable(hopeless.get());
            return new SignalFit(none, none, List.of(), null, List.of());
        }
        return new SignalFitter(history, form).fit();
    }

    private SignalFit fit() {
        int failures = hazard.failed.length;
        if (screen.kept() > 0 && failures < screen.kept() + hazard.form.parameters()) {
            return without(new Fit.NotIdentifiable("The signals are more than the failures can carry: "
                    + (screen.kept() + hazard.form.parameters())
                    + " numbers are to be fitted, and the failures are only "
                    + failures + ". Name fewer signals, about one for each " + FAILURES_A_SIGNAL + " failures."));
        }
        double[] zero = new double[screen.means.length];
        Optional<SignalPeak> atZero = climb(zero);
        if (atZero.filter(this::isSound)
                .flatMap(it -> it.at(zero))
                .map(it -> it.estimate().lifetime().scale())
                .filter(scale -> scale >= LEAST_SCALE && scale <= GREATEST_SCALE)
                .isPresent()) {
            return around(atZero.orElseThrow(), zero);
        }
        return (hazard.base.hasFreeLevel() ? atZero : climb(screen.means))
                .map(found -> isSound(found) ? around(found, screen.means) : without(whyUnsound(found)))
                .orElseGet(() -> without(Fitter.noFiniteShape(hazard.form)));
    }

    private Optional<SignalPeak> climb(double[] reference) {
        return SignalPeak.find(hazard, hazard.values, reference, screen.leftOut, starts);
    }

    private boolean isSound(SignalPeak found) {
        return found.peak.isFinite() && hazard.hasFiniteShape(found.peak.point());
    }

    private Fit whyUnsound(SignalPeak found) {
        double[] step = found.peak.lastStep();
        int first = step.length - screen.spreads.length;
        double[] pulls = new double[screen.spreads.length];
        Arrays.setAll(pulls, j -> Math.abs(step[first + j]) * screen.spreads[j]);
        double strongest = Arrays.stream(pulls).max().orElse(0);
        if (found.peak.isFinite() || !(strongest > 0)) {
            return Fitter.noFiniteShape(hazard.form);
        }
        String names = IntStream.range(0, pulls.length)
                .filter(j -> pulls[j] > 0.05 * strongest)
                .mapToObj(history.signals()::get)
                .collect(Collectors.joining(" and "));
        return new Fit.NotIdentifiable("The likelihood has no finite maximum: the values of " + names
                + " set the failures apart from the other usage, so a larger effect always fits better."
                + " Leave that out, or add more failures.");
    }

    private Fit byAge(SignalPeak alone) {
        double[] none = new double[0];
        try {
            return alone.at(none)
                    .filter(it -> isSound(alone))
                    .map(point -> fitted(alone, point, alone.nudged(none), List.of()))
                    .orElseGet(() -> Fitter.noFiniteShape(hazard.form));
        } catch (NonPositiveDefiniteMatrixException | InvalidField noPeak) {
            return Fitter.flat();
        }
    }

    private SignalFit around(SignalPeak found, double[] reference) {
        SignalPeak.Point best = found.at(reference).orElse(null);
        if (best == null) {
            return without(
                    new Fit.NotIdentifiable(
                            "The signals explain the failures so fully that, at their mean values,"
                                    + " no law of this family has a hazard that small. Name fewer signals, or try another family."));
        }
        try {
            List<SignalPeak.Point> nudged = found.nudged(reference);
            List<SignalEffect> effects = IntStream.range(0, reference.length)
                    .mapToObj(j -> effect(j, reference[j], best, nudged))
                    .toList();
            return new SignalFit(fitted(found, best, nudged, warnings()), byAge, effects, best, nudged);
        } catch (NonPositiveDefiniteMatrixException | InvalidField noPeak) {
            return without(Fitter.flat());
        }
    }

    private Fit fitted(SignalPeak found, SignalPeak.Point best, List<SignalPeak.Point> nudged, List<String> more) {
        var uncertainty = new Uncertainty(
                best.estimate(), nudged.stream().map(SignalPeak.Point::estimate).toList(), SignalPeak.NUDGE);
        List<String> warnings = new ArrayList<>(Fitter.warnings(history.history(), best.estimate(), uncertainty));
        warnings.addAll(more);
        return new Fit.Fitted(best.estimate(), found.peak.value(), uncertainty, warnings);
    }

    private SignalEffect effect(int signal, double reference, SignalPeak.Point best, List<SignalPeak.Point> nudged) {
        double effect = best.effects()[signal];
        double variance = nudged.stream()
                .mapToDouble(it -> Math.pow((it.effects()[signal] - effect) / SignalPeak.NUDGE, 2))
                .sum();
        boolean kept = !screen.leftOut[signal];
        return new SignalEffect(
                history.signals().get(signal),
                effect,
                kept ? Double.valueOf(Math.sqrt(variance)) : null,
                kept ? Range.around(effect, variance, it -> it) : null,
                reference,
                screen.means[signal],
                screen.spreads[signal],
                screen.reason(signal).orElse(null));
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int j = 0; j < screen.leftOut.length; j++) {
            String name = history.signals().get(j);
            int assumed = history.assumed(j);
            screen.reason(j).ifPresent(reason -> warnings.add("The signal " + name + " is left out: " + reason + "."));
            if (!screen.leftOut[j] && assumed > 0) {
                warnings.add("Until their first value of " + name + ", " + assumed
                        + " of the assets are given the mean of all first values.");
            }
        }
        if (hazard.failed.length < FAILURES_A_SIGNAL * screen.kept()) {
            warnings.add("With under " + FAILURES_A_SIGNAL
                    + " failures for each signal, the effects tend to come out too large.");
        }
        return warnings;
    }

    private SignalFit without(Fit reason) {
        return new SignalFit(reason, byAge, List.of(), null, List.of());
    }
}
