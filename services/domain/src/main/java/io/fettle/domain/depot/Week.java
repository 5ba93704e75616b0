package io.fettle.domain.depot;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A depot's hours. A day lists the times at which it opens and closes, in turn; one that is left out is closed. */
public record Week(
        @Nullable List<String> monday,
        @Nullable List<String> tuesday,
        @Nullable List<String> wednesday,
        @Nullable List<String> thursday,
        @Nullable List<String> friday,
        @Nullable List<String> saturday,
        @Nullable List<String> sunday) {
    private static final Pattern TIME = Pattern.compile("([01]\\d|2[0-3]):[0-5]\\d|24:00");

    private static final List<String> ALL_DAY = List.of("00:00", "24:00");

    static final Week ALWAYS = new Week(ALL_DAY, ALL_DAY, ALL_DAY, ALL_DAY, ALL_DAY, ALL_DAY, ALL_DAY);

    public Week {
        List<List<String>> days = days(monday, tuesday, wednesday, thursday, friday, saturday, sunday);
        for (DayOfWeek day : DayOfWeek.values()) {
            check(PublicName.of(day), days.get(day.getValue() - 1));
        }
        if (days.stream().allMatch(List::isEmpty)) {
            throw new InvalidField(
                    "", "must have a day on which the depot opens; leave it out for one that never closes");
        }
    }

    /** The local times at which the depot opens and closes on that date, in turn. */
    List<LocalDateTime> on(LocalDate date) {
        return days(monday, tuesday, wednesday, thursday, friday, saturday, sunday)
                .get(date.getDayOfWeek().getValue() - 1)
                .stream()
                .map(time -> date.atStartOfDay().plusMinutes(minutes(time)))
                .toList();
    }

    @SafeVarargs
    private static List<List<String>> days(@Nullable List<String>... days) {
        List<List<String>> all = new ArrayList<>();
        for (List<String> day : days) {
            all.add(requireNonNullElse(day, List.of()));
        }
        return all;
    }

    private static void check(String day, List<String> times) {
        if (times.size() % 2 != 0) {
            throw new InvalidField(day, "must hold pairs of times, such as [\"08:00\", \"16:00\"]");
        }
        for (int i = 0; i < times.size(); i++) {
            String field = day + "[" + i + "]";
            if (!TIME.matcher(times.get(i)).matches()) {
                throw new InvalidField(
                        field, "must be a time from 00:00 to 24:00, but is " + Text.quoted(times.get(i)));
            }
            if (i > 0
                    && minutes(times.get(i)) - minutes(times.get(i - 1))
                            < (i % 2 == 1 ? DepotSpec.SLOT.toMinutes() : 0)) {
                throw new InvalidField(
                        field,
                        "must be " + (i % 2 == 1 ? "at least " + DepotSpec.SLOT.toMinutes() + " minutes " : "")
                                + "after " + times.get(i - 1)
                                + "; a night shift ends at 24:00, and goes on from the next day's 00:00");
            }
        }
    }

    private static int minutes(String time) {
        return 60 * Integer.parseInt(time.substring(0, 2)) + Integer.parseInt(time.substring(3));
    }
}
