package io.fettle.domain.schedule;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.Require;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Timing;
import io.fettle.model.policy.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.FunctionUtils;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * A plan's cost curve on the calendar: what it comes to if its next action starts on a day, counted from now.
 *
 * @param extraCost against the plan; absent without the costs to tell
 * @param barred when a limit or a requirement would be broken
 * @param broken whether one is broken already, so that nothing is barred
 * @param ruled whether a rule sets the date, and not the cost
 * @param cycleCost that of one maintenance cycle, or else of the job
 */
record DelayCosts(
        Optional<ExtraCost> extraCost,
        TimeSpans barred,
        boolean broken,
        boolean ruled,
        Optional<Double> cycleCost,
        double cycleDays) {
    private static final double USUAL_CYCLE_DAYS = 90;

    /** A minute is near enough for the moment at which a limit passes. */
    private static final double MINUTE = 1.0 / 1440;

    /** @param quick interpolated, for a search that asks about every slot */
    record ExtraCost(UnivariateFunction quick, UnivariateFunction exact) {}

    /** A job with no curve, which should not wait: a repair, or a replacement after a major failure. */
    static DelayCosts unknown(Optional<Double> cost) {
        return new DelayCosts(Optional.empty(), TimeSpans.NONE, false, true, cost, USUAL_CYCLE_DAYS);
    }

    static DelayCosts of(Advice advice, PlannedAction action, double dueDay, double lastDay) {
        Answer plan = advice.current();
        Instant now = advice.subject().now();
        boolean hasCurve = action.dueUsage() != null && !plan.actions().isEmpty();
        var curve = new Curve(advice, plan);
        double[] days = curve.days(dueDay, lastDay);
        List<Timing> timings =
                hasCurve ? Arrays.stream(days).mapToObj(curve::on).toList() : List.of();
        // Work that leaves a plan infeasible is no reason not to do what can be done.
        boolean hopeless = timings.stream().noneMatch(Timing::allowed);
        Optional<Double> limitDay = advice.subject().limitDate().map(date -> Days.between(now, date));
        boolean broken = (hasCurve && hopeless && dueDay == 0)
                || limitDay.filter(day -> day <= 0).isPresent();
        TimeSpans barred = (hopeless ? TimeSpans.NONE : curve.barred(days, timings))
                .and(limitDay.map(day -> new TimeSpans.Span(day, Double.POSITIVE_INFINITY)).stream());
        Optional<ExtraCost> extra = Optional.of(timings)
                .filter(all -> hasCurve && all.stream().allMatch(it -> it.extraCost() != null))
                .map(all -> new ExtraCost(
                        new LinearInterpolator()
                                .interpolate(
                                        days,
                                        all.stream()
                                                .mapToDouble(DelayCosts::costOf)
                                                .toArray()),
                        day -> costOf(curve.on(day))));
        double cycle = hasCurve ? Timing.cycle(advice.policy(), advice.situation(), plan) : 0;
        return new DelayCosts(
                extra,
                broken ? TimeSpans.NONE : barred,
                broken,
                extra.isEmpty()
                        || plan.verdict() != Verdict.OPTIMAL
                        || action.setBy() != PlannedAction.SetBy.POLICY
                        || advice.policy().plansOneMission(),
                plan.cycleCost()
                        .or(() -> Optional.ofNullable(advice.situation().costs().pm()))
                        .filter(cost -> cost > 0),
                advice.outlook()
                        .usualPerDay()
                        .filter(perDay -> perDay > 0 && cycle > 0)
                        .map(perDay -> Math.max(1, Math.min(3650, cycle / perDay)))
                        .orElse(USUAL_CYCLE_DAYS));
    }

    /** Where the job may not start after that day. */
    DelayCosts limitedTo(double day) {
        boolean passed = broken || day <= 0;
        return new DelayCosts(
                extraCost,
                passed ? TimeSpans.NONE : barred.and(Stream.of(new TimeSpans.Span(day, Double.POSITIVE_INFINITY))),
                passed,
                ruled,
                cycleCost,
                cycleDays);
    }

    /** For this job and another at one time. */
    DelayCosts plus(DelayCosts other) {
        boolean passed = broken || other.broken;
        return new DelayCosts(
                Stream.concat(extraCost.stream(), other.extraCost.stream())
                        .reduce((one, two) -> new ExtraCost(
                                FunctionUtils.add(one.quick(), two.quick()),
                                FunctionUtils.add(one.exact(), two.exact()))),
                passed ? TimeSpans.NONE : barred.and(other.barred.spans().stream()),
                passed,
                ruled || other.ruled,
                Stream.concat(cycleCost.stream(), other.cycleCost.stream()).reduce(Double::sum),
                Math.min(cycleDays, other.cycleDays));
    }

    private static double costOf(Timing timing) {
        return Math.max(-Require.LARGEST, Math.min(Require.LARGEST, requireNonNullElse(timing.extraCost(), 0.0)));
    }

    /** Asks the policy about single days. */
    private record Curve(Advice advice, Answer plan) {
        /** Close together around the due date, and at both ends of each mission, where the pace changes. */
        double[] days(double dueDay, double lastDay) {
            Instant now = advice.subject().now();
            DoubleStream around = betweenMissions()
                    ? DoubleStream.empty()
                    : IntStream.rangeClosed(-40, 40).mapToDouble(step -> dueDay + 0.25 * step * Math.abs(step));
            DoubleStream missions = advice.itinerary().legs().stream()
                    .flatMapToDouble(
                            leg -> DoubleStream.of(Days.between(now, leg.start()), Days.between(now, leg.end())));
            return DoubleStream.concat(
                            DoubleStream.concat(around, missions).filter(day -> day > 0 && day < lastDay),
                            DoubleStream.of(0, lastDay))
                    .sorted()
                    .distinct()
                    .toArray();
        }

        Timing on(double day) {
            Instant time = Days.after(advice.subject().now(), day);
            Action first = plan.actions().get(0);
            double after = betweenMissions() ? gapAt(time) : advice.outlook().usageAt(time) - advice.origin();
            double shift = after - first.after();
            // A lease takes the first gap at or after the usage that it is given, which rounding must not pass.
            return Timing.shifted(
                            advice.policy(),
                            advice.situation(),
                            plan,
                            betweenMissions() && shift != 0 ? shift - 1e-9 * (1 + after) : shift)
                    .orElseThrow();
        }

        /** The stretches around the days that are not allowed, each out to the moment at which that changes. */
        TimeSpans barred(double[] days, List<Timing> timings) {
            List<TimeSpans.Span> spans = new ArrayList<>();
            double from = -1;
            for (int i = 1; i < days.length; i++) {
                if (timings.get(i - 1).allowed() && !timings.get(i).allowed()) {
                    from = lastAllowed(days[i - 1], days[i]);
                } else if (!timings.get(i - 1).allowed() && timings.get(i).allowed()) {
                    spans.add(new TimeSpans.Span(from, lastAllowed(days[i], days[i - 1])));
                }
            }
            if (!timings.get(days.length - 1).allowed()) {
                spans.add(new TimeSpans.Span(from, Double.POSITIVE_INFINITY));
            }
            return new TimeSpans(spans);
        }

        private double lastAllowed(double allowed, double barred) {
            if (Math.abs(barred - allowed) <= MINUTE) {
                return allowed;
            }
            double middle = (allowed + barred) / 2;
            return on(middle).allowed() ? lastAllowed(middle, barred) : lastAllowed(allowed, middle);
        }

        private boolean betweenMissions() {
            return plan.next().filter(first -> first.beforeMission() != null).isPresent();
        }

        private double gapAt(Instant time) {
            long begun = advice.itinerary().legs().stream()
                    .filter(leg -> leg.running() || leg.start().isBefore(time.minusMillis(1)))
                    .count();
            double[] starts = advice.situation().schedule().starts();
            return starts[(int) Math.min(begun, starts.length - 1L)];
        }
    }
}
