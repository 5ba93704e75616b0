package io.fettle.domain.usage;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.MeterRestart;
import io.fettle.domain.condition.UsageLine;
import io.fettle.domain.usage.meter.MeterReading;
import io.fettle.domain.usage.meter.MeterVote;
import io.fettle.domain.usage.meter.TrustedValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pending events of a {@link Track}, with the present verdict on each one's meter. */
final class JudgedEvents {
    private final Track.Meter meter;
    private final List<Track.Pending> pending;
    private final List<Optional<String>> doubts = new ArrayList<>();
    private final NavigableMap<Integer, MeterReading> trusted = new TreeMap<>();
    private final List<Integer> rivals = new ArrayList<>();
    private final List<Integer> run;
    private final MeterVote meterVote;

    JudgedEvents(Track.Meter meter, List<Track.Pending> pending, MeterVote meterVote) {
        this.meter = meter;
        this.pending = pending;
        this.meterVote = meterVote;
        List<Integer> voters = new ArrayList<>();
        List<MeterReading> votes = new ArrayList<>();
        for (Track.Pending event : pending) {
            event.vote().ifPresent(vote -> {
                voters.add(doubts.size());
                HistoryEntry fitting = meter.fitting();
                boolean first =
                        fitting != null && fitting.seq() == event.entry().seq();
                votes.add(first ? new MeterReading(vote.time(), vote.value(), MeterReading.Origin.STATED) : vote);
            });
            doubts.add(Optional.ofNullable(event.outvoted()));
        }

        MeterVote.Outcome outcome = meterVote.count(meter.anchor(), votes);
        for (int i = 0; i < voters.size(); i++) {
            doubts.set(voters.get(i), outcome.doubts().get(i));
            if (outcome.doubts().get(i).isEmpty()) {
                trusted.put(voters.get(i), votes.get(i));
            } else {
                rivals.add(voters.get(i));
            }
        }
        run = outcome.run().stream().map(voters::get).toList();
    }

    /** The positions of the meters that won the vote. */
    List<Integer> run() {
        return run;
    }

    /** The positions of the meters that lost it, and might yet win. */
    List<Integer> rivals() {
        return rivals;
    }

    String doubt(int position) {
        return doubts.get(position).orElseThrow();
    }

    int doubtedSinceTrusted() {
        return rivalsSinceTrusted().size();
    }

    /** The anchor's, and then those of the pending events. */
    List<Double> trustedValues() {
        return Stream.concat(
                        Stream.ofNullable(meter.anchor()).map(TrustedValue::value),
                        trusted.values().stream().map(MeterReading::value))
                .toList();
    }

    /** Whether the meter has shown nothing but 0, which may yet turn out to stand for "unknown". */
    boolean hasOnlyZeros() {
        return meter.anchor() == null
                && !trusted.isEmpty()
                && trusted.lastEntry().getValue().value() == 0;
    }

    /** The position of the first of the latest rivals, if they rise steadily among themselves. */
    Optional<Integer> restartsAt() {
        List<Integer> latest = rivalsSinceTrusted();
        if (latest.size() < 2) {
            return Optional.empty();
        }
        List<MeterReading> values = latest.stream().map(this::valueOf).toList();
        List<Integer> steady = meterVote.count(null, values).run();
        MeterReading first = values.get(steady.get(0));
        MeterReading last = values.get(steady.get(steady.size() - 1));
        return Optional.of(latest.get(steady.get(0)))
                .filter(it -> last.value() > first.value() && last.time().isAfter(first.time()));
    }

    Optional<MeterRestart> restart() {
        return restartsAt()
                .map(this::valueOf)
                .flatMap(first -> Optional.ofNullable(lastValue())
                        .map(last -> new MeterRestart(null, first.time(), last.value(), first.value())));
    }

    private MeterReading valueOf(int position) {
        return pending.get(position).vote().orElseThrow();
    }

    private List<Integer> rivalsSinceTrusted() {
        int lastTrusted = trusted.isEmpty() ? -1 : trusted.lastKey();
        return rivals.stream().filter(position -> position > lastTrusted).toList();
    }

    private @Nullable MeterReading lastValue() {
        return trusted.isEmpty()
                ? readingOf(meter.anchor())
                : trusted.lastEntry().getValue();
    }

    private static @Nullable MeterReading readingOf(@Nullable TrustedValue value) {
        return value == null ? null : value.reading();
    }

    /** @param settledUsage that before the first pending event, which a new meter goes on from */
    Optional<UsageLine.Known> lastTrusted(double settledUsage) {
        MeterReading last = lastValue();
        Double offset = offsetFrom(settledUsage);
        return last == null || offset == null
                ? Optional.empty()
                : Optional.of(new UsageLine.Known(last.time(), last.value() + offset));
    }

    private @Nullable Double offsetFrom(double settledUsage) {
        return meter.offset() == null && !trusted.isEmpty()
                ? Double.valueOf(settledUsage - trusted.firstEntry().getValue().value())
                : meter.offset();
    }

    Track.Meter playAll(EventApplier applier, BiConsumer<HistoryEntry, String> flag) {
        return play(pending.size(), applier, flag);
    }

    /** Applies the first {@code count} events, and answers the meter as it then stands. */
    Track.Meter play(int count, EventApplier applier, BiConsumer<HistoryEntry, String> flag) {
        TrustedValue before = meter.anchor();
        Double offset = offsetFrom(applier.usage());
        for (int i = 0; i < count; i++) {
            HistoryEntry entry = pending.get(i).entry();
            Map.Entry<Integer, MeterReading> after = trusted.ceilingEntry(i);
            boolean measured = after != null && after.getKey() == i;
            double usage = after == null
                    ? applier.usage()
                    : valueAt(entry.time(), readingOf(before), after.getValue()) + requireNonNull(offset);
            applier.runTo(entry.time(), usage, measured, pending.get(i).dutyBefore());
            doubts.get(i).ifPresent(doubt -> flag.accept(entry, doubt));
            applier.apply(entry).ifPresent(doubt -> flag.accept(entry, doubt));
            before = measured ? TrustedValue.after(before, requireNonNull(trusted.get(i))) : before;
        }
        return before == null ? meter : new Track.Meter(before, offset, meter.fitting(), meter.earlier());
    }

    private static double valueAt(Instant time, @Nullable MeterReading before, MeterReading after) {
        if (before == null || !time.isBefore(after.time())) {
            return after.value();
        }
        double share = Days.between(before.time(), time) / Days.between(before.time(), after.time());
        return before.value() + share * (after.value() - before.value());
    }
}
