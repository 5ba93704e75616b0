package io.fettle.tracker.life;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Policy;
import io.fettle.platform.asset.Booking;
import io.fettle.platform.asset.Cycle;
import io.fettle.platform.asset.Pace;
import io.fettle.platform.asset.RunningMission;
import io.fettle.platform.asset.Step;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.AssetClass;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.assetclass.SeveritySignal;
import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventData.AssetRegistered;
import io.fettle.platform.event.EventData.AssetRetired;
import io.fettle.platform.event.EventData.AssetUpdated;
import io.fettle.platform.event.EventData.ConditionsChanged;
import io.fettle.platform.event.EventData.EventRetracted;
import io.fettle.platform.event.EventData.FailureKind;
import io.fettle.platform.event.EventData.FailureOccurred;
import io.fettle.platform.event.EventData.MaintenanceDone;
import io.fettle.platform.event.EventData.MissionBooked;
import io.fettle.platform.event.EventData.MissionCancelled;
import io.fettle.platform.event.EventData.MissionEnded;
import io.fettle.platform.event.EventData.MissionStarted;
import io.fettle.platform.event.JobKind;
import io.fettle.platform.text.Text;
import io.fettle.platform.time.Days;
import io.fettle.tracker.meter.UsageLog;
import io.fettle.tracker.signal.Bands;
import io.fettle.tracker.signal.Duty;
import io.fettle.tracker.signal.Smoothed;
import io.fettle.tracker.signal.Stretch;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries a {@link Life} forward: what each event does, once the usage at its time is known. */
final class Living {
    private static final int JOBS_REMEMBERED = 8;
    private static final double CENTURY_DAYS = 36_525;
    private static final double ROUNDING = 1e-12;

    private final Catalog catalog;
    private final Consumer<Step> steps;
    private Identity identity;
    private boolean retired;
    private TrackedAsset.@Nullable Breakdown breakdown;
    private @Nullable Instant replacedAt;
    private Instant asOf;
    private double usage;
    private double strain;
    private Wearing worn;
    private boolean historyUnknown;
    private int failures;
    private Missions missions;
    private Cycle cycle;
    private UsageLog log;
    private List<Life.Job> recentJobs;
    private @Nullable Stretch stretch;
    private @Nullable Smoothed smoothed;

    /** What the signal said up to the event that is being applied. */
    private Duty duty = Duty.UNMEASURED;

    /** @param steps takes each step as it is made */
    Living(Life life, Catalog catalog, Consumer<Step> steps) {
        this.steps = steps;
        this.catalog = catalog;
        identity = life.identity();
        retired = life.retired();
        breakdown = life.breakdown();
        replacedAt = life.replacedAt();
        asOf = life.asOf();
        usage = life.usage();
        strain = life.strain();
        worn = life.worn();
        historyUnknown = life.historyUnknown();
        failures = life.failures();
        missions = life.missions();
        cycle = life.cycle();
        log = life.log();
        recentJobs = life.recentJobs();
        stretch = life.stretch();
        smoothed = life.smoothed();
    }

    Life life() {
        return new Life(
                identity,
                retired,
                breakdown,
                replacedAt,
                asOf,
                usage,
                strain,
                worn,
                historyUnknown,
                failures,
                missions,
                cycle,
                log,
                recentJobs,
                stretch,
                smoothed);
    }

    AssetClass assetClass() {
        return catalog.get(identity.classId());
    }

    /** The latest version, whose estimates apply to the whole history. */
    ClassSpec spec() {
        return assetClass().spec();
    }

    /** The class's usage a day, or else the asset's own. */
    Optional<Double> typicalPerDay() {
        return Optional.ofNullable(spec().usagePerDay())
                .or(() -> log.pace(1).map(Pace::usagePerDay).filter(rate -> rate > 0));
    }

    double usage() {
        return usage;
    }

    /** The usage at a later time, for a class that counts days. */
    double calendarUsage(Instant time) {
        return retired ? usage : usage + Days.between(asOf, time);
    }

    /**
     * @param measured whether the usage is a trusted meter's, and not an estimate
     * @param since what the signal has said since the last event
     */
    void runTo(Instant time, double newUsage, boolean measured, Duty since) {
        duty = since;
        Bands shares = worn.steps() == 0 ? Bands.NONE : measure(time, newUsage - usage);
        if (stretch == null ? !shares.bands().isEmpty() && usage > worn.usage() : stretch.endsAt(asOf, time)) {
            take(here());
        }
        Instant from = asOf;
        Instant recorded = spec().failuresRecordedSince();
        if (worn.steps() == 0) {
            // Whatever usage the asset comes with, nobody saw what happened in it.
            useUpTo(newUsage, shares, from);
            historyUnknown = usage > 0;
            take(here(time, false));
        } else if (recorded != null && asOf.isBefore(recorded) && !time.isBefore(recorded)) {
            useUpTo(
                    usage + (newUsage - usage) * (Days.between(asOf, recorded) / Days.between(asOf, time)),
                    shares,
                    from);
            take(here(recorded, false));
            from = recorded;
        }
        useUpTo(newUsage, shares, from);
        asOf = time;
        missions = missions.forgettingBy(time);
        if (measured) {
            log = log.with(new UsageLog.Sample(time, usage, strain));
        }
    }

    /** Applies the event, and answers why a part of it could not count, if so. */
    Optional<String> apply(EventData event) {
        if (event instanceof EventData.MeterRead) {
            return Optional.empty();
        }
        Step before = here();
        RunningMission running = missions.running();
        Optional<String> doubt = change(event);
        if (event instanceof MissionStarted && !Objects.equals(running, missions.running())) {
            take(before.as(Step.Kind.MISSION));
        } else if (worn.steps() == before.number() && !here().runsLike(before)) {
            take(before);
        }
        return doubt;
    }

    /** The usage since the last step, as a step that ends now and does nothing. */
    Step here() {
        Instant recorded = spec().failuresRecordedSince();
        return here(
                asOf,
                !historyUnknown && !retired && breakdown == null && (recorded == null || !asOf.isBefore(recorded)));
    }

    private Step here(Instant time, boolean watched) {
        return new Step(
                worn.steps(),
                Step.Kind.CHANGE,
                identity.classId(),
                time,
                new Step.Run(usage, missions.severity(), policyThen().effectiveProbability(), watched),
                null,
                null);
    }

    /** Ends an open stretch, so that every bit of usage but the unmeasured is in a step. */
    void closeStretch() {
        if (stretch != null) {
            take(here());
        }
    }

    private void take(Step step) {
        if (stretch != null) {
            stretch.steps(worn.usage(), step).forEach(this::pass);
            stretch = null;
        }
        // A fit needs the severity at the moment of a failure.
        Double measured =
                step.kind() == Step.Kind.FAILURE || step.kind() == Step.Kind.MAJOR_FAILURE ? duty.atEnd() : null;
        pass(step.following(
                worn.steps(),
                measured != null && usage == worn.usage()
                        ? measured
                        : step.run().severity()));
    }

    private void pass(Step step) {
        worn = worn.through(step, catalog.get(step.classId()).spec());
        steps.accept(step);
    }

    /** Smooths the signal over the usage gained by then, and answers that usage's shares at measured severities. */
    private Bands measure(Instant time, double gained) {
        ClassSpec spec = spec();
        SeveritySignal setting = spec.severity();
        if (setting == null || gained <= 0) {
            return Bands.NONE;
        }
        Bands shares = duty.shares(
                Days.between(asOf, time),
                gained,
                spec.followsCalendar() ? Double.POSITIVE_INFINITY : spec.mostPerDay());
        double measured = gained * shares.total();
        if (measured > 0) {
            smoothed = smoothed == null
                    ? Smoothed.first(time, measured, shares.meanSeverity())
                    : smoothed.with(time, measured, shares.meanSeverity(), setting.smoothingDays());
        }
        return shares;
    }

    /** What the signal's shares leave runs at the stated severity. */
    private void useUpTo(double newUsage, Bands shares, Instant from) {
        if (newUsage <= usage) {
            return;
        }
        double gained = newUsage - usage;
        usage = newUsage;
        if (stretch == null && shares.bands().isEmpty()) {
            strain += (missions.severity() - 1) * gained;
            return;
        }
        double rest = 1 - shares.total();
        Bands all = rest > ROUNDING ? shares.with(rest, missions.severity()) : shares;
        strain += (all.meanSeverity() - 1) * gained;
        Stretch open = stretch == null ? new Stretch(from, Bands.NONE) : stretch;
        stretch = new Stretch(open.start(), open.usage().with(all, gained));
    }

    private double age() {
        return worn.state().age() + (usage - worn.usage());
    }

    /** What a PM did is a fact of its time, which a later change of policy does not rewrite. */
    private ClassSpec specThen() {
        return assetClass().specAt(asOf);
    }

    private Policy policyThen() {
        return specThen().policyOf(identity.policy()).inForceAt(age());
    }

    /** A job between missions falls to the lessee of the one that it prepares. */
    private Step.Bill bill(@Nullable Double cost, boolean planned) {
        RunningMission running = missions.running();
        String lessee = running != null
                ? running.lessee()
                : missions.bookings().stream()
                        .filter(it -> planned
                                && policyThen().followsMissions()
                                && it.endsAt().isAfter(asOf))
                        .findFirst()
                        .map(Booking::lessee)
                        .orElse(null);
        return new Step.Bill(cost, identity.depot(), lessee);
    }

    private Optional<String> change(EventData event) {
        if (event instanceof AssetRegistered registered) {
            return register(registered);
        } else if (event instanceof AssetUpdated updated) {
            identity = identity.called(updated.name(), updated.depot());
            if (updated.policy() != null || Boolean.TRUE.equals(updated.classPolicy())) {
                identity = identity.under(updated.policy());
            }
            return Optional.ofNullable(updated.classId()).flatMap(this::join);
        } else if (event instanceof MaintenanceDone job) {
            return maintain(job);
        } else if (event instanceof MissionBooked booked) {
            return book(booked);
        } else if (event instanceof MissionStarted started) {
            missions = missions.started(started, asOf, usage);
        } else if (event instanceof ConditionsChanged changed) {
            missions = missions.at(changed.severity());
        } else if (event instanceof MissionEnded ended) {
            missions = missions.ended(ended.missionId(), asOf, usage);
        } else if (event instanceof MissionCancelled cancelled) {
            missions = missions.cancelled(cancelled.missionId(), asOf, usage);
        } else if (event instanceof FailureOccurred failure) {
            fail(failure);
        } else if (event instanceof AssetRetired) {
            retired = true;
            missions = Missions.NONE.with(missions.log());
        } else if (event instanceof EventRetracted) {
            cycle = new Cycle(
                    cycle.lifeStart(), cycle.start(), cycle.startUsage(), cycle.jobs(), cycle.corrections() + 1);
        }
        return Optional.empty();
    }

    private Optional<String> register(AssetRegistered event) {
        identity = identity.called(event.name(), event.depot());
        if (event.age() != null || event.virtualAge() != null || event.sincePm() != null) {
            double age = requireNonNullElse(event.age(), age());
            AssetState state = AssetState.used(
                    age, requireNonNullElse(event.virtualAge(), age), requireNonNullElse(event.sincePm(), age));
            take(here().as(Step.Kind.RESTATEMENT, new Step.Effect(null, null, state), null));
            historyUnknown = age > 0 && event.virtualAge() == null && event.sincePm() == null;
            // Only where usage is days do the ages also tell the dates.
            cycle = new Cycle(
                    spec().followsCalendar() ? daysAgo(age) : cycle.lifeStart(),
                    spec().followsCalendar() ? daysAgo(state.sincePm()) : cycle.start(),
                    usage - state.sincePm(),
                    cycle.jobs(),
                    cycle.corrections() + 1);
        }
        Optional<String> doubt = join(event.classId());
        retired = false;
        return doubt;
    }

    private Instant daysAgo(double days) {
        return Days.after(asOf, -Math.min(days, CENTURY_DAYS));
    }

    private Optional<String> join(String classId) {
        identity = identity.naming(classId);
        Optional<AssetClass> other = catalog.find(classId);
        if (other.isEmpty()) {
            return Optional.of(
                    "The class " + Text.quoted(classId) + " is not defined yet; the asset joins it once it is.");
        }
        if (other.get().spec().usageUnit() != spec().usageUnit()) {
            return Optional.of(
                    "The class " + Text.quoted(classId) + " counts another usage unit, so the asset cannot join it.");
        }
        if (!classId.equals(identity.classId())) {
            take(here().as(Step.Kind.TRANSFER));
        }
        identity = identity.in(classId);
        return Optional.empty();
    }

    private Optional<String> book(MissionBooked event) {
        if (!missions.hasRoomFor(event.missionId())) {
            return Optional.of("The asset already has " + Missions.MOST_BOOKINGS + " open bookings.");
        }
        missions = missions.booked(event);
        return Optional.empty();
    }

    private void fail(FailureOccurred failure) {
        failures++;
        boolean major = failure.kind() == FailureKind.MAJOR;
        // The unit that failed is then gone, and the new one must not be blamed.
        Step step = major && wasJustReplaced() ? here(asOf, false) : here();
        take(step.as(major ? Step.Kind.MAJOR_FAILURE : Step.Kind.FAILURE, null, bill(failure.cost(), false)));
        if (major && breakdown == null && !wasJustReplaced()) {
            breakdown = new TrackedAsset.Breakdown(asOf, usage);
        }
    }

    /** A major failure and a replacement with one date are cause and cure, whatever their meters say. */
    private boolean wasJustReplaced() {
        return asOf.equals(replacedAt);
    }

    private Optional<String> maintain(MaintenanceDone event) {
        String orderId = event.workOrderId();
        if (orderId != null) {
            var job = new Life.Job(orderId, event.kind());
            if (recentJobs.contains(job)) {
                return Optional.of("Work order " + Text.quoted(orderId) + " was already reported as done.");
            }
            recentJobs = Stream.concat(Stream.of(job), recentJobs.stream())
                    .limit(JOBS_REMEMBERED)
                    .toList();
        }
        if (event.kind() == JobKind.REPAIR) {
            take(here().as(Step.Kind.REPAIR, null, bill(event.cost(), false)));
            return Optional.empty();
        }
        boolean replaced = event.kind() == JobKind.REPLACEMENT;
        double downtime = policyThen().downtime(event.effectiveness());
        missions = missions.with(
                replaced ? missions.log().renewed() : missions.log().serviced(downtime));
        Step.Bill bill = bill(event.cost(), true);
        take(
                replaced
                        ? here().as(Step.Kind.REPLACEMENT, null, bill)
                        : here().as(
                                        Step.Kind.PM,
                                        Step.Effect.ofPm(
                                                specThen().effectOfPm(identity.policy(), age()), event.effectiveness()),
                                        bill));
        historyUnknown = false;
        cycle = new Cycle(replaced ? asOf : cycle.lifeStart(), asOf, usage, cycle.jobs() + 1, cycle.corrections());
        if (replaced) {
            replacedAt = asOf;
            breakdown = null;
        }
        return Optional.empty();
    }
}
