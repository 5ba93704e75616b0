package io.fettle.domain.usage;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.meter.MeterBounds;
import io.fettle.domain.usage.meter.MeterVote;
import io.fettle.domain.usage.signal.SignalSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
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
    MeterQueue(
            Track.Meter meter,
            List<Track.Pending> pending,
            EventApplier settled,
            Catalog catalog,
            BiConsumer<HistoryEntry, String> flag) {
        this.settled = settled;
        this.catalog = catalog;
        this.flag = flag;
        this.pending = new ArrayList<>(pending);
        this.meter = meter;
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
            takeImpliedSwaps();
            settle(tail(), pending.size());
            meter = meter.swappedBy(entry);
            hold(new HistoryEntry(entry.seq(), entry.time(), new EventData.MeterRead(swap.meter())), duty.get());
        } else if (pending.size() > LONGEST_TAIL) {
            takeImpliedSwaps();
            settle(tail(), Math.max(0, pending.size() - LONGEST_TAIL / 2 - 1));
        } else if (entry.meter() != null) {
            closeOldMeters();
        }
    }

    /** The class that the asset is in after the pending events too. */
    AssetClass latestClass() {
        return classesToJoin().reduce(settled.assetClass(), (earlier, later) -> later);
    }

    JudgedEvents tail() {
        return new JudgedEvents(meter, pending, vote());
    }

    /** Without waiting for more values to bear them out. */
    void takeImpliedSwaps() {
        for (Optional<ImpliedSwap> swap = impliedSwap(); swap.isPresent(); swap = impliedSwap()) {
            take(swap.get());
        }
    }

    /** A class's bound on the meters must not hold back a pending change to one that allows more. */
    private MeterVote vote() {
        ClassSpec widest = classesToJoin()
                .map(settled::specOf)
                .reduce(settled.spec(), BinaryOperator.maxBy(Comparator.comparingDouble(MeterBounds::mostPerDay)));
        return new MeterVote(new MeterBounds(
                widest.usageUnit(),
                MeterBounds.mostPerDay(widest),
                widest.maxUsagePerDay() != null,
                Objects.requireNonNullElse(widest.usagePerDay(), 0.0),
                meter.earlier()));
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
        Optional<ImpliedSwap> swap = impliedSwap();
        if (swap.isPresent()) {
            swap.filter(it -> it.values() > OPEN_METERS).ifPresent(this::take);
            return;
        }
        JudgedEvents tail = tail();
        int closed = tail.run().size() - (pending.size() > LONG_TAIL ? 1 : OPEN_METERS);
        if (tail.hasOnlyZeros() && tail.run().size() > OPEN_METERS) {
            Track.Pending zero = pending.get(tail.run().get(1));
            retire(tail.run().get(1), new Track.Pending(zero.entry().withoutMeter(), null, zero.duty()));
        } else if (closed > 0 && !tail.hasOnlyZeros()) {
            settle(tail, tail.run().get(closed - 1) + 1);
        } else if (tail.rivals().size() > MOST_RIVALS) {
            // The first value of a restart stays, since a person is asked about it.
            int oldest = tail.rivals()
                    .get(tail.restartsAt().equals(Optional.of(tail.rivals().get(0))) ? 1 : 0);
            Track.Pending loser = pending.get(oldest);
            if (loser.entry().data() instanceof EventData.MeterRead) {
                flag.accept(loser.entry(), tail.doubt(oldest));
            }
            retire(oldest, new Track.Pending(loser.entry(), tail.doubt(oldest), loser.duty()));
        }
    }

    /** Takes a value out of the vote. A plain reading leaves the queue, and any other event stays as {@code voteless}. */
    private void retire(int position, Track.Pending voteless) {
        if (voteless.entry().data() instanceof EventData.MeterRead) {
            pending.remove(position);
            pending.set(position, pending.get(position).absorbing(voteless));
        } else {
            pending.set(position, voteless);
        }
    }

    private Optional<ImpliedSwap> impliedSwap() {
        return ImpliedSwap.find(meter, pending, this::vote);
    }

    private void take(ImpliedSwap swap) {
        pending.clear();
        pending.addAll(swap.before());
        settle(tail(), pending.size());
        meter = meter.swappedBy(swap.fitting());
        pending.addAll(swap.after());
        flag.accept(swap.replacement(), swap.note());
    }

    private void settle(JudgedEvents tail, int count) {
        meter = tail.play(count, settled, flag);
        pending.subList(0, count).clear();
    }
}
