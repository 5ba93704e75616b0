package io.fettle.domain.asset;

import io.fettle.common.text.Digest;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.FaultCode;
import io.fettle.domain.catalog.FaultRule;
import io.fettle.domain.event.EventData;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * One code of one machine, from its first report until something ends it, however often it comes and goes in between.
 *
 * @param code as it was first written
 * @param meter the main one's value at the first report
 * @param action what its rule said at its last report
 * @param mendedBy the digest of the key that its repair names: its own, or that of a job on it which was failed
 * @param released whether a planner has let the machine go out with it
 */
public record Fault(
        String code,
        @Nullable String description,
        @Nullable Double meter,
        FaultRule.Action action,
        @Nullable String item,
        Reports reports,
        long mendedBy,
        boolean released,
        @Nullable End end) {

    /** A code that comes back after this long is a new fault. */
    public static final int QUIET_DAYS = 30;

    /** A code that was never off is still sent while its repair is tested, and until the mechanic has erased it. */
    public static final Duration AFTER_REPAIR = Duration.ofHours(1);

    /** Of the keys that orders and jobs name a fault by. No event has them. */
    public static final String SOURCE = "/fettle/faults";

    /**
     * @param last that of the last that said it was active
     * @param onsets how often it has come on
     * @param clearedAt absent while it is active
     */
    public record Reports(
            Instant first,
            Instant last,
            long count,
            long onsets,
            @Nullable Instant clearedAt) {

        public static Reports startingAt(Instant time) {
            return new Reports(time, time, 1, 1, null);
        }

        public Reports activeAt(Instant time) {
            return new Reports(first, time, count + 1, onsets + (clearedAt == null ? 0 : 1), null);
        }

        public Reports clearedAt(Instant time) {
            return clearedAt == null ? new Reports(first, last, count, onsets, time) : this;
        }

        public boolean areQuietAt(Instant time) {
            return Days.between(last, time) > QUIET_DAYS;
        }
    }

    public enum Ending {
        REPAIRED,
        REPLACED,
        RETIRED,
        /** It went quiet, and then came back as a new fault. */
        LAPSED
    }

    public record End(Ending by, Instant at) {}

    /** It is the same for every fault of that code and asset, so that a late or retracted report takes no order away from its fault. */
    public static EventData.FailureKey keyOf(String assetId, String code) {
        return new EventData.FailureKey(
                SOURCE,
                HexFormat.of()
                        .formatHex(Digest.of(assetId + "\0" + FaultCode.of(code).key()), 0, 16));
    }

    public boolean awaitsRepair() {
        return end == null && action.needsRepair();
    }

    public boolean keepsDown() {
        return end == null && action == FaultRule.Action.DOWN && !released;
    }

    public Fault with(Reports later) {
        return new Fault(code, description, meter, action, item, later, mendedBy, released, end);
    }

    /** Its first description stays, so that one which changes with each report revises no order. */
    public Fault judged(FaultRule.Action by, @Nullable String about, @Nullable String words) {
        return new Fault(
                code, description == null ? words : description, meter, by, about, reports, mendedBy, released, end);
    }

    public Fault handedTo(long failedJob) {
        return new Fault(code, description, meter, action, item, reports, failedJob, released, end);
    }

    public Fault afterRelease() {
        return new Fault(code, description, meter, action, item, reports, mendedBy, released || keepsDown(), end);
    }

    public Fault ended(Ending by, Instant time) {
        return new Fault(code, description, meter, action, item, reports, mendedBy, released, new End(by, time));
    }
}
