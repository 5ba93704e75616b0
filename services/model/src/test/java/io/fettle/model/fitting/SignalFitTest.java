package io.fettle.model.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignalFitTest {
    private static final Form PLAIN = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.PERFECT);

    /**
     * Machines of a Weibull law of shape 2.5 and scale 400, whose first signal has an effect of 0.6 and whose second has
     * none. Values change every 100 and a PM comes every 300. The second half of the machines enter at 200.
     */
    private static SignalHistory fleet(
            int machines, long seed, double pm, boolean strained, UnaryOperator<double[]> shown) {
        var random = new Random(seed);
        var signals = new SignalHistory.Builder(IntStream.range(0, shown.apply(new double[2]).length)
                .mapToObj(j -> "s" + j)
                .toList());
        Map<String, List<Observation>> entries = new LinkedHashMap<>();
        for (int machine = 0; machine < machines; machine++) {
            List<Observation> own = new ArrayList<>();
            signals.nextAsset();
            double age = 0;
            for (int time = 0; time < 1200; time += 100) {
                double[] values = {random.nextGaussian(), random.nextGaussian()};
                signals.add(time, shown.apply(values));
                double severity = strained && time % 600 >= 300 ? 2 : 1;
                double pace = Math.pow(severity, 0.4);
                for (double wear = Math.pow(age / 400, 2.5); ; ) {
                    wear += random.nextExponential() / Math.exp(0.6 * values[0]);
                    double after = (400 * Math.pow(wear, 0.4) - age) / pace;
                    if (after >= 100) {
                        break;
                    }
                    own.add(new Observation(time + after, Observation.Kind.FAILURE, severity));
                }
                age += 100 * pace;
                if (time % 300 == 200) {
                    own.add(new Observation(time + 100, Observation.Kind.PM, severity));
                    age *= 1 - pm;
                }
            }
            own.add(new Observation(2 * machine < machines ? 0 : 200, Observation.Kind.START, 1));
            entries.put("m" + machine, own);
        }
        return signals.build(new History(entries));
    }

    private static SignalHistory fleet(int machines, long seed, UnaryOperator<double[]> shown) {
        return fleet(machines, seed, 1, false, shown);
    }

    private static Fit.Fitted fitted(SignalFit fit) {
        assertThat(fit.fit()).isInstanceOf(Fit.Fitted.class);
        return fit.fit().fitted().orElseThrow();
    }

    private static String reason(SignalFit fit) {
        return ((Fit.NotIdentifiable) fit.fit()).reason();
    }

    @Test
    void intervalsCoverTheTruthAboutAsOftenAsTheySay() {
        int[] covered = new int[4];
        for (int seed = 0; seed < 200; seed++) {
            // Away from 0, the scale's interval must carry the error of the effect too.
            SignalFit fit = SignalFit.of(fleet(40, seed, values -> new double[] {values[0] + 3, values[1]}), PLAIN);
            Uncertainty sure = fitted(fit).uncertainty();
            Range[] ranges = {
                sure.shape(),
                sure.scale(),
                fit.effects().get(0).range(),
                fit.effects().get(1).range()
            };
            double[] truths = {2.5, 400 * Math.exp(3 * 0.6 / 2.5), 0.6, 0};
            for (int k = 0; k < 4; k++) {
                covered[k] += ranges[k].low() < truths[k] && truths[k] < ranges[k].high() ? 1 : 0;
            }
        }
        assertThat(IntStream.of(covered)).allSatisfy(count -> assertThat(count).isBetween(180, 198));
    }

    @Test
    void findsAPmsEffectivenessBesideTheSignalsUnderChangingSeverities() {
        var form = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.KIJIMA_2);
        SignalFit fit = SignalFit.of(fleet(200, 1, 0.6, true, values -> values), form);
        assertThat(fitted(fit).estimate().pmEffectiveness()).isCloseTo(0.6, within(0.06));
        assertThat(fitted(fit).estimate().lifetime().shape()).isCloseTo(2.5, within(0.3));
        assertThat(fit.effects().get(0).effect()).isCloseTo(0.6, within(0.05));
        assertThat(fit.effects()).extracting(SignalEffect::matters).containsExactly(true, false);
        assertThat(fit.againstAge().orElseThrow().probability()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @EnumSource(Form.Family.class)
    void ageAloneIsWhatTheSearchWithoutSignalsFinds(Form.Family family) {
        for (Form.Pm pm : List.of(Form.Pm.PERFECT, Form.Pm.KIJIMA_2)) {
            SignalHistory history =
                    fleet(40, 2, pm == Form.Pm.PERFECT ? 1 : 0.6, family != Form.Family.GAMMA, values -> values);
            var form = new Form(family, RepairEffect.MINIMAL, pm);
            Fit.Fitted searched = Fitter.fit(history.history(), form).fitted().orElseThrow();
            Fit.Fitted climbed = SignalFit.of(history, form).byAge().fitted().orElseThrow();
            assertThat(climbed.logLikelihood()).isCloseTo(searched.logLikelihood(), within(1e-4));
            assertThat(climbed.uncertainty().scale().high())
                    .isCloseTo(searched.uncertainty().scale().high(), withinPercentage(1));
        }
    }

    @Test
    void constantMissingAndDoubledSignalsAreLeftOutAndNamed() {
        SignalFit plain = SignalFit.of(fleet(50, 3, values -> values), PLAIN);
        SignalFit odd = SignalFit.of(
                fleet(50, 3, it -> new double[] {it[0], it[1], 0.1, Double.NaN, 32 + 1.8 * it[0], it[0] - it[1]}),
                PLAIN);
        assertThat(fitted(odd).logLikelihood()).isCloseTo(fitted(plain).logLikelihood(), within(1e-8));
        assertThat(odd.aic())
                .hasValueSatisfying(it -> assertThat(it).isCloseTo(plain.aic().orElseThrow(), within(1e-6)));
        assertThat(odd.effects())
                .extracting(SignalEffect::leftOut)
                .containsExactly(
                        null,
                        null,
                        "it never changes",
                        "it has no values, or only 0",
                        "it follows from s0",
                        "it follows from s0 and s1");
    }

    @Test
    void noUnitOrOriginOfASignalChangesTheFit() {
        SignalFit plain = SignalFit.of(fleet(50, 4, values -> values), PLAIN);
        for (double unit : new double[] {1e-9, 1, 1e9}) {
            SignalFit moved = SignalFit.of(fleet(50, 4, it -> new double[] {unit * (it[0] + 5000), it[1]}), PLAIN);
            SignalEffect first = moved.effects().get(0);
            assertThat(first.effect() * unit).isCloseTo(plain.effects().get(0).effect(), within(1e-6));
            assertThat(first.reference()).isEqualTo(first.mean());
            assertThat(fitted(moved).estimate().lifetime().scale()).isBetween(300.0, 500.0);
        }
    }

    @Test
    void oneWildValueGivesAFit() {
        int[] rows = {0};
        SignalFit fit = SignalFit.of(fleet(50, 5, it -> new double[] {++rows[0] == 2 ? -1e9 : it[0]}), PLAIN);
        assertThat(fit.effects().get(0).effect()).isCloseTo(0.6, within(0.2));
    }

    private static SignalHistory lives(int count, int signals, IntFunction<double[]> values) {
        var builder = new SignalHistory.Builder(
                IntStream.range(0, signals).mapToObj(j -> "s" + j).toList());
        Map<String, List<Observation>> entries = new LinkedHashMap<>();
        for (int life = 0; life < count; life++) {
            entries.put(
                    "l" + life,
                    List.of(new Observation(
                            10 + life, life % 2 == 0 ? Observation.Kind.FAILURE : Observation.Kind.END, 1)));
            builder.nextAsset();
            builder.add(0, values.apply(life));
        }
        return builder.build(new History(entries));
    }

    @Test
    void separationAndTooManySignalsGetAVerdict() {
        var random = new Random(6);
        assertThat(reason(SignalFit.of(lives(40, 2, life -> new double[] {random.nextGaussian(), life % 2}), PLAIN)))
                .contains("the values of s1 set the failures apart");
        assertThat(reason(SignalFit.of(lives(20, 12, life -> random.doubles(12).toArray()), PLAIN)))
                .contains("more than the failures can carry");
    }

    @Test
    void thinHistoriesGiveFiniteNumbersOrAReason() {
        var random = new Random(7);
        for (int seed = 0; seed < 120; seed++) {
            int signals = random.nextInt(1, 5);
            double unit = Math.pow(10, random.nextInt(-6, 12));
            SignalHistory history = fleet(
                    random.nextInt(1, 5),
                    seed,
                    0.8,
                    seed % 3 == 0 && seed % 4 != 1,
                    it -> random.doubles(signals)
                            .map(noise -> unit * Math.rint(it[0] + 2 * noise))
                            .toArray());
            var form = new Form(
                    List.of(Form.Family.values()).get(seed % 4),
                    List.of(RepairEffect.values()).get(random.nextInt(3)),
                    List.of(Form.Pm.values()).get(random.nextInt(3)));
            SignalFit fit = SignalFit.of(history, form);
            fit.fit()
                    .fitted()
                    .ifPresent(it -> assertThat(it.logLikelihood()
                                    + it.uncertainty().shape().low())
                            .isFinite());
            assertThat(fit.effects())
                    .allSatisfy(it -> assertThat(it.effect()
                                    + (it.range() == null ? 0 : it.range().high()))
                            .isFinite());
            assertThat(fit.curve(history))
                    .allSatisfy(it -> assertThat(it.expected()).isFinite());
        }
    }

    @Test
    void theCurveAndTheBacktestAllowForTheSignals() {
        SignalHistory history = fleet(300, 8, it -> new double[] {it[0] + 4});
        MeanFailures last = SignalFit.of(history, PLAIN).curve(history).get(80);
        assertThat(last.expected()).isCloseTo(last.observed(), withinPercentage(2));
        Backtest test = Backtest.withSignals(history, PLAIN);
        assertThat((double) test.laterFailures())
                .isBetween(test.range().low(), test.range().high());
    }

    @Test
    void gompertzIsFoundWithoutSignalsTooAndRefusedWhereTheHazardFalls() {
        var form = new Form(Form.Family.GOMPERTZ, RepairEffect.MINIMAL, Form.Pm.PERFECT);
        var random = new Random(9);
        Map<String, List<Observation>> rising = new LinkedHashMap<>();
        Map<String, List<Observation>> falling = new LinkedHashMap<>();
        for (int life = 0; life < 3000; life++) {
            double draw = random.nextExponential();
            rising.put(
                    "l" + life, List.of(new Observation(250 * Math.log1p(draw / 0.02), Observation.Kind.FAILURE, 1)));
            falling.put("l" + life, List.of(new Observation(draw * draw, Observation.Kind.FAILURE, 1)));
        }
        Lifetime law = Fitter.fit(new History(rising), form)
                .fitted()
                .orElseThrow()
                .estimate()
                .lifetime();
        assertThat(law).isInstanceOf(Gompertz.class);
        assertThat(law.scale()).isCloseTo(250, withinPercentage(4));
        assertThat(law.shape()).isCloseTo(0.02, withinPercentage(15));
        assertThat(Fitter.fit(new History(falling), form).fitted()).isEmpty();
    }
}
