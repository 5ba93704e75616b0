package io.fettle.simulator.trial;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.simulator.programme.MachineLife;
import io.fettle.simulator.programme.MachineLife.Ledger;
import io.fettle.simulator.programme.MachineModel;
import io.fettle.simulator.programme.VisitStrategy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Runs the same machines of several items under each way to plan their visits. */
public record VisitTrial(MachineModel model, int assets, int years, long seed) {
    private static final int MOST_ASSET_YEARS = 20_000;

    /**
     * Means for one machine and year.
     *
     * @param extra the share by which it costs more than Fettle's visits
     * @param margin half the width of the 95% interval of {@code extra}
     * @param stops planned ones
     */
    public record Outcome(
            String machine,
            VisitStrategy strategy,
            double cost,
            double extra,
            double margin,
            double stops,
            double breakdowns) {}

    public VisitTrial {
        Require.between("--assets", assets, 2, MOST_ASSET_YEARS);
        if ((long) assets * years > MOST_ASSET_YEARS) {
            throw new InvalidField("--assets", "times the years must be at most " + MOST_ASSET_YEARS);
        }
    }

    public List<Outcome> run() {
        List<Ledger> visits = ledgers(VisitStrategy.VISITS);
        return Stream.of(VisitStrategy.values())
                .map(strategy ->
                        outcome(strategy, strategy == VisitStrategy.VISITS ? visits : ledgers(strategy), visits))
                .toList();
    }

    private List<Ledger> ledgers(VisitStrategy strategy) {
        return new SplittableRandom(seed)
                .longs(assets)
                .mapToObj(own -> MachineLife.run(model, strategy, years, own))
                .toList();
    }

    private Outcome outcome(VisitStrategy strategy, List<Ledger> ledgers, List<Ledger> visits) {
        Sample costs = costs(ledgers);
        Result.Excess excess = costs.over(costs(visits)).orElseThrow();
        double assetYears = (double) assets * years;
        return new Outcome(
                model.name(),
                strategy,
                costs.mean(),
                excess.share(),
                excess.margin(),
                ledgers.stream().mapToInt(Ledger::stops).sum() / assetYears,
                ledgers.stream().mapToInt(Ledger::breakdowns).sum() / assetYears);
    }

    private Sample costs(List<Ledger> ledgers) {
        return new Sample(ledgers.stream().map(it -> it.cost() / years).toList());
    }
}
