package io.fettle.gateway.page.asset;

import io.fettle.common.list.Parts;
import io.fettle.common.text.Figures;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.Symptoms;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ConditionSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.condition.ConditionLearning;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.domain.condition.SignalPoint;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.condition.SignalScale;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.domain.plan.Condition;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.ClockDecision;
import io.fettle.domain.planning.ConditionInWords;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.RecentSteps;
import io.fettle.store.asset.SampleTable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The signals of one of an asset's clocks over time, and the hazard that they give.
 *
 * @param clocks those that name signals, to choose from; the value is the item, and empty for the machine
 * @param status what the signals say, or why they time no job
 * @param hazard absent unless its class plans by the signals
 * @param unheard the signals that have had no value
 */
public record SignalCharts(
        List<Choice> clocks,
        Choice shown,
        String status,
        @Nullable Chart hazard,
        List<Named> signals,
        List<String> unheard) {
    private static final int MOST_SAMPLES = 2000;
    private static final int MOST_POINTS = 160;
    private static final int MOST_STEPS = 600;
    private static final int OPEN = 6;

    /** The chart's floor and ceiling, as multiples of the limit. Beyond them, a difference means nothing. */
    private static final double LOWEST = 1e-4;

    private static final double HIGHEST = 1e3;

    public record Named(String signal, Chart chart) {}

    public List<Named> first() {
        return signals.stream().limit(OPEN).toList();
    }

    public List<Named> rest() {
        return signals.stream().skip(OPEN).toList();
    }

    /**
     * Empty where no clock names signals.
     *
     * @param asked an item; else it is the clock that is likeliest to fail
     */
    static Optional<SignalCharts> of(
            Sql sql, Catalog catalog, PlanningSubject machine, Optional<Plan> plan, Optional<String> asked) {
        Map<String, Condition> conditions = plan.map(Plan::conditions).orElse(Map.of());
        List<Choice> clocks = Stream.concat(
                        Stream.of(new Choice("", "The machine as a whole"))
                                .filter(it -> ConditionSpec.namesSignals(machine.spec())),
                        machine.asset().others().items().stream()
                                .filter(it -> ConditionSpec.namesSignals(it.spec())
                                        && it.asset().isPresent())
                                .map(it -> new Choice(it.id(), it.clock().label())))
                .toList();
        return asked.flatMap(item -> clocks.stream()
                        .filter(it -> it.value().equals(item.equals(ClockDecision.OWN) ? "" : item))
                        .findFirst())
                .or(() -> clocks.stream()
                        .max(Comparator.comparingDouble(it -> Optional.ofNullable(conditions.get(it.value()))
                                .map(Condition::failureChance)
                                .orElse(0.0))))
                .map(shown -> {
                    String item = shown.value().isEmpty() ? null : shown.value();
                    PlanningSubject clock = machine.clock(item).orElseThrow();
                    String meterId = machine.asset()
                            .others()
                            .item(shown.value())
                            .map(it -> it.clock().item().meterId())
                            .orElse(MeterSpec.MAIN);
                    List<SignalSample> samples = new SampleTable(sql)
                            .latest(machine.asset().id(), meterId, MOST_SAMPLES).stream()
                                    .map(it -> it.seenFrom(shown.value()))
                                    .toList();
                    Optional<Condition> condition = Optional.ofNullable(conditions.get(shown.value()));
                    return drawn(
                            clocks,
                            shown,
                            status(clock, condition, catalog, item != null),
                            clock,
                            samples,
                            condition,
                            work(
                                    sql,
                                    machine,
                                    item,
                                    catalog.get(machine.asset().classId()).programme()));
                });
    }

    /** The machine's own condition is told in its plan's reason. */
    private static String status(
            PlanningSubject clock, Optional<Condition> condition, Catalog catalog, boolean isItem) {
        return clock.asset().symptoms() != null
                ? condition
                        .filter(it -> isItem)
                        .map(it -> new ConditionInWords(it, clock.spec()).sentences())
                        .orElse("")
                : "These signals time no job. "
                        + clock.asset()
                                .fittedLawIn(catalog)
                                .map(FittedLaw::condition)
                                .map(it -> it.report().reason())
                                .orElse("Fettle learns their effects once the class has had "
                                        + ConditionLearning.FEWEST_FAILURES + " failures.");
    }

    private static SignalCharts drawn(
            List<Choice> clocks,
            Choice shown,
            String status,
            PlanningSubject clock,
            List<SignalSample> samples,
            Optional<Condition> condition,
            List<Step> work) {
        List<Chart.Point> hazards = new ArrayList<>();
        Map<String, List<Chart.Point>> smoothed = new HashMap<>();
        Symptoms symptoms = clock.asset().symptoms();
        if (symptoms != null) {
            List<SignalScale> used = symptoms.model().signals();
            BiConsumer<SignalSample, UnitHealth> note = (sample, health) -> {
                hazards.add(Chart.Point.at(
                        sample.time(), Math.max(LOWEST, Math.min(HIGHEST, health.hazard() / health.shownLimit()))));
                for (int i = 0; i < used.size(); i++) {
                    smoothed.computeIfAbsent(used.get(i).signal(), it -> new ArrayList<>())
                            .add(point(sample, health.value(i)));
                }
            };
            earlierLives(symptoms.model(), clock.asset(), samples, work, note);
            new Symptoms(symptoms.model(), samples).healthOf(clock.asset(), note);
        }
        Map<String, List<Chart.Point>> values = new HashMap<>();
        List<String> named = Objects.requireNonNull(clock.spec().condition()).signals();
        var reader = new SignalPoint.Reader(named);
        for (SignalSample sample : samples) {
            SignalPoint read = reader.read(sample, 0);
            IntStream.range(0, named.size())
                    .filter(i -> !Double.isNaN(read.value(i)))
                    .forEach(i -> values.computeIfAbsent(named.get(i), it -> new ArrayList<>())
                            .add(point(sample, read.value(i))));
        }
        ZoneId zone = clock.spec().zone();
        return new SignalCharts(
                clocks,
                shown,
                status,
                hazards.isEmpty() ? null : hazardChart(fewer(hazards), work, zone),
                Stream.concat(
                                condition.stream()
                                        .flatMap(it -> it.signals().stream())
                                        .map(UnitHealth.Signal::signal),
                                named.stream())
                        .distinct()
                        .flatMap(signal -> Stream.ofNullable(values.get(signal))
                                .map(it -> new Named(
                                        signal,
                                        signalChart(
                                                signal,
                                                fewer(it),
                                                fewer(smoothed.getOrDefault(signal, List.of())),
                                                zone))))
                        .toList(),
                named.stream()
                        .filter(it -> !values.containsKey(it) && !SignalScale.isCount(it))
                        .toList());
    }

    /** That clock's recent failures and jobs. */
    private static List<Step> work(Sql sql, PlanningSubject machine, @Nullable String item, Programme programme) {
        Optional<ItemClock> clock = Optional.ofNullable(item).flatMap(programme::one);
        return new RecentSteps(sql, machine.asset().id(), MOST_STEPS)
                .read().stream()
                        .filter(step -> isWorkOn(clock, step, programme))
                        .toList();
    }

    /** @param clock empty for the machine's own */
    private static boolean isWorkOn(Optional<ItemClock> clock, Step step, Programme programme) {
        ItemWork work = step.work();
        if (!Step.Kind.WORK.contains(step.happening())
                || (step.effect() != null && step.effect().doesNothing())) {
            return false;
        }
        if (work == null) {
            return clock.isEmpty() || step.kind() == Step.Kind.REPLACEMENT;
        }
        List<ItemClock> named = programme.named(work.item());
        return clock.filter(it -> it.isAmong(named) || (!work.kind().isFailure() && it.isIncludedIn(named)))
                .isPresent();
    }

    /** Under today's fit, with each life's age counted from its first sample. */
    private static void earlierLives(
            ConditionModel model,
            TrackedAsset clock,
            List<SignalSample> samples,
            List<Step> work,
            BiConsumer<SignalSample, UnitHealth> along) {
        SignalPoint.Reader reader = model.reader();
        int next = 0;
        for (Step job : work.stream()
                .filter(it -> !it.happening().isFailure()
                        && !it.time().isAfter(clock.cycle().start()))
                .toList()) {
            var health = new UnitHealth(model, clock.pace().severity());
            for (int first = next;
                    next < samples.size() && !samples.get(next).time().isAfter(job.time());
                    next++) {
                health.add(reader.read(
                        samples.get(next),
                        Math.max(
                                0,
                                samples.get(next).usage() - samples.get(first).usage())));
                along.accept(samples.get(next), health);
            }
        }
    }

    /** Failures above the limit, and jobs on it. */
    private static List<Chart.Point> marks(List<Step> work, boolean failures, List<Chart.Point> hazards) {
        return work.stream()
                .filter(it -> it.happening().isFailure() == failures)
                .map(it -> Chart.Point.at(it.time(), failures ? 10 : 1).noting(Shown.words(it.happening())))
                .filter(it -> it.x() >= hazards.get(0).x())
                .toList();
    }

    /** Sensors differ in their sixth digit. */
    private static Chart.Point point(SignalSample sample, double value) {
        return new Chart.Point((double) sample.time().toEpochMilli(), Figures.significant(value, 7), null, null);
    }

    private static Chart hazardChart(List<Chart.Point> hazards, List<Step> work, ZoneId zone) {
        return new Chart(
                "The hazard over time, as a multiple of the limit.",
                Chart.Axis.TIME,
                new Chart.Axis(Chart.Scale.LOG, "Hazard", "times the limit", List.of()),
                zone,
                List.of(
                        new Chart.Series(
                                "Hazard",
                                hazards.size() > 1 ? Chart.Look.LINE : Chart.Look.DOTS,
                                Chart.Ink.MAIN,
                                hazards),
                        new Chart.Series(
                                "Limit",
                                Chart.Look.DASHED,
                                Chart.Ink.BAD,
                                hazards.stream()
                                        .map(it -> Chart.Point.of(it.x(), 1))
                                        .toList()),
                        new Chart.Series("Failure", Chart.Look.TRIANGLES, Chart.Ink.BAD, marks(work, true, hazards)),
                        new Chart.Series(
                                "PM or replacement", Chart.Look.DIAMONDS, Chart.Ink.GOOD, marks(work, false, hazards))),
                List.of());
    }

    private static Chart signalChart(String signal, List<Chart.Point> values, List<Chart.Point> smoothed, ZoneId zone) {
        return new Chart(
                "The signal " + signal + " over time.",
                Chart.Axis.TIME,
                new Chart.Axis(Chart.Scale.LEVEL, "", "", List.of()),
                zone,
                List.of(
                        new Chart.Series(
                                "Measured",
                                values.size() > 20 ? Chart.Look.LINE : Chart.Look.DOTS,
                                Chart.Ink.MUTED,
                                values),
                        new Chart.Series("As it counts", Chart.Look.LINE, Chart.Ink.MAIN, smoothed)),
                List.of());
    }

    /** The lowest and the highest of each stretch, so that no peak is lost, and the last. */
    private static List<Chart.Point> fewer(List<Chart.Point> points) {
        if (points.size() <= MOST_POINTS) {
            return points;
        }
        Comparator<Chart.Point> byValue = Comparator.comparingDouble(Chart.Point::y);
        return Stream.concat(
                        Parts.of(points, 1 + 2 * points.size() / MOST_POINTS).stream()
                                .flatMap(it -> Stream.of(Collections.min(it, byValue), Collections.max(it, byValue))),
                        Stream.of(points.get(points.size() - 1)))
                .distinct()
                .sorted(Comparator.comparingDouble(Chart.Point::x))
                .toList();
    }
}
