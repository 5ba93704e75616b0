package io.fettle.model.forecast;

import static java.util.Objects.requireNonNull;

import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeping an asset by a fixed rule, and within its limits, in place of its policy's plan. It wears and fails as the policy assumes,
 * and a PM has the class's own cost and effect.
 *
 * @param rule absent for no planned work
 * @param effectiveness that of the service to buy, under a lease policy whose class has no cost of a PM
 */
public record Baseline(
        @Nullable FixedInterval rule, @Nullable Double effectiveness) {

    Baseline inUsage(double usagePerDay) {
        return rule == null ? this : new Baseline(rule.inUsage(usagePerDay), effectiveness);
    }

    /** Its next job by usage. Where a failure ends the unit, the policy says what renews it, and what upkeep is spent today. */
    Answer plan(Policy inForce, Situation situation) {
        Optional<Action> ruled =
                rule == null ? Optional.empty() : rule.optimum(situation).next();
        Optional<Action> limited = Optional.ofNullable(situation.limit())
                .map(limit -> Action.pmAt(limit - situation.state().sincePm()))
                .filter(it -> ruled.isEmpty() || it.offset() < ruled.get().offset());
        Double interval = limited.isPresent() ? situation.limit() : rule == null ? null : rule.interval();
        Optional<Answer> renewing =
                Optional.of(inForce).filter(Renewals::suits).map(it -> it.every(situation, interval));
        Optional<Action> next = limited.or(() -> ruled)
                .map(due -> Action.at(
                        renewing.filter(it -> limited.isEmpty())
                                .flatMap(Answer::next)
                                .map(Action::kind)
                                .orElseGet(() -> inForce.forcedAt(situation, requireNonNull(interval))),
                        due.offset()));
        Double upkeep = renewing.map(it -> it.measures().upkeepRate()).orElse(null);
        return new Answer(
                Verdict.FIXED,
                next.stream().toList(),
                new Measures(interval, null, null, null, null, null, null, upkeep, null, null));
    }

    /** The job as this rule does it. */
    Action doing(Policy inForce, Action job) {
        return inForce.servicesBetweenMissions()
                ? new Action(job.kind(), job.after(), 0, effectiveness, null, null)
                : job;
    }

    double priceOf(Policy inForce, Situation situation, Action job) {
        Double own = situation.costs().pm();
        return inForce.servicesBetweenMissions() && job.kind() == ActionKind.PM && own != null
                ? own
                : inForce.priceOf(situation, job);
    }
}
