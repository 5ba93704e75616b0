package io.fettle.domain.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Verdict;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An asset's published plan.
 *
 * @param usage the asset's usage, which each action's {@code after} counts from
 * @param verdict absent unless the status is {@code planned}
 * @param missionId the one mission that it is for, under a policy that plans only one
 * @param baselineCostRate the baseline's long-run cost for each unit of usage, where the plan has one too
 * @param saving the year ahead's, for each unit of usage
 * @param why the parts of the reason. A plan stored by release 0.1.0 lacks them, and one that a stage has read has no reason at all
 */
public record Plan(
        String assetId,
        long revision,
        Instant plannedAt,
        Status status,
        @JsonUnwrapped Terms terms,
        String policy,
        double usage,
        @Nullable Verdict verdict,
        @Nullable String missionId,
        List<PlannedAction> actions,
        @JsonUnwrapped Measures measures,
        @Nullable Double baselineCostRate,
        @Nullable YearAhead yearAhead,
        @Nullable Saving saving,
        List<Flag> flags,
        String reason,
        @Nullable Reason why) {
    public static final String EVENT_TYPE = "fettle.plan.revised";

    /** Far beyond any date in epoch seconds. */
    private static final double UNDATED = 1e12;

    public enum Status {
        PLANNED,
        RETIRED,
        WAITING,
        ERROR
    }

    /** The class, and the fit of it if there is one, that a plan was made under. */
    public record Terms(
            String classId,
            int classVersion,
            @Nullable Integer fit,
            UsageUnit usageUnit,
            String currency,
            ZoneId timeZone) {
        public static Terms of(TrackedAsset asset, ClassSpec spec) {
            return new Terms(
                    asset.classId(), asset.classVersion(), asset.fit(), spec.usageUnit(), spec.currency(), spec.zone());
        }

        public Terms withFit(@Nullable Integer other) {
            return new Terms(classId, classVersion, other, usageUnit, currency, timeZone);
        }

        /** A new fit is news only by what it changes. */
        public boolean sameButForFit(Terms other) {
            return equals(other.withFit(fit));
        }
    }

    /** Something that a planner should look at. */
    public enum Flag {
        /** No trusted meter for 90 days, so usage is not extrapolated. */
        SILENT,
        /** The latest meters were not believed. */
        METER_DOUBTED,
        /** A booking's end has passed, and it never started. */
        BOOKING_MISSED,
        /** The running or next mission cannot reach its required chance of success. */
        MISSION_AT_RISK,
        /** The class has no lifetime yet, so its baseline or its limits stand in for its policy. */
        AWAITING_FIT,
        /** The asset came used, and nothing says when it was last maintained. */
        SERVICE_HISTORY_UNKNOWN,
        /** A rule in months counts from a guess, as nothing gives the date of the last service. */
        LAST_SERVICE_GUESSED
    }

    /** A plan without actions or figures, for an asset that needs none or cannot have one. */
    public static Plan empty(
            String assetId,
            long revision,
            Instant now,
            Status status,
            Terms terms,
            String policy,
            double usage,
            String reason) {
        return new Plan(
                assetId,
                revision,
                now,
                status,
                terms,
                policy,
                usage,
                null,
                null,
                List.of(),
                Measures.NONE,
                null,
                null,
                null,
                List.of(),
                reason,
                Reason.of(reason));
    }

    public Optional<PlannedAction> nextAction() {
        return actions.stream().findFirst();
    }

    /** Sorts what is overdue with no date first, then by date, then by the usage left, and plans with no action last. */
    public double urgency() {
        return nextAction()
                .map(action -> {
                    Instant dueAt = action.dueAt();
                    if (dueAt != null) {
                        return (double) dueAt.getEpochSecond();
                    }
                    return (action.overdue() ? -UNDATED : UNDATED)
                            + Objects.requireNonNullElse(action.dueUsage(), 0.0)
                            - usage;
                })
                .orElse(Double.MAX_VALUE);
    }

    /** When its next action comes within that lead time. */
    public Optional<Instant> orderAt(double leadDays, Instant now) {
        return nextAction()
                .flatMap(action -> action.overdue()
                        ? Optional.of(now)
                        : Optional.ofNullable(action.dueAt()).map(dueAt -> Days.after(dueAt, -leadDays)));
    }

    /** The same plan, with each {@code after} counted from a later usage. */
    public Plan seenFrom(double usageNow) {
        return copy(
                revision,
                terms,
                usageNow,
                actions.stream().map(action -> action.seenFrom(usageNow)).toList(),
                yearAhead,
                parts());
    }

    /** Whether release 0.1.0 made it. */
    public boolean lacksParts() {
        return why == null && !reason.isEmpty();
    }

    /** Its reason stays where it says why there is no plan. */
    public Plan withoutWords() {
        return why == null || status != Status.PLANNED
                ? this
                : new Plan(
                        assetId,
                        revision,
                        plannedAt,
                        status,
                        terms,
                        policy,
                        usage,
                        verdict,
                        missionId,
                        actions,
                        measures,
                        baselineCostRate,
                        yearAhead,
                        saving,
                        flags,
                        "",
                        null);
    }

    public Reason parts() {
        return why == null ? Reason.of(reason) : why;
    }

    public Plan because(Reason explanation) {
        return copy(revision, terms, usage, actions, yearAhead, explanation);
    }

    /** @param explanation one that has those figures */
    public Plan costing(@Nullable YearAhead year, Reason explanation) {
        return copy(revision, terms, usage, actions, year, explanation);
    }

    /** The same plan, once it has been found to hold under that fit too. */
    public Plan confirmedBy(@Nullable Integer fit) {
        if (Objects.equals(fit, terms.fit())) {
            return this;
        }
        Optional<String> holds = Optional.ofNullable(fit)
                .filter(it -> status == Status.PLANNED)
                .map(it -> "It also holds under fit " + it + ", which the class now uses.");
        return copy(
                revision,
                terms.withFit(fit),
                usage,
                actions,
                yearAhead,
                parts().restating(Set.of(Reason.Topic.LATEST_FIT), Reason.Topic.LATEST_FIT.saying(holds)));
    }

    public Plan withdrawn(Status other, String explanation, Instant now) {
        return empty(assetId, revision + 1, now, other, terms, policy, usage, explanation);
    }

    public Plan numbered(long other) {
        return copy(other, terms, usage, actions, yearAhead, parts());
    }

    /** The version and the fit that it was made under. */
    public ClassSpec specIn(Catalog catalog) {
        return catalog.get(terms.classId()).spec(terms.classVersion(), terms.fit());
    }

    private Plan copy(
            long revision,
            Terms terms,
            double usage,
            List<PlannedAction> actions,
            @Nullable YearAhead year,
            Reason parts) {
        return new Plan(
                assetId,
                revision,
                plannedAt,
                status,
                terms,
                policy,
                usage,
                verdict,
                missionId,
                actions,
                measures,
                baselineCostRate,
                year,
                year == null ? null : year.mean().orElse(null),
                flags,
                parts.inWords(),
                parts);
    }
}
