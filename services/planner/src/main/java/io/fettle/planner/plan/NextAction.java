package io.fettle.planner.plan;

import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Verdict;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.plan.PlannedAction;
import io.fettle.platform.plan.PlannedAction.SetBy;
import io.fettle.platform.text.Figures;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out an asset's next action: where it falls due, whether the published point still stands, and its date. */
record NextAction(TrackedAsset asset, ClassSpec spec, Outlook outlook, Advice advice, Instant now) {
    /** A published point moves only to save this share of the cost of one maintenance cycle. */
    private static final double WORTH_MOVING = 0.01;

    /** Enough for any meter, and few enough to hide the rounding of long sums. */
    private static final int DIGITS = 11;

    private record Deadline(Instant at, SetBy setBy) {}

    /** @param standing the published action, if it was made in this cycle and under this version of the class */
    Optional<PlannedAction> decide(Optional<PlannedAction> standing) {
        TrackedAsset.Breakdown breakdown = asset.breakdown();
        if (breakdown != null) {
            return Optional.of(action(
                    ActionKind.REPLACEMENT, rounded(breakdown.usage()), breakdown.at(), true, SetBy.MAJOR_FAILURE));
        }
        Optional<PlannedAction> standingPm = standing.filter(action -> action.kind() == ActionKind.PM);
        Optional<Double> dueUsage = standingPm
                .map(PlannedAction::dueUsage)
                .filter(this::stillStands)
                .or(this::advisedUsage);
        Optional<PlannedAction> byUsage = dueUsage.map(usage -> byUsage(usage, standingPm));
        Optional<Deadline> deadline = deadlines().min(Comparator.comparing(Deadline::at));
        if (deadline.isPresent()
                && byUsage.map(action -> comesFirst(deadline.get(), action)).orElse(true)) {
            Instant at = deadline.get().at();
            return Optional.of(action(
                    ActionKind.PM,
                    dueUsage.orElse(null),
                    at,
                    !at.isAfter(now),
                    deadline.get().setBy()));
        }
        return byUsage;
    }

    /** Where a fresh plan would put the action. */
    Optional<Double> advisedUsage() {
        // Wear that a weak PM left behind fell due at that PM, and no earlier.
        double earliest = asset.cycle().jobs() > 0 ? asset.cycle().startUsage() : Double.NEGATIVE_INFINITY;
        return advice.answer().actions().stream()
                .findFirst()
                .map(action -> rounded(Math.max(earliest, asset.usage() + action.offset())));
    }

    /** The moments at which an action becomes overdue with no event. */
    Stream<Instant> turningPoints(PlannedAction action) {
        Stream<Instant> ofUsage = Stream.ofNullable(action.dueUsage())
                .filter(usage -> spec.followsCalendar())
                .flatMap(usage -> outlook.dateOf(usage).stream())
                .map(date -> date.plusSeconds(1));
        return Stream.concat(ofUsage, deadlines().map(Deadline::at));
    }

    private boolean stillStands(double published) {
        Optional<Double> advised = advisedUsage();
        if (limitUsage().filter(limit -> published > limit).isPresent()) {
            return false;
        }
        if (isReached(published)) {
            return true;
        }
        Double interval = advice.best().interval();
        Double rate = advice.best().costRate();
        if (advised.isEmpty() || advice.best().verdict() != Verdict.OPTIMAL || interval == null || rate == null) {
            return advised.filter(usage -> Math.abs(usage - published) <= 1e-9 * Math.abs(published))
                    .isPresent();
        }
        return advice.costOfDelay(Math.max(0, advised.get() - asset.usage()), published - asset.usage())
                .filter(saving -> saving < WORTH_MOVING * rate * interval)
                .isPresent();
    }

    private PlannedAction byUsage(double dueUsage, Optional<PlannedAction> standing) {
        boolean overdue = isReached(dueUsage);
        // The day on which it fell due does not change, however the pace does afterwards.
        Optional<Instant> fellDue = standing.filter(it -> overdue && it.overdue() && !outlook.silent())
                .map(PlannedAction::dueAt);
        Instant dueAt = fellDue.or(() -> outlook.dateOf(dueUsage)
                        .map(date -> date.plusMillis(500).truncatedTo(ChronoUnit.SECONDS)))
                .orElse(null);
        SetBy setBy = limitUsage()
                        .filter(limit -> dueUsage >= limit - 1e-9 * Math.abs(limit))
                        .isPresent()
                ? SetBy.LIMIT
                : SetBy.POLICY;
        return action(ActionKind.PM, dueUsage, dueAt, overdue, setBy);
    }

    private boolean comesFirst(Deadline deadline, PlannedAction byUsage) {
        Instant usageDate = byUsage.dueAt();
        if (byUsage.overdue() != !deadline.at().isAfter(now)) {
            return !byUsage.overdue();
        }
        return usageDate == null || !deadline.at().isAfter(usageDate);
    }

    private Stream<Deadline> deadlines() {
        ZonedDateTime lifeStart = asset.cycle().lifeStart().atZone(spec.zone());
        ZonedDateTime lastService = asset.cycle().start().atZone(spec.zone());
        return Stream.concat(
                Stream.ofNullable(spec.limits())
                        .flatMap(limits -> limits.rule().deadline(lifeStart, lastService).stream())
                        .map(date -> new Deadline(date.toInstant(), SetBy.LIMIT_MONTHS)),
                spec.policy().deadline(lifeStart, lastService).stream()
                        .map(date -> new Deadline(date.toInstant(), SetBy.POLICY_MONTHS)));
    }

    private Optional<Double> limitUsage() {
        return Optional.ofNullable(spec.limits())
                .map(Limits::usage)
                .map(most -> rounded(asset.cycle().startUsage() + most));
    }

    private boolean isReached(double usage) {
        return rounded(asset.usage()) >= usage;
    }

    private PlannedAction action(
            ActionKind kind, @Nullable Double dueUsage, @Nullable Instant dueAt, boolean overdue, SetBy setBy) {
        Optional<Double> due = Optional.ofNullable(dueUsage);
        boolean onSite = (setBy == SetBy.LIMIT || setBy == SetBy.LIMIT_MONTHS)
                && (overdue ? outlook.onMissionAt(now) : dueAt != null && outlook.onMissionAt(dueAt));
        return new PlannedAction(
                kind,
                due.map(usage -> Math.max(0, usage - asset.usage())).orElse(null),
                dueUsage,
                due.map(usage -> rounded(usage - asset.meterOffset()))
                        .filter(meter -> meter >= 0 && !spec.followsCalendar())
                        .orElse(null),
                dueAt,
                overdue,
                setBy,
                onSite);
    }

    private static double rounded(double usage) {
        return Figures.significant(usage, DIGITS);
    }
}
