package io.fettle.domain.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.MeterSample;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThinnerTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final String HEAT = "'policy': {'type': 'periodic'}, 'condition': {'signals': ['heat', 'fault:P1']}";
    private static final String LOAD = "'policy': {'type': 'periodic'}, 'severity': {'signal': 'load', 'holdHours': %s,"
            + " 'mapping': {'type': 'exponential', 'slope': 0.04, 'reference': 50}}";

    private final List<Event> history = new ArrayList<>();
    private Catalog catalog = catalog(HEAT);

    ThinnerTest() {
        add(0, new EventData.AssetRegistered("pump", null, null, 0.0, null, null, null, null));
    }

    static Catalog catalog(String fields) {
        String spec =
                "{'usageUnit': 'hours', 'currency': 'EUR', 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000},"
                        + " 'costs': {'pm': 100, 'repair': 900, 'replacement': 1000, 'majorFailure': 9000}, " + fields
                        + "}";
        return new Catalog(Map.of())
                .with("pump", new AssetClass.Version(START, Json.readOwn(spec.replace('\'', '"'), ClassSpec.class)));
    }

    static List<Event> thinned(List<Event> events, AssetClass owner) {
        return thinned(events, owner, DutyRuns.FIRST);
    }

    private static List<Event> thinned(List<Event> events, AssetClass owner, DutyRuns runs) {
        Set<Event> left = new LinkedHashSet<>(events);
        var endings = events.stream()
                .filter(it -> Thinner.isEnding(it.data(), owner))
                .map(Event::time)
                .collect(Collectors.toCollection(TreeSet::new));
        var thinner = new Thinner(
                new Thinner.Terms(
                        Stream.ofNullable(owner.spec().severity()).toList(), runs::at, endings, new TreeSet<>()),
                new Thinner.Changes() {
                    @Override
                    public void delete(Event event) {
                        left.remove(event);
                    }

                    @Override
                    public void add(Event event) {
                        left.add(event);
                    }
                });
        inOrder(events).forEach(it -> thinner.add(new StoredEvent(0, it), false, false));
        thinner.finish();
        return inOrder(left);
    }

    static Tracking.Result tracked(List<Event> events, Catalog catalog) {
        Event first = events.get(0);
        Tracking tracking = Tracking.starting("a", new StoredEvent(0, first).entry(), first.time(), catalog);
        inOrder(events).forEach(it -> tracking.add(new StoredEvent(0, it)));
        return tracking.finish();
    }

    static List<Step> steps(Tracking.Result result) {
        return Stream.concat(result.steps().stream(), result.asset().tail().stream())
                .toList();
    }

    private static List<Event> inOrder(Collection<Event> events) {
        return events.stream().sorted(Comparator.comparing(Event::time)).toList();
    }

    private Event add(int minute, EventData data) {
        history.add(new Event("/test", "e" + history.size(), "a", START.plusSeconds(60L * minute), data));
        return history.get(history.size() - 1);
    }

    /** A second turn must find nothing to do. */
    private List<Event> thin() {
        List<Event> left = thinned(history, catalog.get("pump"));
        assertThat(thinned(left, catalog.get("pump"))).isEqualTo(left);
        return left;
    }

    private static List<Double> values(List<Event> events, String signal) {
        return events.stream()
                .flatMap(it -> Stream.ofNullable(it.data().signals().get(signal)))
                .toList();
    }

    @Test
    void aDayOfValuesBecomesOneEventWithTheirTameMeansAndTheLastMeter() {
        add(30, new EventData.MeterRead(0.0));
        for (int hour = 1; hour <= 5; hour++) {
            add(60 * hour, new EventData.SignalMeasured("heat", hour == 5 ? 9999 : 70 + hour, null));
            add(60 * hour, new EventData.SignalMeasured("unnamed", -hour, (double) hour));
        }
        Event oil = add(40, new EventData.SignalsMeasured(Map.of("iron", 12.0, "soot", 3.0), null, null));

        List<Event> left = thin();

        assertThat(left).hasSize(4).contains(oil);
        assertThat(left.get(3).source()).isEqualTo(Thinner.SOURCE);
        assertThat(left.get(3).data())
                .isEqualTo(new EventData.SignalsMeasured(Map.of("heat", 72.5, "unnamed", -3.0), 5.0, null));
    }

    @Test
    void nothingIsMergedAcrossAnotherEventAndItsUsageStays() {
        for (int hour = 1; hour < 24; hour++) {
            add(60 * hour, new EventData.SignalMeasured("heat", hour < 12 ? 90 : 60, hour * hour / 24.0));
        }
        add(690, new EventData.MissionStarted("m", 2.0, null, null));

        List<Event> left = thin();

        assertThat(values(left, "heat")).containsExactly(90.0, 60.0);
        assertThat(steps(tracked(left, catalog))).isEqualTo(steps(tracked(history, catalog)));
    }

    @Test
    void theTwoWeeksBeforeAFailureKeepTheirHourlySamples() {
        var random = new Random(1);
        for (int minute = 10; minute < 20 * 1440; minute += 10) {
            add(minute, new EventData.SignalMeasured("heat", random.nextGaussian(70, 5), null));
            add(minute + 1, new EventData.MeterRead(minute / 120.0));
        }
        add(20 * 1440, new EventData.FailureOccurred(null, null, null, null, 240.0));

        List<MeterSample> was = tracked(history, catalog).samples();
        List<MeterSample> is = tracked(thin(), catalog).samples();

        assertThat(is).hasSize(6 + 14 * 24);
        for (int back = 1; back <= 14 * 24; back++) {
            assertThat(is.get(is.size() - back).sample().values().get(0).value())
                    .isCloseTo(
                            was.get(was.size() - back).sample().values().get(0).value(), within(1e-7));
        }
    }

    @Test
    void moreSignalsThanAnEventHoldsAreAllKept() {
        IntStream.range(0, 3 * 250).forEach(i -> add(1 + i, new EventData.SignalMeasured("s" + i % 250, i, null)));

        assertThat(thin().stream().flatMap(it -> it.data().signals().keySet().stream()))
                .hasSize(250)
                .doesNotHaveDuplicates();
    }

    @Test
    void ofACodesRepeatsOnlyTheirCountChanges() {
        for (int minute = 5; minute < 3 * 1440; minute += 5) {
            add(minute, new EventData.FaultReported("P1", null, minute % 1000 != 0, null, null));
        }
        add(2222, new EventData.MaintenanceDone(JobKind.REPLACEMENT, null, null, null, null, 9.0));

        List<Event> left = thin();

        assertThat(left).hasSizeLessThan(history.size() / 15);
        assertThat(tracked(left, catalog).track().faults())
                .hasSize(2)
                .usingRecursiveComparison()
                .ignoringFields("reports.count")
                .isEqualTo(tracked(history, catalog).track().faults());
    }

    /** The mean load, 50, would give a severity of 1. */
    @ParameterizedTest
    @CsvSource({"5, 24, 50", "60, 24, 4", "5, 0.5, 5"})
    void aDutySignalKeepsItsSpread(int minutes, double holdHours, int saving) {
        catalog = catalog(LOAD.formatted(holdHours));
        var random = new Random(2);
        double wear = 0;
        for (int minute = minutes; minute < 40 * 1440; minute += minutes) {
            double load = random.nextDouble(10, 90);
            add(minute, new EventData.SignalsMeasured(Map.of("load", load, "heat", 70.0), minute / 60.0, null));
            wear += minutes / 60.0 * Math.exp(0.04 * (load - 50) / 2);
        }

        List<Event> left = thin();

        assertThat(left).hasSizeLessThan(history.size() / saving);
        assertThat(values(history, "load")).containsAll(values(left, "load"));
        assertThat(WearState.ofWhole(tracked(left, catalog), catalog).state().virtualAge())
                .isCloseTo(wear, withinPercentage(0.7));
    }

    @Test
    void whereWearMovesTooFarTheDutyIsKeptAndTheRestStillThinned() {
        catalog = catalog(LOAD.formatted(24));
        for (int hour = 1; hour <= 3; hour++) {
            add(
                    60 * hour,
                    new EventData.SignalsMeasured(
                            Map.of("load", hour == 1 ? 90.0 : 10, "heat", 70.0), (double) hour, null));
        }
        List<Step> was = steps(tracked(history, catalog));
        var all = new WearCheck.Stretch(START, Days.after(START, 1));

        List<WearCheck.Stretch> moved = WearCheck.moved(was, steps(tracked(thin(), catalog)), all);
        List<Event> left = thinned(history, catalog.get("pump"), DutyRuns.FIRST.after(moved));

        assertThat(moved).hasSize(1);
        assertThat(values(left, "load")).containsExactly(90.0, 10.0, 10.0);
        assertThat(values(left, "heat")).hasSize(1);
        assertThat(WearCheck.moved(was, steps(tracked(left, catalog)), all)).isEmpty();
    }
}
