package io.fettle.domain.usage.symptom;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ConditionSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.condition.SignalScale;
import io.fettle.domain.condition.UsageLine;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the values of the signals that a meter's clocks name into one sample an hour, however many come. It also tells which values the planner
 * must hear of at once: a leap or the first of a signal in a day or more, those just after it, and one a day.
 */
public final class Sampler {
    private static final int ALERT_FOR = 12;
    private static final int ALERT_AFTER_A_DAY = 4;

    private final String meterId;
    private final Map<String, SignalSum> sums = new TreeMap<>();
    private final Map<String, Instant> heardAt = new TreeMap<>();
    private final Map<String, CodeDays> codes = new TreeMap<>();
    private final Map<String, Set<String>> named = new HashMap<>();
    private final List<SignalSample> closed = new ArrayList<>();
    private SampleTrack.@Nullable Span open;
    private int news;
    private Instant toldAt;
    private int alert;

    /** @param track absent before the first value */
    public Sampler(String meterId, @Nullable SampleTrack track) {
        SampleTrack from = Objects.requireNonNullElse(track, SampleTrack.NONE);
        this.meterId = meterId;
        from.sums().forEach(it -> sums.put(it.signal(), it));
        from.codes().forEach(it -> codes.put(it.signal(), it));
        IntStream.range(0, from.sums().size())
                .forEach(i ->
                        heardAt.put(from.sums().get(i).signal(), from.heardAt().get(i)));
        open = from.open();
        news = from.news();
        toldAt = from.toldAt();
        alert = from.alert();
    }

    public @Nullable SampleTrack track() {
        return news == 0
                ? null
                : new SampleTrack(
                        open,
                        List.copyOf(sums.values()),
                        List.copyOf(heardAt.values()),
                        List.copyOf(codes.values()),
                        news,
                        toldAt,
                        alert);
    }

    /** Those that are final and have not been handed on. */
    public List<SignalSample> closed() {
        return closed;
    }

    /** @param meter the last that is trusted, given the time of the sample */
    public Optional<SignalSample> open(Function<Instant, UsageLine.Known> meter) {
        return Optional.ofNullable(open).map(span -> {
            UsageLine.Known known = meter.apply(span.end());
            return new SignalSample(
                    span.start(),
                    span.end(),
                    known.time(),
                    known.usage(),
                    Stream.concat(
                                    sums.values().stream()
                                            .filter(it -> it.count() > 0)
                                            .map(SignalSum::value),
                                    codes.values().stream()
                                            .map(it -> new SignalSample.Value(it.signal(), it.count(), true)))
                            .toList());
        });
    }

    /** Call this before the events of that time reach the meter. */
    public void moveTo(Instant time, Function<Instant, UsageLine.Known> meter) {
        if (open != null && hourOf(open.start()) != hourOf(time)) {
            close(meter);
        }
        for (CodeDays was : List.copyOf(codes.values())) {
            count(was.on(dayOf(time)), was.count(), time);
        }
    }

    /** Takes all the events of one time, once they have reached the meter. Values at the moment of a job or a failure are the last before it. */
    public void take(
            List<EventData> events,
            Instant time,
            Supplier<AssetClass> assetClass,
            Function<Instant, UsageLine.Known> meter) {
        boolean worked = false;
        for (EventData event : events) {
            if (!event.signals().isEmpty()) {
                measure(event.signals(), namedBy(assetClass.get()), time);
            } else if (event instanceof EventData.FaultReported fault && !fault.hasCleared()) {
                report(fault.code(), namedBy(assetClass.get()), time);
            }
            worked |= event instanceof EventData.MaintenanceDone || event instanceof EventData.FailureOccurred;
        }
        if (worked) {
            close(meter);
            for (EventData event : events) {
                if (!codes.isEmpty()
                        && event instanceof EventData.MaintenanceDone job
                        && job.kind().restartsClock()
                        && !job.wasFailed()) {
                    codes.keySet().removeAll(renewedBy(job, assetClass.get()));
                }
            }
        }
    }

    private void measure(Map<String, Double> values, Set<String> signals, Instant time) {
        boolean counts = false;
        for (Map.Entry<String, Double> value : values.entrySet()) {
            String signal = value.getKey();
            if (signals.contains(signal) && !SignalScale.isCount(signal)) {
                SignalSum sum = sums.get(signal);
                counts = true;
                Instant before = heardAt.put(signal, time);
                if (before != null && time.getEpochSecond() - before.getEpochSecond() >= 86_400) {
                    alert = Math.max(alert, ALERT_AFTER_A_DAY);
                }
                alert = sum == null || sum.leapsTo(value.getValue()) ? ALERT_FOR : alert;
                sums.put(signal, sum == null ? SignalSum.first(signal, value.getValue()) : sum.with(value.getValue()));
            }
        }
        if (counts) {
            extendTo(time, alert > 0 || toldAt.equals(time) || Days.between(toldAt, time) >= 1);
        }
    }

    private void report(String code, Set<String> signals, Instant time) {
        for (String signal : signals) {
            if (ConditionSpec.codesOf(signal).filter(it -> it.matches(code)).isPresent()) {
                CodeDays was = codes.getOrDefault(signal, new CodeDays(signal, dayOf(time), 0));
                count(was.reported(), was.count(), time);
            }
        }
    }

    private void count(CodeDays now, int before, Instant time) {
        if (now.count() == 0) {
            codes.remove(now.signal());
        } else {
            codes.put(now.signal(), now);
        }
        if (now.count() != before) {
            extendTo(time, true);
        }
    }

    private void extendTo(Instant time, boolean isNews) {
        open = new SampleTrack.Span(open == null ? time : open.start(), time);
        if (isNews) {
            alert = time.equals(toldAt) ? alert : Math.max(0, alert - 1);
            news++;
            toldAt = time;
        }
    }

    private void close(Function<Instant, UsageLine.Known> meter) {
        open(meter).ifPresent(closed::add);
        sums.replaceAll((signal, sum) -> sum.emptied());
        open = null;
    }

    private Set<String> namedBy(AssetClass assetClass) {
        return named.computeIfAbsent(assetClass.id(), id -> ConditionSpec.namedOn(assetClass.spec(), meterId));
    }

    /** The signals of the clocks that the job restarts. */
    public static Set<String> renewedBy(EventData.MaintenanceDone job, AssetClass assetClass) {
        String item = job.item();
        Programme programme = assetClass.programme();
        List<ItemClock> worked = item == null ? List.of() : programme.named(item);
        Stream<ItemClock> clocks = programme.clocks().stream()
                .filter(it -> item == null
                        ? job.kind() == JobKind.REPLACEMENT
                        : it.isAmong(worked) || it.isIncludedIn(worked));
        return Stream.concat(
                        Stream.ofNullable(item == null ? assetClass.spec().condition() : null),
                        clocks.flatMap(it -> Stream.ofNullable(it.item().condition())))
                .flatMap(it -> it.signals().stream())
                .collect(Collectors.toSet());
    }

    private static long hourOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), 3600);
    }

    private static long dayOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), 86_400);
    }
}
