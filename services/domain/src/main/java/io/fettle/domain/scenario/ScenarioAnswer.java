package io.fettle.domain.scenario;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Timing;
import io.fettle.model.policy.Verdict;
import io.fettle.model.visits.ItemRhythm;
import io.fettle.model.visits.Visit;
import io.fettle.model.visits.VisitItem;
import io.fettle.model.visits.VisitJob;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy's plan for a scenario, with what was asked about it.
 *
 * @param saving absent where a cost is unknown, or the baseline's grows without limit
 * @param visits for a scenario of items, which has no actions of its own
 */
public record ScenarioAnswer(
        Verdict verdict,
        List<Action> actions,
        @JsonUnwrapped Measures measures,
        @Nullable Saving saving,
        @Nullable Timing delay,
        @Nullable List<Timing> costCurve,
        @Nullable List<SharedVisit> visits,
        @Nullable List<ItemAnswer> items) {
    /** @param items the ids of its jobs */
    public record SharedVisit(double after, List<String> items, List<SharedJob> jobs, double saving) {
        static SharedVisit of(Visit visit) {
            return new SharedVisit(
                    visit.after(),
                    visit.ids(),
                    visit.jobs().stream()
                            .map(job -> SharedJob.of(job, visit.after()))
                            .toList(),
                    visit.saving());
        }
    }

    /** @param moved from when it would have been done alone; negative where it comes forward */
    public record SharedJob(
            String id,
            ActionKind kind,
            double moved,
            @Nullable String includedIn) {
        static SharedJob of(VisitJob job, double after) {
            double moved = after - job.alone();
            return new SharedJob(job.id(), job.kind(), Math.abs(moved) <= 1e-9 * after ? 0 : moved, job.includedIn());
        }
    }

    /**
     * An item's plan on its own, with no visit cost.
     *
     * @param jointInterval its long-run interval when it is planned with the others
     */
    public record ItemAnswer(
            String id,
            Verdict verdict,
            List<Action> actions,
            @JsonUnwrapped Measures measures,
            @Nullable Double jointInterval) {
        static ItemAnswer of(VisitItem item, ItemRhythm rhythm) {
            Answer plan = item.plan();
            return new ItemAnswer(item.id(), plan.verdict(), plan.actions(), plan.measures(), rhythm.interval());
        }
    }
}
