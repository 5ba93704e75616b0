package io.fettle.domain.event;

import io.fettle.common.text.Digest;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.policy.Policy;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an incoming event says. Any of them may carry the meter at its time. */
public sealed interface EventData {
    int LONGEST_NAME = 500;
    int LONGEST_DESCRIPTION = 10_000;

    @Nullable
    Double meter();

    /** @param lastServiceAt the date that rules in months count from */
    record AssetRegistered(
            String classId,
            @Nullable String name,
            @Nullable String depot,
            @Nullable Double meter,
            @Nullable Double age,
            @Nullable Double virtualAge,
            @Nullable Double sincePm,
            @Nullable Instant lastServiceAt)
            implements EventData {
        public AssetRegistered {
            Text.requireId("classId", classId);
            Text.requireAtMost("name", name, LONGEST_NAME);
            Text.requireId("depot", depot);
            Require.notNegative("age", age);
            Require.notNegative("virtualAge", virtualAge);
            Require.notNegative("sincePm", sincePm);
            if (lastServiceAt != null) {
                Event.requireCredible("lastServiceAt", lastServiceAt);
            }
        }

        public static AssetRegistered in(String classId) {
            return new AssetRegistered(classId, null, null, null, null, null, null, null);
        }
    }

    /**
     * @param policy the asset's own, which overrides its class's
     * @param classPolicy true to go back to the class's
     */
    record AssetUpdated(
            @Nullable String classId,
            @Nullable String name,
            @Nullable String depot,
            @Nullable Policy policy,
            @Nullable Boolean classPolicy,
            @Nullable Double meter)
            implements EventData {
        public AssetUpdated {
            if (policy != null && Boolean.TRUE.equals(classPolicy)) {
                throw new InvalidField("classPolicy", "must not be true beside a policy");
            }
            Text.requireId("classId", classId);
            Text.requireAtMost("name", name, LONGEST_NAME);
            Text.requireId("depot", depot);
        }
    }

    record AssetRetired(@Nullable Double meter) implements EventData {}

    record MeterRead(Double meter) implements EventData {}

    /** @param meter the first value of the new meter */
    record MeterReplaced(double oldMeter, Double meter) implements EventData {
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
            @Nullable Double meter)
            implements EventData {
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
            @Nullable Double meter) implements EventData {
        public MissionStarted {
            Text.requireId("missionId", missionId);
            Require.severity("severity", severity);
            Text.requireId("lessee", lessee);
        }
    }

    record ConditionsChanged(double severity, @Nullable Double meter) implements EventData {
        public ConditionsChanged {
            Require.severity("severity", severity);
        }
    }

    /** A sensor's value, which counts where the asset's class maps that signal to severity. */
    record SignalMeasured(
            String signal, double value, @Nullable Double meter) implements EventData {
        public SignalMeasured {
            Text.requireId("signal", signal);
            Require.between("value", value, -Require.LARGEST, Require.LARGEST);
        }
    }

    record MissionEnded(String missionId, @Nullable Double meter) implements EventData {
        public MissionEnded {
            Text.requireId("missionId", missionId);
        }
    }

    record MissionCancelled(String missionId, @Nullable Double meter) implements EventData {
        public MissionCancelled {
            Text.requireId("missionId", missionId);
        }
    }

    enum FailureKind {
        MINOR,
        MAJOR
    }

    record FailureOccurred(
            @Nullable FailureKind kind,
            @Nullable Double cost,
            @Nullable String description,
            @Nullable Boolean repaired,
            @Nullable Double meter)
            implements EventData {
        public FailureOccurred {
            Require.between("cost", cost, -Require.LARGEST, Require.LARGEST);
            Text.requireAtMost("description", description, LONGEST_DESCRIPTION);
        }
    }

    /** Names a failure's event. */
    record FailureKey(String source, String id) {
        public FailureKey {
            Event.requireIdentity(source, id);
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
     */
    record MaintenanceDone(
            JobKind kind,
            @Nullable Double effectiveness,
            @Nullable Double cost,
            @Nullable String workOrderId,
            @Nullable String description,
            @Nullable Double meter,
            @Nullable Double wholeCost,
            @Nullable FailureKey failure)
            implements EventData {
        public MaintenanceDone {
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
                    failure == null ? rating.failure() : failure);
        }
    }

    /** Gives what a job left out, and its order knew. It names that event, and has the same asset and time. */
    record MaintenanceRated(
            String source,
            String id,
            @Nullable Double effectiveness,
            @Nullable Double wholeCost,
            @Nullable FailureKey failure,
            @Nullable Double meter)
            implements EventData {
        public MaintenanceRated {
            if (effectiveness == null && wholeCost == null && failure == null) {
                throw new InvalidField("effectiveness", "is missing: give effectiveness, wholeCost or failure");
            }
            Require.notNegative("wholeCost", wholeCost);
            Event.requireIdentity(source, id);
            Require.share("effectiveness", effectiveness);
        }
    }

    /** Names an event of the same asset that was a mistake. */
    record EventRetracted(
            String source, String id, @Nullable Double meter) implements EventData {
        public EventRetracted {
            Event.requireIdentity(source, id);
        }
    }
}
