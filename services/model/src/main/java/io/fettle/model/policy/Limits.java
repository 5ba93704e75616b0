package io.fettle.model.policy;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/** A legal or maker's maximum between two services, in usage, months or both. It caps any policy. */
public record Limits(@Nullable Double usage, @Nullable Integer months) {
    public Limits {
        Require.between("usage", usage, 1e-9, Require.LARGEST);
        Require.between("months", months, 1, 1200);
        if (usage == null && months == null) {
            throw new InvalidField("usage", "is missing: give usage, months or both");
        }
    }

    /** The limits as a rule of their own, whose actions are the latest allowed. */
    public FixedInterval rule() {
        return new FixedInterval(usage, months, false);
    }

    /** See {@link Policy#inUsage}. */
    public Limits inUsage(@Nullable Double usagePerDay) {
        FixedInterval rule = rule().inUsage(usagePerDay);
        return new Limits(rule.interval(), rule.months());
    }

    /** The answer with its next action and its interval brought within the usage limit. */
    public Answer cap(Answer answer, Situation situation) {
        if (usage == null) {
            return answer;
        }
        Answer latest = rule().plan(situation);
        if (answer.actions().isEmpty()) {
            return latest;
        }
        Answer sooner =
                latest.actions().get(0).offset() < answer.actions().get(0).offset() ? latest : answer;
        Answer shorter = answer.interval() == null || usage < answer.interval() ? latest : answer;
        return new Answer(answer.verdict(), sooner.actions(), shorter.interval(), shorter.costRate());
    }
}
