package io.fettle.simulator.strategy;

import io.fettle.simulator.machine.Machine;
import io.fettle.simulator.machine.Mechanic;
import io.fettle.simulator.world.World;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Some machines of a world, with the same missions and the same luck under every strategy. */
public record Fleet(World world, int assets, long seed) {
    public int months() {
        return 12 * world.years();
    }

    long seedOf(int asset) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + asset).nextLong();
    }

    /** The whole run with every machine kept by that habit. */
    public Run keptBy(FixedRule habit) {
        double[] ends =
                IntStream.rangeClosed(1, months()).mapToDouble(Months::startOf).toArray();
        return new Run(
                IntStream.range(0, assets)
                        .parallel()
                        .mapToObj(asset -> {
                            var mechanic = new Mechanic(
                                    new Machine(world, seedOf(asset), Optional.empty()), habit.keeperIn(world));
                            return Arrays.stream(ends)
                                    .mapToObj(end -> {
                                        mechanic.runUntil(end);
                                        return mechanic.machine().closeLedger();
                                    })
                                    .toList();
                        })
                        .toList(),
                Churn.NONE,
                List.of());
    }
}
