package io.fettle.domain.review;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Fettle would have done with a class's history, had it known at each time only what came before.
 *
 * @param from absent, as is {@code to}, where the class has no history
 * @param sampledFrom the class's assets, where they are too many and only {@code assets} of them were reviewed
 * @param paid all the bills of those assets
 * @param saving that of the items whose records can tell
 * @param summary its first lines
 */
public record Review(
        String classId,
        int classVersion,
        String currency,
        Instant madeAt,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        int assets,
        @Nullable Integer sampledFrom,
        double paid,
        Verdict verdict,
        @Nullable SavingRange saving,
        List<String> summary,
        List<Item> items,
        List<String> notes) {

    public enum Verdict {
        SAVES,
        COSTS_MORE,
        /** The advice is what the fleet did. */
        SAME,
        /** The range holds both a saving and a loss. */
        TOO_CLOSE,
        CANNOT_TELL;

        public String label() {
            return switch (this) {
                case SAVES -> "Would have saved";
                case COSTS_MORE -> "Would have cost more";
                case SAME -> "No difference";
                case TOO_CLOSE -> "Too close to tell";
                case CANNOT_TELL -> "The records cannot tell";
            };
        }
    }

    /**
     * @param item absent for the machine's own clock
     * @param policy the one that gave the advice
     * @param advice in order; empty where there never was any
     * @param comparison it may be there under the verdict {@code cannot-tell}, and then rests on what the records have not shown
     */
    public record Item(
            @Nullable String item,
            String name,
            UsageUnit usageUnit,
            String policy,
            Verdict verdict,
            String summary,
            ObservedWork observed,
            List<Advised> advice,
            @Nullable Compared comparison,
            @Nullable Foresight foresight,
            List<String> notes) {}

    /**
     * The advice from a date on, for a new unit in normal duty.
     *
     * @param failures those known by then
     * @param interval absent where no planned work pays, or where missions time it
     */
    public record Advised(
            LocalDate from,
            int failures,
            Lifetime lifetime,
            @Nullable ActionKind job,
            @Nullable Double interval,
            String advice) {}

    /**
     * The two histories, over the usage for which there was advice.
     *
     * @param asRun with each bill, or the usual price where there is none, and the cost of standing still
     * @param advised the mean of the replays
     * @param prevented the real failures that would not have happened
     * @param added those that would have happened besides
     */
    public record Compared(
            LocalDate from,
            double usage,
            Side asRun,
            Side advised,
            double prevented,
            double added,
            SavingRange saving,
            int replays) {}

    /** @param jobs the planned ones that the advice is about */
    public record Side(double jobs, double failures, double cost) {}
}
