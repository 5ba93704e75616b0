package io.fettle.model.fitting;

import static io.fettle.model.fitting.Observation.Kind.END;
import static io.fettle.model.fitting.Observation.Kind.FAILURE;
import static io.fettle.model.fitting.Observation.Kind.PM;
import static io.fettle.model.fitting.Observation.Kind.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.TruncatedLogistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitterTest {
    private static final Form PLAIN = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.PERFECT);
    private static final Form KIJIMA = new Form(Form.Family.WEIBULL, RepairEffect.KIJIMA_2, Form.Pm.KIJIMA_2);

    private static History history(List<List<Observation>> assets) {
        Map<String, List<Observation>> named = new LinkedHashMap<>();
        assets.forEach(entries -> named.put("a" + named.size(), entries));
        return new History(named);
    }

    private static Observation at(double time, Observation.Kind kind) {
        return new Observation(time, kind, 1);
    }

    private static History lives(List<Double> failed, int running, double until) {
        return history(Stream.concat(
                        failed.stream().map(time -> List.of(at(time, FAILURE))),
                        Collections.nCopies(running, List.of(at(until, END))).stream())
                .toList());
    }

    private static String refusal(History history, Form form) {
        return ((Fit.NotIdentifiable) Fitter.fit(history, form)).reason();
    }

    /** A Weibull fleet of shape 2.5 and scale 1,000, by inversion, with late entry, a severity for each asset, and a PM every 900. */
    private static History simulated(Random random, int assets, double repair, double pm) {
        return history(Stream.generate(() -> {
                    double severity = random.nextDouble(0.5, 2);
                    List<Observation> entries =
                            new ArrayList<>(List.of(new Observation(random.nextDouble(500), START, severity)));
                    double worn = 0;
                    for (double time = 0, stop = 900; stop <= 2700; ) {
                        double next =
                                1000 * Math.pow(Math.pow(worn / 1000, 2.5) + random.nextExponential() / severity, 0.4)
                                        - worn;
                        boolean fails = time + next < stop;
                        worn = fails ? (worn + next) * (1 - repair) : (worn + stop - time) * (1 - pm);
                        time = Math.min(time + next, stop);
                        entries.add(new Observation(time, fails ? FAILURE : stop == 2700 ? END : PM, severity));
                        stop += fails ? 0 : 900;
                    }
                    return entries;
                })
                .limit(assets)
                .toList());
    }

    @Test
    void oneSystemHasCrowsClosedForm() {
        double[] times = {12, 40, 61, 75, 88, 96};
        double shape = times.length
                / Arrays.stream(times).map(time -> Math.log(100 / time)).sum();
        Fit.Fitted fit = Fitter.fit(
                        history(List.of(Stream.concat(
                                        Arrays.stream(times).mapToObj(time -> at(time, FAILURE)),
                                        Stream.of(at(100, END)))
                                .toList())),
                        PLAIN)
                .fitted()
                .orElseThrow();
        assertThat(fit.estimate().lifetime().shape()).isCloseTo(shape, withinPercentage(1e-3));
        assertThat(fit.estimate().lifetime().scale())
                .isCloseTo(100 / Math.pow(times.length, 1 / shape), withinPercentage(1e-3));
        assertThat(fit.uncertainty().shape().high())
                .isCloseTo(shape * Math.exp(1.96 / Math.sqrt(times.length)), withinPercentage(0.01));
    }

    @Test
    void theLaplaceStatisticLeavesOutAFailureThatEndsTheObservation() {
        Trend trend = Trend.of(history(List.of(List.of(at(60, FAILURE), at(80, FAILURE), at(100, FAILURE)))))
                .orElseThrow();
        assertThat(trend.statistic()).isCloseTo((70 - 50) / (100 / Math.sqrt(24)), within(1e-12));
        assertThat(trend.probability()).isCloseTo(0.3272, within(1e-4));
    }

    @Test
    void heavyCensoringDoesNotOverflow() {
        Lifetime law = Fitter.fit(lives(List.of(1.0, 2.0, 3.0, 4.0, 5.0), 100, 6), PLAIN)
                .fitted()
                .orElseThrow()
                .estimate()
                .lifetime();
        assertThat(law.shape()).isCloseTo(1.21554, within(1e-5));
        assertThat(law.scale()).isCloseTo(71.8322, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void thinDataGetsAReasonAndNoNumber(Form.Family family) {
        var form = new Form(family, RepairEffect.MINIMAL, Form.Pm.PERFECT);
        assertThat(refusal(lives(List.of(), 5, 10), form)).contains("no failures");
        assertThat(refusal(lives(List.of(12.0), 4, 10), form)).contains("no finite maximum");
        assertThat(refusal(lives(List.of(0.0, 3.0), 4, 10), form)).contains("asset a0 fails at time 0");
    }

    @Test
    void aTieOrAnEffectThatNeverActsIsNamed() {
        History tied = history(
                List.of(List.of(at(5, FAILURE), at(20, END)), List.of(at(9, FAILURE), at(9, FAILURE), at(30, END))));
        assertThat(refusal(tied, new Form(Form.Family.WEIBULL, RepairEffect.KIJIMA_1, Form.Pm.PERFECT)))
                .contains("asset a1 has a tie: two failures at time 9");
        assertThat(Fitter.fit(tied, PLAIN).fitted()).isPresent();
        assertThat(refusal(tied, new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.KIJIMA_2)))
                .contains("effectiveness of PMs");
    }

    @Test
    void aScaleFarBeyondTheDataIsFittedWithAWarning() {
        Fit.Fitted fit = Fitter.fit(lives(List.of(0.5, 2.0, 9.0), 5000, 10), PLAIN)
                .fitted()
                .orElseThrow();
        assertThat(fit.estimate().lifetime().scale()).isGreaterThan(20_000);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("times the longest observation"));
    }

    @Test
    void intervalsCoverTheTruthNineteenTimesInTwenty() {
        var random = new Random(17);
        int runs = 400;
        int[] covered = new int[6];
        for (int run = 0; run < runs; run++) {
            History plain = simulated(random, 40, 0, 1);
            Fit.Fitted fit = Fitter.fit(plain, PLAIN).fitted().orElseThrow();
            Uncertainty kijima = Fitter.fit(simulated(random, 60, 0.4, 0.6), KIJIMA)
                    .fitted()
                    .orElseThrow()
                    .uncertainty();
            Backtest backtest = Backtest.of(plain, PLAIN);
            List<Range> ranges = List.of(
                    fit.uncertainty().shape(),
                    fit.uncertainty().scale(),
                    BestInterval.of(fit, 3, 20).orElseThrow().range(),
                    kijima.repairEffectiveness().orElseThrow(),
                    kijima.pmEffectiveness().orElse(new Range(0, 0)),
                    backtest.range());
            double[] truth = {2.5, 1000, 1000 * Math.pow(0.1, 0.4), 0.4, 0.6, backtest.laterFailures()};
            Arrays.setAll(
                    covered,
                    i -> covered[i]
                            + (ranges.get(i).low() <= truth[i]
                                            && truth[i] <= ranges.get(i).high()
                                    ? 1
                                    : 0));
        }
        System.out.println("Of " + runs + " runs, the intervals covered the truth in " + Arrays.toString(covered));
        assertThat(Arrays.stream(covered).mapToObj(count -> 100.0 * count / runs))
                .allSatisfy(share -> assertThat(share).isBetween(92.0, 98.0));
    }

    @Test
    void theRankingAndTheMeanFunctionFindTheTrueModel() {
        History history = simulated(new Random(19), 150, 0.4, 0.6);
        Estimate best = Fitter.ranking(history, Form.Family.WEIBULL, Form.Family.TRUNCATED_LOGISTIC)
                .get(0)
                .estimate();
        assertThat(best.form()).isEqualTo(KIJIMA);
        assertThat(MeanFailures.of(history, best))
                .allSatisfy(point -> assertThat(point.expected()).isCloseTo(point.observed(), within(0.25)));
    }

    /** Lives drawn by summing three exponentials, and by inverting the logistic's survival. */
    @Test
    void theOtherFamiliesAreRecovered() {
        var random = new Random(23);
        List<Double> gamma = Stream.generate(
                        () -> 50 * (random.nextExponential() + random.nextExponential() + random.nextExponential()))
                .limit(3000)
                .toList();
        List<Double> logistic = Stream.generate(() -> 50 * Math.log(20 / random.nextDouble() - 19))
                .limit(3000)
                .toList();
        Fit.Fitted first =
                Fitter.ranking(lives(gamma, 0, 0), Form.Family.values()).get(0);
        Fit.Fitted second =
                Fitter.ranking(lives(logistic, 0, 0), Form.Family.values()).get(0);
        assertThat(first.estimate().lifetime())
                .isInstanceOfSatisfying(
                        Gamma.class, law -> assertThat(law.shape()).isCloseTo(3, within(0.25)));
        assertThat(second.estimate().lifetime())
                .isInstanceOfSatisfying(
                        TruncatedLogistic.class, law -> assertThat(law.scale()).isCloseTo(50, within(3.0)));
    }
}
