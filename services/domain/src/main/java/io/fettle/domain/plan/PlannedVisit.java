package io.fettle.domain.plan;

import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stop of the machine, and the jobs that share it. Its usage is the main meter's.
 *
 * @param items the ids of those that it serves, included ones too
 * @param after absent, like {@code dueUsage}, where only a date or another meter tells when it is
 * @param saving what sharing it saves, against a stop for each job at its own best time
 */
public record PlannedVisit(
        List<String> items,
        @Nullable Double after,
        @Nullable Double dueUsage,
        @Nullable Double dueMeter,
        @Nullable Instant dueAt,
        boolean overdue,
        List<Job> jobs,
        double saving) {
    /**
     * @param item absent for the machine's own clock
     * @param includedIn the item whose job does this one too
     * @param moved from where it would fall alone; negative where it comes sooner
     */
    public record Job(
            @Nullable String item,
            ActionKind kind,
            @Nullable String includedIn,
            double moved) {}

    public boolean serves(@Nullable String item) {
        return jobs.stream().anyMatch(it -> Objects.equals(it.item(), item));
    }

    /** Those that are ordered and paid for. */
    public List<Job> mainJobs() {
        return jobs.stream().filter(it -> it.includedIn() == null).toList();
    }

    PlannedVisit seenFrom(double usage) {
        return new PlannedVisit(
                items,
                dueUsage == null ? null : Double.valueOf(Math.max(0, dueUsage - usage)),
                dueUsage,
                dueMeter,
                dueAt,
                overdue,
                jobs,
                saving);
    }
}
