package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.MeterDeadline;
import io.fettle.domain.advice.UsageOutlook;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Limits;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a plan's next action is, when it is due, and how its date was found. */
record DueInWords(Advice advice, ClassWords words, PlannedAction action) {

    /** Such as "Do a PM at 400 hours, around 2026-06-09". */
    String instruction() {
        Due due = action.due();
        String level = Optional.ofNullable(due.service())
                .map(name -> " (service " + Text.quoted(name) + ")")
                .or(() -> Optional.ofNullable(due.effectiveness())
                        .map(share -> " (effectiveness " + words.percent(share) + ")"))
                .orElse("");
        return (action.kind() == ActionKind.PM ? "Do a PM" + level : "Replace it")
                + (due.onSite() ? " on site " : " ")
                + (action.overdue() ? "now: it fell due " : "")
                + when();
    }

    /** The limit that sets it, if one does, as the end of a sentence. */
    Optional<String> limit() {
        Integer gap = action.beforeMission();
        Double most = advice.situation().limit();
        if (action.setBy() == PlannedAction.SetBy.FAILED_JOB) {
            return Optional.of("it was failed the last time");
        }
        if (action.setBy() == PlannedAction.SetBy.LIMIT_METER) {
            return advice.subject()
                    .meterDeadlines()
                    .min(Comparator.comparing(MeterDeadline::at))
                    .map(MeterDeadline::limit)
                    .map(it -> "the class's limit allows at most "
                            + it.meter().spec().usageUnit().of(it.most()) + " between services");
        }
        if (action.setBy() == PlannedAction.SetBy.LIMIT_MONTHS) {
            return Optional.ofNullable(words.spec().ownLimits())
                    .map(Limits::months)
                    .map(months ->
                            "the class's limit allows at most " + Figures.count(months, "month") + " between services");
        }
        if (most == null || gap == null) {
            return Optional.ofNullable(most)
                    .filter(it -> action.setBy() == PlannedAction.SetBy.LIMIT)
                    .map(it -> "the class's limit allows at most " + words.usage(it) + " between services");
        }
        // The policy may want this PM too, but the limit is why it cannot wait.
        double since = advice.situation().state().sincePm()
                + advice.situation().schedule().starts()[gap + 1];
        return Optional.of("the class's limit of " + words.usage(most) + " between services would pass on that mission")
                .filter(it -> since > most);
    }

    Optional<String> dating() {
        UsageOutlook outlook = advice.outlook();
        Pace pace = advice.subject().asset().pace();
        if (outlook.undated()) {
            return Optional.of("There has been no trusted meter since " + words.day(pace.readAt())
                    + ", so usage is not projected to a date.");
        }
        if (action.provisional()) {
            return Optional.of(
                    "It lies past the last booking, so it is provisional: it assumes more missions like the recent ones.");
        }
        if (action.awaitsBooking()) {
            return Optional.of(
                    "No mission is booked, so the next is taken to be like the recent ones, and could start on any day.");
        }
        if (action.overdue()
                || action.due().beforeMissionId() != null
                || isByMonths()
                || words.spec().followsCalendar()) {
            return Optional.empty();
        }
        if (action.dueAt() == null) {
            return Optional.of(
                    outlook.usualPerDay().isEmpty()
                            ? "It has no date until readings, or the class's usage a day, tell how much the asset is used."
                            : "It has no date, since the asset is hardly used.");
        }
        String source = pace.usagePerDay() == null ? " a day (the class's figure)" : " a day (its own readings)";
        return Optional.of(Stream.concat(
                        Stream.of("its bookings").filter(it -> outlook.followsBookings()),
                        outlook.usualPerDay().filter(it -> advice.mode().runsBetweenMissions()).stream()
                                .map(rate -> words.usage(rate) + source))
                .collect(Collectors.joining(" and otherwise ", "The date goes by ", ".")));
    }

    private String when() {
        Due due = action.due();
        Double usage = due.dueUsage();
        Double meter = due.dueMeter();
        Instant dueAt = due.dueAt();
        String point = usage == null
                ? ""
                : "at " + words.usage(usage)
                        + (meter == null || meter.equals(usage) ? "" : " (" + words.number(meter) + " on the meter)");
        String date = dueAt == null
                ? ""
                : (action.overdue() ? "on " : "by ")
                        + Figures.local(dueAt, words.spec().zone());
        if (due.beforeMissionId() != null) {
            return date + ", before mission " + Text.quoted(due.beforeMissionId());
        }
        if (isByMonths()) {
            return date + (point.isEmpty() || action.overdue() ? "" : ", or " + point + " if that comes first");
        }
        if (action.awaitsBooking()) {
            return "now, before its next mission";
        }
        return dueAt == null || action.overdue()
                ? point
                : point + (words.spec().followsCalendar() ? ", on " : ", around ") + words.day(dueAt);
    }

    private boolean isByMonths() {
        return action.setBy().isDate();
    }
}
