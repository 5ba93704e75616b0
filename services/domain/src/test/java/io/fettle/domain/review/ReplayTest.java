package io.fettle.domain.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.AssetState;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;

/** Replays under a known law, H = (t / 1,000)², against closed forms. */
class ReplayTest {
    private static List<Replay.Outcome> replays(String fields, Histories history, double majorShare) {
        ClassSpec spec = Histories.spec(fields);
        var past = new PastAdvice(spec, List.of(Histories.timeline(history.asset(), Histories.catalog(fields))), true);
        Instant end = Histories.timeOf(20_000);
        List<AdvisedUnit> units = past.units(past.periods(Histories.START, end, share -> {}), end);
        var terms = new Replay.Terms(new Valuation(spec, units), null, majorShare, 1e9);
        var random = new MersenneTwister(1);
        JobRule rule = JobRule.of(units.get(0), spec.policy());
        return IntStream.range(0, 4000)
                .mapToObj(draw -> {
                    var replay = new Replay(spec, terms, random);
                    replay.add(units.get(0), rule);
                    return replay.outcome();
                })
                .toList();
    }

    private static double mean(List<Replay.Outcome> outcomes, ToDoubleFunction<Replay.Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).average().orElseThrow();
    }

    @Test
    void aShorterIntervalPreventsEachFailureByTheRatioOfTheHazards() {
        // The failure at 600 hours finds the advised unit 200 old, and is kept one time in three. That at 100 always
        // is.
        List<Replay.Outcome> all = replays(
                Histories.KNOWN_LAW,
                Histories.cycles(10, 800, 320.0, 3000.0, 100, 600).at(8001, Step.Kind.CHANGE, null),
                0);

        assertThat(mean(all, Replay.Outcome::pms)).isEqualTo(20);
        assertThat(mean(all, Replay.Outcome::prevented)).isCloseTo(10 * 2 / 3.0, within(0.1));
        assertThat(mean(all, Replay.Outcome::added)).isCloseTo(0, within(0.001));
        assertThat(mean(all, Replay.Outcome::saving)).isCloseTo(3000 * 10 * 2 / 3.0 - 10 * 320, within(300.0));
    }

    @Test
    void aLongerIntervalAddsTheDifferenceOfTheCumulativeHazards() {
        List<Replay.Outcome> all = replays(
                Histories.KNOWN_LAW, Histories.cycles(40, 200, 320.0, null).at(8001, Step.Kind.CHANGE, null), 0);

        double added = 20 * (0.4 * 0.4 - 2 * 0.2 * 0.2);
        assertThat(mean(all, Replay.Outcome::added)).isCloseTo(added, within(0.07));
        assertThat(mean(all, Replay.Outcome::saving)).isCloseTo(20 * 320 - 2000 * added, within(140.0));
    }

    @Test
    void aCoarseHistoryWearsAsTheExactOneUnderTheTypicalShape() {
        ClassSpec spec = Histories.spec(Histories.KNOWN_LAW.replace("'shape': 2", "'shape': 2.5"));
        double[] severities = {1, 1, 0.5, 3, 1.2};
        List<Step> steps = IntStream.range(0, severities.length)
                .mapToObj(i -> new Step(
                        i,
                        Step.Kind.MISSION,
                        "pump",
                        Histories.timeOf(100 * i),
                        new Step.Run(100 * i, severities[i], 1, true),
                        null,
                        null))
                .toList();
        List<Leg> legs = Timeline.of(steps, step -> step, step -> true, List.of(), "pump")
                .coarse()
                .legs();

        double age = Arrays.stream(severities)
                .skip(1)
                .map(it -> 100 * Math.pow(it, 0.4))
                .sum();
        assertThat(legs).hasSize(2);
        assertThat(legs.get(1).failures(spec, AssetState.NEW, 400)).isCloseTo(Math.pow(age / 1000, 2.5), within(1e-12));
    }

    @Test
    void theSameWorkHasTheSameFailuresAndSavesNothing() {
        List<Replay.Outcome> all = replays(
                Histories.KNOWN_LAW,
                Histories.cycles(20, 400, 320.0, 9000.0, 50, 390).at(8001, Step.Kind.CHANGE, null),
                0);

        assertThat(all).allSatisfy(it -> assertThat(it.saving()).isCloseTo(0, within(1e-6)));
    }

    @Test
    void eachJobPaysForItsStopAndItsStandstill() {
        // The stop and the standstill make a PM of 100 cost 320, and a repair of 1,880 cost 2,000, so the interval is
        // 400 again.
        String fields = Histories.KNOWN_LAW.replace("'pm': 320, 'repair': 2000", "'pm': 100, 'repair': 1880")
                + ", 'visit': {'cost': 100}, 'downtimeCostPerDay': 1440, 'durations': {'pm': 'PT2H', 'repair': 'PT2H'}";
        List<Replay.Outcome> all =
                replays(fields, Histories.cycles(10, 800, 200.0, null).at(8001, Step.Kind.CHANGE, null), 0);

        assertThat(mean(all, Replay.Outcome::saving)).isCloseTo(-10 * 320, within(1.0));
    }

    @Test
    void aBreakdownThatIsPreventedForcesNoReplacement() {
        // The limit renews the unit at 500 hours, so the breakdown at 800 finds it 300 old. Either way no other job
        // falls due by 990.
        String fields = Histories.KNOWN_LAW
                        .replace("periodic", "age-replacement")
                        .replace("'pm': 320, 'repair': 2000", "'replacement': 1000, 'majorFailure': 1001")
                + ", 'limits': {'usage': 500}";
        Histories history = new Histories()
                .at(800, Step.Kind.MAJOR_FAILURE, 5000.0)
                .at(800, Step.Kind.REPLACEMENT, 1000.0)
                .at(990, Step.Kind.CHANGE, null);
        List<Replay.Outcome> all = replays(fields, history, 1);

        assertThat(mean(all, Replay.Outcome::prevented)).isCloseTo(5 / 8.0, within(0.025));
        // Where it was prevented, the unit runs from 300 to 490 hours, and the real one from 0 to 190.
        double further = 5 / 8.0 * -Math.expm1(-(0.49 * 0.49 - 0.3 * 0.3 - 0.19 * 0.19));
        assertThat(mean(all, Replay.Outcome::added)).isCloseTo(further, within(0.015));
        assertThat(mean(all, Replay.Outcome::saving)).isCloseTo(6000 * 5 / 8.0 - 1000 - 1001 * further, within(150.0));
    }
}
