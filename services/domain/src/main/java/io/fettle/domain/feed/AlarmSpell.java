package io.fettle.domain.feed;

import io.fettle.common.time.Days;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** The reports of one alarm that each came within a day of another. They are one failure, at the time of the first to arrive. */
public record AlarmSpell(String alarm, Instant failedAt, Instant from, Instant to) {
    private static final Duration QUIET = Duration.ofDays(1);
    private static final int MOST = 50;

    /**
     * Notes the report among the spells, and answers whether it is a failure.
     *
     * @param spells the one that was last heard of comes last
     */
    static boolean note(Reading.Failure report, List<AlarmSpell> spells) {
        Instant time = report.time();
        AlarmSpell spell = spells.stream()
                .filter(it -> it.alarm.equals(report.description())
                        && time.isAfter(it.from.minus(QUIET))
                        && time.isBefore(it.to.plus(QUIET)))
                .min(Comparator.comparing(
                        it -> Duration.between(it.failedAt, time).abs()))
                .orElse(new AlarmSpell(report.description(), time, time, time));
        spells.remove(spell);
        spells.add(new AlarmSpell(
                spell.alarm,
                spell.failedAt,
                time.isBefore(spell.from) ? time : spell.from,
                Days.latest(time, spell.to)));
        if (spells.size() > MOST) {
            spells.remove(0);
        }
        return time.equals(spell.failedAt);
    }
}
