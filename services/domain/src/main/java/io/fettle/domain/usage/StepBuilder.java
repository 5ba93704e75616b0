package io.fettle.domain.usage;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.RecentDuty;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.usage.signal.MeasuredUsage;
import io.fettle.domain.usage.signal.SeverityBands;
import io.fettle.domain.usage.signal.SignalSummary;
import io.fettle.domain.usage.signal.SmoothedSeverity;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers an asset's usage into steps. */
final class StepBuilder {
    private static final double ROUNDING = 1e-12;

    private final Consumer<Step> steps;

    private double usage;
    private double strain;
    private LastStep last;
    private @Nullable MeasuredUsage stretch;
    private @Nullable SmoothedSeverity smoothed;

    /** What the signal said up to the event that is being applied. */
    private SignalSummary duty = SignalSummary.UNMEASURED;

    /** @param steps takes each step as it is made */
    StepBuilder(AssetLife life, Consumer<Step> steps) {

        this.steps = steps;
        usage = life.usage();
        strain = life.strain();
        last = life.lastStep();
        stretch = life.stretch();
        smoothed = life.smoothed();
    }

    double usage() {
        return usage;
    }

    double strain() {
        return strain;
    }

    LastStep lastStep() {
        return last;
    }

    @Nullable
    MeasuredUsage stretch() {
        return stretch;
    }

    @Nullable
    SmoothedSeverity smoothed() {
        return smoothed;
    }

    double age() {
        return last.age() + (usage - last.usage());
    }

    /**
     * Smooths the signal over the usage that is gained between two events, and answers that usage's shares at measured severities.
     * The usage that an asset comes with has none.
     */
    SeverityBands measure(
            SignalSummary since, ClassSpec spec, double stated, Instant from, Instant to, double newUsage) {
        duty = since;
        double gained = newUsage - usage;
        SeveritySignal setting = spec.severity();
        if (last.count() == 0 || setting == null || gained <= 0) {
            return SeverityBands.NONE;
        }
        SeverityBands shares = duty.shares(
                Days.between(from, to), gained, spec.followsCalendar() ? Double.POSITIVE_INFINITY : spec.mostPerDay());
        double measured = gained * shares.total();
        if (setting.isLearned()) {
            RecentDuty before = smoothed == null ? null : smoothed.values();
            boolean goesOn = before != null && before.signal().equals(setting.signal());
            if (goesOn || measured > 0) {
                smoothed = SmoothedSeverity.of(
                        (before != null && goesOn ? before : RecentDuty.starting(setting.signal(), from))
                                .with(to, gained, shares.unmapped(), stated, setting.smoothingDays()));
            }
        } else if (measured > 0) {
            smoothed = smoothed == null
                    ? SmoothedSeverity.first(to, measured, shares.meanSeverity(stated))
                    : smoothed.with(to, measured, shares.meanSeverity(stated), setting.smoothingDays());
        }
        return shares;
    }

    /** Whether the usage so far must become a step first: its stretch is over, or it is unmeasured and measured usage follows. */
    boolean needsStepBefore(SeverityBands shares, Instant from, Instant to) {
        return stretch == null ? !shares.isEmpty() && usage > last.usage() : stretch.endsAt(from, to);
    }

    /** What the signal's shares leave runs at the stated severity. */
    void useUpTo(double newUsage, SeverityBands shares, double stated, Instant from) {
        if (newUsage <= usage) {
            return;
        }
        double gained = newUsage - usage;
        usage = newUsage;
        if (stretch == null && shares.isEmpty()) {
            strain += (stated - 1) * gained;
            return;
        }
        double rest = 1 - shares.total();
        SeverityBands all = rest > ROUNDING ? shares.with(rest, stated) : shares;
        strain += (all.meanSeverity(stated) - 1) * gained;
        MeasuredUsage open = stretch == null ? new MeasuredUsage(from, SeverityBands.NONE) : stretch;
        stretch = new MeasuredUsage(open.start(), open.usage().with(all, gained));
    }

    /** An open stretch goes first, as a step for each of its bands. */
    void take(Step step) {
        if (stretch != null) {
            stretch.steps(last.usage(), step).forEach(this::pass);
            stretch = null;
        }
        // A fit needs the severity at the moment of a failure.
        boolean failure = step.happening() == Step.Kind.FAILURE || step.happening() == Step.Kind.MAJOR_FAILURE;
        SignalSummary standing = failure && usage == last.usage() ? duty : SignalSummary.UNMEASURED;
        pass(step.following(
                last.count(),
                Objects.requireNonNullElse(standing.atEnd(), step.run().severity()),
                standing.valueAtEnd()));
    }

    private void pass(Step step) {
        last = last.after(step);
        steps.accept(step);
    }
}
