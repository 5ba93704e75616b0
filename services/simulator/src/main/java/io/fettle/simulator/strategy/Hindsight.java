package io.fettle.simulator.strategy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lease.Service;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.LeasePolicy;
import io.fettle.model.policy.MissionReliability;
import io.fettle.simulator.machine.MachineTotals;
import io.fettle.simulator.world.World;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the habit that would have cost a fleet least, by running the fleet under one after another. It tunes the interval,
 * and where the policy has them the PMs' effectiveness and their number before a replacement. Where missions have a required
 * chance of success, only habits that reached it over the whole fleet count.
 */
public final class Hindsight {
    private static final double[] STEPS = {1.4, 1.18, 1.08, 1.04, 1.02};
    private static final int MOST_MOVES = 12;

    /** @param shortfall of the missions' success */
    private record Score(double shortfall, double cost) {}

    private final Fleet fleet;
    private final Run.Span span;
    private final ToDoubleFunction<MachineTotals> shortfall;
    private final Map<FixedRule, Score> scores = new HashMap<>();
    private final Comparator<FixedRule> cheapest = Comparator.comparing(
            this::score, Comparator.comparingDouble(Score::shortfall).thenComparingDouble(Score::cost));

    private Hindsight(Fleet fleet, Run.Span span, ToDoubleFunction<MachineTotals> shortfall) {
        this.fleet = fleet;
        this.span = span;
        this.shortfall = shortfall;
    }

    public static FixedRule best(Fleet fleet, Run.Span span) {
        double required =
                fleet.world().policy() instanceof MissionReliability missions ? missions.requiredProbability() : 0;
        return new Hindsight(fleet, span, total -> required - total.missionSuccess()).search();
    }

    /** The cheapest of those that give that share of the missions, each by itself, the chance that is required. */
    public static FixedRule bestAssuring(Fleet fleet, Run.Span span, double share) {
        return new Hindsight(fleet, span, total -> share - total.missionsAssured()).search();
    }

    private FixedRule search() {
        FixedRule start = start();
        FixedRule best = Collections.min(
                Stream.of(1.0, 0.5, 2.0, 4.0, 8.0).map(start::times).toList(), cheapest);
        for (double step : STEPS) {
            FixedRule before = null;
            for (int move = 0; move < MOST_MOVES && !best.equals(before); move++) {
                before = best;
                best = Collections.min(neighbours(best, step), cheapest);
            }
        }
        return Collections.min(List.of(FixedRule.REPAIR_ONLY, best), cheapest);
    }

    private FixedRule start() {
        World world = fleet.world();
        FixedRule paper = FixedRule.byThePaper(world);
        Costs costs = world.assetClass().wholeCosts();
        if (Double.isInfinite(paper.interval())) {
            // A PM that has no price is not on offer.
            boolean priced = world.policy().priceOf(world.informed().situation(AssetState.NEW, 1), Action.pmAt(0)) > 0;
            return priced || costs.replacement() == null
                    ? new FixedRule(
                            priced ? world.trueLifetime().ageOfHazard(1) : paper.interval(),
                            FixedRule.ENDLESS,
                            false,
                            null)
                    : new FixedRule(world.trueLifetime().ageOfHazard(1), 0, true, null);
        }
        boolean wearStays = world.policy().pmEffect() instanceof PmEffect.Residual residual
                && residual.residualHazard() > 0
                && costs.replacement() != null;
        return new FixedRule(
                Math.max(paper.interval(), paper.effectiveness() == null ? 0 : world.missionUsage() / 2),
                paper.replaces() ? paper.pms() : wearStays ? 16 : FixedRule.ENDLESS,
                paper.replaces() || wearStays,
                paper.effectiveness());
    }

    /** The habit itself is first, so that it wins a tie. */
    private List<FixedRule> neighbours(FixedRule habit, double step) {
        List<FixedRule> near = new ArrayList<>(List.of(habit, habit.times(step), habit.times(1 / step)));
        if (habit.replaces() && !fleet.world().policy().ignoresMinorFailures()) {
            int by = (int) Math.max(1, (step - 1) * habit.pms());
            IntStream.of(habit.pms() - by, habit.pms() + by)
                    .filter(pms -> pms >= 0)
                    .forEach(pms -> {
                        var other = new FixedRule(habit.interval(), pms, true, null);
                        near.addAll(List.of(other, other.times((habit.pms() + 1.0) / (pms + 1))));
                    });
        }
        Double share = habit.effectiveness();
        if (share != null && fleet.world().policy() instanceof LeasePolicy lease) {
            Service service = requireNonNull(lease.service());
            (service.levels() == null
                            ? Stream.of(Math.min(1, share * step), share / step)
                            : service.levels().stream().map(Service.Level::effectiveness))
                    .forEach(other -> near.add(new FixedRule(habit.interval(), habit.pms(), false, other)));
        }
        return near;
    }

    private Score score(FixedRule habit) {
        return scores.computeIfAbsent(habit, it -> {
            MachineTotals total = fleet.keptBy(it).total(span);
            return new Score(Math.max(0, shortfall.applyAsDouble(total)), total.cost());
        });
    }
}
