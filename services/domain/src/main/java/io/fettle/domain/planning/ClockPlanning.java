package io.fettle.domain.planning;

import io.fettle.common.text.Text;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Cause;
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
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plans one clock by itself: a machine's own, or an item's. Where a policy is asked, the plan has no words yet. */
final class ClockPlanning {
    private static final Logger LOG = LoggerFactory.getLogger(ClockPlanning.class);

    private final PlanningSubject subject;
    private final Optional<FittedLaw> fittedLaw;
    private final long revision;
    private final Cause cause;
    private final boolean inVisits;

    ClockPlanning(
            PlanningSubject subject, Optional<FittedLaw> fittedLaw, long revision, Cause cause, boolean inVisits) {
        this.inVisits = inVisits;
        this.subject = subject;
        this.fittedLaw = fittedLaw;
        this.revision = revision;
        this.cause = cause;
    }

    PlanDecision attempt() {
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
                            Explanation.trigger(cause))));
        }
        if (subject.awaitsFit()
                && !subject.keepsToPresentRule()
                && subject.spec().interimPolicy().isEmpty()) {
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

    /** Where visits or symptoms time the work, they keep it steady too. */
    PlanDecision plan(Advice advice) {
        boolean moves = (inVisits && !advice.mode().tiesJobsToMissions())
                || advice.steering().isPresent();
        Answer chosen = advice.priced(moves ? advice.answer() : Stability.choose(advice));
        var dating = new DueDates(advice);
        List<PlannedAction> actions = dating.of(chosen.actions());
        Optional<PlannedAction> next = actions.stream().findFirst();
        Plan plan = planned(
                        advice.policy(),
                        next.isPresent() && chosen.verdict() == Verdict.NO_PM_PAYS
                                ? chosen.with(Verdict.FIXED)
                                : chosen,
                        advice.missionId(),
                        actions,
                        advice.baselineCostRate(chosen).orElse(null),
                        flags(advice),
                        Reason.of(""))
                .with(
                        null,
                        null,
                        advice.condition().map(ConditionAdvice::condition).orElse(null));
        Instant reviewAt = Stream.concat(
                        advice.outlook().turningPoints(), next.stream().flatMap(dating::turningPoints))
                .filter(subject.now()::isBefore)
                .min(Instant::compareTo)
                .orElse(null);
        return decision(plan, reviewAt, Optional.of(new PlanDecision.Followed(advice, chosen)));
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
                reason,
                null,
                null,
                null);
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
        return decision(plan, null, Optional.empty());
    }

    private PlanDecision decision(Plan plan, @Nullable Instant reviewAt, Optional<PlanDecision.Followed> followed) {
        return new PlanDecision(
                new PublishedPlan(plan, PlanBasis.of(subject.asset()), reviewAt),
                subject,
                fittedLaw,
                followed,
                Optional.empty());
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
                    case AT_RISK ->
                        advice.condition().filter(ConditionAdvice::isPastLimit).isPresent();
                    case SENSOR_SILENT ->
                        advice.condition()
                                .filter(it -> !it.condition().unheard().isEmpty())
                                .isPresent();
                    case MUST_NOT_WORK, ITEM_NOT_PLANNED, BOOKING_CLASH, BOOKED_WHILE_UNAVAILABLE -> false;
                })
                .toList();
    }
}
