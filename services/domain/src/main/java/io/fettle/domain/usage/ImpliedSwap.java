package io.fettle.domain.usage;

import io.fettle.common.text.Figures;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.usage.meter.MeterReading;
import io.fettle.domain.usage.meter.MeterVote;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A meter that starts again on the event of a replacement, which is taken as a swap.
 *
 * @param before the pending events of the old meter
 * @param after those of the new one, with the replacement
 * @param values how many meter values those have
 */
record ImpliedSwap(
        HistoryEntry replacement,
        EventData.MeterReplaced swap,
        List<Track.Pending> before,
        List<Track.Pending> after,
        int values) {

    static Optional<ImpliedSwap> find(Track.Meter meter, List<Track.Pending> pending, Supplier<MeterVote> vote) {
        double highest = meter.anchor() == null ? 0 : meter.anchor().value();
        for (Track.Pending event : pending) {
            Double value = event.outvoted() == null ? event.entry().meter() : null;
            if (value == null) {
                continue;
            }
            if (value < highest / 2
                    && event.entry().data() instanceof EventData.MaintenanceDone job
                    && job.kind() == JobKind.REPLACEMENT) {
                Optional<ImpliedSwap> found = at(event.entry(), value, highest / 2, meter, pending, vote.get());
                if (found.isPresent()) {
                    return found;
                }
            }
            highest = Math.max(highest, value);
        }
        return Optional.empty();
    }

    /** The swap as an event, for the track. */
    HistoryEntry fitting() {
        return new HistoryEntry(replacement.seq(), replacement.time(), swap);
    }

    String note() {
        return "The meter starts again at %s after %s, so it is taken as swapped with this replacement."
                .formatted(Figures.number(swap.meter()), Figures.number(swap.oldMeter()));
    }

    /** @param divide of the values with the replacement's own time, those above this are the old meter's */
    private static Optional<ImpliedSwap> at(
            HistoryEntry replacement,
            double value,
            double divide,
            Track.Meter meter,
            List<Track.Pending> pending,
            MeterVote vote) {
        List<Track.Pending> before = new ArrayList<>();
        List<Track.Pending> after = new ArrayList<>();
        for (Track.Pending event : pending) {
            int order = event.entry().time().compareTo(replacement.time());
            boolean old =
                    order == 0 ? event.vote().map(it -> it.value() > divide).orElse(after.isEmpty()) : order < 0;
            (old ? before : after).add(event);
        }
        List<Double> old = new JudgedEvents(meter, before, vote)
                .trustedValues().stream().filter(it -> it > 0).toList();
        if (old.isEmpty()) {
            return Optional.empty();
        }
        double last = old.get(old.size() - 1);
        var found = new ImpliedSwap(replacement, new EventData.MeterReplaced(last, value), before, after, (int)
                after.stream().flatMap(it -> it.vote().stream()).count());
        var fresh = new JudgedEvents(meter.swappedBy(found.fitting()), after, vote);
        List<Double> believed = fresh.trustedValues();
        Optional<Double> next = believed.stream().filter(it -> it > value).findFirst();
        boolean oldGoesOn = next.filter(it -> it >= last).isPresent()
                || fresh.rivals().stream()
                        .flatMap(it -> after.get(it).vote().stream())
                        .map(MeterReading::value)
                        .anyMatch(it -> it >= last);
        // A 0 may stand for "unknown", a tenth for a lost digit, and a part's value for the part's own age.
        boolean restarts = next.isPresent()
                ? value < Math.max(last / 10, old.get(0) / 2)
                : value > 0 && value < last / 10 && replacement.data().item() == null;
        return Optional.of(found).filter(it -> restarts && !oldGoesOn && believed.contains(value));
    }
}
