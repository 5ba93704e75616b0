package io.fettle.domain.fit;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.TrackRecord;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Belief;
import io.fettle.model.fitting.Estimate;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.fitting.Frailty;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.MeanFailures;
import io.fettle.model.fitting.Posterior;
import io.fettle.model.forecast.Projection;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Fits a class's evidence, and tells whether the result is news beside its newest fit. */
final class FitAttempt {
    /** A new fit replans the whole class, so the newest stands while it is within this many standard errors of the best. */
    private static final double NEAR = 0.2;

    /** It must also know nearly as many failures, since its ranges narrow with them, and have nearly the same k. */
    private static final double MORE_FAILURES = 0.1;

    private static final double OTHER_RISK_SHAPE = 0.2;

    /** The chance of no failure where this many are expected is one in a thousand. */
    private static final double SUSPICIOUS = 7;

    sealed interface Finding {}

    /** @param found absent where the newest fit still stands */
    record Best(FittedLaw fittedLaw, Optional<Learning.Found> found) implements Finding {}

    record Unfit(Refit.Outcome outcome, String reason) implements Finding {}

    private final AssetClass assetClass;
    private final ClassSpec spec;
    private final Evidence evidence;
    private final History history;
    private final Optional<FittedLaw> newest;
    private final @Nullable ConditionFit condition;
    private final Optional<Loan> loan;
    private final Instant now;

    FitAttempt(
            AssetClass assetClass,
            Evidence evidence,
            Optional<FittedLaw> newest,
            @Nullable ConditionFit condition,
            Optional<Loan> loan,
            Instant now) {
        this.loan = loan;
        this.condition = condition;
        this.assetClass = assetClass;
        this.evidence = evidence;
        this.newest = newest;
        this.now = now;
        spec = assetClass.unfitted();
        // Missing records are not good news, so a borrower's usage counts only once it has had a failure.
        history = evidence.history().failures() == 0 ? evidence.history().unwatched() : evidence.history();
    }

    Finding find() {
        return spec.learnsLifetime()
                ? fitted()
                : risksAlone(new Posterior(
                        LawSearch.weighed(history, spec), RepairEffect.MINIMAL, frailty(), spec.lifetime()));
    }

    private Finding fitted() {
        Optional<Belief> belief = loan.map(Loan::belief)
                .or(() -> Optional.ofNullable(spec.lifetime()).map(Belief::guessed));
        if (belief.isEmpty() && history.failures() < Fitter.FEW_FAILURES) {
            return new Unfit(
                    Refit.Outcome.TOO_FEW_FAILURES,
                    "With no lifetime to start from, a fit needs " + Fitter.FEW_FAILURES
                            + " failures, and the class has " + history.failures() + ".");
        }
        LawSearch.Outcome outcome = new LawSearch(spec, belief, history, frailty(), newest).search();
        Fit fit = outcome.fit();
        if (!(fit instanceof Fit.Fitted fitted)) {
            return new Unfit(Refit.Outcome.FAILED, ((Fit.NotIdentifiable) fit).reason());
        }
        Estimate estimate = fitted.estimate();
        FittedLaw fresh = fittedLaw(
                FittedLaw.Fitted.of(estimate, outcome.duty()),
                outcome.posterior().riskShape(estimate),
                fitted.uncertainty().moved(Projection.NUDGE).stream()
                        .map(FittedLaw.Fitted::of)
                        .toList());
        // A law that the class's policy cannot plan with would leave every asset without a plan.
        fresh.appliedTo(spec).check(spec.policy());
        return standing(fresh, old -> outcome.isWithin(NEAR, old))
                .orElseGet(() -> found(
                        fresh,
                        FitAnswer.of(
                                        history,
                                        fitted,
                                        FitAnswer.Prices.of(spec),
                                        List.of(),
                                        null,
                                        warnings(estimate, outcome, fresh))
                                .withDuty(outcome.effect()),
                        MeanFailures.sincePm(outcome.history(), estimate)));
    }

    private Finding risksAlone(Posterior posterior) {
        FittedLaw fresh = fittedLaw(null, posterior.riskShape(requireNonNull(spec.lifetime()), 0), List.of());
        String reason = "Learning of the failure law is off, so only its risks are learned.";
        return standing(fresh, old -> false)
                .orElseGet(() ->
                        found(fresh, FitAnswer.without(reason, history.assets(), history.failures(), null), List.of()));
    }

    private FittedLaw fittedLaw(
            FittedLaw.@Nullable Fitted law, Optional<Double> riskShape, List<FittedLaw.Fitted> errors) {
        return new FittedLaw(
                newest.map(FittedLaw::number).orElse(0) + 1,
                history.failures(),
                law,
                spec.givenRiskShape()
                        .filter(it -> spec.learnsRisk())
                        .or(() -> riskShape)
                        .orElse(null),
                errors,
                condition,
                Optional.of(evidence.trackRecord())
                        .filter(it -> it.stretches() + it.jobs() > 0)
                        .orElse(null),
                loan.map(Loan::source).orElse(null));
    }

    /** The newest fit, unless the fresh one is news against it. */
    private Optional<Best> standing(FittedLaw fresh, Predicate<FittedLaw.Fitted> isNear) {
        return newest.filter(old -> old.law() == null
                        ? fresh.law() == null
                        : isNear.test(old.law())
                                && Math.abs(fresh.failures() - old.failures())
                                        < Math.max(1, MORE_FAILURES * old.failures()))
                .filter(old -> isNear(old.riskShape(), fresh.riskShape()))
                .filter(old -> Objects.equals(old.condition(), condition))
                .filter(old -> Objects.equals(old.borrowed(), fresh.borrowed()))
                .filter(old -> TrackRecord.areNear(old.timekeeping(), fresh.timekeeping()))
                .map(old -> new Best(old, Optional.empty()));
    }

    private Best found(FittedLaw fresh, FitAnswer answer, List<MeanFailures> curve) {
        var document = new ClassFit(
                assetClass.classId(),
                assetClass.itemId(),
                fresh.number(),
                assetClass.version(),
                now,
                answer,
                fresh.riskShape(),
                curve,
                condition == null ? null : condition.report(),
                fresh.trackRecord(),
                fresh.borrowed());
        return new Best(fresh, Optional.of(new Learning.Found(fresh, document)));
    }

    /** Past 100, any k leaves the risk factors at about 1. */
    private static boolean isNear(@Nullable Double oldShape, @Nullable Double shape) {
        return (oldShape == null || shape == null)
                ? Objects.equals(oldShape, shape)
                : Math.abs(1 / shape - 1 / oldShape) < Math.max(0.01, OTHER_RISK_SHAPE / oldShape);
    }

    /** One failure ends a life under age replacement, so nothing tells a weak unit from an unlucky one. */
    private Frailty frailty() {
        if (!spec.learnsRisk()) {
            return Frailty.NONE;
        }
        return spec.givenRiskShape()
                .map(Frailty::of)
                .orElse(spec.policy().ignoresMinorFailures() ? Frailty.NONE : Frailty.UNKNOWN);
    }

    private List<String> warnings(Estimate estimate, LawSearch.Outcome outcome, FittedLaw fresh) {
        List<String> warnings = new ArrayList<>(outcome.warnings());
        loan.map(it -> it.inWords(history.failures())).ifPresent(warnings::addAll);
        if (loan.isEmpty()) {
            Borrowing.unanswered(assetClass).ifPresent(warnings::add);
        }
        int leftOut = evidence.recorded() - history.failures();
        if (leftOut > 0) {
            warnings.add("Left out: " + Figures.count(leftOut, "failure")
                    + " with no usage since the asset was new, serviced or repaired.");
        }
        double missed = estimate.expected(LawSearch.weighed(evidence.beforeFailures(), fresh.appliedTo(spec)));
        evidence.firstFailure()
                .filter(first -> missed > SUSPICIOUS)
                .ifPresent(first ->
                        warnings.add("No failure was recorded before " + LocalDate.ofInstant(first, spec.zone())
                                + ", though the fit expects " + Figures.number(Math.rint(missed))
                                + " by then. If the records start late, set the class's failuresRecordedSince."));
        return warnings;
    }
}
