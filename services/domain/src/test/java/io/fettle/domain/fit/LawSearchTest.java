package io.fettle.domain.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.ValueBands;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.AgeingRules;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.usage.signal.SeverityBands;
import io.fettle.domain.wear.WearState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.fitting.Range;
import io.fettle.model.lifetime.Weibull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

/** Simulated pumps of a Weibull law of shape 2.5 and scale 300 hours, which run 10 hours a day and have a PM every 30 days. */
class LawSearchTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final String LOAD = "'severity': {'signal': 'load', 'mapping': {'type': 'learned'}}";
    private static final int DAYS = 120;

    private final Map<String, List<Event>> events = new LinkedHashMap<>();

    /** The true virtual age of each at the end. */
    private final List<Double> ages = new ArrayList<>();

    /** The load changes five times a day, around a mean of each pump's own, and the severity is exp(slope·(load − 50)). */
    private void simulate(int pumps, double slope, double pm, long seed) {
        var random = new Random(seed);
        for (int pump = 0; pump < pumps; pump++) {
            String id = "p" + pump;
            add(id, 0, new EventData.AssetRegistered("pump", null, null, 0.0, null, null, null, null));
            double usual = pump % 2 == 0 ? 60 : 40;
            double age = 0;
            for (int hours = 0; hours < 10 * DAYS; hours += 2) {
                double load = usual + 15 * random.nextGaussian();
                add(id, hours, new EventData.SignalMeasured("load", load, (double) hours));
                double pace = Math.exp(slope * (load - 50) / 2.5);
                double wear = Math.pow(age / 300, 2.5) + random.nextExponential();
                for (; 300 * Math.pow(wear, 0.4) < age + 2 * pace; wear += random.nextExponential()) {
                    double at = hours + (300 * Math.pow(wear, 0.4) - age) / pace;
                    add(id, at, read("{'meter': " + at + "}", EventData.FailureOccurred.class));
                }
                age += 2 * pace;
                if ((hours + 2) % 300 == 0 && hours + 2 < 10 * DAYS) {
                    add(
                            id,
                            hours + 2,
                            read("{'kind': 'pm', 'meter': " + (hours + 2) + "}", EventData.MaintenanceDone.class));
                    age *= 1 - pm;
                }
            }
            add(id, 10 * DAYS, new EventData.MeterRead(10.0 * DAYS));
            ages.add(age);
        }
    }

    private void add(String id, double hours, EventData data) {
        List<Event> own = events.computeIfAbsent(id, it -> new ArrayList<>());
        own.add(new Event("/test", id + "-" + own.size(), id, Days.after(START, hours / 10), data));
    }

    private static <T> T read(String json, Class<T> type) {
        return Json.readOwn(json.replace('\'', '"'), type);
    }

    private static ClassSpec spec(String fields) {
        return read(
                "{'usageUnit': 'hours', 'currency': 'EUR', 'policy': {'type': 'periodic'}, 'costs': {'pm': 100, 'repair': 900},"
                        + " 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 400}, " + fields + "}",
                ClassSpec.class);
    }

    private record Learned(Catalog catalog, List<Tracking.Result> histories, Learning.Found found) {
        FitAnswer answer() {
            return found.document().answer();
        }

        TrackedAsset pump(int number) {
            return WearState.ofWhole(histories.get(number), catalog);
        }
    }

    private Learned learn(String fields) {
        Catalog catalog = new Catalog(Map.of()).with("pump", new AssetClass.Version(START, spec(fields)));
        List<Tracking.Result> histories =
                events.values().stream().map(it -> track(it, catalog)).toList();
        Instant now = Days.after(START, DAYS);
        AssetClass pumps = catalog.get("pump");
        Evidence evidence = Evidence.of(pumps, histories, now);
        Learning.Decision decision = new Learning(pumps, evidence, Optional.empty(), now).decide();
        assertThat(decision.refit().outcome()).as(decision.refit().reason()).isEqualTo(Refit.Outcome.IN_USE);
        AssetClass taught = pumps.using(decision.use(), false);
        assertThat(new Learning(taught, evidence, decision.use(), now).decide().found())
                .as("the same records are no news")
                .isEmpty();
        assertThat(AgeingRules.rewritesHistory(pumps.spec(), taught.spec())).isFalse();
        return new Learned(
                new Catalog(Map.of("pump", taught)), histories, decision.found().orElseThrow());
    }

    private static Tracking.Result track(List<Event> own, Catalog catalog) {
        Tracking tracking =
                Tracking.starting(own.get(0).assetId(), new StoredEvent(0, own.get(0)).entry(), START, catalog);
        for (int seq = 0; seq < own.size(); seq++) {
            tracking.add(new StoredEvent(seq, own.get(seq)));
        }
        return tracking.finish();
    }

    @Test
    void theEffectOfALoadAndOfAPmAreFoundTogetherAndAgeEachPump() {
        simulate(40, 0.03, 0.6, 1);
        Learned learned = learn(LOAD + ", 'learning': {'pmEffectiveness': true}");
        DutyEffect duty = learned.answer().duty();
        assertThat(duty.inUse()).isTrue();
        assertThat(0.03).isBetween(duty.range().low(), duty.range().high());
        assertThat(duty.standardError()).isLessThan(0.006);
        assertThat(duty.reference()).isCloseTo(50, within(1.0));
        Range pm = learned.answer().confidence().pmEffectiveness();
        assertThat(0.6).isBetween(pm.low(), pm.high());
        assertThat(pm.high() - pm.low()).isLessThan(0.3);
        for (int pump = 0; pump < 2; pump++) {
            assertThat(learned.pump(pump).state().virtualAge()).isCloseTo(ages.get(pump), withinPercentage(12));
            // The mean of a lognormal law.
            double usual = Math.exp(0.03 * (pump == 0 ? 10 : -10) + Math.pow(0.03 * 15, 2) / 2);
            assertThat(learned.pump(pump).pace().severity()).isCloseTo(usual, withinPercentage(12));
        }
    }

    @Test
    void aLoadOfNoEffectChangesNothing() {
        simulate(20, 0, 1, 2);
        Learned learned = learn(LOAD);
        assertThat(learned.answer().duty().inUse()).isFalse();
        assertThat(learned.answer().warnings()).anyMatch(it -> it.contains("no clear effect"));
        assertThat(learned.answer().lifetime().scale())
                .isCloseTo(learn("'leadTimeDays': 7").answer().lifetime().scale(), withinPercentage(1));
        assertThat(learned.pump(0).state().virtualAge()).isCloseTo(300, within(1e-6));
        assertThat(learned.pump(0).pace().severity()).isEqualTo(1);
    }

    @Test
    void aTypedSlopeIsAPriorThatKeepsItsNormalValueAndWildValuesDoNoHarm() {
        simulate(20, 0.03, 1, 3);
        List<Event> first = events.get("p0");
        Event last = first.remove(first.size() - 1);
        add("p0", 10 * DAYS - 0.001, new EventData.SignalMeasured("load", 1e12, null));
        first.add(last);
        Learned learned =
                learn("'severity': {'signal': 'load', 'mapping': {'type': 'learned', 'slope': 0.01, 'reference': 45}}");
        assertThat(learned.answer().duty().slope()).isCloseTo(0.03, within(0.009));
        assertThat(learned.answer().duty().reference()).isEqualTo(45);
        assertThat(learned.pump(0).pace().severity()).isBetween(1.3, 2.3);
    }

    @Test
    void aClassThatDoesNotAskKeepsItsPmsAndOneWithTooFewFailuresToo() {
        simulate(1, 0, 0.7, 4);
        assertThat(learn("'leadTimeDays': 7").answer().pmEffectiveness()).isNull();
        Learned thin =
                learn("'learning': {'pmEffectiveness': true}, 'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.5}");
        assertThat(thin.answer().warnings()).anyMatch(it -> it.contains("how much a PM removes"));
        assertThat(thin.pump(0).state().virtualAge()).isCloseTo(300 * (1 + 0.5 + 0.25 + 0.125), within(1e-6));
    }

    @Test
    void aFitAppliesOnlyToWhatTheClassStillLeavesToBeLearned() {
        var law = new FittedLaw.Fitted(
                new Weibull(2, 9), null, new PmEffect.Kijima2(0.4), new FittedLaw.Duty("load", 1, 0));
        assertThat(law.appliedTo(spec(LOAD)).severityAt(1.0, 3)).isCloseTo(Math.E, within(1e-9));
        assertThat(law.appliedTo(spec(LOAD)).pmEffect()).isNull();
        assertThat(law.appliedTo(spec("'severity': {'signal': 'heat', 'mapping': {'type': 'learned'}}"))
                        .severityAt(1.0, 3))
                .isEqualTo(3);
        assertThatThrownBy(() -> new SeverityMapping.Learned(0.1, null)).hasMessageStartingWith("reference");
    }

    @Test
    void bandsOfValuesKeepTheAmountTheMeanAndMostOfTheVariance() {
        var random = new Random(5);
        for (int run = 0; run < 20; run++) {
            double unit = Math.pow(10, random.nextInt(-3, 9));
            SeverityBands bands = SeverityBands.NONE;
            var exact = new SummaryStatistics();
            for (int i = 0; i < 500; i++) {
                double value = unit * (100 + random.nextGaussian());
                bands = bands.withValue(1, value);
                exact.addValue(value);
            }
            List<ValueBands.Band> kept = bands.unmapped().bands();
            assertThat(bands.total()).isEqualTo(500);
            assertThat(kept.stream().mapToDouble(it -> it.amount() * it.value()).sum())
                    .isCloseTo(exact.getSum(), withinPercentage(1e-9));
            assertThat(kept.stream()
                            .mapToDouble(it -> it.amount() * Math.pow(it.value() - exact.getMean(), 2))
                            .sum())
                    .isCloseTo(exact.getSecondMoment(), withinPercentage(4));
        }
    }
}
