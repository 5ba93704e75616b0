package io.fettle.domain.event;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Digest;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.policy.Policy;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an incoming event says. Any of them may carry the meter at its time. */
public sealed interface EventData {
    int LONGEST_NAME = 500;
    int LONGEST_DESCRIPTION = 10_000;
    int MOST_ITEMS = 300;

    @Nullable
    Double meter();

    /** The meter that {@link #meter} was read on; absent for the main one. */
    @Nullable
    String meterId();

    /** The item that it is about; absent for the machine as a whole. */
    default @Nullable String item() {
        return null;
    }

    /** The values that it measures, by signal. */
    default Map<String, Double> signals() {
        return Map.of();
    }

    default boolean isOn(String meter) {
        return meter.equals(requireNonNullElse(meterId(), ""));
    }

    /** @param lastServiceAt the date that rules in months count from */
    record AssetRegistered(
            String classId,
            @Nullable String name,
            @Nullable String depot,
            @Nullable Double meter,
            @Nullable Double age,
            @Nullable Double virtualAge,
            @Nullable Double sincePm,
            @Nullable Instant lastServiceAt,
            @Nullable String meterId,
            @Nullable List<ItemAges> items)
            implements EventData {
        public AssetRegistered(
                String classId,
                @Nullable String name,
                @Nullable String depot,
                @Nullable Double meter,
                @Nullable Double age,
                @Nullable Double virtualAge,
                @Nullable Double sincePm,
                @Nullable Instant lastServiceAt) {
            this(classId, name, depot, meter, age, virtualAge, sincePm, lastServiceAt, null, null);
        }

        public AssetRegistered {
            requireFew(items);

            Text.requireId("classId", classId);
            Text.requireAtMost("name", name, LONGEST_NAME);
            Text.requireId("depot", depot);
            var unused = new StatedAges(age, virtualAge, sincePm, lastServiceAt);
        }

        /** Whether it has run more since its last PM than in all, as far as it says. */
        public boolean outrunsItsMeter() {
            return sincePm != null
                    && meter != null
                    && meterId == null
                    && sincePm > Math.max(meter, requireNonNullElse(age, 0.0));
        }

        /** What it says of the machine's own clock. */
        public StatedAges ages() {
            return new StatedAges(age, virtualAge, sincePm, lastServiceAt);
        }

        public static AssetRegistered in(String classId) {
            return new AssetRegistered(classId, null, null, null, null, null, null, null);
        }
    }

    /**
     * @param policy the asset's own, which overrides its class's
     * @param classPolicy true to go back to the class's
     * @param items each takes the place of what was said of that item before
     * @param noName true to take its name away, and {@code noDepot} to take it out of its depot
     */
    record AssetUpdated(
            @Nullable String classId,
            @Nullable String name,
            @Nullable String depot,
            @Nullable Policy policy,
            @Nullable Boolean classPolicy,
            @Nullable Double meter,
            @Nullable String meterId,
            @Nullable List<ItemOverride> items,
            @Nullable Boolean noName,
            @Nullable Boolean noDepot)
            implements EventData {
        public AssetUpdated(
                @Nullable String classId,
                @Nullable String name,
                @Nullable String depot,
                @Nullable Policy policy,
                @Nullable Boolean classPolicy,
                @Nullable Double meter,
                @Nullable String meterId,
                @Nullable List<ItemOverride> items) {
            this(classId, name, depot, policy, classPolicy, meter, meterId, items, null, null);
        }

        public AssetUpdated(
                @Nullable String classId,
                @Nullable String name,
                @Nullable String depot,
                @Nullable Policy policy,
                @Nullable Boolean classPolicy,
                @Nullable Double meter) {
            this(classId, name, depot, policy, classPolicy, meter, null, null);
        }

        public AssetUpdated {
            requireFew(items);

            if (policy != null && Boolean.TRUE.equals(classPolicy)) {
                throw new InvalidField("classPolicy", "must not be true beside a policy");
            }
            if (name != null && Boolean.TRUE.equals(noName)) {
                throw new InvalidField("noName", "must not be true beside a name");
            }
            if (depot != null && Boolean.TRUE.equals(noDepot)) {
                throw new InvalidField("noDepot", "must not be true beside a depot");
            }
            Text.requireId("classId", classId);
            Text.requireAtMost("name", name, LONGEST_NAME);
            Text.requireId("depot", depot);
        }
    }

    record AssetRetired(@Nullable Double meter, @Nullable String meterId) implements EventData {
        public AssetRetired(@Nullable Double meter) {
            this(meter, null);
        }
    }

    /** A planner keeps it from going out. */
    record AssetHeld(
            @Nullable String reason,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public AssetHeld {
            Text.requireAtMost("reason", reason, LONGEST_NAME);
        }
    }

    /** Ends a hold, the wait for a return check, and the wait for the repair of each failure that has it down. */
    record AssetReleased(@Nullable Double meter, @Nullable String meterId) implements EventData {}

    record MeterRead(Double meter, @Nullable String meterId) implements EventData {
        public MeterRead(Double meter) {
            this(meter, null);
        }
    }

    /** @param meter the first value of the new meter */
    record MeterReplaced(
            double oldMeter, Double meter, @Nullable String meterId) implements EventData {
        public MeterReplaced(double oldMeter, Double meter) {
            this(oldMeter, meter, null);
        }

        public MeterReplaced {
            Require.notNegative("oldMeter", oldMeter);
        }
    }

    /** @param duration the usage that the mission is expected to add */
    record MissionBooked(
            String missionId,
            Instant startsAt,
            Instant endsAt,
            double duration,
            @Nullable Double severity,
            @Nullable String lessee,
            @Nullable Double meter,
            @Nullable String meterId)
            implements EventData {
        public MissionBooked(
                String missionId,
                Instant startsAt,
                Instant endsAt,
                double duration,
                @Nullable Double severity,
                @Nullable String lessee,
                @Nullable Double meter) {
            this(missionId, startsAt, endsAt, duration, severity, lessee, meter, null);
        }

        public MissionBooked {
            Text.requireId("missionId", missionId);
            Event.requireCredible("startsAt", startsAt);
            Event.requireCredible("endsAt", endsAt);
            if (!endsAt.isAfter(startsAt)) {
                throw new InvalidField("endsAt", "must be after startsAt");
            }
            Require.positive("duration", duration);
            Require.severity("severity", severity);
            Text.requireId("lessee", lessee);
        }
    }

    record MissionStarted(
            String missionId,
            @Nullable Double severity,
            @Nullable String lessee,
            @Nullable Double meter,
            @Nullable String meterId)
            implements EventData {
        public MissionStarted(
                String missionId, @Nullable Double severity, @Nullable String lessee, @Nullable Double meter) {
            this(missionId, severity, lessee, meter, null);
        }

        public MissionStarted {
            Text.requireId("missionId", missionId);
            Require.severity("severity", severity);
            Text.requireId("lessee", lessee);
        }
    }

    record ConditionsChanged(
            double severity,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public ConditionsChanged(double severity, @Nullable Double meter) {
            this(severity, meter, null);
        }

        public ConditionsChanged {
            Require.severity("severity", severity);
        }
    }

    /** A sensor's value, which counts where the asset's class names that signal. */
    record SignalMeasured(
            String signal,
            double value,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public SignalMeasured(String signal, double value, @Nullable Double meter) {
            this(signal, value, meter, null);
        }

        public SignalMeasured {
            Text.requireId("signal", signal);
            Require.between("value", value, -Require.LARGEST, Require.LARGEST);
        }

        @Override
        public Map<String, Double> signals() {
            return Map.of(signal, value);
        }
    }

    /** The same as a {@link SignalMeasured} for each of its values. */
    record SignalsMeasured(
            Map<String, Double> values,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public static final int MOST = 100;

        public SignalsMeasured {
            if (values.size() > MOST) {
                throw new InvalidField("values", "must hold at most " + MOST + " signals");
            }
            values.forEach((signal, value) -> {
                Text.requireId("values", signal);
                if (!(Math.abs(value) <= Require.LARGEST)) {
                    Require.between("values." + signal, value, -Require.LARGEST, Require.LARGEST);
                }
            });
        }

        @Override
        public Map<String, Double> signals() {
            return values;
        }
    }

    /**
     * A code from the machine's own diagnostics.
     *
     * @param active false once it has cleared
     */
    record FaultReported(
            String code,
            @Nullable String description,
            @Nullable Boolean active,
            @Nullable Double meter,
            @Nullable String meterId)
            implements EventData {
        public FaultReported {
            Text.requireId("code", code);
            Text.requireAtMost("description", description, LONGEST_DESCRIPTION);
        }

        public boolean hasCleared() {
            return Boolean.FALSE.equals(active);
        }
    }

    record MissionEnded(
            String missionId,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public MissionEnded(String missionId, @Nullable Double meter) {
            this(missionId, meter, null);
        }

        public MissionEnded {
            Text.requireId("missionId", missionId);
        }
    }

    record MissionCancelled(
            String missionId,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public MissionCancelled(String missionId, @Nullable Double meter) {
            this(missionId, meter, null);
        }

        public MissionCancelled {
            Text.requireId("missionId", missionId);
        }
    }

    enum FailureKind {
        MINOR,
        MAJOR
    }

    /** Only wear says anything about a lifetime. */
    enum FailureCause {
        WEAR,
        DAMAGE,
        ACCIDENT
    }

    /**
     * @param down whether the asset cannot work until this is repaired
     * @param corrects the first report of this failure, which has been retracted. Its order and its job are this one's
     */
    record FailureOccurred(
            @Nullable FailureKind kind,
            @Nullable Double cost,
            @Nullable String description,
            @Nullable Boolean repaired,
            @Nullable Double meter,
            @Nullable String meterId,
            @Nullable String item,
            @Nullable Boolean down,
            @Nullable FailureCause cause,
            @Nullable Payer payer,
            @Nullable FailureKey corrects)
            implements EventData {
        public FailureOccurred(
                @Nullable FailureKind kind,
                @Nullable Double cost,
                @Nullable String description,
                @Nullable Boolean repaired,
                @Nullable Double meter,
                @Nullable String meterId,
                @Nullable String item,
                @Nullable Boolean down,
                @Nullable FailureCause cause,
                @Nullable Payer payer) {
            this(kind, cost, description, repaired, meter, meterId, item, down, cause, payer, null);
        }

        public FailureOccurred(
                @Nullable FailureKind kind,
                @Nullable Double cost,
                @Nullable String description,
                @Nullable Boolean repaired,
                @Nullable Double meter,
                @Nullable String meterId,
                @Nullable String item) {
            this(kind, cost, description, repaired, meter, meterId, item, null, null, null);
        }

        public FailureOccurred(
                @Nullable FailureKind kind,
                @Nullable Double cost,
                @Nullable String description,
                @Nullable Boolean repaired,
                @Nullable Double meter) {
            this(kind, cost, description, repaired, meter, null, null);
        }

        public FailureOccurred {
            Text.requireId("item", item);

            Require.between("cost", cost, -Require.LARGEST, Require.LARGEST);
            Text.requireAtMost("description", description, LONGEST_DESCRIPTION);
        }

        /** Without its description, and for that item. */
        public FailureOccurred tracked(@Nullable String forItem) {
            return new FailureOccurred(kind, cost, null, repaired, meter, meterId, forItem, down, cause, payer);
        }

        /** What orders and jobs name it by, where its event has that source and id. */
        public FailureKey keyAs(String source, String id) {
            return corrects == null ? new FailureKey(source, id) : corrects;
        }

        public boolean comesFromWear() {
            return cause == null || cause == FailureCause.WEAR;
        }

        public boolean leavesDown() {
            return Boolean.TRUE.equals(down) && !Boolean.TRUE.equals(repaired);
        }
    }

    /** Names a failure's event. */
    record FailureKey(String source, String id) {
        public FailureKey {
            Event.requireIdentity(source, id);
        }

        /** That of a failure, or of a job that did not pass. */
        public static FailureKey of(String source, String id, EventData data) {
            if (data instanceof MaintenanceDone job && job.corrects() != null) {
                return job.corrects();
            }
            return data instanceof FailureOccurred failure ? failure.keyAs(source, id) : new FailureKey(source, id);
        }

        /** Short enough to keep with each step, and long enough to tell an asset's failures apart. */
        public long digest() {
            return ByteBuffer.wrap(Digest.of(source + "\0" + id)).getLong();
        }
    }

    /**
     * A repair only adds its cost: its failure has told what it did to the ages.
     *
     * @param cost what it adds to the costs of all other events
     * @param wholeCost what was paid for it, which replaces the estimate of the {@code failure} that it mends
     * @param passed false for a job that was failed, as an inspection can be. It restarts nothing, and calls for a repair
     * @param payer absent for that of its failure, and else the owner
     * @param corrects the first report of this failed job, which has been retracted. Its repair is this one's
     */
    record MaintenanceDone(
            JobKind kind,
            @Nullable Double effectiveness,
            @Nullable Double cost,
            @Nullable String workOrderId,
            @Nullable String description,
            @Nullable Double meter,
            @Nullable Double wholeCost,
            @Nullable FailureKey failure,
            @Nullable String meterId,
            @Nullable String item,
            @Nullable Boolean passed,
            @Nullable Payer payer,
            @Nullable FailureKey corrects)
            implements EventData {
        public MaintenanceDone(
                JobKind kind,
                @Nullable Double effectiveness,
                @Nullable Double cost,
                @Nullable String workOrderId,
                @Nullable String description,
                @Nullable Double meter,
                @Nullable Double wholeCost,
                @Nullable FailureKey failure,
                @Nullable String meterId,
                @Nullable String item,
                @Nullable Boolean passed) {
            this(
                    kind,
                    effectiveness,
                    cost,
                    workOrderId,
                    description,
                    meter,
                    wholeCost,
                    failure,
                    meterId,
                    item,
                    passed,
                    null,
                    null);
        }

        public MaintenanceDone(
                JobKind kind,
                @Nullable Double effectiveness,
                @Nullable Double cost,
                @Nullable String workOrderId,
                @Nullable String description,
                @Nullable Double meter,
                @Nullable Double wholeCost,
                @Nullable FailureKey failure) {
            this(kind, effectiveness, cost, workOrderId, description, meter, wholeCost, failure, null, null, null);
        }

        public MaintenanceDone {
            Text.requireId("item", item);

            Require.share("effectiveness", effectiveness);
            Require.between("cost", cost, -Require.LARGEST, Require.LARGEST);
            Require.notNegative("wholeCost", wholeCost);
            Text.requireId("workOrderId", workOrderId);
            Text.requireAtMost("description", description, LONGEST_DESCRIPTION);
        }

        /** A job whose cost stands by itself. */
        public MaintenanceDone(
                JobKind kind,
                @Nullable Double effectiveness,
                @Nullable Double cost,
                @Nullable String workOrderId,
                @Nullable String description,
                @Nullable Double meter) {
            this(kind, effectiveness, cost, workOrderId, description, meter, null, null);
        }

        /** The failure whose estimate it replaces. */
        public Optional<FailureKey> replaces() {
            return Optional.ofNullable(failure).filter(it -> wholeCost != null);
        }

        /** What it counts for in the actual costs. */
        public @Nullable Double billed() {
            return cost == null || replaces().isPresent() ? wholeCost : cost;
        }

        /** This job, with what the rating gives and it lacks. */
        public MaintenanceDone with(MaintenanceRated rating) {
            return new MaintenanceDone(
                    kind,
                    effectiveness == null && kind == JobKind.PM ? rating.effectiveness() : effectiveness,
                    cost,
                    workOrderId,
                    description,
                    meter,
                    wholeCost == null ? rating.wholeCost() : wholeCost,
                    failure == null ? rating.failure() : failure,
                    meterId,
                    item,
                    passed,
                    payer,
                    corrects);
        }

        public MaintenanceDone paidBy(@Nullable Payer other) {
            return new MaintenanceDone(
                    kind,
                    effectiveness,
                    cost,
                    workOrderId,
                    description,
                    meter,
                    wholeCost,
                    failure,
                    meterId,
                    item,
                    passed,
                    other,
                    corrects);
        }

        public MaintenanceDone correcting(FailureKey first) {
            return new MaintenanceDone(
                    kind,
                    effectiveness,
                    cost,
                    workOrderId,
                    description,
                    meter,
                    wholeCost,
                    failure,
                    meterId,
                    item,
                    passed,
                    payer,
                    first);
        }

        public boolean wasFailed() {
            return Boolean.FALSE.equals(passed);
        }

        /** Without its description, and for that item. */
        public MaintenanceDone tracked(@Nullable String forItem) {
            return new MaintenanceDone(
                    kind,
                    effectiveness,
                    cost,
                    workOrderId,
                    null,
                    meter,
                    wholeCost,
                    failure,
                    meterId,
                    forItem,
                    passed,
                    payer,
                    corrects);
        }
    }

    /** Gives what a job left out, and its order knew. It names that event, and has the same asset and time. */
    record MaintenanceRated(
            String source,
            String id,
            @Nullable Double effectiveness,
            @Nullable Double wholeCost,
            @Nullable FailureKey failure,
            @Nullable Double meter,
            @Nullable String meterId)
            implements EventData {
        public MaintenanceRated(
                String source,
                String id,
                @Nullable Double effectiveness,
                @Nullable Double wholeCost,
                @Nullable FailureKey failure,
                @Nullable Double meter) {
            this(source, id, effectiveness, wholeCost, failure, meter, null);
        }

        public MaintenanceRated {
            if (effectiveness == null && wholeCost == null && failure == null) {
                throw new InvalidField("effectiveness", "is missing: give effectiveness, wholeCost or failure");
            }
            Require.notNegative("wholeCost", wholeCost);
            Event.requireIdentity(source, id);
            Require.share("effectiveness", effectiveness);
        }
    }

    /**
     * Moves a failure or a job to another item. It names that event, and has the same asset and time.
     *
     * @param item absent for the machine as a whole
     * @param assignedAt of several for one event, the latest counts
     */
    record ItemAssigned(
            String source,
            String id,
            @Nullable String item,
            Instant assignedAt,
            @Nullable Double meter,
            @Nullable String meterId)
            implements EventData {
        public ItemAssigned {
            Event.requireIdentity(source, id);
            Text.requireId("item", item);
            Event.requireCredible("assignedAt", assignedAt);
        }
    }

    /** Names an event of the same asset that was a mistake. */
    record EventRetracted(
            String source,
            String id,
            @Nullable Double meter,
            @Nullable String meterId) implements EventData {
        public EventRetracted(String source, String id, @Nullable Double meter) {
            this(source, id, meter, null);
        }

        public EventRetracted {
            Event.requireIdentity(source, id);
        }
    }

    private static void requireFew(@Nullable List<?> items) {
        if (items != null && items.size() > MOST_ITEMS) {
            throw new InvalidField("items", "must be at most " + MOST_ITEMS);
        }
    }
}
