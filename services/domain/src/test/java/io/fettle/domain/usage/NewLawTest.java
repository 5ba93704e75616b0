package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.wear.WearState;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A refit ages an asset again from its stored steps. That shortcut must give what its whole history gives. */
class NewLawTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final List<String> CLASSES = List.of("one", "other");
    private static final List<String> POLICIES = List.of(
            "{'type': 'periodic'}",
            "{'type': 'ineffective-periodic', 'effectiveProbability': 0.8}",
            "{'type': 'warranty', 'horizon': 600, 'effectiveness': 0.7}, 'then': {'type': 'periodic'}",
            "{'type': 'mission-reliability', 'majorShare': 0.2, 'requiredProbability': 0.9, 'residualHazard': 1e-6}",
            "{'type': 'age-replacement'}");

    private final Random random = new Random();

    static IntStream seeds() {
        return IntStream.range(0, 100);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agesFromStepsEqualAFullReplayUnderTheNewLaw(int seed) {
        random.setSeed(7919L * seed);
        Catalog before = classes();
        Catalog after = withFit(before);
        List<StoredEvent> history = history();
        int cut = random.nextInt(1, history.size());

        Tracking.Result old = fold(start(history, before), history.subList(0, cut));
        Tracking.Result replayed = fold(start(history, after), history.subList(0, cut));
        assertThat(old).as("what the tracker derives holds no law").isEqualTo(replayed);

        Tracking.Result rest = fold(new Tracking("a", old.track(), after), history.subList(cut, history.size()));
        int first = rest.asset().facts().steps().first();
        WearState wear = WearState.before(first);
        for (Step step : Stream.concat(old.steps().stream().limit(old.track().steps()), rest.steps().stream())
                .skip(first)
                .toList()) {
            wear = wear.through(Json.readOwn(Json.write(step), Step.class), after);
        }
        TrackedAsset asset = wear.of(rest.asset(), after);
        assertThat(asset).isEqualTo(WearState.ofWhole(fold(start(history, after), history), after));
        assertThat(rest.track().main().settled().lastStep().age())
                .as("the tracker's own count of the age")
                .isEqualTo(ageAfter(
                        Stream.concat(old.steps().stream().limit(old.track().steps()), rest.steps().stream())
                                .limit(rest.track().steps())
                                .toList(),
                        after));
    }

    private static Tracking start(List<StoredEvent> history, Catalog catalog) {
        return Tracking.starting("a", history.get(0).entry(), START, catalog);
    }

    private static Tracking.Result fold(Tracking tracking, List<StoredEvent> events) {
        events.forEach(tracking::add);
        return tracking.finish();
    }

    private Catalog classes() {
        var catalog = new Catalog(Map.of());
        String unit = any(List.of("hours", "hours", "days"));
        for (String id : CLASSES) {
            String spec = "{'usageUnit': '" + unit + "', 'currency': 'EUR', 'policy': " + any(POLICIES)
                    + any(List.of("", ", 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}"))
                    + any(List.of("", ", 'repairEffect': 'kijima-1'", ", 'repairEffect': 'kijima-2'"))
                    + any(
                            List.of(
                                    "",
                                    ", 'severity': {'signal': 'load', 'mapping': {'type': 'exponential', 'slope': 1, 'reference': 0}}"))
                    + any(List.of("", ", 'failuresRecordedSince': '2020-02-01T06:00:00Z'")) + "}";
            catalog = catalog.with(
                    id, new AssetClass.Version(START, Json.readOwn(spec.replace('\'', '"'), ClassSpec.class)));
        }
        return catalog;
    }

    private Catalog withFit(Catalog untaught) {
        Catalog catalog = untaught;
        for (String id : CLASSES) {
            double shape = random.nextDouble(0.7, 4);
            Lifetime law =
                    any(List.of(new Weibull(shape, 700), new Gamma(shape, 300), new TruncatedLogistic(shape, 400)));
            var fittedLaw = new FittedLaw(1, 10, new FittedLaw.Fitted(law, random.nextDouble()), 3.0, List.of(), null);
            catalog = catalog.with(catalog.get(id).using(Optional.of(fittedLaw), false));
        }
        return catalog;
    }

    private List<StoredEvent> history() {
        List<StoredEvent> history = new ArrayList<>();
        for (int day = 0; day < 120; day++) {
            double reading = 10.0 * day + (random.nextInt(15) == 1 ? 5000 : 0);
            Double meter = random.nextBoolean() ? reading : null;
            EventData data = switch (day == 0 ? 0 : random.nextInt(1, 40)) {
                case 0, 1 ->
                    new EventData.AssetRegistered(
                            "one", null, null, meter, random.nextBoolean() ? 300.0 : null, null, null, null);
                case 2 -> new EventData.AssetUpdated(any(CLASSES), null, null, null, null, meter);
                case 3 -> new EventData.MaintenanceDone(JobKind.REPLACEMENT, null, null, null, null, meter);
                case 4 -> new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, meter);
                case 5, 6, 7, 8 -> new EventData.FailureOccurred(null, null, null, null, meter);
                case 9, 10, 11 ->
                    new EventData.MaintenanceDone(
                            JobKind.PM, random.nextBoolean() ? 0.6 : null, null, null, null, meter);
                case 12, 13, 14 -> new EventData.MissionStarted("m" + day % 2, 2.5, null, meter);
                case 15, 16 -> new EventData.MissionEnded("m" + day % 2, meter);
                case 17, 18, 19 -> new EventData.ConditionsChanged(random.nextDouble(0.3, 3), meter);
                case 20, 21, 22, 23, 24, 25, 26, 27 ->
                    new EventData.SignalMeasured("load", random.nextGaussian(), meter);
                default -> new EventData.MeterRead(reading);
            };
            history.add(new StoredEvent(day, new Event("/test", "e" + day, "a", Days.after(START, day), data)));
        }
        return history;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static double ageAfter(List<Step> steps, Catalog catalog) {
        WearState wear = WearState.before(0);
        for (Step step : steps) {
            wear = wear.through(step, catalog);
        }
        return wear.state().age();
    }
}
