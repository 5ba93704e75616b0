package io.fettle.simulator.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.model.InvalidField;
import io.fettle.simulator.strategy.FixedRule;
import io.fettle.simulator.world.TestWorlds;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class MachineTest {
    private static final World VARIED = Worlds.named("", "life-extension-varied");

    private record Life(List<Event> events, MachineTotals ledger) {
        List<Event> only(Class<?>... kinds) {
            return events.stream()
                    .filter(it -> List.of(kinds).contains(it.data().getClass()))
                    .toList();
        }
    }

    private static Life live(World world, long seed, FixedRule habit, boolean heard) {
        List<Event> events = new ArrayList<>();
        var feed = new MachineEvents("a", world, Instant.parse("2030-01-01T00:00:00Z"), events::add);
        var machine = new Machine(world, seed, heard ? Optional.of(feed) : Optional.empty());
        new Mechanic(machine, habit.keeperIn(world)).runUntil(1461);
        return new Life(events, machine.closeLedger());
    }

    @Test
    void missionsAreTheSameHoweverAMachineIsMaintained() {
        Life neglected = live(VARIED, 1, FixedRule.REPAIR_ONLY, true);
        Life pampered = live(VARIED, 1, FixedRule.every(150), true);
        assertThat(neglected.ledger().failures())
                .isGreaterThan(pampered.ledger().failures());
        Class<?>[] missions = {
            EventData.MissionBooked.class,
            EventData.MissionCancelled.class,
            EventData.MissionStarted.class,
            EventData.MissionEnded.class
        };
        assertThat(neglected.only(missions))
                .hasSizeGreaterThan(100)
                .usingRecursiveComparison()
                .withEqualsForType(
                        (one, other) -> one == null ? other == null : Math.abs(one - other) < 1e-6, Double.class)
                .isEqualTo(pampered.only(missions));
        assertThat(live(VARIED, 2, FixedRule.REPAIR_ONLY, true).only(missions).get(0))
                .isNotEqualTo(neglected.only(missions).get(0));
    }

    @Test
    void wherePmsChangeNothingFailuresComeAtTheSameTimes() {
        World world = TestWorlds.punctual(TestWorlds.AGELESS + ", " + TestWorlds.PERIODIC, "'truth': {'riskShape': 4}");
        Function<FixedRule, List<Long>> minutes =
                habit -> live(world, 1, habit, true).only(EventData.FailureOccurred.class).stream()
                        .map(it -> it.time().getEpochSecond() / 60)
                        .toList();
        assertThat(minutes.apply(FixedRule.every(30)))
                .hasSizeGreaterThan(3)
                .isEqualTo(minutes.apply(FixedRule.REPAIR_ONLY));
    }

    @Test
    void failuresThatAreOnlyCountedAreThoseThatWouldBeReported() {
        World world = Worlds.named("", "periodic-varied");
        for (int seed = 0; seed < 20; seed++) {
            assertThat(live(world, seed, FixedRule.every(1500), false).ledger())
                    .isEqualTo(live(world, seed, FixedRule.every(1500), true).ledger());
        }
    }

    @Test
    void severityIsLognormalWithAMeanOfOne() {
        List<Hire> hires = IntStream.range(0, 10_000)
                .mapToObj(seed -> new Diary(VARIED, new RandomDraws(seed).missions).nextHire())
                .toList();
        double told = 0.7 * 0.7 + 0.4 * 0.4;
        assertThat(hires.stream().mapToDouble(Hire::severity).average().orElseThrow())
                .isCloseTo(1, within(0.04));
        assertThat(StatUtils.variance(hires.stream()
                        .mapToDouble(it -> Math.log(it.toldSeverity()))
                        .toArray()))
                .isCloseTo(told, withinPercentage(6));
        assertThat(StatUtils.variance(hires.stream()
                        .mapToDouble(it -> Math.log(it.severity() / it.toldSeverity()))
                        .toArray()))
                .isCloseTo(0.15 * 0.15, withinPercentage(6));
    }

    @Test
    void aMachineThatFailsWithoutEndIsRefused() {
        World world = TestWorlds.punctual(TestWorlds.WEARING.replace("100", "0.01") + ", " + TestWorlds.PERIODIC);
        assertThatThrownBy(() -> live(world, 1, FixedRule.REPAIR_ONLY, true))
                .isInstanceOf(InvalidField.class)
                .hasMessageStartingWith("lifetime");
    }
}
