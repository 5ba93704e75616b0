package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.domain.plan.Condition;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a clock's signals show, in its class's units. */
public record ConditionInWords(Condition condition, ClassSpec spec) {
    /** Why the next job is when it is, as the end of a sentence. It holds no figure that moves while the plan stands. */
    String ground(String risk) {
        Optional<String> signal = condition.culprit().map(it -> "the signal " + Text.quoted(it.signal()));
        return condition.state() == Condition.State.PAST_LIMIT
                ? signal.map(it -> it + " has").orElse("age and signals together have") + " taken " + risk
                        + " past the limit"
                : signal.map(it -> it + " is expected to take " + risk + " to the limit by then")
                        .orElse(
                                "no signal is confirmed to show wear, and such units of its class have reached the limit about then");
    }

    public String sentences() {
        return Stream.of(Optional.of(state()), culprit(), range(), chance(), unheard(), unconfirmed())
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    /** Such as "12%". A model cannot tell the ends apart. */
    public static String percent(double chance) {
        return chance < 0.005 ? "under 1%" : chance > 0.995 ? "over 99%" : Math.round(100 * chance) + "%";
    }

    private String state() {
        if (condition.hazard() == null) {
            return "It is planned by age, because a signal that matters is not heard.";
        }
        double times = condition.shareOfLimit();
        return (times >= 1
                        ? "Its hazard is " + Figures.number(Figures.significant(times, 2))
                                + " times the limit at which a job pays."
                        : "Its hazard is " + (times > 0.995 ? "99%" : percent(times))
                                + " of the limit at which a job pays"
                                + (condition.state() == Condition.State.PAST_LIMIT ? ", which it has passed." : "."))
                + (condition.setsJob() || condition.state() != Condition.State.PAST_LIMIT
                        ? ""
                        : " The plan does not move for that, so have it looked at.");
    }

    private Optional<String> culprit() {
        return condition
                .culprit()
                .filter(it -> condition.hazard() != null)
                .map(it -> Text.quoted(it.signal()) + " is at " + value(it.value(), it) + ", against "
                        + value(it.whenNew(), it) + " when new, which makes a failure " + Figures.number(it.factor())
                        + " times as likely.");
    }

    /** With digits enough to show how far it has moved. */
    private static String value(double value, UnitHealth.Signal signal) {
        double moved = Math.abs(signal.value() - signal.whenNew());
        int digits = value == 0 || moved == 0
                ? 3
                : (int) Math.max(3, Math.min(6, 2 + Math.ceil(Math.log10(Math.abs(value) / moved))));
        return Figures.plain(Figures.significant(value, digits));
    }

    private Optional<String> range() {
        var words = new ClassWords(spec);
        return Optional.ofNullable(condition.due())
                .filter(it -> condition.state() == Condition.State.BELOW_LIMIT)
                .map(it -> "Four times in five, the limit is reached between " + words.number(it.earliestUsage())
                        + " and " + words.usage(it.latestUsage())
                        + (it.earliestAt() == null || it.latestAt() == null
                                ? "."
                                : ", or from " + words.day(it.earliestAt()) + " to " + words.day(it.latestAt()) + "."));
    }

    private Optional<String> chance() {
        return Optional.ofNullable(condition.failureChance())
                .map(it -> "If nothing is done, the chance of a failure in the next " + Condition.DAYS + " days is "
                        + percent(it) + ".");
    }

    private Optional<String> unheard() {
        return Optional.of(condition.unheard())
                .filter(it -> !it.isEmpty())
                .map(all -> "Usage has gone on without new values of "
                        + all.stream()
                                .map(it -> Text.quoted(it.signal())
                                        + (it.sensor() == UnitHealth.Sensor.STUCK ? " (stuck)" : ""))
                                .collect(Collectors.joining(", "))
                        + ".");
    }

    private Optional<String> unconfirmed() {
        return Optional.of(condition.unconfirmed().stream().map(Text::quoted).toList())
                .filter(it -> !it.isEmpty())
                .map(all ->
                        "The last value of " + String.join(", ", all) + " leapt, and counts once another confirms it.");
    }
}
