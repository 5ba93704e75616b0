package io.fettle.domain.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.MeterSample;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.domain.condition.SignalPoint;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.domain.fit.Learning;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.domain.usage.Tracking;
import io.fettle.model.lifetime.Weibull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Fits of simulated fleets that report each working hour, before and after all their records are thinned. The bounds are those of
 * {@code docs/running.md}. {@code -Dthinning.fleets=12} tries more fleets, and prints how far each has moved.
 */
class ThinnedFitsTest {
    private static final Instant START = Instant.parse("2020-01-01T06:00:00Z");
    private static final int HOURS_A_DAY = 10;

    private record Fleet(List<List<Event>> histories, Catalog catalog) {
        AssetClass pumps() {
            return catalog.get("pump");
        }

        long events() {
            return histories.stream().mapToLong(List::size).sum();
        }

        Fleet thinned() {
            return new Fleet(
                    histories.stream()
                            .map(it -> ThinnerTest.thinned(it, pumps()))
                            .toList(),
                    catalog);
        }

        List<Tracking.Result> tracked() {
            return histories.stream()
                    .map(it -> ThinnerTest.tracked(it, catalog))
                    .toList();
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("thinning.fleets", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theEffectsOfSymptomsTheirLimitAndTheDuePointsStayWithinTheirBounds(int seed) {
        var random = new Random(seed);
        double warning = List.of(150.0, 40.0, 400.0).get(seed % 3);
        Fleet whole = fleet(
                Stream.generate(() -> life(random, warning)).limit(60).toList(),
                "'policy': {'type': 'age-replacement'}, 'condition': {'signals': ['heat', 'shake', 'noise']}");
        Fleet thinned = whole.thinned();
        List<Tracking.Result> lives = whole.tracked();

        ConditionFit before = learned(whole, lives);
        ConditionFit after = learned(thinned, thinned.tracked());

        List<Tracking.Result> fresh =
                new Fleet(Stream.generate(() -> life(random, warning)).limit(60).toList(), whole.catalog()).tracked();
        double effect = effect(lives, after.model()) / effect(lives, before.model()) - 1;
        double cost = cost(fresh, after.model()) / cost(fresh, before.model()) - 1;
        double limit = after.report().limit() / before.report().limit() - 1;
        double[] moves = lives.stream()
                .mapToDouble(it -> (calledInAt(it, after.model()) - calledInAt(it, before.model()))
                        / it.asset().latest().usage())
                .toArray();
        double due = Arrays.stream(moves).map(Math::abs).average().orElseThrow();
        report("symptoms " + seed, whole, thinned, Map.of("effect", effect, "limit", limit, "due", due, "cost", cost));
        assertThat(thinned.events()).isLessThan(whole.events() / 4);
        boolean sudden = warning < 100;
        assertThat(Math.abs(effect)).isLessThan(sudden ? 0.25 : 0.1);
        assertThat(Math.abs(limit)).isLessThan(sudden ? 0.2 : 0.1);
        assertThat(due).isLessThan(sudden ? 0.17 : 0.05);
        assertThat(cost).isLessThan(sudden ? 0.17 : 0.01);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLawThatRestsOnADutySignalHardlyMoves(int seed) {
        var random = new Random(seed);
        Fleet whole = fleet(
                Stream.generate(() -> loadedLife(random)).limit(30).toList(),
                "'policy': {'type': 'periodic'}, 'severity': {'signal': 'load', 'mapping': {'type': '%s', 'slope': 0.03, 'reference': 50}}"
                        .formatted(seed % 2 == 0 ? "learned" : "exponential"));
        Fleet thinned = whole.thinned();

        FitAnswer before = law(whole);
        FitAnswer after = law(thinned);

        double scale = ((Weibull) after.lifetime()).scale() / ((Weibull) before.lifetime()).scale() - 1;
        double shape = ((Weibull) after.lifetime()).shape() / ((Weibull) before.lifetime()).shape() - 1;
        double slope =
                before.duty() == null ? 0 : after.duty().slope() / before.duty().slope() - 1;
        report("duty " + seed, whole, thinned, Map.of("scale", scale, "shape", shape, "slope", slope));
        assertThat(Math.abs(slope)).isLessThan(0.05);
        assertThat(thinned.events()).isLessThan(whole.events() / 2);
        assertThat(Math.abs(scale)).isLessThan(0.01);
        assertThat(Math.abs(shape)).isLessThan(0.01);
    }

    /** Two signals rise towards the failure, by 1/e in each {@code warning} hours before it. One's noise is skewed. */
    private static List<Event> life(Random random, double warning) {
        double life = 200 + 1500 * Math.cbrt(random.nextExponential());
        double nearing = life + warning * 0.3 * random.nextGaussian();
        List<Event> events = registered();
        for (int hour = 1; hour < life; hour++) {
            double wear = Math.exp((hour - nearing) / warning);
            events.add(at(
                    hour,
                    new EventData.SignalsMeasured(
                            Map.of(
                                    "heat", random.nextGaussian(70 + 10 * wear, 3),
                                    "shake", (2 + 2 * wear) * Math.exp(0.3 * random.nextGaussian()),
                                    "noise", random.nextGaussian()),
                            (double) hour,
                            null)));
        }
        events.add(at(life, new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, life)));
        return events;
    }

    /** Under minimal repairs, a Weibull law of shape 2.5 and scale 600 hours, and the severity exp(0.03·(load − 50)). */
    private static List<Event> loadedLife(Random random) {
        List<Event> events = registered();
        double usual = random.nextDouble(35, 65);
        double age = 0;
        double next = random.nextExponential();
        for (int hour = 1; hour < 1000; hour++) {
            double load = random.nextGaussian(usual, 15);
            events.add(at(hour, new EventData.SignalMeasured("load", load, (double) hour)));
            age += Math.exp(0.03 * (load - 50) / 2.5);
            if (Math.pow(age / 600, 2.5) > next) {
                events.add(at(hour + 0.5, new EventData.FailureOccurred(null, null, null, null, hour + 0.5)));
                next += random.nextExponential();
            }
        }
        return events;
    }

    private static List<Event> registered() {
        return new ArrayList<>(
                List.of(at(0, new EventData.AssetRegistered("pump", null, null, 0.0, null, null, null, null))));
    }

    private static Event at(double usage, EventData data) {
        double days = Math.floor(usage / HOURS_A_DAY) + usage % HOURS_A_DAY / 24;
        return new Event("/test", "e" + usage, "a", Days.after(START, days).plusSeconds(60), data);
    }

    private static Fleet fleet(List<List<Event>> histories, String fields) {
        return new Fleet(histories, ThinnerTest.catalog(fields));
    }

    private static ConditionFit learned(Fleet fleet, List<Tracking.Result> lives) {
        var evidence = new SymptomEvidence(fleet.pumps());
        lives.forEach(it -> evidence.add(
                ThinnerTest.steps(it),
                it.samples().stream().map(MeterSample::sample).toList()));
        ConditionFit fit = evidence.learn(new ConditionFit.Basis(1, 0, 0, START));
        assertThat(fit.report().verdict()).isEqualTo(ConditionReport.Verdict.IN_USE);
        return fit;
    }

    /** The log of the factor by which its signals multiply the hazard at a failure, as a mean over the lives. */
    private static double effect(List<Tracking.Result> lives, ConditionModel model) {
        return lives.stream()
                .mapToDouble(life -> {
                    var health = new UnitHealth(model, 1);
                    SignalPoint.Reader reader = model.reader();
                    life.samples()
                            .forEach(it -> health.add(
                                    reader.read(it.sample(), it.sample().usage())));
                    return health.signals().stream()
                            .mapToDouble(it -> Math.log(it.factor()))
                            .sum();
                })
                .average()
                .orElseThrow();
    }

    /** By its hourly values, as a live machine would be. */
    private static double calledInAt(Tracking.Result life, ConditionModel model) {
        var health = new UnitHealth(model, 1);
        SignalPoint.Reader reader = model.reader();
        for (MeterSample it : life.samples()) {
            health.add(reader.read(it.sample(), it.sample().usage()));
            if (health.isPastLimit()) {
                return it.sample().usage();
            }
        }
        return life.asset().latest().usage();
    }

    /** For each hour, where each is replaced at the limit, or else fails. */
    private static double cost(List<Tracking.Result> lives, ConditionModel model) {
        double cost = 0;
        double usage = 0;
        for (Tracking.Result life : lives) {
            double end = calledInAt(life, model);
            cost += end < life.asset().latest().usage() ? 1000 : 9000;
            usage += end;
        }
        return cost / usage;
    }

    private static FitAnswer law(Fleet fleet) {
        Instant now = Days.after(START, 200);
        return new Learning(fleet.pumps(), Evidence.of(fleet.pumps(), fleet.tracked(), now), Optional.empty(), now)
                .decide()
                .found()
                .orElseThrow()
                .document()
                .answer();
    }

    private static void report(String name, Fleet whole, Fleet thinned, Map<String, Double> moves) {
        if (Integer.getInteger("thinning.fleets") != null) {
            System.out.printf(Locale.ROOT, "%s: %d events to %d", name, whole.events(), thinned.events());
            new TreeMap<>(moves)
                    .forEach((what, share) -> System.out.printf(Locale.ROOT, ", %s %+.2f%%", what, 100 * share));
            System.out.println();
        }
    }
}
