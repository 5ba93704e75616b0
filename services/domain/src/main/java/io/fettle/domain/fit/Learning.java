package io.fettle.domain.fit;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.fitting.History;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RunToFailure;
import io.fettle.model.policy.Verdict;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a class takes up what a {@link FitAttempt} of its evidence finds. It reads no clock and no database. */
public final class Learning {
    private static final Logger LOG = LoggerFactory.getLogger(Learning.class);

    /** A fit that is to be kept. */
    public record Found(FittedLaw fittedLaw, ClassFit document) {}

    /** @param use the fit that the class is to use from now on */
    public record Decision(Refit refit, Optional<Found> found, Optional<FittedLaw> use) {}

    private final AssetClass assetClass;
    private final ClassSpec spec;
    private final Evidence evidence;
    private final History history;
    private final Optional<FittedLaw> newest;
    private final Optional<FittedLaw> inUse;
    private final @Nullable ConditionFit condition;
    private final Optional<Loan> loan;
    private final Instant now;

    /** @param newest the class's last fit, in use or not */
    public Learning(AssetClass assetClass, Evidence evidence, Optional<FittedLaw> newest, Instant now) {
        this(assetClass, evidence, newest, null, now);
    }

    /** @param condition what its symptoms say, where it names any */
    public Learning(
            AssetClass assetClass,
            Evidence evidence,
            Optional<FittedLaw> newest,
            @Nullable ConditionFit condition,
            Instant now) {
        this(assetClass, evidence, newest, condition, Optional.empty(), now);
    }

    /** @param loan what it gets from the class that it borrows from */
    public Learning(
            AssetClass assetClass,
            Evidence evidence,
            Optional<FittedLaw> newest,
            @Nullable ConditionFit condition,
            Optional<Loan> loan,
            Instant now) {
        this.loan = loan.filter(it -> assetClass.spec().learnsLifetime());
        this.condition = condition;
        this.assetClass = assetClass;
        this.evidence = evidence;
        this.newest = newest;
        this.now = now;
        spec = assetClass.unfitted();
        history = evidence.history();
        inUse = assetClass.fittedLaw(assetClass.fit());
    }

    public Decision decide() {
        return decide(false);
    }

    /** @param draft whether the fit in use came from part of an import, so that nobody has relied on its PMs */
    public Decision decide(boolean draft) {
        if (!spec.learnsLifetime() && (!spec.learnsRisk() || spec.lifetime() == null)) {
            return nothing("Learning is switched off.");
        }
        if (history.failures() == 0 && loan.isEmpty()) {
            return nothing((evidence.recorded() == 0
                            ? "No failure has been recorded that counts."
                            : "Every failure so far came with no usage since the asset was new or serviced. Send meters with them.")
                    + unanswered());
        }
        try {
            FitAttempt.Finding finding = new FitAttempt(assetClass, evidence, newest, condition, loan, now).find();
            return finding instanceof FitAttempt.Unfit unfit
                    ? keeping(unfit.outcome(), unfit.reason() + unanswered())
                    : offer((FitAttempt.Best) finding, draft ? spec : assetClass.spec());
        } catch (RuntimeException unfit) {
            LOG.warn(
                    "Class {} cannot be fitted: {}",
                    assetClass.quotedName(),
                    Text.why(unfit),
                    unfit instanceof InvalidField ? null : unfit);
            return keeping(Refit.Outcome.FAILED, "The failures cannot be fitted: " + Text.why(unfit));
        }
    }

    private Decision offer(FitAttempt.Best finding, ClassSpec reliedOn) {
        FittedLaw best = finding.fittedLaw();
        Optional<Found> found = finding.found();
        String news = found.isEmpty()
                ? "The records still agree with fit " + best.number() + "."
                : "Fit " + best.number() + " is new.";
        if (assetClass.pinned() && spec.learnsLifetime() && !inUse.equals(Optional.of(best))) {
            return decision(
                    Refit.Outcome.PINNED,
                    news + " Fit " + assetClass.fit() + " is pinned, and stays in use.",
                    best,
                    found,
                    inUse);
        }
        boolean plansPms =
                reliedOn.lifetime() == null ? spec.interimPolicy().isPresent() : !stopsPms(reliedOn) && !stopsPms(spec);
        if ((plansPms || inUse.filter(Learning::callsIn).isPresent())
                && !(spec.policy() instanceof RunToFailure)
                && !callsIn(best)
                && stopsPms(best.appliedTo(spec))) {
            return decision(
                    Refit.Outcome.AWAITING_APPROVAL,
                    news + " Under it no PM would pay, so it waits for a planner's approval.",
                    best,
                    found,
                    inUse);
        }
        return decision(Refit.Outcome.IN_USE, news, best, found, Optional.of(best));
    }

    /** Whether its signals time jobs, whatever age alone would say. */
    private static boolean callsIn(FittedLaw fit) {
        return fit.conditionModel().map(it -> it.limit().cycle()).isPresent();
    }

    private static boolean stopsPms(ClassSpec withFit) {
        Lifetime law = withFit.lifetime();
        Policy whole = withFit.policyOf(null);
        return law != null
                && Stream.of(whole, whole.inForceAt(Double.MAX_VALUE))
                        .anyMatch(policy -> policy.followsMissions()
                                ? policy.plansPms() && !law.wearsOutInService()
                                : policy.optimum(withFit.situation(AssetState.NEW, 1))
                                                .verdict()
                                        == Verdict.NO_PM_PAYS);
    }

    private Decision nothing(String reason) {
        boolean keeps = assetClass.pinned() && spec.learnsLifetime();
        return decision(Refit.Outcome.NOTHING_TO_LEARN, reason, null, Optional.empty(), inUse.filter(it -> keeps));
    }

    /** The fit in use stays, unless it rests on a loan that has been taken back. */
    private Decision keeping(Refit.Outcome outcome, String reason) {
        Optional<String> lender = loan.map(it -> it.source().classId());
        return decision(
                outcome,
                reason,
                newest.orElse(null),
                Optional.empty(),
                inUse.filter(it -> assetClass.pinned()
                        || it.borrowed() == null
                        || lender.equals(Optional.of(it.borrowed().classId()))));
    }

    private String unanswered() {
        return Borrowing.unanswered(assetClass)
                .filter(it -> loan.isEmpty())
                .map(it -> " " + it)
                .orElse("");
    }

    private Decision decision(
            Refit.Outcome outcome,
            String reason,
            @Nullable FittedLaw best,
            Optional<Found> found,
            Optional<FittedLaw> use) {
        return new Decision(
                new Refit(
                        now,
                        outcome,
                        reason,
                        history.assets(),
                        evidence.recorded(),
                        best == null ? null : best.number()),
                found,
                use);
    }
}
