package io.fettle.domain.condition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fit found in a class's signals.
 *
 * @param failures those that came while the signals were heard
 * @param likelier how many times as likely as age alone the signals made each failure that the fit had not seen, as a geometric mean
 * @param foreseen the share of those failures that came in the tenth of usage with the highest hazards; {@code foreseenByAge} is that by age alone
 * @param smoothing the usage in which the weight of a value falls to 1/e
 * @param limit the hazard at which a unit is called in, in failures for each unit of usage
 * @param meanCycle the usage from one job to the next under that limit, and {@code failuresPerCycle} the failures in it
 */
public record ConditionReport(
        Verdict verdict,
        String reason,
        int failures,
        List<SignalFinding> signals,
        @Nullable Double likelier,
        @Nullable Double foreseen,
        @Nullable Double foreseenByAge,
        @Nullable Double smoothing,
        @Nullable Double limit,
        @Nullable Double meanCycle,
        @Nullable Double failuresPerCycle) {
    public enum Verdict {
        IN_USE,
        NO_BETTER_THAN_AGE,
        TOO_FEW_FAILURES,
        NO_USABLE_SIGNAL,
        FAILED
    }

    public static ConditionReport unused(Verdict verdict, String reason, int failures, List<SignalFinding> signals) {
        return new ConditionReport(verdict, reason, failures, signals, null, null, null, null, null, null, null);
    }
}
