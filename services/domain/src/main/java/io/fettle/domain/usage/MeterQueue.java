package io.fettle.domain.usage;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.meter.MeterVote;
import io.fettle.domain.usage.signal.SignalSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Holds events back until the meters around them are trusted for good, and then applies them for good. */
final class MeterQueue {
    /** A meter is trusted for good once this many trusted ones follow it. */
    private static final int OPEN_METERS = 5;

    private static final int MOST_RIVALS = 10;

    /** Past this many pending events, only the last trusted meter stays open. */
    private static final int LONG_TAIL = 64;

    /** Past this many, the older half stops waiting for a meter, so that an event's cost stays bounded. */
    private static final int LONGEST_TAIL = 2000;

    private final EventApplier settled;
    private final Catalog catalog;
    private final BiConsumer<HistoryEntry, String> flag;
    private final List<Track.Pending> pending;
    private Track.Meter meter;

    /** @param flag is told why an event or its meter is not believed, once that is final */
    MeterQueue(MeterTrack from, EventApplier settled, Catalog catalog, BiConsumer<HistoryEntry, String> flag) {
        this.settled = settled;
        this.catalog = catalog;
        this.flag = flag;
        pending = new ArrayList<>(from.pending());
        meter = from.meter();
    }

    Track.Meter meter() {
        return meter;
    }

    List<Track.Pending> pending() {
        return List.copyOf(pending);
    }

    /** @param duty hands on what the signal has said since it was last asked */
    void add(HistoryEntry entry, Supplier<SignalSummary> duty) {
        if (entry.data() instanceof EventData.MeterReplaced
                && meter.wasFittedBy(entry, settled.typicalPerDay().orElse(0.0))) {
            flag.accept(entry, "This swap was already reported.");
            return;
        }
        hold(entry, duty.get());
        if (entry.data() instanceof EventData.MeterReplaced swap) {
            settle(tail(), pending.size());
            meter = new Track.Meter(null, null, entry);
            hold(new HistoryEntry(entry.seq(), entry.time(), new EventData.MeterRead(swap.meter())), duty.get());
        } else if (pending.size() > LONGEST_TAIL) {
            settle(tail(), LONGEST_TAIL / 2);
        } else if (entry.meter() != null) {
            closeOldMeters();
        }
    }

    /** The class that the asset is in after the pending events too. */
    AssetClass latestClass() {
        return classesToJoin().reduce(settled.assetClass(), (earlier, later) -> later);
    }

    /** A class's bound on the meters must not hold back a pending change to one that allows more. */
    JudgedEvents tail() {
        double mostPerDay = classesToJoin()
                .map(it -> settled.specOf(it).mostPerDay())
                .reduce(settled.spec().mostPerDay(), Math::max);
        return new JudgedEvents(
                meter,
                pending,
                new MeterVote(mostPerDay, settled.typicalPerDay().orElse(Double.POSITIVE_INFINITY)));
    }

    private Stream<AssetClass> classesToJoin() {
        return pending.stream()
                .flatMap(it -> it.entry().classId().flatMap(catalog::find).stream())
                .filter(other ->
                        other.spec().usageUnit() == settled.assetClass().spec().usageUnit());
    }

    private void hold(HistoryEntry entry, SignalSummary duty) {
        pending.add(new Track.Pending(entry, null, duty.equals(SignalSummary.UNMEASURED) ? null : duty));
    }

    private void closeOldMeters() {
        JudgedEvents tail = tail();
        int closed = tail.run().size() - (pending.size() > LONG_TAIL ? 1 : OPEN_METERS);
        if (closed > 0) {
            settle(tail, tail.run().get(closed - 1) + 1);
        } else if (tail.rivals().size() > MOST_RIVALS) {
            int oldest = tail.rivals().get(0);
            Track.Pending loser = pending.remove(oldest);
            HistoryEntry entry = loser.entry();
            if (entry.data() instanceof EventData.MeterRead) {
                flag.accept(entry, tail.doubt(oldest));
                pending.set(oldest, pending.get(oldest).absorbing(loser));
            } else {
                pending.add(oldest, new Track.Pending(entry, tail.doubt(oldest), loser.duty()));
            }
        }
    }

    private void settle(JudgedEvents tail, int count) {
        meter = tail.play(count, settled, flag);
        pending.subList(0, count).clear();
    }
}
