package io.fettle.domain.usage;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.meter.MeterHabit;
import io.fettle.domain.usage.meter.MeterReading;
import io.fettle.domain.usage.meter.TrustedValue;
import io.fettle.domain.usage.signal.SignalSummary;
import io.fettle.domain.usage.symptom.SampleTrack;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to go on from a point in an asset's history. The last few meters may still be overturned, and
 * events between meters wait for the next one, so the tail of the history is kept beside the life that is final.
 *
 * @param time that of the last event
 * @param others one for each further meter
 * @param faults the open and recent ones, the oldest first
 */
public record Track(Instant time, MeterTrack main, List<MeterTrack> others, List<Fault> faults) {
    /** The number of steps on the main meter that are final. */
    public int steps() {
        return main.steps();
    }

    /** It grows with each value of a symptom that the planner must hear of. */
    public int signalNews() {
        return Stream.concat(Stream.of(main), others.stream())
                .flatMap(it -> Stream.ofNullable(it.samples()))
                .mapToInt(SampleTrack::news)
                .sum();
    }

    /** Whether it follows every meter of that class. One that it lacks can only be followed from the start. */
    public boolean follows(ClassSpec spec) {
        return spec.otherMeters().stream()
                .allMatch(meter -> others.stream().anyMatch(it -> it.meterId().equals(meter.id())));
    }

    /**
     * The meter that is fitted.
     *
     * @param anchor its last value that is trusted for good
     * @param offset usage less its value; absent after a swap, until one of its values is trusted
     * @param fitting the swap that brought it
     * @param earlier how the meters before it ran
     */
    record Meter(
            @Nullable TrustedValue anchor,
            @Nullable Double offset,
            @Nullable HistoryEntry fitting,
            MeterHabit earlier) {
        private static final double SAME_SWAP_DAYS = 30;

        static final Meter FIRST = new Meter(null, 0.0, null, MeterHabit.UNKNOWN);

        Meter swappedBy(HistoryEntry swap) {
            return new Meter(null, null, swap, anchor == null ? earlier : earlier.then(anchor.habit()));
        }

        /** A workshop and a feed may each report a swap, days apart. It is another only if the meter could have come round again. */
        boolean wasFittedBy(HistoryEntry entry, double usagePerDay) {
            if (fitting == null
                    || !(entry.data() instanceof EventData.MeterReplaced swap)
                    || !swap.equals(fitting.data())) {
                return false;
            }
            double days = Days.between(fitting.time(), entry.time());
            return days < SAME_SWAP_DAYS && 2 * days * usagePerDay <= Math.abs(swap.oldMeter() - swap.meter());
        }
    }

    /**
     * @param outvoted why its meter is distrusted for good, if it is
     * @param duty what the signal said between the event before and this one, if anything
     */
    record Pending(
            HistoryEntry entry,
            @Nullable String outvoted,
            @Nullable SignalSummary duty) {
        SignalSummary dutyBefore() {
            return requireNonNullElse(duty, SignalSummary.UNMEASURED);
        }

        /** This event, once the one before it has left the tail. */
        Pending absorbing(Pending earlier) {
            return earlier.duty == null ? this : new Pending(entry, outvoted, earlier.duty.then(dutyBefore()));
        }

        Optional<MeterReading> vote() {
            EventData data = entry.data();
            Double value =
                    data instanceof EventData.MeterReplaced swap ? Double.valueOf(swap.oldMeter()) : entry.meter();
            return value == null || outvoted != null
                    ? Optional.empty()
                    : Optional.of(new MeterReading(entry.time(), value, originOf(data)));
        }

        private static MeterReading.Origin originOf(EventData data) {
            if (data instanceof EventData.MeterRead) {
                return MeterReading.Origin.READ;
            } else if (data instanceof EventData.AssetRegistered) {
                return MeterReading.Origin.STATED;
            } else if (data instanceof EventData.MeterReplaced) {
                return MeterReading.Origin.CLOSING;
            }
            return data instanceof EventData.MaintenanceDone || data instanceof EventData.FailureOccurred
                    ? MeterReading.Origin.JOB
                    : MeterReading.Origin.INCIDENTAL;
        }
    }
}
