package io.fettle.domain.thinning;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Lets one of a duty signal's values stand for each run of them. Wear is not linear in the value, so a mean would not do. It picks the
 * one that best makes up for its earlier picks, in the sums over usage of the value, its square and its severity.
 */
final class DutyPicker {
    private static final int SUMS = 3;

    private final SeveritySignal setting;

    /** Of the sums as they are kept, over what they were. */
    private final double[] excess = new double[SUMS];

    private final List<SummaryStatistics> spreads =
            Stream.generate(SummaryStatistics::new).limit(SUMS).toList();
    private double centre = Double.NaN;
    private Instant heldUntil = Instant.MIN;

    DutyPicker(SeveritySignal setting) {
        this.setting = setting;
    }

    /** Ages must be right at each other event, so nothing is made up for across one. */
    void restart() {
        Arrays.fill(excess, 0);
        spreads.forEach(SummaryStatistics::clear);
        centre = Double.NaN;
    }

    /** Notes the values of events that stay as they are. */
    void pass(Event event) {
        if (event.data().signals().containsKey(setting.signal())) {
            hold(event.time());
        }
    }

    /**
     * Answers whether a value stands at any time among these events.
     *
     * @param longest of a run; zero to keep each value, and each meter that weighs one
     */
    boolean thin(List<OldEvent> events, OldMeters meters, Duration longest) {
        List<OldEvent> own = new ArrayList<>();
        for (OldEvent event : events) {
            Double value = event.data().signals().get(setting.signal());
            if (value != null && setting.doubt(value).isPresent()) {
                event.keepValue(setting.signal(), value);
            } else if (value != null) {
                own.add(event);
            }
        }
        boolean stands = !own.isEmpty() || !heldUntil.isBefore(events.get(0).time());
        if (stands && longest.isZero()) {
            events.forEach(OldEvent::keepMeter);
        }
        if (!own.isEmpty()) {
            hold(own.get(own.size() - 1).time());
            keepRuns(own, meters, Math.min(setting.holdDays(), longest.toSeconds() / 86_400.0));
        }
        return stands;
    }

    private void hold(Instant from) {
        heldUntil = Days.latest(heldUntil, Days.after(from, setting.holdDays()));
    }

    /** A run ends at the next value that is kept, which must come before the hold runs out. So the last before a silence stays. */
    private void keepRuns(List<OldEvent> own, OldMeters meters, double longestDays) {
        if (Double.isNaN(centre)) {
            centre = own.stream().mapToDouble(this::valueOf).average().orElseThrow();
        }
        for (int first = 0, end = 1; first < own.size(); first = end, end++) {
            OldEvent start = own.get(first);
            while (longestDays > 0
                    && end + 1 < own.size()
                    && !start.isWhole()
                    && !own.get(end).isWhole()
                    && Days.between(start.time(), own.get(end + 1).time()) <= longestDays) {
                end++;
            }
            start.keepValue(
                    setting.signal(), end == first + 1 ? valueOf(start) : pick(own.subList(first, end + 1), meters));
            meters.keepAround(start.time());
        }
    }

    /** @param run with the value after it */
    private double pick(List<OldEvent> run, OldMeters meters) {
        double usage = 0;
        for (int i = 0; i + 1 < run.size(); i++) {
            double gained = meters.gained(run.get(i).time(), run.get(i + 1).time());
            double[] terms = terms(valueOf(run.get(i)));
            usage += gained;
            for (int sum = 0; sum < SUMS; sum++) {
                excess[sum] -= gained * terms[sum];
                spreads.get(sum).addValue(terms[sum]);
            }
        }
        double weight = usage;
        double best = run.subList(0, run.size() - 1).stream()
                .map(this::valueOf)
                .min(Comparator.comparingDouble(it -> error(it, weight)))
                .orElseThrow();
        double[] terms = terms(best);
        Arrays.setAll(excess, sum -> excess[sum] + weight * terms[sum]);
        return best;
    }

    private double error(double value, double usage) {
        double[] terms = terms(value);
        double error = 0;
        for (int sum = 0; sum < SUMS; sum++) {
            double variance = spreads.get(sum).getVariance();
            double left = excess[sum] + usage * terms[sum];
            error += variance > 0 ? left * left / variance : 0;
        }
        return error;
    }

    private double[] terms(double value) {
        return new double[] {
            value, (value - centre) * (value - centre), setting.mapping().severityAt(value)
        };
    }

    private double valueOf(OldEvent event) {
        return SignalMeans.valueOf(event, setting.signal());
    }
}
