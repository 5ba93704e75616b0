package io.fettle.planner.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.PublicName;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.plan.PlannedAction;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.text.Figures;
import io.fettle.platform.text.Text;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a plan's reason into plain words. It says nothing that mere usage or time would make untrue. */
record Explanation(TrackedAsset asset, ClassSpec spec, Outlook outlook, Advice advice) {
    /** The delay that is priced, as a share of the interval. */
    private static final double DELAY = 0.1;

    /** @param kept whether the action stands where it was published, and not where a fresh plan would put it */
    String of(Optional<PlannedAction> action, boolean kept, Cause cause) {
        if (asset.breakdown() != null) {
            return "A major failure has taken the asset out of service until it is replaced. " + trigger(cause);
        }
        return Stream.of(
                        action.map(this::due),
                        action.flatMap(this::dating),
                        Optional.of(policy()),
                        action.filter(it -> kept)
                                .map(
                                        it -> it.overdue()
                                                ? "It stays overdue until it is done."
                                                : "The due point is kept, since moving it would save under 1% of a cycle's cost."),
                        saving(),
                        action.filter(it -> it.setBy() == PlannedAction.SetBy.POLICY)
                                .flatMap(this::delay),
                        Optional.of(inputs()),
                        Optional.of(trigger(cause)))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    private String due(PlannedAction action) {
        String opening = action.overdue() ? "A PM is overdue: it fell due " : "The next PM is due ";
        Double usage = action.dueUsage();
        Double meter = action.dueMeter();
        String point = usage == null
                ? ""
                : "at " + spec.usageUnit().of(usage)
                        + (meter == null || meter.equals(usage) ? "" : " (" + Figures.number(meter) + " on the meter)");
        Instant dueAt = action.dueAt();
        String date = dueAt == null ? "" : "on " + Figures.local(dueAt, spec.zone());
        String orSooner = point.isEmpty() || action.overdue() ? "" : ", or " + point + " if that comes first";
        return opening
                + switch (action.setBy()) {
                    case POLICY, MAJOR_FAILURE -> point + ".";
                    case LIMIT -> point + ", the most that the class's limit allows.";
                    case POLICY_MONTHS -> date + orSooner + ".";
                    case LIMIT_MONTHS -> date + ", the latest that the class's limit in months allows" + orSooner + ".";
                }
                + (action.onSite() ? " That falls within a mission, so it must be done on site." : "");
    }

    private Optional<String> dating(PlannedAction action) {
        if (outlook.silent()) {
            return Optional.of("There has been no trusted meter since "
                    + day(asset.pace().readAt()) + ", so usage is not projected to a date.");
        }
        Instant dueAt = action.dueAt();
        if (action.overdue()
                || action.setBy() == PlannedAction.SetBy.POLICY_MONTHS
                || action.setBy() == PlannedAction.SetBy.LIMIT_MONTHS) {
            return Optional.empty();
        }
        if (dueAt == null) {
            return Optional.of(
                    outlook.usualPerDay().isEmpty()
                            ? "It has no date until readings, or the class's usagePerDay, tell how much the asset is used."
                            : "It has no date, since the asset is hardly used.");
        }
        String source =
                asset.pace().usagePerDay() == null ? " a day (the class's figure)" : " a day (its own readings)";
        List<String> grounds = Stream.concat(
                        Stream.of("its bookings").filter(it -> outlook.followsBookings()),
                        outlook.usualPerDay().stream()
                                .map(rate -> spec.usageUnit().of(rate) + source))
                .toList();
        return Optional.of(
                spec.followsCalendar()
                        ? "That is on " + day(dueAt) + "."
                        : "Going by " + String.join(" and otherwise ", grounds) + ", that is around " + day(dueAt)
                                + ".");
    }

    private String policy() {
        Answer best = advice.best();
        String name = "Under the " + PublicName.of(spec.policy().getClass()) + " policy, ";
        Double interval = best.interval();
        Double rate = advice.costRate();
        String cost = rate == null ? "" : " This plan costs " + perUnit(rate) + " in the long run.";
        return name
                + switch (best.verdict()) {
                    case OPTIMAL ->
                        "a PM every " + spec.usageUnit().of(requireNonNull(interval)) + " of wear costs least.";
                    case NO_PM_PAYS -> "no PM saves as much in repairs as it costs.";
                    case INFEASIBLE -> "no plan meets the requirement.";
                    case FIXED ->
                        spec.policy() instanceof FixedInterval rule
                                ? "a PM is done " + every(rule) + "."
                                : "the PMs are fixed.";
                }
                + cost;
    }

    private Optional<String> saving() {
        FixedInterval baseline = spec.baseline();
        Double rate = advice.costRate();
        Double other = advice.baselineCostRate();
        if (rate == null || (baseline == null && advice.answer().verdict() == Verdict.NO_PM_PAYS)) {
            return Optional.empty();
        }
        if (other == null) {
            return baseline == null
                    ? Optional.of("With no PMs at all, the cost of repairs would grow without limit.")
                    : Optional.empty();
        }
        String alternative = (baseline == null ? "doing no PMs" : "the baseline, a PM " + every(baseline) + ",")
                + " at " + perUnit(other);
        if (other == 0) {
            return Optional.of("That is dearer than " + alternative + ".");
        }
        String share = Figures.number(Math.round(Math.abs(1 - rate / other) * 1000) / 10.0) + "%";
        return Optional.of("That is " + share + (rate <= other ? " less than " : " more than ") + alternative + ".");
    }

    private Optional<String> delay(PlannedAction action) {
        Double interval = advice.answer().interval();
        if (interval == null) {
            return Optional.empty();
        }
        double after = requireNonNullElse(action.after(), 0.0);
        double late = Figures.significant(DELAY * interval, 2);
        String opening =
                action.overdue() ? "From " + spec.usageUnit().of(asset.usage()) + ", waiting another " : "A delay of ";
        return advice.costOfDelay(after, after + late)
                .map(cost -> opening + spec.usageUnit().of(late) + " would " + (cost < 0 ? "save" : "cost") + " about "
                        + money(Figures.significant(Math.abs(cost), 2)) + ".");
    }

    private String inputs() {
        Situation situation = advice.situation();
        List<String> figures = new ArrayList<>();
        Optional.ofNullable(situation.costs().pm()).ifPresent(cost -> figures.add(money(cost) + " a PM"));
        Optional.ofNullable(situation.costs().repair()).ifPresent(cost -> figures.add(money(cost) + " a repair"));
        Optional.ofNullable(situation.lifetime())
                .ifPresent(law -> figures.add(
                        "a " + PublicName.of(law.getClass()) + " lifetime of shape " + Figures.number(law.shape())
                                + " and scale " + spec.usageUnit().of(law.scale())));
        String source = "Version " + asset.classVersion() + " of class " + Text.quoted(asset.classId());
        String severity = situation.severity() == 1 || situation.lifetime() == null
                ? ""
                : " The severity, " + Figures.number(situation.severity()) + ", comes from the asset's "
                        + (outlook.followsBookings() ? "bookings and " : "") + "recent use.";
        return source
                + (figures.isEmpty() ? " sets the rule." : " gives the figures: " + String.join(", ", figures) + ".")
                + severity;
    }

    private static String trigger(Cause cause) {
        return "Planned "
                + switch (cause) {
                    case TIME -> "again as time passed.";
                    case READING -> "after a meter reading.";
                    case IMPORT -> "after an import.";
                    case UPDATE -> "after the asset's details changed.";
                    case CONDITIONS -> "after a change of conditions.";
                    case MISSION -> "after news of a mission.";
                    case FAILURE -> "after a failure.";
                    case MAINTENANCE -> "after maintenance was reported.";
                    case RETRACTION -> "after an event was retracted.";
                    case CLASS_EDIT -> "after the class was edited.";
                    case RETIREMENT -> "after news of a retirement.";
                    case REGISTRATION -> "after the asset was registered.";
                };
    }

    private String every(FixedInterval rule) {
        return "every "
                + Stream.concat(
                                Stream.ofNullable(rule.interval()).map(spec.usageUnit()::of),
                                Stream.ofNullable(rule.months()).map(months -> Figures.count(months, "month")))
                        .collect(Collectors.joining(" or "))
                + (Boolean.TRUE.equals(rule.anchored()) ? " on a fixed grid" : "");
    }

    private String day(Instant time) {
        return LocalDate.ofInstant(time, spec.zone()).toString();
    }

    private String perUnit(double rate) {
        return money(rate) + " per " + spec.usageUnit().singular();
    }

    private String money(double amount) {
        return Figures.number(amount) + " " + spec.currency();
    }
}
