package io.fettle.domain.usage.signal;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The usage since an asset's last step, where a signal has told its severity. It becomes one step for each band, and
 * is closed every week, so the number of steps does not grow with the number of values.
 */
public record MeasuredUsage(Instant start, SeverityBands usage) {
    private static final long WEEK_SECONDS = 7 * 86_400;

    /** Whether it ends where it stands: in a new week, or before a gap of over a week, which is not to be mixed in. */
    public boolean endsAt(Instant asOf, Instant next) {
        return weekOf(asOf) != weekOf(start) || next.isAfter(asOf.plusSeconds(WEEK_SECONDS));
    }

    /**
     * Under a Weibull law the order of the bands is nothing to the wear. Under others it is a little, which going up
     * one week and down the next cancels.
     *
     * @param from the usage at its start
     * @param end the step that ends it, whose number the first of these takes
     */
    public List<Step> steps(double from, Step end) {
        record Part(
                double amount, double severity, @Nullable Double duty) {}
        List<Part> bands = new ArrayList<>();
        usage.bands().forEach(it -> bands.add(new Part(it.amount(), it.severity(), null)));
        usage.unmapped()
                .bands()
                .forEach(it -> bands.add(new Part(it.amount(), end.run().severity(), it.value())));
        if (weekOf(start) % 2 == 0) {
            Collections.reverse(bands);
        }
        Step.Run whole = end.run();
        double total = usage.total();
        double done = 0;
        List<Step> steps = new ArrayList<>();
        for (Part band : bands) {
            done += band.amount();
            boolean last = steps.size() == bands.size() - 1;
            steps.add(new Step(
                    end.number() + steps.size(),
                    Step.Kind.MEASURED,
                    end.classId(),
                    last ? end.time() : Days.after(start, Days.between(start, end.time()) * done / total),
                    new Step.Run(
                            last ? whole.until() : Math.min(whole.until(), from + done),
                            band.severity(),
                            whole.working(),
                            whole.watched(),
                            band.duty()),
                    null,
                    null));
        }
        return steps;
    }

    private static long weekOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), WEEK_SECONDS);
    }
}
