package io.fettle.domain.usage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.AssetRegistered;
import io.fettle.domain.event.EventData.AssetRetired;
import io.fettle.domain.event.EventData.AssetUpdated;
import io.fettle.domain.event.EventData.ConditionsChanged;
import io.fettle.domain.event.EventData.EventRetracted;
import io.fettle.domain.event.EventData.FailureKind;
import io.fettle.domain.event.EventData.FailureOccurred;
import io.fettle.domain.event.EventData.MaintenanceDone;
import io.fettle.domain.event.EventData.MissionBooked;
import io.fettle.domain.event.EventData.MissionCancelled;
import io.fettle.domain.event.EventData.MissionEnded;
import io.fettle.domain.event.EventData.MissionStarted;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.usage.meter.UsageLog;
import io.fettle.domain.usage.signal.SeverityBands;
import io.fettle.domain.usage.signal.SignalSummary;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries an {@link AssetLife} forward: what each event does, once the usage at its time is known. */
final class EventApplier {
    private final Catalog catalog;
    private final StepBuilder stepBuilder;
    private final ServiceRecord serviceRecord;

    private AssetIdentity identity;
    private boolean retired;
    private Instant asOf;
    private Missions missions;
    private UsageLog log;

    /** @param steps takes each step as it is made */
    EventApplier(AssetLife life, Catalog catalog, Consumer<Step> steps) {
        this.catalog = catalog;
        stepBuilder = new StepBuilder(life, steps);
        serviceRecord = new ServiceRecord(life);
        identity = life.identity();
        retired = life.retired();
        asOf = life.asOf();
        missions = life.missions();
        log = life.log();
    }

    AssetLife life() {
        return serviceRecord.with(identity, retired, asOf, missions, log, stepBuilder);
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
        return stepBuilder.usage();
    }

    /** The usage at a later time, for a class that counts days. */
    double calendarUsage(Instant time) {
        return retired ? usage() : usage() + Days.between(asOf, time);
    }

    /**
     * @param measured whether the usage is a trusted meter's, and not an estimate
     * @param since what the signal has said since the last event
     */
    void runTo(Instant time, double newUsage, boolean measured, SignalSummary since) {
        SeverityBands shares = stepBuilder.measure(since, spec(), asOf, time, newUsage);
        if (stepBuilder.needsStepBefore(shares, asOf, time)) {
            stepBuilder.take(here());
        }
        Instant from = asOf;
        Instant recorded = spec().failuresRecordedSince();
        if (stepBuilder.lastStep().count() == 0) {
            // Whatever usage the asset comes with, nobody saw what happened in it.
            stepBuilder.useUpTo(newUsage, shares, missions.severity(), from);
            serviceRecord.opened(usage());
            stepBuilder.take(here(time, false));
        } else if (recorded != null && asOf.isBefore(recorded) && !time.isBefore(recorded)) {
            double share = Days.between(asOf, recorded) / Days.between(asOf, time);
            stepBuilder.useUpTo(usage() + (newUsage - usage()) * share, shares, missions.severity(), from);
            stepBuilder.take(here(recorded, false));
            from = recorded;
        }
        stepBuilder.useUpTo(newUsage, shares, missions.severity(), from);
        asOf = time;
        missions = missions.forgettingBy(time);
        if (measured) {
            log = log.with(new UsageLog.Sample(time, usage(), stepBuilder.strain()));
        }
    }

    /** Applies the event, and answers why a part of it could not count, if so. */
    Optional<String> apply(HistoryEntry entry) {
        EventData event = entry.data();
        if (event instanceof EventData.MeterRead) {
            return Optional.empty();
        }
        if (entry.repeated() && event instanceof MaintenanceDone job) {
            return Optional.of(
                    "Work order " + Text.quoted(requireNonNull(job.workOrderId())) + " was already reported as done.");
        }
        Step before = here();
        RunningMission running = missions.running();
        Optional<String> doubt = change(event, entry.failure());
        if (event instanceof MissionStarted && !Objects.equals(running, missions.running())) {
            stepBuilder.take(before.as(Step.Kind.MISSION, null, bill(null, false, 0)));
        } else if (stepBuilder.lastStep().count() == before.number() && !here().runsLike(before)) {
            stepBuilder.take(before);
        }
        return doubt;
    }

    /** The usage since the last step, as a step that ends now and does nothing. */
    Step here() {
        Instant recorded = spec().failuresRecordedSince();
        return here(
                asOf, serviceRecord.runsFromKnownAge() && !retired && (recorded == null || !asOf.isBefore(recorded)));
    }

    private Step here(Instant time, boolean watched) {
        return new Step(
                stepBuilder.lastStep().count(),
                Step.Kind.CHANGE,
                identity.classId(),
                time,
                new Step.Run(usage(), missions.severity(), policyThen().effectiveProbability(), watched),
                null,
                null);
    }

    /** What a PM did is a fact of its time, which a later change of policy does not rewrite. */
    private ClassSpec specThen() {
        return assetClass().specAt(asOf);
    }

    private Policy policyThen() {
        return specThen().policyOf(identity.policy()).inForceAt(stepBuilder.age());
    }

    /** A job between missions falls to the lessee of the one that it prepares. */
    private Step.Bill bill(@Nullable Double cost, boolean planned, long failure) {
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
        return new Step.Bill(cost, identity.depot(), lessee, failure);
    }

    private Optional<String> change(EventData event, long failureKey) {
        if (event instanceof AssetRegistered registered) {
            return register(registered);
        } else if (event instanceof AssetUpdated updated) {
            identity = identity.called(updated.name(), updated.depot());
            if (updated.policy() != null || Boolean.TRUE.equals(updated.classPolicy())) {
                identity = identity.under(updated.policy());
            }
            return Optional.ofNullable(updated.classId()).flatMap(this::join);
        } else if (event instanceof MaintenanceDone job) {
            maintain(job);
        } else if (event instanceof MissionBooked booked) {
            return book(booked);
        } else if (event instanceof MissionStarted started) {
            missions = missions.started(started, asOf, usage());
        } else if (event instanceof ConditionsChanged changed) {
            missions = missions.at(changed.severity());
        } else if (event instanceof MissionEnded ended) {
            missions = missions.ended(ended.missionId(), asOf, usage());
        } else if (event instanceof MissionCancelled cancelled) {
            missions = missions.cancelled(cancelled.missionId(), asOf, usage());
        } else if (event instanceof FailureOccurred failure) {
            fail(failure, failureKey);
        } else if (event instanceof AssetRetired) {
            retired = true;
            missions = Missions.NONE.with(missions.log());
        } else if (event instanceof EventRetracted || event instanceof EventData.MaintenanceRated) {
            serviceRecord.corrected();
        }
        return Optional.empty();
    }

    private Optional<String> register(AssetRegistered event) {
        identity = identity.called(event.name(), event.depot());
        Instant lastService = event.lastServiceAt();
        boolean counts = lastService == null || !serviceRecord.hasJobAfter(lastService);
        Double days = event.sincePm() == null && lastService != null && counts && spec().followsCalendar()
                ? Double.valueOf(Days.between(lastService, asOf))
                : null;
        if (event.age() != null || event.virtualAge() != null || event.sincePm() != null || days != null) {
            restate(event, days);
        }
        if (lastService != null && counts) {
            serviceRecord.lastServicedAt(lastService, spec().followsCalendar());
        }
        retired = false;
        return join(event.classId())
                .or(() -> Optional.of("A later job is on record, so months count from that.")
                        .filter(it -> !counts));
    }

    /** @param days since the last service, where usage is days and only its date is given. That service is taken to have left no wear */
    private void restate(AssetRegistered event, @Nullable Double days) {
        double age = requireNonNullElse(event.age(), stepBuilder.age() == 0 && days != null ? days : stepBuilder.age());
        double usual = requireNonNullElse(days, age);
        AssetState state = AssetState.used(
                age, requireNonNullElse(event.virtualAge(), usual), requireNonNullElse(event.sincePm(), usual));
        stepBuilder.take(here().as(Step.Kind.RESTATEMENT, new Step.Effect(null, null, state), null));
        boolean unknown = age > 0 && event.virtualAge() == null && event.sincePm() == null && days == null;
        serviceRecord.restated(state, unknown, spec().followsCalendar(), asOf, usage());
    }

    private Optional<String> join(String classId) {
        if (!identity.hasRoomFor(classId)) {
            return Optional.of("The asset has already been put in " + Tracking.MOST_CLASSES + " different classes.");
        }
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
            stepBuilder.take(here().as(Step.Kind.TRANSFER));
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

    private void fail(FailureOccurred failure, long key) {

        boolean major = failure.kind() == FailureKind.MAJOR;
        // The unit that failed is then gone, and the new one must not be blamed.
        Step step = major && serviceRecord.wasReplacedAt(asOf) ? here(asOf, false) : here();
        stepBuilder.take(
                step.as(major ? Step.Kind.MAJOR_FAILURE : Step.Kind.FAILURE, null, bill(failure.cost(), false, key)));
        serviceRecord.failed(major, asOf, usage(), failure.cost());
    }

    private void maintain(MaintenanceDone event) {

        Step.Bill bill = bill(
                event.billed(),
                event.kind() != JobKind.REPAIR,
                event.replaces().map(EventData.FailureKey::digest).orElse(0L));
        if (event.kind() == JobKind.REPAIR) {
            stepBuilder.take(here().as(Step.Kind.REPAIR, null, bill));
            return;
        }
        boolean replaced = event.kind() == JobKind.REPLACEMENT;
        Step.Effect effect = replaced
                ? null
                : Step.Effect.ofPm(specThen().effectOfPm(identity.policy(), stepBuilder.age()), event.effectiveness());
        boolean idle = effect != null && effect.doesNothing();
        double downtime = policyThen().downtime(event.effectiveness());
        missions = missions.with(
                replaced ? missions.log().renewed() : missions.log().serviced(downtime, idle));
        stepBuilder.take(here().as(replaced ? Step.Kind.REPLACEMENT : Step.Kind.PM, effect, bill));
        if (!idle) {
            serviceRecord.serviced(replaced, asOf, usage());
        }
    }
}
