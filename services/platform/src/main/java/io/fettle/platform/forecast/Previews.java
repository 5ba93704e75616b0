package io.fettle.platform.forecast;

import io.fettle.model.forecast.Tally;
import io.fettle.platform.advice.Subject;
import io.fettle.platform.assetclass.Lesson;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.planning.Decided;
import io.fettle.platform.planning.Planning;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plans and forecasts that are shown, and neither stored nor published. */
public final class Previews {
    /** A plan, and the expected cost of following it for this month and the next eleven. */
    public record Effect(Plan plan, double cost) {}

    private Previews() {}

    public static Effect of(Subject subject, Optional<Lesson> lesson) {
        Decided decided = Planning.afresh(subject, lesson);
        Plan plan = decided.published().plan();
        Tally tally = new Forecasting(plan, subject.now(), AssetForecast.MONTHS)
                .of(Optional.of(decided), subject.spec(), Optional.empty())
                .tallies()
                .whole();
        return new Effect(
                plan,
                IntStream.range(0, AssetForecast.MONTHS)
                        .mapToDouble(tally::cost)
                        .sum());
    }
}
