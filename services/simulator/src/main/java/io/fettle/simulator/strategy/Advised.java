package io.fettle.simulator.strategy;

import io.fettle.model.forecast.Budget;
import io.fettle.simulator.machine.MachineTotals;
import io.fettle.simulator.machine.Mechanic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a fleet on Fettle's advice. The assets go on side by side between refits, as only a refit ties them together. */
public final class Advised {
    private static final int ROUNDS_A_MONTH = 4;
    private static final int FORECAST_MONTHS = 12;

    /**
     * A server refits within a minute of any news. To save time this waits until the failures or the days have grown by a
     * share, which costs Fettle a little.
     */
    private static final double GROWTH = 1.25;

    private final Fleet fleet;
    private final Office office;
    private final List<Follower> followers;
    private final List<Mechanic> mechanics;
    private double failures;
    private double failuresAtRefit;
    private double dayOfRefit;

    public Advised(Fleet fleet, Office office) {
        this.fleet = fleet;
        this.office = office;
        followers = IntStream.range(0, fleet.assets())
                .mapToObj(asset -> new Follower(fleet.world(), "asset-" + (asset + 1), fleet.seedOf(asset), office))
                .toList();
        mechanics = followers.stream().map(it -> new Mechanic(it.machine(), it)).toList();
    }

    /** @param monthDone called after each month */
    public Run run(boolean forecasting, Runnable monthDone) {
        List<List<MachineTotals>> ledgers = mechanics.stream()
                .<List<MachineTotals>>map(it -> new ArrayList<>())
                .toList();
        List<List<Budget>> forecasts = new ArrayList<>();
        for (int month = 0; month < fleet.months(); month++) {
            double start = Months.startOf(month);
            if (forecasting) {
                runUntil(start);
                forecasts.add(office.forecast(Months.timeOf(start), FORECAST_MONTHS));
            }
            ledgers.forEach(it -> it.add(MachineTotals.EMPTY));
            for (int round = 1; round <= ROUNDS_A_MONTH; round++) {
                double end = start + (Months.startOf(month + 1) - start) * round / ROUNDS_A_MONTH;
                runUntil(end);
                for (int asset = 0; asset < mechanics.size(); asset++) {
                    MachineTotals ledger = mechanics.get(asset).machine().closeLedger();
                    ledgers.get(asset).set(month, ledgers.get(asset).get(month).plus(ledger));
                    failures += ledger.failures();
                }
                learn(end);
            }
            monthDone.run();
        }
        return new Run(ledgers, followers.stream().map(Follower::churn).reduce(Churn.NONE, Churn::plus), forecasts);
    }

    private void runUntil(double day) {
        mechanics.parallelStream().forEach(mechanic -> mechanic.runUntil(day));
    }

    private void learn(double day) {
        if (failures > 0 && (failures >= GROWTH * failuresAtRefit || day >= GROWTH * dayOfRefit)) {
            office.refit(Months.timeOf(day));
            failuresAtRefit = failures;
            dayOfRefit = day;
        }
    }
}
