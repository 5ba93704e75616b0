package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.PriceKind;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The real history of one clock of one asset.
 *
 * @param otherStops its usage at each planned job on another clock, in order
 */
record Timeline(List<Leg> legs, List<Incident> incidents, List<Double> otherStops) {
    private static final double TYPICAL_SHAPE = 2.5;

    private record Match(Instant time, @Nullable PriceKind kind) {}

    /**
     * @param steps those of its meter
     * @param seen turns each of them, in order, into the clock's own
     * @param isOwn whether a step's work names this clock
     * @param classId that of the steps which count
     */
    static Timeline of(
            List<Step> steps,
            UnaryOperator<Step> seen,
            Predicate<Step> isOwn,
            List<Incident> incidents,
            String classId) {
        Map<Match, Deque<Incident>> open = new HashMap<>();
        incidents.forEach(it -> open.computeIfAbsent(new Match(it.time(), it.kind()), key -> new ArrayDeque<>())
                .add(it));
        List<Leg> legs = new ArrayList<>();
        List<Double> stops = new ArrayList<>();
        boolean broken = false;
        for (Step raw : steps) {
            Step step = counted(seen.apply(raw), classId);
            Leg last = legs.isEmpty() ? null : legs.get(legs.size() - 1);
            boolean own = isOwn.test(raw);
            Incident incident = Optional.ofNullable(PriceKind.ofStep(step.kind()))
                    .filter(kind -> own)
                    .map(kind -> open.get(new Match(step.time(), kind)))
                    .map(Deque::poll)
                    .orElse(null);
            if (!own && (raw.happening() == Step.Kind.PM || raw.happening() == Step.Kind.REPLACEMENT)) {
                stops.add(step.run().until());
            }
            var leg = new Leg(
                    step,
                    last == null ? step.time() : last.until(),
                    Math.max(
                            0,
                            step.run().until()
                                    - (last == null ? 0 : last.step().run().until())),
                    incident,
                    broken);
            if (last != null && legs.size() > 1 && continues(last, leg)) {
                legs.set(legs.size() - 1, new Leg(step, last.from(), last.usage() + leg.usage(), incident, broken));
            } else {
                legs.add(leg);
            }
            broken = step.kind() != Step.Kind.REPLACEMENT
                    && (broken || (step.kind() == Step.Kind.MAJOR_FAILURE && incident != null));
        }
        return new Timeline(legs, incidents, stops);
    }

    /** What happened in another class wears the clock, and teaches nothing. */
    private static Step counted(Step step, String classId) {
        Step.Run run = step.run();
        return new Step(
                step.number(),
                step.kind(),
                step.classId().equals(classId) ? PastAdvice.CLASS_ID : "",
                step.time(),
                new Step.Run(
                        run.until(),
                        run.severity(),
                        run.working(),
                        run.watched() && step.classId().equals(classId),
                        run.duty()),
                step.effect(),
                null);
    }

    /** Most steps of a machine mean nothing to one of its clocks. They are merged, while that loses no more than the pace within a year. */
    private static boolean continues(Leg last, Leg next) {
        return isPlain(last)
                && runsOn(last, next)
                && (last.usage() == 0
                        || last.step().run().severity() == next.step().run().severity());
    }

    private static boolean isPlain(Leg leg) {
        return switch (leg.step().kind()) {
            case CHANGE, MEASURED, MISSION_END, OTHER, REPAIR, DAMAGE ->
                leg.step().effect() == null;
            default -> false;
        };
    }

    /** Whether two legs lie within a year, and are alike but for their severity. */
    private static boolean runsOn(Leg last, Leg next) {
        Step.Run one = last.step().run();
        Step.Run other = next.step().run();
        return last.brokenDown() == next.brokenDown()
                && Days.between(last.from(), next.until()) <= 365
                && (last.usage() == 0
                        || (one.working() == other.working()
                                && one.watched() == other.watched()
                                && Objects.equals(one.duty(), other.duty())));
    }

    /**
     * The same with fewer legs, to fit a large class by: up to a year in which only the severity changes is run at one. That is the power mean
     * which is exact for a Weibull shape of 2.5; for other shapes it is a few percent off.
     */
    Timeline coarse() {
        List<Leg> merged = new ArrayList<>();
        for (Leg leg : legs) {
            Leg last = merged.size() > 1 ? merged.get(merged.size() - 1) : null;
            Step.Run run = leg.step().run();
            if (last == null
                    || !(isPlain(last) || last.step().kind() == Step.Kind.MISSION)
                    || !runsOn(last, leg)
                    || last.usage() + leg.usage() == 0) {
                merged.add(leg);
                continue;
            }
            double usage = last.usage() + leg.usage();
            double wear = last.usage() * Math.pow(last.step().run().severity(), 1 / TYPICAL_SHAPE)
                    + leg.usage() * Math.pow(run.severity(), 1 / TYPICAL_SHAPE);
            Step step = leg.step().following(leg.step().number(), Math.pow(wear / usage, TYPICAL_SHAPE), run.duty());
            merged.set(merged.size() - 1, new Leg(step, last.from(), usage, leg.incident(), leg.brokenDown()));
        }
        return new Timeline(merged, incidents, otherStops);
    }

    /** As it stood then. Nothing that happened at that time or later is in it. */
    Stream<Step> before(Instant time) {
        return legs.stream()
                .takeWhile(it -> it.from().isBefore(time))
                .map(it ->
                        it.until().isBefore(time) ? it.step() : it.before(time).step());
    }

    /** The same, where no leg reaches across any of those times. */
    Timeline cutAt(NavigableSet<Instant> times) {
        List<Leg> cut = new ArrayList<>();
        for (Leg whole : legs) {
            Leg rest = whole;
            for (Instant time : whole.until().isAfter(whole.from())
                    ? times.subSet(whole.from(), false, whole.until(), false)
                    : Set.<Instant>of()) {
                Leg part = rest.before(time);
                cut.add(part);
                rest = rest.after(part);
            }
            cut.add(rest);
        }
        return new Timeline(cut, incidents, otherStops);
    }

    /** Whether the machine stopped for other work within that much of a usage. */
    boolean stopsNear(double usage, double within) {
        int at = Collections.binarySearch(otherStops, usage - within);
        int next = at < 0 ? -at - 1 : at;
        return next < otherStops.size() && otherStops.get(next) <= usage + within;
    }
}
