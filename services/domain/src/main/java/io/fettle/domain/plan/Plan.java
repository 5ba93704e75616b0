package io.fettle.domain.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Verdict;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
 * @param visits the next few, where the class has items or prices a stop. The actions and measures here are the machine's own clock's
 * @param condition likewise, where its class plans by symptoms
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
        @Nullable Reason why,
        @Nullable List<ItemPlan> items,
        @Nullable List<PlannedVisit> visits,
        @Nullable Condition condition) {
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
        LAST_SERVICE_GUESSED,
        /** A mandatory item is overdue or has failed, so the machine may not work. */
        MUST_NOT_WORK,
        /** An item has no plan, and says why. */
        ITEM_NOT_PLANNED,
        /** Two of its hires need it at the same time. */
        BOOKING_CLASH,
        /** It is unavailable now, and is on hire or has a booking within its class's lead time. */
        BOOKED_WHILE_UNAVAILABLE,
        /** Its signals have taken its hazard past the limit. */
        AT_RISK,
        /** Usage has gone on without the values of a signal, or they are stuck. */
        SENSOR_SILENT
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
                Reason.of(reason),
                null,
                null,
                null);
    }

    public Optional<PlannedAction> nextAction() {
        return actions.stream().findFirst();
    }

    public List<ItemPlan> allItems() {
        return Objects.requireNonNullElse(items, List.of());
    }

    public List<PlannedVisit> allVisits() {
        return Objects.requireNonNullElse(visits, List.of());
    }

    /** That item's plan, as if it were a machine of its own. */
    public Optional<Plan> ofItem(String id) {
        return allItems().stream().filter(it -> it.id().equals(id)).findFirst().map(it -> it.within(this));
    }

    /** By item, with "" for the machine's own clock. */
    public Map<String, Condition> conditions() {
        Map<String, Condition> all = new LinkedHashMap<>();
        Optional.ofNullable(condition).ifPresent(it -> all.put("", it));
        allItems().forEach(item -> Optional.ofNullable(item.condition()).ifPresent(it -> all.put(item.id(), it)));
        return all;
    }

    /** The most urgent job of all, whether the machine's own or an item's. */
    public Optional<PlannedAction> firstJob() {
        return items == null
                ? nextAction()
                : Stream.concat(nextAction().stream(), items.stream().flatMap(it -> it.nextAction().stream()))
                        .min(Comparator.comparing((PlannedAction it) -> !it.overdue())
                                .thenComparingDouble(Plan::urgencyOf));
    }

    /** The names of the jobs of its next visit, where any is an item's. */
    public Optional<String> nextJobNames() {
        return allVisits().stream()
                .findFirst()
                .filter(it -> !it.items().isEmpty())
                .map(this::namesOf);
    }

    public String namesOf(PlannedVisit visit) {
        return visit.mainJobs().stream().map(this::nameOf).collect(Collectors.joining("; "));
    }

    public String nameOf(PlannedVisit.Job job) {
        return allItems().stream()
                .filter(it -> it.id().equals(job.item()))
                .map(ItemPlan::name)
                .findFirst()
                .orElse(job.kind() == ActionKind.PM ? "The machine's PM" : "The machine's replacement");
    }

    /** Sorts what is overdue with no date first, then by date, then by the usage left, and plans with no action last. */
    public double urgency() {
        return firstJob().map(Plan::urgencyOf).orElse(Double.MAX_VALUE);
    }

    private static double urgencyOf(PlannedAction action) {
        Instant dueAt = action.dueAt();
        return dueAt != null
                ? (double) dueAt.getEpochSecond()
                : (action.overdue() ? -UNDATED : UNDATED) + Objects.requireNonNullElse(action.after(), 0.0);
    }

    /** By item, with "" for the machine's own clock, when the next job comes within that lead time. An included job has no order. */
    public Map<String, Instant> orderTimes(double leadDays, Instant now) {
        Map<String, Instant> times = new TreeMap<>();
        orderAt(leadDays, now).ifPresent(time -> times.put("", time));
        for (ItemPlan item : allItems()) {
            boolean included = allVisits().stream()
                    .flatMap(it -> it.jobs().stream())
                    .filter(it -> item.id().equals(it.item()))
                    .findFirst()
                    .map(PlannedVisit.Job::includedIn)
                    .isPresent();
            item.within(this)
                    .orderAt(leadDays, now)
                    .filter(it -> !included)
                    .ifPresent(time -> times.put(item.id(), time));
        }
        return times;
    }

    /** When its own next action comes within that lead time. */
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
                        actions.stream()
                                .map(action -> action.seenFrom(usageNow))
                                .toList(),
                        yearAhead,
                        parts())
                .with(
                        items,
                        visits == null
                                ? null
                                : visits.stream()
                                        .map(it -> it.seenFrom(usageNow))
                                        .toList());
    }

    public Plan with(@Nullable List<ItemPlan> itemPlans, @Nullable List<PlannedVisit> stops) {
        return with(itemPlans, stops, condition);
    }

    public Plan with(@Nullable List<ItemPlan> itemPlans, @Nullable List<PlannedVisit> stops, @Nullable Condition own) {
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
                yearAhead,
                saving,
                flags,
                reason,
                why,
                itemPlans,
                stops,
                own);
    }

    /** The same plan of one clock, as its machine's visits leave it. */
    public Plan revised(Status newStatus, List<PlannedAction> timed, List<Flag> newFlags) {
        return new Plan(
                assetId,
                revision,
                plannedAt,
                newStatus,
                terms,
                policy,
                usage,
                verdict == null && newStatus == Status.PLANNED ? Verdict.FIXED : verdict,
                missionId,
                timed,
                measures,
                baselineCostRate,
                yearAhead,
                saving,
                newFlags,
                reason,
                why,
                items,
                visits,
                condition);
    }

    /** Whether release 0.1.0 made it. */
    public boolean lacksParts() {
        return why == null && !reason.isEmpty();
    }

    /** Its reason stays where it says why there is no plan. */
    public Plan withoutWords() {
        return why == null || status != Status.PLANNED ? this : copy(revision, terms, usage, actions, yearAhead, null);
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
            @Nullable Reason parts) {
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
                Objects.equals(year, yearAhead)
                        ? saving
                        : year == null ? null : year.mean().orElse(null),
                flags,
                parts == null ? "" : parts.inWords(),
                parts,
                items,
                visits,
                condition);
    }
}
