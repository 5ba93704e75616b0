package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.UsageOutlook;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says when a plan's next action is due, and how its date was found. */
record DueInWords(Advice advice, ClassWords words) {
    String of(PlannedAction action) {
        return Stream.concat(Stream.of(due(action)), dating(action).stream()).collect(Collectors.joining(" "));
    }

    private String due(PlannedAction action) {
        Due due = action.due();
        String work = action.kind() == ActionKind.PM ? "PM" : "replacement";
        String level = Optional.ofNullable(due.service())
                .map(name -> " (service " + Text.quoted(name) + ")")
                .or(() -> Optional.ofNullable(due.effectiveness())
                        .map(share -> " (effectiveness " + words.percent(share) + ")"))
                .orElse("");
        String opening = action.overdue()
                ? "A " + work + level + " is overdue: it fell due "
                : "The next " + work + level + " is due ";
        Double usage = due.dueUsage();
        Double meter = due.dueMeter();
        String point = usage == null
                ? ""
                : "at " + words.usage(usage)
                        + (meter == null || meter.equals(usage) ? "" : " (" + words.number(meter) + " on the meter)");
        String date = Optional.ofNullable(due.dueAt())
                .map(at -> "on " + Figures.local(at, words.spec().zone()))
                .orElse("");
        Optional<String> mission =
                Optional.ofNullable(due.beforeMissionId()).map(id -> date + ", before mission " + Text.quoted(id));
        String orSooner = point.isEmpty() || action.overdue() ? "" : ", or " + point + " if that comes first";
        return opening
                + switch (action.setBy()) {
                    case POLICY, MAJOR_FAILURE -> mission.orElse(point) + ".";
                    case LIMIT ->
                        mission.map(it -> it + ", on which the class's limit would pass.")
                                .orElse(point + ", the most that the class's limit allows.");
                    case POLICY_MONTHS -> date + orSooner + ".";
                    case LIMIT_MONTHS ->
                        mission.orElse(date) + ", the latest that the class's limit in months allows" + orSooner + ".";
                }
                + (due.onSite() ? " That falls within a mission, so it must be done on site." : "");
    }

    private Optional<String> dating(PlannedAction action) {
        UsageOutlook outlook = advice.outlook();
        Pace pace = advice.subject().asset().pace();
        if (outlook.undated()) {
            return Optional.of("There has been no trusted meter since " + words.day(pace.readAt())
                    + ", so usage is not projected to a date.");
        }
        if (action.provisional()) {
            return Optional.of(
                    "That is past the last booking, so it is provisional: it assumes more missions like the recent ones.");
        }
        Instant dueAt = action.dueAt();
        if (action.overdue()
                || action.due().beforeMissionId() != null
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
        String source = pace.usagePerDay() == null ? " a day (the class's figure)" : " a day (its own readings)";
        List<String> grounds = Stream.concat(
                        Stream.of("its bookings").filter(it -> outlook.followsBookings()),
                        outlook.usualPerDay().filter(it -> advice.mode().runsBetweenMissions()).stream()
                                .map(rate -> words.usage(rate) + source))
                .toList();
        return Optional.of(
                words.spec().followsCalendar()
                        ? "That is on " + words.day(dueAt) + "."
                        : "Going by " + String.join(" and otherwise ", grounds) + ", that is around " + words.day(dueAt)
                                + ".");
    }
}
