package io.fettle.domain.planning;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.Itinerary;
import io.fettle.domain.advice.UsageOutlook;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.Durations;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedAction.SetBy;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a plan's actions on the asset's usage scale and on the calendar, within its {@link MonthRules}. */
final class DueDates {
    /** Enough for any meter, and few enough to hide the rounding of long sums. */
    private static final int DIGITS = 11;

    /** When and where an action is to be done. */
    private record Placing(Optional<Instant> date, boolean overdue, boolean onSite) {}

    private final Advice advice;
    private final TrackedAsset asset;
    private final ClassSpec spec;
    private final UsageOutlook outlook;
    private final Instant now;
    private final double bookedUsage;
    private final MonthRules months;

    DueDates(Advice advice) {
        this.advice = advice;
        asset = advice.subject().asset();
        spec = advice.subject().spec();
        outlook = advice.outlook();
        now = advice.subject().now();
        months = new MonthRules(advice);
        double[] starts = advice.situation().schedule().starts();
        bookedUsage =
                starts[Math.min(starts.length - 1, advice.itinerary().legs().size())];
    }

    static PlannedAction replacementAfter(TrackedAsset.Breakdown breakdown, TrackedAsset asset, ClassSpec spec) {
        double usage = rounded(breakdown.usage());
        return new PlannedAction(
                ActionKind.REPLACEMENT,
                0.0,
                new Due(usage, meterAt(usage, asset, spec), breakdown.at(), true, false, null, null, null),
                SetBy.MAJOR_FAILURE,
                null,
                false);
    }

    List<PlannedAction> of(List<Action> actions) {
        List<PlannedAction> dated = new ArrayList<>();
        double lastService = asset.cycle().startUsage() - advice.origin();
        for (Action action : actions) {
            dated.add(date(action, setBy(action, lastService, dated.isEmpty()), dated.isEmpty()));
            lastService = action.doesNothing() ? lastService : action.after();
        }
        return months.imposeOn(dated);
    }

    /** The moments at which the next action becomes overdue with no event. */
    Stream<Instant> turningPoints(PlannedAction next) {
        Stream<Instant> ofUsage = Stream.ofNullable(next.dueUsage())
                .filter(usage -> spec.followsCalendar())
                .flatMap(usage -> outlook.dateOf(usage).stream());
        Stream<Instant> ofGap =
                Stream.ofNullable(next.dueAt()).filter(date -> next.due().beforeMissionId() != null);
        return Stream.of(ofUsage, ofGap, months.dates()).flatMap(dates -> dates).map(date -> date.plusSeconds(1));
    }

    private PlannedAction date(Action action, SetBy setBy, boolean isNext) {
        // Wear that a weak PM left behind fell due at that PM, and no earlier.
        double usage = rounded(Math.max(
                asset.cycle().jobs() > 0 ? asset.cycle().startUsage() : Double.NEGATIVE_INFINITY,
                advice.origin() + action.offset()));
        Integer gap = action.beforeMission();
        Optional<Itinerary.Leg> before = missionAfter(action, setBy);
        boolean provisional = gap != null
                ? gap > 0 && before.isEmpty()
                : advice.mode().tiesJobsToMissions() && action.after() > bookedUsage;
        Placing placing;
        if (before.isPresent()) {
            placing = beforeMission(before.get(), action, isNext);
        } else if (gap != null && gap == 0) {
            placing = new Placing(Optional.of(awaitedSince()), false, false);
        } else if (provisional) {
            placing = new Placing(Optional.empty(), false, gap == null && setBy == SetBy.POLICY);
        } else {
            placing = byUsage(usage, setBy, isNext);
        }
        var due = new Due(
                usage,
                meterAt(usage, asset, spec),
                fellDue(usage).filter(it -> placing.overdue()).or(placing::date).orElse(null),
                placing.overdue(),
                placing.onSite(),
                before.map(Itinerary.Leg::missionId).orElse(null),
                action.effectiveness(),
                action.service());
        return new PlannedAction(action.kind(), Math.max(0, usage - asset.usage()), due, setBy, gap, provisional);
    }

    /** The booking that the action prepares for: the one after its gap, or the next one if the policy wants it at once. */
    private Optional<Itinerary.Leg> missionAfter(Action action, SetBy setBy) {
        Integer gap = action.beforeMission();
        boolean atOnce = advice.mode().tiesJobsToMissions() && setBy == SetBy.POLICY && action.after() == 0;
        return advice.itinerary()
                .leg(requireNonNullElse(gap, 0))
                .filter(leg -> (gap != null || atOnce) && !leg.running());
    }

    private Placing beforeMission(Itinerary.Leg leg, Action action, boolean isNext) {
        Instant date = readyFor(leg, action.effectiveness());
        return new Placing(Optional.of(date), isNext && asset.mission() == null && !date.isAfter(now), false);
    }

    /** With no mission booked, the next can come on any day. So a PM that it needs is due at once, and keeps that date. */
    private Instant awaitedSince() {
        return advice.subject()
                .standing()
                .flatMap(Plan::nextAction)
                .filter(PlannedAction::awaitsBooking)
                .map(PlannedAction::dueAt)
                .filter(now::isAfter)
                .orElse(now.truncatedTo(ChronoUnit.SECONDS));
    }

    /** It is on site if a policy plans it within a mission, or a limit passes on one. */
    private Placing byUsage(double usage, SetBy setBy, boolean isNext) {
        Optional<Instant> date = outlook.dateOf(usage).map(DueDates::toSecond);
        boolean overdue = isNext && rounded(asset.usage()) >= usage;
        boolean onSite = setBy == SetBy.LIMIT
                ? (overdue ? Optional.of(now) : date)
                        .filter(outlook::onMissionAt)
                        .isPresent()
                : setBy == SetBy.POLICY && advice.mode().tiesJobsToMissions();
        return new Placing(date, overdue, onSite);
    }

    /** The day on which work fell due does not change, however the pace does afterwards. */
    private Optional<Instant> fellDue(double usage) {
        return advice.subject()
                .standing()
                .flatMap(Plan::nextAction)
                .filter(it -> it.overdue() && !outlook.undated() && Objects.equals(it.dueUsage(), usage))
                .map(PlannedAction::dueAt);
    }

    /** Between missions, a limit sets a PM that the optimum lacks and without which the limit would pass on the next one. */
    private SetBy setBy(Action action, double lastService, boolean isNext) {
        double limit = requireNonNullElse(advice.situation().limit(), Double.POSITIVE_INFINITY);
        Schedule schedule = advice.situation().schedule();
        Integer gap = action.beforeMission();
        if (gap == null) {
            return action.offset() - lastService >= limit * (1 - 1e-9) ? SetBy.LIMIT : SetBy.POLICY;
        }
        if (advice.best().actions().stream()
                .anyMatch(it -> gap.equals(it.beforeMission()) && it.doesNothing() == action.doesNothing())) {
            return SetBy.POLICY;
        }
        return action.after() + schedule.missions().get(gap).duration() - lastService > limit
                ? SetBy.LIMIT
                : isNext && gap.equals(schedule.serviceBy()) ? SetBy.LIMIT_MONTHS : SetBy.POLICY;
    }

    /** The last moment at which a PM can start and be done before the mission. */
    private Instant readyFor(Itinerary.Leg leg, @Nullable Double effectiveness) {
        double hours = advice.policy().downtime(effectiveness);
        Duration job = hours > 0
                ? Duration.ofSeconds(
                        (long) Math.ceil(3600 * Math.min(hours, leg.mission().room())))
                : Optional.ofNullable(spec.durations()).map(Durations::pm).orElse(Duration.ZERO);
        return leg.start().minus(job);
    }

    static @Nullable Double meterAt(double usage, TrackedAsset asset, ClassSpec spec) {
        double meter = rounded(usage - asset.meterOffset());
        return meter >= 0 && !spec.followsCalendar() ? Double.valueOf(meter) : null;
    }

    static Instant toSecond(Instant time) {
        return time.plusMillis(500).truncatedTo(ChronoUnit.SECONDS);
    }

    static double rounded(double usage) {
        return Figures.significant(usage, DIGITS);
    }
}
