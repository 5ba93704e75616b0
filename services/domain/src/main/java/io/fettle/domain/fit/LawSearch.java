package io.fettle.domain.fit;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.model.PublicName;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.fitting.Belief;
import io.fettle.model.fitting.DutyPrior;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.Frailty;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.PmPrior;
import io.fettle.model.fitting.Posterior;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fits a class's law with all that the class leaves to be learned, and again without whatever its records cannot tell. */
final class LawSearch {
    /** A slope is taken up at this many standard errors from 0, and kept down to the next, so that plans do not flip. */
    private static final double CLEAR_SLOPE = 1.96;

    private static final double KEPT_SLOPE = 1;

    /** Likewise, the widest intervals of a PM's effectiveness. */
    private static final double CLEAR_PM = 0.4;

    private static final double KEPT_PM = 0.5;

    /** Normal duty stays the same value until the signal's mean has left that by so many spreads. */
    private static final double SAME_NORMAL = 0.5;

    /**
     * @param history at the severities that the fit holds under
     * @param posterior of that history
     * @param duty where it is in use
     */
    record Outcome(
            Fit fit,
            History history,
            Posterior posterior,
            FittedLaw.@Nullable Duty duty,
            @Nullable DutyEffect effect,
            List<String> warnings) {

        /** Whether an earlier law lies within that many standard errors of this one. */
        boolean isWithin(double standardErrors, FittedLaw.Fitted old) {
            Fit.Fitted fitted = fit.fitted().orElseThrow();
            return hasSlopeWithin(standardErrors, old.duty())
                    && old.as(fitted.estimate().form())
                            .filter(it -> fitted.uncertainty().distanceTo(it) < standardErrors)
                            .isPresent();
        }

        private boolean hasSlopeWithin(double standardErrors, FittedLaw.@Nullable Duty old) {
            if (old == null || duty == null || effect == null) {
                return old == null && duty == null;
            }
            return old.signal().equals(duty.signal())
                    && old.reference() == duty.reference()
                    && Math.abs(old.slope() - effect.slope()) < standardErrors * effect.standardError();
        }
    }

    private final ClassSpec spec;
    private final History history;
    private final Frailty frailty;
    private final Optional<FittedLaw.Fitted> last;
    private final Optional<Belief> belief;
    private final Form.Family family;

    /** @param newest the class's last fit */
    LawSearch(
            ClassSpec configured,
            Optional<Belief> belief,
            History recorded,
            Frailty frailty,
            Optional<FittedLaw> newest) {
        this.belief = belief;
        spec = configured;
        history = weighed(recorded, configured);
        this.frailty = frailty;
        last = newest.map(FittedLaw::law);
        family = belief.map(it -> Form.Family.of(it.lifetime()))
                .orElseGet(() -> FamilyChoice.of(history, spec.repairEffectToLearn(), frailty, newest));
    }

    /** At the severities that the class gives its duty signal's values. */
    static History weighed(History recorded, ClassSpec spec) {
        return Optional.ofNullable(spec.severity())
                .flatMap(SeveritySignal::effect)
                .map(recorded::under)
                .orElse(recorded);
    }

    Outcome search() {
        Optional<PmPrior> pms = spec.pmToLearn().filter(it -> history.tellsOfPms());
        Optional<DutyPrior> duty = spec.dutyToLearn().flatMap(this::priorOf);
        Posterior whole = posterior(history, pms, duty);
        Posterior.Peak first = whole.peak();
        Optional<PmPrior> toldPms = pms.filter(it -> tellsPms(first));
        Optional<DutyPrior> toldDuty =
                duty.filter(it -> first.slope().filter(this::isTold).isPresent());
        boolean stands = toldPms.equals(pms) && toldDuty.equals(duty);
        Posterior.Peak peak =
                stands ? first : posterior(history, toldPms, toldDuty).peak();
        Optional<Posterior.Slope> used = peak.slope();
        History weighed = used.map(it -> history.under(it.mapping())).orElse(history);
        String signal = spec.dutyToLearn().map(SeveritySignal::signal).orElse("");
        Posterior settled = stands && duty.isEmpty() ? whole : posterior(weighed, toldPms, Optional.empty());
        return new Outcome(
                settled.centreOf(peak.fit()),
                weighed,
                settled,
                used.map(it -> new FittedLaw.Duty(
                                signal, it.mapping().slope(), it.mapping().reference()))
                        .orElse(null),
                used.or(first::slope)
                        .map(it -> new DutyEffect(
                                signal,
                                used.isPresent(),
                                it.mapping().slope(),
                                it.standardError(),
                                it.range(),
                                it.mapping().reference(),
                                duty.orElseThrow().spread()))
                        .orElse(null),
                warnings(toldPms.isPresent(), duty.isPresent(), used.isPresent()));
    }

    private Posterior posterior(History of, Optional<PmPrior> pms, Optional<DutyPrior> duty) {
        return new Posterior(
                belief, family, of, spec.repairEffectToLearn(), frailty, pms.orElse(null), duty.orElse(null));
    }

    private Optional<DutyPrior> priorOf(SeveritySignal signal) {
        return DutyPrior.of(history).map(found -> {
            if (signal.effect().orElse(null) instanceof SeverityMapping.Exponential typed) {
                return new DutyPrior(typed, found.spread());
            }
            double mean = found.expected().reference();
            double normal = lastDuty()
                    .map(FittedLaw.Duty::reference)
                    .filter(before -> Math.abs(before - mean) < SAME_NORMAL * found.spread())
                    .orElse(mean);
            return new DutyPrior(new SeverityMapping.Exponential(0, normal, null, null), found.spread());
        });
    }

    /** A signal with a first guess is known to matter, and the records only move that. */
    private boolean isTold(Posterior.Slope slope) {
        return spec.dutyToLearn().flatMap(SeveritySignal::effect).isPresent()
                || Math.abs(slope.mapping().slope())
                        > (lastDuty().isPresent() ? KEPT_SLOPE : CLEAR_SLOPE) * slope.standardError();
    }

    private Optional<FittedLaw.Duty> lastDuty() {
        return last.map(FittedLaw.Fitted::duty)
                .filter(it -> spec.dutyToLearn().map(SeveritySignal::signal).equals(Optional.of(it.signal())));
    }

    /** An effectiveness with no interval lies at 0 or 1, where only strong evidence can take it. */
    private boolean tellsPms(Posterior.Peak peak) {
        double widest = last.map(FittedLaw.Fitted::pmEffect).isPresent() ? KEPT_PM : CLEAR_PM;
        return peak.fit()
                .fitted()
                .filter(it -> it.uncertainty()
                        .pmEffectiveness()
                        .map(range -> range.high() - range.low() < widest)
                        .orElse(true))
                .isPresent();
    }

    private List<String> warnings(boolean pmsTold, boolean dutyVaries, boolean dutyTold) {
        List<String> warnings = new ArrayList<>();
        if (belief.isEmpty() && family != Form.Family.WEIBULL) {
            warnings.add("The class gives no family, and its records fit the " + PublicName.of(family)
                    + " one clearly better than Weibull's.");
        }
        spec.dutyToLearn()
                .filter(it -> !dutyTold)
                .ifPresent(it -> warnings.add((dutyVaries
                                ? "The failures show no clear effect of " + Text.quoted(it.signal())
                                : "No usage that counts has differing values of " + Text.quoted(it.signal()))
                        + (it.effect().isEmpty() ? ", so it changes no severity." : ", so the first guess stands.")));
        if (spec.pmToLearn().isPresent() && !pmsTold) {
            warnings.add("The records cannot yet tell how much a PM removes, so that stays as assumed.");
        }
        return warnings;
    }
}
