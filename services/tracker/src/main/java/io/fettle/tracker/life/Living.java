package io.fettle.tracker.life;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.policy.ActionKind;
import io.fettle.platform.asset.Cycle;
import io.fettle.platform.asset.Pace;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.AssetClass;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.ClassSpec;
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
import io.fettle.platform.text.Text;
import io.fettle.platform.time.Days;
import io.fettle.tracker.meter.UsageLog;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries a {@link Life} forward: what each event does, once the usage at its time is known. */
final class Living {
    private static final int JOBS_REMEMBERED = 8;
    private static final double CENTURY_DAYS = 36_525;

    private final Catalog catalog;
    private Identity identity;
    private boolean retired;
    private TrackedAsset.@Nullable Breakdown breakdown;
    private @Nullable Instant replacedAt;
    private Instant asOf;
    private double usage;
    private double strain;
    private AssetState state;
    private int failures;
    private Missions missions;
    private Cycle cycle;
    private UsageLog log;
    private List<Life.Job> recentJobs;

    Living(Life life, Catalog catalog) {
        this.catalog = catalog;
        identity = life.identity();
        retired = life.retired();
        breakdown = life.breakdown();
        replacedAt = life.replacedAt();
        asOf = life.asOf();
        usage = life.usage();
        strain = life.strain();
        state = life.state();
        failures = life.failures();
        missions = life.missions();
        cycle = life.cycle();
        log = life.log();
        recentJobs = life.recentJobs();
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
                state,
                failures,
                missions,
                cycle,
                log,
                recentJobs);
    }

    /** The latest version, whose estimates apply to the whole history. */
    ClassSpec spec() {
        return catalog.get(identity.classId()).spec();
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

    /** @param measured whether the usage is a trusted meter's, and not an estimate */
    void runTo(Instant time, double newUsage, boolean measured) {
        if (newUsage > usage) {
            if (missions.running() != null) {
                missions = missions.exposedTo(spec().expectedFailures(state, newUsage - usage, missions.severity()));
            }
            state = spec().run(state, newUsage - usage, missions.severity());
            strain += (missions.severity() - 1) * (newUsage - usage);
            usage = newUsage;
        }
        asOf = time;
        missions = missions.forgettingBy(time);
        if (measured) {
            log = log.with(new UsageLog.Sample(time, usage, strain));
        }
    }

    /** Applies the event, and answers why a part of it could not count, if so. */
    Optional<String> apply(EventData event) {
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
        retired = false;
        if (event.age() != null || event.virtualAge() != null || event.sincePm() != null) {
            double age = requireNonNullElse(event.age(), state.age());
            state = AssetState.used(
                    age, requireNonNullElse(event.virtualAge(), age), requireNonNullElse(event.sincePm(), age));
            // Only where usage is days do the ages also tell the dates.
            cycle = new Cycle(
                    spec().followsCalendar() ? daysAgo(age) : cycle.lifeStart(),
                    spec().followsCalendar() ? daysAgo(state.sincePm()) : cycle.start(),
                    usage - state.sincePm(),
                    cycle.jobs(),
                    cycle.corrections() + 1);
        }
        return join(event.classId());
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
        if (failure.kind() != FailureKind.MAJOR) {
            state = spec().repair(state);
        } else if (breakdown == null && !wasJustReplaced()) {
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
        boolean replaced = event.kind() == ActionKind.REPLACEMENT;
        // What a PM did is a fact of its time, which a later change of policy does not rewrite.
        ClassSpec then = catalog.get(identity.classId()).specAt(asOf);
        PmEffect effect = then.effectOfPm(identity.policy(), state.age());
        double downtime =
                then.policyOf(identity.policy()).inForceAt(state.age()).downtime(event.effectiveness());
        missions = missions.with(
                replaced ? missions.log().renewed() : missions.log().serviced(downtime));
        state = replaced ? AssetState.NEW : spec().maintain(state, effect, event.effectiveness());
        cycle = new Cycle(replaced ? asOf : cycle.lifeStart(), asOf, usage, cycle.jobs() + 1, cycle.corrections());
        if (replaced) {
            replacedAt = asOf;
            breakdown = null;
        }
        return Optional.empty();
    }
}
