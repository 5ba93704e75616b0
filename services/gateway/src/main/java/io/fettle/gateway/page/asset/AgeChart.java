package io.fettle.gateway.page.asset;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Shown;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.ActionKind;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.RecentSteps;
import io.fettle.store.history.EventHistory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An asset's ages over time: replayed from its steps up to now, and then as its plan would take them. */
final class AgeChart {
    private static final int MOST_STEPS = 600;
    private static final int MOST_MISSIONS = 200;
    private static final int MOST_AHEAD = 4;

    /** Replaying more than these takes too long for an ordinary page. */
    private static final int FEW_STEPS = 5000;

    private final PlanningSubject subject;
    private AssetState state = AssetState.NEW;

    /** As far as the steps have been replayed; absent before the first. */
    private @Nullable Double usage;

    private final List<Chart.Point> wear = new ArrayList<>();
    private final List<Chart.Point> functional = new ArrayList<>();
    private final List<Chart.Point> failures = new ArrayList<>();
    private final List<Chart.Point> services = new ArrayList<>();
    private final List<Chart.Point> ahead = new ArrayList<>();
    private final List<Chart.Point> planned = new ArrayList<>();

    private AgeChart(PlanningSubject subject) {
        this.subject = subject;
    }

    static boolean isHeavy(Sql sql, String assetId) {
        return new RecentSteps(sql, assetId, MOST_STEPS).followAtLeast(FEW_STEPS);
    }

    static Chart of(Sql sql, Catalog catalog, PlanningSubject subject, List<PlannedAction> actions) {
        var chart = new AgeChart(subject);
        TrackedAsset asset = subject.asset();
        chart.draw(catalog, new RecentSteps(sql, asset.id(), MOST_STEPS).read(step -> chart.pass(catalog, step)));
        chart.mark(asset.asOf(), subject.spec(), asset.state(), asset.severity());
        chart.follow(actions);
        return new Chart(
                "Wear-equivalent age over time, with " + Shown.count(chart.failures.size(), "failure") + ", "
                        + Shown.count(chart.services.size(), "service") + " and the plan ahead.",
                Chart.Axis.TIME,
                Chart.Axis.of("Age", Shown.key(subject.spec().usageUnit())),
                subject.spec().zone(),
                List.of(
                        new Chart.Series("Age at its duty", Chart.Look.LINE, Chart.Ink.SECOND, chart.functional),
                        new Chart.Series("Wear-equivalent age", Chart.Look.LINE, Chart.Ink.MAIN, chart.wear),
                        new Chart.Series("Plan", Chart.Look.DASHED, Chart.Ink.MAIN, chart.ahead),
                        new Chart.Series("Failure", Chart.Look.TRIANGLES, Chart.Ink.BAD, chart.failures),
                        new Chart.Series("PM or replacement", Chart.Look.DIAMONDS, Chart.Ink.GOOD, chart.services),
                        new Chart.Series("Planned job", Chart.Look.DOTS, Chart.Ink.AMBER, chart.planned)),
                chart.missions(sql));
    }

    /** Ages through the step, and answers the state just before its end. */
    private AssetState pass(Catalog catalog, Step step) {
        ClassSpec spec = specOf(step, catalog);
        AssetState reached = spec.run(state, gainIn(step), step.run().severityUnder(spec));
        state = step.after(spec, reached);
        usage = step.run().until();
        return reached;
    }

    private double gainIn(Step step) {
        return usage == null ? 0 : step.run().until() - usage;
    }

    private ClassSpec specOf(Step step, Catalog catalog) {
        return catalog.find(step.classId()).map(AssetClass::spec).orElse(subject.spec());
    }

    private void draw(Catalog catalog, List<Step> steps) {
        double stretch = 0;
        double strain = 0;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            boolean isFirst = usage == null;
            stretch += gainIn(step);
            ClassSpec spec = specOf(step, catalog);
            strain += step.run().severityUnder(spec) * gainIn(step);
            AssetState reached = pass(catalog, step);
            // The bands of a measured stretch are not in order of time, so it is drawn whole, at its mean severity.
            if (step.kind() == Step.Kind.MEASURED) {
                continue;
            }
            double severity = stretch > 0 ? strain / stretch : step.run().severityUnder(spec);
            stretch = 0;
            strain = 0;
            if (!isFirst) {
                mark(step.time(), spec, reached, severity);
            }
            double next = i + 1 == steps.size()
                    ? subject.asset().severity()
                    : steps.get(i + 1).kind() == Step.Kind.MEASURED
                            ? severity
                            : steps.get(i + 1).run().severityUnder(spec);
            mark(step.time(), spec, state, next);
            Chart.Point point =
                    Chart.Point.at(step.time(), reached.virtualAge()).noting(Shown.words(step.kind()));
            switch (step.kind()) {
                case FAILURE, MAJOR_FAILURE, DAMAGE, MAJOR_DAMAGE -> failures.add(point);
                case PM, REPLACEMENT -> services.add(point);
                default -> {}
            }
        }
    }

    private void mark(Instant time, ClassSpec spec, AssetState state, double severity) {
        wear.add(Chart.Point.at(time, state.virtualAge()));
        functional.add(Chart.Point.at(time, spec.functionalAge(state.virtualAge(), severity)));
    }

    private void follow(List<PlannedAction> actions) {
        TrackedAsset asset = subject.asset();
        ClassSpec spec = subject.spec();
        AssetState state = asset.state();
        double usage = asset.usage();
        // Outside a mission, plans expect a measured asset's usual work and not its latest.
        double severity =
                asset.sensed() != null && asset.mission() == null ? asset.pace().severity() : asset.severity();
        ahead.add(Chart.Point.at(asset.asOf(), state.virtualAge()));
        for (PlannedAction action : actions.stream()
                .takeWhile(it -> it.dueAt() != null)
                .limit(MOST_AHEAD)
                .toList()) {
            Instant time = Days.latest(Objects.requireNonNull(action.dueAt()), asset.asOf());
            double until = Math.max(usage, Objects.requireNonNullElse(action.dueUsage(), usage));
            state = spec.run(state, until - usage, severity);
            usage = until;
            ahead.add(Chart.Point.at(time, state.virtualAge()));
            planned.add(Chart.Point.at(time, state.virtualAge()).noting(Shown.words(action.kind())));
            state = action.kind() == ActionKind.REPLACEMENT
                    ? AssetState.NEW
                    : spec.effectOfPm(asset.policy(), state.age())
                            .apply(spec.wear(), state, action.due().effectiveness());
            ahead.add(Chart.Point.at(time, state.virtualAge()));
        }
    }

    /** Those that were run, as far back as the ages go, and those that are booked. */
    private List<Chart.Span> missions(Sql sql) {
        double from = wear.get(0).x();
        Stream<Chart.Span> run = new EventHistory(sql)
                .missions(subject.asset().id(), MOST_MISSIONS).stream()
                        .map(it -> span(it.from(), it.until().orElse(subject.now()), it.id()));
        return Stream.concat(
                        run.filter(it -> it.from() >= from),
                        subject.asset().bookings().stream()
                                .limit(MOST_MISSIONS)
                                .map(it -> span(it.startsAt(), it.endsAt(), it.missionId())))
                .toList();
    }

    private static Chart.Span span(Instant from, Instant to, String missionId) {
        return new Chart.Span((double) from.toEpochMilli(), (double) to.toEpochMilli(), missionId);
    }
}
