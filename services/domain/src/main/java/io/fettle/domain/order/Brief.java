package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.FaultToRepair;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.Payer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a workshop needs to know of a job, apart from when it is due.
 *
 * @param timeZone the class's
 * @param duration in working time
 * @param corrective whether a failure calls for it
 * @param failure the one that a repair mends
 */
public record Brief(
        String classId,
        @Nullable String assetName,
        @Nullable String depot,
        UsageUnit usageUnit,
        String currency,
        ZoneId timeZone,
        Duration duration,
        List<String> tasks,
        boolean corrective,
        @Nullable Failure failure,
        @JsonUnwrapped ItemBrief part) {
    /** A class's tasks can be most of an order's size, so all of its orders in memory share one copy. */
    public Brief {
        tasks = tasks.stream().map(String::intern).toList();
    }

    public @Nullable String item() {
        return part.item();
    }

    public @Nullable UUID visitId() {
        return part.visitId();
    }

    /** The same job outside its visit. */
    Brief alone() {
        return new Brief(
                classId,
                assetName,
                depot,
                usageUnit,
                currency,
                timeZone,
                duration,
                tasks,
                corrective,
                failure,
                part.in(null, null));
    }

    /** With those that are given in place of its own. */
    Brief asking(@Nullable Duration length, @Nullable List<String> work) {
        return new Brief(
                classId,
                assetName,
                depot,
                usageUnit,
                currency,
                timeZone,
                requireNonNullElse(length, duration),
                requireNonNullElse(work, tasks),
                corrective,
                failure,
                part);
    }

    /** The same job, with what that brief says of the asset. */
    Brief forAssetOf(Brief other) {
        return new Brief(
                other.classId,
                other.assetName,
                other.depot,
                usageUnit,
                other.currency,
                other.timeZone,
                duration,
                tasks,
                corrective,
                failure,
                part);
    }

    /** As the brief of a whole visit. */
    Brief lasting(Duration whole, boolean anyCorrective) {
        return new Brief(
                classId,
                assetName,
                depot,
                usageUnit,
                currency,
                timeZone,
                whole,
                List.of(),
                anyCorrective,
                failure,
                part);
    }

    /**
     * The event of a failure, or of a job that was failed, and what it said.
     *
     * @param payer that of a job that was failed. A failure's own reaches its repair through the history, so that it can be corrected
     * @param code where it is a fault code that calls for the repair. No event then has its source and id
     */
    public record Failure(
            String source,
            String id,
            Instant time,
            @Nullable String description,
            @Nullable Double cost,
            @Nullable Payer payer,
            @Nullable String code) {

        public static Failure of(Event event) {
            EventData.FailureKey key = EventData.FailureKey.of(event.source(), event.id(), event.data());
            if (event.data() instanceof EventData.MaintenanceDone job) {
                return new Failure(
                        key.source(),
                        key.id(),
                        event.time(),
                        requireNonNullElse(job.description(), "It did not pass."),
                        null,
                        job.payer(),
                        null);
            }
            var said = (EventData.FailureOccurred) event.data();

            return new Failure(key.source(), key.id(), event.time(), said.description(), said.cost(), null, null);
        }

        static Failure of(String assetId, FaultToRepair fault) {
            EventData.FailureKey key = Fault.keyOf(assetId, fault.code());
            String words =
                    "Fault code " + fault.code() + (fault.description() == null ? "" : ": " + fault.description());
            return new Failure(key.source(), key.id(), fault.since(), words, null, null, fault.code());
        }

        public EventData.FailureKey key() {
            return new EventData.FailureKey(source, id);
        }
    }
}
