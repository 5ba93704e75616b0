package io.fettle.domain.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.common.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConditionLearningTest {
    private static final List<String> ONE = List.of("vibration");
    private final Random random = new Random(7);

    private static ConditionLearning.Learned learn(List<String> names, List<UnitLife> lives) {
        ConditionLearning.Learned learned =
                new ConditionLearning(names, lives, new ConditionLearning.Terms(0.2, 0)).learn();
        // It must survive being stored, which no NaN or infinity does.
        assertThat(Json.readOwn(Json.write(learned), ConditionLearning.Learned.class))
                .isEqualTo(learned);
        return learned;
    }

    private static List<String> numbered(int count) {
        return IntStream.range(0, count).mapToObj(it -> "s" + it).toList();
    }

    private List<Double> noise(int count) {
        return Stream.generate(random::nextGaussian).limit(count).toList();
    }

    private static UnitHealth after(ConditionModel model, double from, List<Double> values) {
        var health = new UnitHealth(model, 1);
        IntStream.range(0, values.size())
                .forEach(i -> health.add(Units.point(ONE, from + Units.STEP * i, List.of(values.get(i)))));
        return health;
    }

    @Test
    void itFindsTheEffectThatTheLivesWereDrawnWith() {
        List<String> names = List.of("iron", "noise");
        List<UnitLife> lives = Units.lives(names, 400, 400, random, () -> {
            double iron = 10 * random.nextGaussian();
            return age -> new Units.Moment(
                    List.of(50 + iron + 0.01 * random.nextGaussian(), random.nextGaussian()),
                    0.005 * Math.exp(0.1 * iron));
        });

        ConditionReport report = learn(names, lives).report();

        SignalFinding iron = report.signals().get(0);
        assertThat(iron.signal()).isEqualTo("iron");
        assertThat(iron.direction()).isEqualTo(SignalFinding.Direction.HIGHER);
        assertThat(Math.log(iron.factor()) / iron.step()).isCloseTo(0.1, within(0.02));
        assertThat(report.signals().get(1).role()).isNotEqualTo(SignalFinding.Role.MATTERS);
        assertThat(report.foreseen()).isGreaterThan(report.foreseenByAge());
    }

    /** A defect is seen 2.5 after its onset and confirmed 5 later, and only those 5 carry a hazard: 1 − e^−0.05 failures in a cycle of 507. */
    @Test
    void theLimitAndTheDatesAreThoseOfTheClosedForm() {
        ConditionModel model =
                learn(ONE, Units.withDefects(ONE, 400, random, it -> List.of())).model();

        assertThat(model.limit().cycle().meanLength()).isCloseTo(507, withinPercentage(12));
        assertThat(model.limit().hazard()).isCloseTo((0.2 + 0.049) / 507, withinPercentage(20));
        UnitHealth healthy = after(model, 0, Collections.nCopies(60, 2.0));
        assertThat(healthy.isPastLimit()).isFalse();
        assertThat(healthy.toLimit().orElseThrow().ageOfHazard(Math.log(2)))
                .isCloseTo(500 * Math.log(2), withinPercentage(25));
        // The onset and then the failure, each exponential: 1 − (5·e^−0.4 − e^−2) / 4.
        assertThat(healthy.failureChance(200)).isCloseTo(0.196, within(0.06));
        UnitHealth ill = after(
                model,
                0,
                Stream.concat(Collections.nCopies(60, 2.0).stream(), Stream.of(3.0, 3.01, 3.02))
                        .toList());
        assertThat(ill.isPastLimit()).isTrue();
        assertThat(ill.failureChance(100)).isCloseTo(1 - Math.exp(-1), within(0.1));
    }

    /** Half of the units are left to fail. The rest are replaced at the value that confirms their defect, as on Fettle's advice. */
    @Test
    void followingTheAdviceDoesNotMakeLivesLookLonger() {
        List<UnitLife> lives = new ArrayList<>(Units.withDefects(ONE, 400, random, it -> List.of()));
        for (int i = 0; i < lives.size(); i += 2) {
            List<SignalPoint> points = lives.get(i).points();
            int seen = (int) points.stream().filter(it -> it.value(0) < 2.5).count() + 2;
            if (seen <= points.size()) {
                lives.set(
                        i,
                        new UnitLife(
                                points.subList(0, seen),
                                List.of(new UnitLife.Run(0, points.get(seen - 1).age(), 1, false)),
                                false));
            }
        }

        assertThat(learn(ONE, lives).model().limit().cycle().meanLength()).isCloseTo(507, withinPercentage(12));
    }

    @Test
    void oneWildValueReachesNoLimitAndAUnitThatStartsIllIsNotCalledInAtOnce() {
        ConditionModel model =
                learn(ONE, Units.withDefects(ONE, 60, random, it -> List.of())).model();

        for (double wild : new double[] {3, 65_535, 1e15, -1e15}) {
            List<Double> values = new ArrayList<>(Stream.generate(() -> 2 + 0.05 * random.nextGaussian())
                    .limit(80)
                    .toList());
            values.add(wild);
            assertThat(after(model, 0, values).isPastLimit()).isFalse();
            assertThat(after(model, 0, values).signals().get(0).sensor()).isEqualTo(UnitHealth.Sensor.UNCONFIRMED);
            values.add(2.0);
            assertThat(after(model, 0, values).hazard())
                    .isLessThan(model.limit().hazard());
        }
        assertThat(after(model, 0, List.of(3.0, 3.01)).isPastLimit()).isFalse();
    }

    @Test
    void noiseIsNotTakenForASignHoweverManySignalsThereAre() {
        for (int signals : new int[] {1, 3, 3, 10, 10, 40, 100}) {
            List<UnitLife> lives = Units.lives(
                    numbered(signals),
                    12 + random.nextInt(40),
                    400,
                    random,
                    () -> age -> new Units.Moment(noise(signals), 1e-5 + 1e-4 * age));

            ConditionLearning.Learned learned = learn(numbered(signals), lives);

            assertThat(learned.report().verdict()).isEqualTo(ConditionReport.Verdict.NO_BETTER_THAN_AGE);
            assertThat(learned.model()).isNull();
        }
    }

    @Test
    void oneSignAmongMoreSignalsThanFailuresIsFound() {
        ConditionReport report = learn(numbered(60), Units.withDefects(numbered(60), 30, random, it -> noise(59)))
                .report();

        assertThat(report.verdict()).isEqualTo(ConditionReport.Verdict.IN_USE);
        assertThat(report.signals().get(0).signal()).isEqualTo("s0");
    }

    @Test
    void signalsThatCanTellNothingAreNamedAndTheRestStillFit() {
        List<String> names = List.of("vibration", "constant", "missing", "doubled", "huge");

        ConditionReport report = learn(
                        names,
                        Units.withDefects(
                                names,
                                40,
                                random,
                                first -> List.of(
                                        7.0,
                                        Double.NaN,
                                        25.4 * first - 1,
                                        random.nextInt(200) == 0 ? 1e15 : random.nextGaussian())))
                .report();

        assertThat(report.verdict()).isEqualTo(ConditionReport.Verdict.IN_USE);
        assertThat(report.signals())
                .extracting(SignalFinding::signal, SignalFinding::role, SignalFinding::sameAs)
                .contains(
                        tuple("vibration", SignalFinding.Role.MATTERS, null),
                        tuple("constant", SignalFinding.Role.CONSTANT, null),
                        tuple("missing", SignalFinding.Role.MISSING, null),
                        tuple("doubled", SignalFinding.Role.DOUBLED, "vibration"));
    }

    @Test
    void aSignalThatMeansTroubleEitherWayIsFound() {
        List<UnitLife> lives = Units.lives(ONE, 60, 1e4, random, () -> {
            double onset = 500 * random.nextExponential();
            double side = random.nextBoolean() ? 1 : -1;
            return age -> new Units.Moment(
                    List.of(2 + (age < onset ? 0 : side) + 0.05 * random.nextGaussian()), age < onset ? 1e-12 : 0.02);
        });

        assertThat(learn(ONE, lives).report().signals().get(0).direction()).isEqualTo(SignalFinding.Direction.EITHER);
    }

    @Test
    void thinRecordsGetAVerdict() {
        assertThat(learn(ONE, List.of()).report().verdict()).isEqualTo(ConditionReport.Verdict.TOO_FEW_FAILURES);
        assertThat(learn(ONE, Units.withDefects(ONE, 9, random, it -> List.of()))
                        .report()
                        .reason())
                .contains("needs 10 failures", "has 9");
        assertThat(learn(ONE, Units.lives(ONE, 20, 1e4, random, () -> age -> new Units.Moment(List.of(4.0), 0.01)))
                        .report()
                        .verdict())
                .isEqualTo(ConditionReport.Verdict.NO_USABLE_SIGNAL);
    }
}
