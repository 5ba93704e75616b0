package io.fettle.domain.usage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.Programme;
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
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.Payer;
import io.fettle.domain.usage.meter.UsageLog;
import io.fettle.domain.usage.signal.SeverityBands;
import io.fettle.domain.usage.signal.SignalSummary;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries an {@link AssetLife} forward: what each event does, once the usage at its time is known. */
final class EventApplier {
    private final Catalog catalog;
    private final StepBuilder stepBuilder;
    private final ServiceRecord serviceRecord;
    private final ItemEvents items;
    private final WaypointBuilder waypoints;

    /** Absent on the main meter. */
    private final @Nullable MeterSpec meter;

    private final Map<String, ClassSpec> specsOnMeter = new HashMap<>();

    private AssetIdentity identity;
    private boolean retired;
    private Instant asOf;
    private Missions missions;
    private DeskState desk;
    private UsageLog log;

    /** @param steps takes each step as it is made */
    EventApplier(
            AssetLife life,
            @Nullable MeterSpec meter,
            Catalog catalog,
            Consumer<Step> steps,
            Consumer<Waypoint> waypoints) {
        this.waypoints = new WaypointBuilder(waypoints);
        this.catalog = catalog;
        stepBuilder = new StepBuilder(life, steps);
        serviceRecord = new ServiceRecord(life.service());
        items = new ItemEvents(life.items());
        this.meter = meter;
        identity = life.identity();
        retired = life.retired();
        asOf = life.asOf();
        missions = life.missions();
        desk = life.desk();
        log = life.log();
    }

    AssetLife life() {
        return new AssetLife(
                identity,
                retired,
                serviceRecord.state(),
                items.log(),
                asOf,
                stepBuilder.usage(),
                stepBuilder.strain(),
                stepBuilder.lastStep(),
                missions,
                desk,
                log,
                stepBuilder.stretch(),
                stepBuilder.smoothed());
    }

    AssetClass assetClass() {
        return catalog.get(identity.classId());
    }

    /** The latest version, whose estimates apply to the whole history. */
    ClassSpec spec() {
        return specOf(assetClass());
    }

    /** That class, as this meter counts it. */
    ClassSpec specOf(AssetClass assetClass) {
        return meter == null
                ? assetClass.spec()
                : specsOnMeter.computeIfAbsent(
                        assetClass.id(), id -> assetClass.spec().on(meter));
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
        SeverityBands shares = stepBuilder.measure(since, spec(), missions.severity(), asOf, time, newUsage);
        if (stepBuilder.needsStepBefore(shares, asOf, time)) {
            stepBuilder.take(here());
        }
        Instant from = asOf;
        double usageBefore = usage();
        Instant recorded = spec().failuresRecordedSince();
        if (stepBuilder.lastStep().count() == 0) {
            // Whatever usage the asset comes with, nobody saw what happened in it.
            stepBuilder.useUpTo(newUsage, shares, missions.severity(), from);
            serviceRecord.opened(usage());
            usageBefore = usage();
            waypoints.opened(status(), asOf, usage());
            stepBuilder.take(here(time, false));
        } else if (recorded != null && asOf.isBefore(recorded) && !time.isBefore(recorded)) {
            double share = Days.between(asOf, recorded) / Days.between(asOf, time);
            stepBuilder.useUpTo(usage() + (newUsage - usage()) * share, shares, missions.severity(), from);
            stepBuilder.take(here(recorded, false));
            from = recorded;
        }
        stepBuilder.useUpTo(newUsage, shares, missions.severity(), from);
        waypoints.ran(asOf, usageBefore, time, usage(), spec().zone());
        asOf = time;
        missions = missions.forgettingBy(time);
        if (measured) {
            log = log.with(new UsageLog.Sample(time, usage(), stepBuilder.strain()));
        }
    }

    /** Applies the event, and answers why a part of it could not count, if so. */
    Optional<String> apply(HistoryEntry entry) {
        // Every meter goes through the event, and the main one speaks for all.
        return take(entry).filter(it -> meter == null);
    }

    private Optional<String> take(HistoryEntry entry) {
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
        WaypointBuilder.Status was = status();
        Optional<String> doubt = change(event, entry.failure());
        if (!Objects.equals(idOf(running), idOf(missions.running()))) {
            desk = desk.between(running, missions.running(), assetClass().checksReturnAt(asOf), asOf);
        }
        desk = desk.after(entry, programme());
        waypoints.changed(was, status(), asOf, usage());
        if (event instanceof MissionStarted && !Objects.equals(running, missions.running())) {
            stepBuilder.take(before.as(Step.Kind.MISSION, null, bill(null, false, 0, null)));
        } else if (running != null
                && missions.running() == null
                && stepBuilder.lastStep().count() == before.number()) {
            stepBuilder.take(before.as(Step.Kind.MISSION_END));
        } else if (stepBuilder.lastStep().count() == before.number() && !here().runsLike(before)) {
            stepBuilder.take(before);
        }
        return doubt;
    }

    private WaypointBuilder.Status status() {
        boolean down = !desk.stoppages().down().isEmpty()
                || serviceRecord.state().breakdown() != null
                || !items.log().broken().isEmpty();
        return new WaypointBuilder.Status(identity.classId(), identity.depot(), retired, down);
    }

    private static @Nullable String idOf(@Nullable RunningMission mission) {
        return mission == null ? null : mission.missionId();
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

    /** A job between missions falls to the lessee of the one that it prepares. What a lessee is to pay then falls to the last. */
    private Step.Bill bill(@Nullable Double cost, boolean planned, long failure, @Nullable Payer payer) {
        RunningMission running = missions.running();
        String lessee = running != null
                ? running.lessee()
                : payer == Payer.LESSEE
                        ? desk.lastLessee()
                        : missions.bookings().stream()
                                .filter(it -> planned
                                        && policyThen().followsMissions()
                                        && it.endsAt().isAfter(asOf))
                                .findFirst()
                                .map(Booking::lessee)
                                .orElse(null);
        return new Step.Bill(cost, identity.depot(), lessee, failure, payer);
    }

    private Optional<String> change(EventData event, long failureKey) {
        if (event instanceof AssetRegistered registered) {
            return register(registered);
        } else if (event instanceof AssetUpdated updated) {
            identity = identity.called(updated.name(), updated.depot())
                    .without(Boolean.TRUE.equals(updated.noName()), Boolean.TRUE.equals(updated.noDepot()));
            if (updated.policy() != null || Boolean.TRUE.equals(updated.classPolicy())) {
                identity = identity.under(updated.policy());
            }
            Optional<String> unjoined = Optional.ofNullable(updated.classId()).flatMap(this::join);
            Optional<String> unknown = items.override(requireNonNullElse(updated.items(), List.of()), programme());
            return unjoined.or(() -> unknown);
        } else if (event instanceof MaintenanceDone job) {
            return maintain(job);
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
            return fail(failure, failureKey);
        } else if (event instanceof AssetRetired) {
            stepBuilder.take(here().as(Step.Kind.RETIREMENT));
            retired = true;
            missions = Missions.NONE.with(missions.log());
        } else if (event instanceof EventRetracted
                || event instanceof EventData.MaintenanceRated
                || event instanceof EventData.ItemAssigned) {
            serviceRecord.corrected();
        }
        return Optional.empty();
    }

    private Optional<String> register(AssetRegistered event) {
        identity = identity.called(event.name(), event.depot());
        Instant lastService = event.lastServiceAt();
        boolean outdated = lastService != null && serviceRecord.hasJobAfter(lastService);
        if (retired) {
            stepBuilder.take(here().as(Step.Kind.RETURN));
        }
        if (meter == null) {
            Step before = here();
            serviceRecord
                    .stated(event.ages(), stepBuilder.age(), spec().followsCalendar(), asOf, usage())
                    .ifPresent(state -> stepBuilder.take(
                            before.as(Step.Kind.RESTATEMENT, new Step.Effect(null, null, state), null)));
        }
        retired = false;
        Optional<String> unjoined = join(event.classId());
        List<ItemAges> stated = items.state(requireNonNullElse(event.items(), List.of()), programme(), asOf);
        stated.forEach(it -> stepBuilder.take(
                here().on(new ItemWork(it.id(), Step.Kind.RESTATEMENT, null, null, it.ages(), null), null)));
        return unjoined.or(() -> Optional.of("A later job is on record, so months count from that.")
                        .filter(it -> outdated))
                .or(() -> Optional.of("Its usage since its last PM is more than its meter shows.")
                        .filter(it -> event.outrunsItsMeter()))
                .or(() -> stated.stream()
                        .flatMap(it -> ItemEvents.unknown(it.id(), programme()).stream())
                        .findFirst());
    }

    private Programme programme() {
        return assetClass().programme();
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
        if (other.get().spec().usageUnit() != assetClass().spec().usageUnit()) {
            return Optional.of(
                    "The class " + Text.quoted(classId) + " counts another usage unit, so the asset cannot join it.");
        }
        if (!classId.equals(identity.classId())) {
            stepBuilder.take(here().as(Step.Kind.TRANSFER));
        }
        identity = identity.in(classId);
        items.keepWithin(programme());
        return Optional.empty();
    }

    private Optional<String> book(MissionBooked event) {
        if (!missions.hasRoomFor(event.missionId())) {
            return Optional.of("The asset already has " + Missions.MOST_BOOKINGS + " open bookings.");
        }
        missions = missions.booked(event);
        return Optional.empty();
    }

    private Optional<String> fail(FailureOccurred failure, long key) {

        boolean major = failure.kind() == FailureKind.MAJOR;
        Step.Kind kind = Step.Kind.ofFailure(major, failure.comesFromWear());
        Step.Bill bill = bill(failure.cost(), false, key, failure.payer());
        String item = failure.item();
        if (item != null) {
            stepBuilder.take(
                    here().on(new ItemWork(item, kind, null, null, null, major ? failure.cost() : null), bill));
            return items.fail(item, major, programme(), asOf);
        }
        // The unit that failed is then gone, and the new one must not be blamed.
        Step step = major && serviceRecord.wasReplacedAt(asOf) ? here(asOf, false) : here();
        stepBuilder.take(step.as(kind, null, bill));
        serviceRecord.failed(major, asOf, usage(), failure.cost());
        return Optional.empty();
    }

    private Optional<String> maintain(MaintenanceDone event) {

        Step.Bill bill = bill(
                event.billed(),
                event.kind().restartsClock(),
                event.replaces().map(EventData.FailureKey::digest).orElse(0L),
                event.payer());
        Step.Kind kind = switch (event.kind()) {
            case PM -> Step.Kind.PM;
            case REPLACEMENT -> event.wasFailed() ? Step.Kind.PM : Step.Kind.REPLACEMENT;
            case REPAIR -> Step.Kind.REPAIR;
            case CHECK, OTHER -> Step.Kind.OTHER;
        };
        Double effectiveness = event.wasFailed() ? Double.valueOf(0) : event.effectiveness();
        String item = event.item();
        if (item != null) {
            stepBuilder.take(here().on(
                            new ItemWork(item, kind, effectiveness, event.wasFailed() ? true : null, null, null),
                            bill));
            return items.work(item, event, programme(), asOf);
        }
        if (!event.kind().restartsClock()) {
            stepBuilder.take(here().as(kind, null, bill));
            return Optional.empty();
        }
        boolean replaced = kind == Step.Kind.REPLACEMENT;
        Step.Effect effect = replaced
                ? null
                : Step.Effect.ofPm(specThen().effectOfPm(identity.policy(), stepBuilder.age()), effectiveness);
        boolean idle = effect != null && effect.doesNothing();
        double downtime = policyThen().downtime(event.effectiveness());
        missions = missions.with(
                replaced ? missions.log().renewed() : missions.log().serviced(downtime, idle));
        stepBuilder.take(here().as(kind, effect, bill));
        if (event.wasFailed()) {
            serviceRecord.jobFailed(asOf);
        } else if (!idle) {
            serviceRecord.serviced(replaced, asOf, usage());
        }
        if (replaced) {
            items.renewAll(programme(), asOf);
        }
        return Optional.empty();
    }
}
