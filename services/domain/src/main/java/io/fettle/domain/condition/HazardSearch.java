package io.fettle.domain.condition;

import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.HazardRegression;
import io.fettle.model.fitting.Spans;
import io.fettle.model.lifetime.Weibull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the smoothing, the signals and the shrinkage under which the hazard best foresees failures that it was not fitted to. The lives are
 * dealt into folds, and each fold is judged by a fit of the others. Signals are picked within each fit, so that luck among many cannot pass for skill.
 */
final class HazardSearch {
    private static final int FOLDS = 5;
    private static final int MOST_SPANS = 10_000;
    private static final int MOST_TERMS = 30;

    /** A signal is picked where its score test, against age alone, reaches this many standard errors. */
    private static final double TELLING = 2.5;

    private static final int FAILURES_A_TERM = 3;

    /** As shares of a mean life. */
    private static final double[] SMOOTHINGS = {0, 0.006, 0.016, 0.04, 0.1};

    private static final double[] RIDGES = {1, 0.3, 0.1, 3, 10};

    /** The share of usage, at the highest hazards, in which failures are counted as foreseen. */
    static final double WATCHED = 0.1;

    enum Picking {
        NONE,
        TELLING,
        /** Those too that tell only beside others, as the air's temperature does beside the oil's. */
        ALL,
        /** Those too that mean trouble when they move either way. */
        TWO_SIDED
    }

    record Setting(Smoothing smoothing, double ridge, Picking picking) {}

    /** @param byLife the log-likelihood of each life under the fit that had not seen it */
    record Trial(Setting setting, List<SymptomHazard> fits, List<Double> byLife) {
        double total() {
            return byLife.stream().mapToDouble(it -> it).sum();
        }
    }

    private final List<UnitLife> lives;
    private final List<SignalSurvey.Usable> signals;
    private final double meanLife;
    private final double leastSmoothing;
    private final Map<Setting, Optional<Trial>> trials = new HashMap<>();
    private final Map<Integer, Optional<SymptomHazard>> byAge = new HashMap<>();

    /** By its number of terms, the last fit, from which the next has few steps to go. */
    private final Map<Integer, HazardRegression.Result> starts = new HashMap<>();

    private @Nullable Smoothing spansSmoothing;
    private List<List<SignalSpan>> spans = List.of();

    /** @param leastSmoothing what the lives' points have had already, by being merged */
    HazardSearch(List<UnitLife> lives, List<SignalSurvey.Usable> signals, double leastSmoothing) {
        this.lives = lives.stream()
                .sorted(Comparator.comparingInt(it -> -it.failures()))
                .toList();
        this.signals = signals;
        this.leastSmoothing = leastSmoothing;
        meanLife = lives.stream().mapToDouble(UnitLife::usage).sum() / lives.size();
    }

    /** Those that came while the signals were heard. */
    int failures() {
        return (int) spansAt(smoothing(0, false)).stream()
                .flatMap(List::stream)
                .filter(it -> it.failed)
                .count();
    }

    Optional<Trial> byAge() {
        return trial(new Setting(smoothing(0, false), 0, Picking.NONE));
    }

    /** One choice after another, each with the others held. */
    Optional<Trial> best() {
        return bestOf(Arrays.stream(SMOOTHINGS)
                        .mapToObj(it -> new Setting(smoothing(it * meanLife, false), 1, Picking.TELLING)))
                .map(Trial::setting)
                .flatMap(was -> bestOf(Stream.of(Picking.TELLING, Picking.ALL, Picking.TWO_SIDED)
                        .filter(it -> it != Picking.ALL || signals.size() <= MOST_TERMS)
                        .map(it -> new Setting(was.smoothing(), was.ridge(), it))))
                .map(Trial::setting)
                .flatMap(was -> bestOf(near(was.smoothing()).map(it -> new Setting(it, was.ridge(), was.picking()))))
                .map(Trial::setting)
                .flatMap(was ->
                        bestOf(Arrays.stream(RIDGES).mapToObj(it -> new Setting(was.smoothing(), it, was.picking()))));
    }

    /** To follow a trend lets more noise through, so it takes a longer memory. */
    private Stream<Smoothing> near(Smoothing best) {
        return Stream.concat(
                DoubleStream.of(1, 0.6, 1.6).mapToObj(it -> smoothing(it * best.usage(), false)),
                DoubleStream.of(1.5, 2.2, 3.3).mapToObj(it -> smoothing(it * best.usage(), best.usage() > 0)));
    }

    private Smoothing smoothing(double usage, boolean followsTrend) {
        return new Smoothing(Math.max(leastSmoothing, usage), followsTrend);
    }

    /** To all the lives. */
    Optional<SymptomHazard> fit(Setting setting) {
        return fit(setting, FOLDS);
    }

    /** The share of failures that came in the {@link #WATCHED} share of usage, by the fits that had not seen them. */
    double foreseen(Trial trial) {
        record Ranked(double logHazard, SignalSpan span) {}
        List<List<SignalSpan>> all = spansAt(trial.setting().smoothing());
        List<Ranked> ranked = IntStream.range(0, all.size())
                .boxed()
                .flatMap(life -> all.get(life).stream().map(span -> {
                    SymptomHazard hazard = trial.fits().get(life % FOLDS);
                    return new Ranked(hazard.logHazard(span.from, hazard.score(span.values)), span);
                }))
                .sorted(Comparator.comparingDouble(it -> -it.logHazard()))
                .toList();
        double left = WATCHED
                * ranked.stream()
                        .map(Ranked::span)
                        .mapToDouble(it -> it.weight * (it.to - it.from))
                        .sum();
        int caught = 0;
        for (int i = 0; i < ranked.size() && left > 0; i++) {
            SignalSpan span = ranked.get(i).span();
            left -= span.weight * (span.to - span.from);
            caught += span.failed ? 1 : 0;
        }
        return caught / (double) ranked.stream().filter(it -> it.span().failed).count();
    }

    private Optional<Trial> bestOf(Stream<Setting> settings) {
        return settings.map(this::trial).flatMap(Optional::stream).max(Comparator.comparingDouble(Trial::total));
    }

    private Optional<Trial> trial(Setting setting) {
        return trials.computeIfAbsent(setting, this::tried);
    }

    private Optional<Trial> tried(Setting setting) {
        List<List<SignalSpan>> all = spansAt(setting.smoothing());
        List<SymptomHazard> fits = IntStream.range(0, FOLDS)
                .mapToObj(fold -> fit(setting, fold))
                .flatMap(Optional::stream)
                .toList();
        return Optional.of(fits)
                .filter(it -> it.size() == FOLDS)
                .map(it -> new Trial(
                        setting,
                        fits,
                        IntStream.range(0, all.size())
                                .mapToObj(life -> all.get(life).stream()
                                        .mapToDouble(fits.get(life % FOLDS)::logLikelihood)
                                        .sum())
                                .toList()))
                .filter(it -> Double.isFinite(it.total()));
    }

    private Optional<SymptomHazard> fit(Setting setting, int leftOut) {
        List<List<SignalSpan>> all = spansAt(setting.smoothing());
        List<SignalSpan> some = IntStream.range(0, all.size())
                .filter(life -> life % FOLDS != leftOut)
                .mapToObj(all::get)
                .flatMap(List::stream)
                .toList();
        Optional<SymptomHazard> plain = byAge.computeIfAbsent(leftOut, it -> regress(some, List.of(), 0));
        return plain.flatMap(it -> {
            List<SymptomHazard.Term> terms =
                    setting.picking() == Picking.NONE ? List.of() : picked(some, it, setting.picking());
            return terms.isEmpty() ? plain : regress(some, terms, setting.ridge());
        });
    }

    private Optional<SymptomHazard> regress(List<SignalSpan> some, List<SymptomHazard.Term> terms, double ridge) {
        var table = new Spans.Builder(terms.size());
        double[] features = new double[terms.size()];
        for (SignalSpan span : some) {
            Arrays.setAll(features, i -> terms.get(i).feature(span.values));
            table.add(span.from, span.to, span.weight, span.failed, features);
        }
        Optional<HazardRegression.Result> fit =
                HazardRegression.fit(table.build(), Form.Family.WEIBULL, ridge, starts.get(terms.size()));
        fit.ifPresent(it -> starts.put(terms.size(), it));
        return fit.map(found -> new SymptomHazard(
                (Weibull) found.lifetime(),
                meanLife / (found.lifetime().wearsOut() ? 50 : 2),
                IntStream.range(0, terms.size())
                        .mapToObj(i -> terms.get(i).with(found.effect(i)))
                        .toList()));
    }

    private List<SymptomHazard.Term> picked(List<SignalSpan> some, SymptomHazard byAge, Picking picking) {
        record Tested(SymptomHazard.Term term, double strength) {}
        List<SymptomHazard.Term> terms = new ArrayList<>();
        for (int i = 0; i < signals.size(); i++) {
            SignalScale scale = signals.get(i).scale();
            terms.add(new SymptomHazard.Term(i, null, 0));
            if (picking == Picking.TWO_SIDED && !SignalScale.isCount(scale.signal())) {
                terms.add(new SymptomHazard.Term(i, scale.standard(scale.whenNew()), 0));
            }
        }
        if (picking == Picking.ALL) {
            return terms;
        }
        double[] expected = some.stream()
                .mapToDouble(it -> it.weight * byAge.expectedFailures(it.from, it.to, 0))
                .toArray();
        return terms.stream()
                .map(it -> new Tested(it, strength(it, some, expected)))
                .filter(it -> it.strength() > TELLING)
                .sorted(Comparator.comparingDouble(it -> -it.strength()))
                .limit(Math.min(
                        MOST_TERMS, some.stream().filter(it -> it.failed).count() / FAILURES_A_TERM))
                .map(Tested::term)
                .sorted(Comparator.comparingInt(terms::indexOf))
                .toList();
    }

    /** How many standard errors the term's sum at the failures lies from what age alone expects. */
    private static double strength(SymptomHazard.Term term, List<SignalSpan> some, double[] expected) {
        double atFailures = 0;
        double failures = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < expected.length; i++) {
            double feature = term.feature(some.get(i).values);
            atFailures += some.get(i).failed ? feature : 0;
            failures += expected[i];
            sum += expected[i] * feature;
            squares += expected[i] * feature * feature;
        }
        return Math.abs(atFailures - sum) / Math.sqrt(Math.max(1e-12, squares - sum * sum / failures));
    }

    private List<List<SignalSpan>> spansAt(Smoothing smoothing) {
        if (!smoothing.equals(spansSmoothing)) {
            spans = SpanSample.of(
                    lives.stream()
                            .map(it -> SignalSpan.of(it, signals, smoothing))
                            .toList(),
                    MOST_SPANS);
            spansSmoothing = smoothing;
        }
        return spans;
    }
}
