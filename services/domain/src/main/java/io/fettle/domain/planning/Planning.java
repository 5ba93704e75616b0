package io.fettle.domain.planning;

import io.fettle.common.text.Text;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.Reason;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Verdict;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides an asset's plan from its tracked state and its published plan. It reads no clock and no database. */
public final class Planning {
    private static final Logger LOG = LoggerFactory.getLogger(Planning.class);

    private final PlanningSubject subject;
    private final Optional<FittedLaw> fittedLaw;
    private final PlanBasis basis;
    private final Optional<PublishedPlan> before;
    private final long revision;
    private final Causes causes;

    private Planning(
            PlanningSubject subject,
            Optional<FittedLaw> fittedLaw,
            PlanBasis basis,
            Optional<PublishedPlan> before,
            Causes causes) {
        this.fittedLaw = fittedLaw;
        this.subject = subject;
        this.basis = basis;
        this.before = before;
        revision = before.map(it -> it.plan().revision()).orElse(0L) + 1;
        this.causes = causes;
    }

    /** The plan that should stand now. It has the revision of {@code before} unless there is news to publish. */
    public static PlanDecision decide(
            TrackedAsset asset,
            Catalog catalog,
            Optional<MissionLog.Sketch> typical,
            Optional<PublishedPlan> before,
            Causes causes,
            Instant now) {
        PlanBasis basis = PlanBasis.of(asset);
        var subject = new PlanningSubject(
                asset,
                asset.specIn(catalog),
                typical,
                before.filter(it ->
                                it.basis().equals(basis) && !causes.has(Cause.IMPORT) && !causes.has(Cause.CLASS_EDIT))
                        .map(PublishedPlan::plan),
                now);
        return new Planning(subject, asset.fittedLawIn(catalog), basis, before, causes).attempt();
    }

    /** A plan that is shown, and not published. It stays with the subject's standing one as a published plan would. */
    public static PlanDecision trial(PlanningSubject subject) {
        return untried(subject).attempt();
    }

    /**
     * The same for an asset in service, where a reason for having no plan is an error.
     *
     * @throws InvalidField if it cannot be planned
     */
    public static PlanDecision required(PlanningSubject subject) {
        return untried(subject).plan(Advice.of(subject));
    }

    private static Planning untried(PlanningSubject subject) {
        return new Planning(
                subject,
                Optional.empty(),
                PlanBasis.of(subject.asset()),
                Optional.empty(),
                Causes.of(Cause.CLASS_EDIT));
    }

    private PlanDecision attempt() {
        TrackedAsset asset = subject.asset();
        TrackedAsset.Breakdown breakdown = asset.breakdown();
        if (asset.status() == AssetStatus.RETIRED) {
            return empty(Plan.Status.RETIRED, "The asset is retired, and needs no more work.");
        }
        if (breakdown != null) {
            return unadvised(planned(
                    subject.policy(),
                    new Answer(Verdict.FIXED, List.of(), Measures.NONE),
                    null,
                    List.of(DueDates.replacementAfter(breakdown, asset, subject.spec())),
                    null,
                    List.of(),
                    Reason.of(
                            "Replace it now, because a major failure has taken it out of service.",
                            Explanation.trigger(causes.headline()))));
        }
        if (subject.awaitsFit() && subject.spec().interimPolicy().isEmpty()) {
            return empty(
                    Plan.Status.WAITING,
                    Explanation.awaitingFit(subject) + " Give it a baseline to have PMs planned until then.");
        }
        try {
            return plan(Advice.of(subject));
        } catch (RuntimeException failure) {
            LOG.warn(
                    "Asset {} cannot be planned: {}",
                    Text.quoted(asset.id()),
                    Text.why(failure),
                    failure instanceof InvalidField ? null : failure);
            return empty(Plan.Status.ERROR, "The asset cannot be planned: " + Text.why(failure));
        }
    }

    private PlanDecision plan(Advice advice) {
        Answer chosen = advice.priced(Stability.choose(advice));
        var dating = new DueDates(advice);
        List<PlannedAction> actions = dating.of(chosen.actions());
        Optional<PlannedAction> next = actions.stream().findFirst();
        Optional<Double> baselineRate = advice.baselineCostRate(chosen);
        Plan plan = planned(
                advice.policy(),
                next.isPresent() && chosen.verdict() == Verdict.NO_PM_PAYS ? chosen.with(Verdict.FIXED) : chosen,
                advice.missionId(),
                actions,
                baselineRate.orElse(null),
                flags(advice),
                Reason.of(""));

        // Most plans are no news, and putting one into words costs more than making it.
        var published = new PublishedPlan(
                standingFor(plan)
                        .orElseGet(() -> plan.because(
                                new Explanation(advice, chosen, baselineRate, fittedLaw, new ClassWords(subject.spec()))
                                        .of(next, causes.headline()))),
                basis,
                Stream.concat(advice.outlook().turningPoints(), next.stream().flatMap(dating::turningPoints))
                        .filter(subject.now()::isBefore)
                        .min(Instant::compareTo)
                        .orElse(null));
        return new PlanDecision(published, subject, fittedLaw, Optional.of(new PlanDecision.Followed(advice, chosen)));
    }

    private Plan planned(
            Policy policy,
            Answer answer,
            @Nullable String missionId,
            List<PlannedAction> actions,
            @Nullable Double baselineRate,
            List<Plan.Flag> flags,
            Reason reason) {
        TrackedAsset asset = subject.asset();
        return new Plan(
                asset.id(),
                revision,
                subject.now(),
                Plan.Status.PLANNED,
                Plan.Terms.of(asset, subject.spec()),
                PublicName.of(policy.getClass()),
                asset.usage(),
                answer.verdict(),
                missionId,
                actions,
                answer.measures(),
                baselineRate,
                null,
                null,
                flags,
                reason.inWords(),
                reason);
    }

    private PlanDecision empty(Plan.Status status, String reason) {
        TrackedAsset asset = subject.asset();
        return unadvised(Plan.empty(
                asset.id(),
                revision,
                subject.now(),
                status,
                Plan.Terms.of(asset, subject.spec()),
                PublicName.of(subject.policy().getClass()),
                asset.usage(),
                reason));
    }

    private PlanDecision unadvised(Plan plan) {
        return new PlanDecision(
                new PublishedPlan(standingFor(plan).orElse(plan), basis, null), subject, fittedLaw, Optional.empty());
    }

    /** The published plan, unless the fresh one is news against it. */
    private Optional<Plan> standingFor(Plan fresh) {
        return before.filter(old -> Objects.equals(old.basis().policy(), basis.policy())
                        && !PlanChanges.between(old.plan(), fresh, causes))
                .map(PublishedPlan::plan);
    }

    private static List<Plan.Flag> flags(Advice advice) {
        return Arrays.stream(Plan.Flag.values())
                .filter(flag -> switch (flag) {
                    case SILENT -> advice.outlook().silent();
                    case METER_DOUBTED -> advice.subject().asset().doubtedMeters() > 0;
                    case BOOKING_MISSED -> advice.outlook().missedBooking();
                    case MISSION_AT_RISK ->
                        advice.missionId() != null && advice.answer().verdict() == Verdict.INFEASIBLE;
                    case AWAITING_FIT -> advice.subject().awaitsFit();
                    case SERVICE_HISTORY_UNKNOWN ->
                        advice.subject().asset().exposure().historyUnknown();
                    case LAST_SERVICE_GUESSED -> advice.subject().monthsCountFromGuess();
                })
                .toList();
    }
}
