package io.fettle.domain.review;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.price.ActualPrice;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.PriceKind;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Situation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;

/** What an item's real work was worth, and what the work that never happened would have cost. */
final class Valuation {
    /** The prices of one replay. The mean of each kind errs as far as its bills allow, and single bills vary as they did. */
    final class Draw {
        private final RandomGenerator random;
        private final Map<PriceKind, Double> errors = new EnumMap<>(PriceKind.class);

        private Draw(RandomGenerator random) {
            this.random = random;
            ratios.forEach((kind, bills) -> {
                double mean = requireNonNull(means.get(kind));
                double variance = mean > 0 ? Math.log1p(StatUtils.variance(bills) / bills.length / (mean * mean)) : 0;
                errors.put(kind, Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2));
            });
        }

        /** The cost of work with that list price, without a stop. */
        double of(PriceKind kind, double listPrice) {
            double[] bills = ratios.get(kind);
            return spec.standstillOf(kind.job())
                    + listPrice
                            * (bills == null
                                    ? 1
                                    : requireNonNull(errors.get(kind)) * bills[random.nextInt(bills.length)]);
        }

        /** What would not have been spent without that real work, without a stop. */
        double ofReal(Leg leg, AssetState state) {
            Incident incident = requireNonNull(leg.incident());
            PriceKind kind = requireNonNull(incident.kind());
            return incident.ownCost(spec)
                    .map(it -> it + spec.standstillOf(kind.job()))
                    .orElseGet(() -> of(kind, listPriceOf(leg, state)));
        }
    }

    private final ClassSpec spec;
    private final Costs list;

    /** For each kind that has enough bills: each of them over its list price. */
    private final Map<PriceKind, double[]> ratios = new EnumMap<>(PriceKind.class);

    private final Map<PriceKind, Double> means = new EnumMap<>(PriceKind.class);

    /** @param spec with the law of all the records */
    Valuation(ClassSpec spec, List<AdvisedUnit> units) {
        this.spec = spec;
        list = listPrices(
                spec,
                units.stream().flatMap(it -> it.timeline().incidents().stream()).toList(),
                true);
        Map<PriceKind, List<Double>> found = new EnumMap<>(PriceKind.class);
        for (AdvisedUnit unit : units) {
            for (int i = 0; i < unit.legs().size(); i++) {
                Leg leg = unit.legs().get(i);
                Incident incident = leg.incident();
                double price = incident == null || incident.cost() == null ? 0 : listPriceOf(leg, reached(unit, i));
                if (incident != null && price > 0) {
                    found.computeIfAbsent(incident.kind(), it -> new ArrayList<>())
                            .add(incident.ownCost(spec).orElseThrow() / price);
                }
            }
        }
        found.forEach((kind, bills) -> {
            if (bills.size() >= ActualPrice.ENOUGH) {
                ratios.put(kind, bills.stream().mapToDouble(it -> it).toArray());
                means.put(kind, bills.stream().mapToDouble(it -> it).average().orElseThrow());
            }
        });
    }

    /**
     * The typed prices, with those of the bills where none is typed. Where a failure ends the unit, a PM's price can stand for a replacement's,
     * and that for a major failure's.
     *
     * @param follows whether enough bills outweigh a typed price too
     */
    static Costs listPrices(ClassSpec spec, List<Incident> incidents, boolean follows) {
        Costs costs = PriceKind.costs(kind -> {
            Optional<Double> typed = kind.in(spec.costs());
            return typed.isPresent() && !follows
                    ? typed
                    : ActualPrice.of(kind, incidents, spec)
                            .filter(ActualPrice::isEnough)
                            .map(ActualPrice::mean)
                            .or(() -> typed);
        });
        Double replacement =
                costs.replacement() == null && spec.policy().ignoresMinorFailures() ? costs.pm() : costs.replacement();
        return new Costs(
                costs.repair(),
                costs.pm(),
                replacement,
                costs.majorFailure() == null ? costs.replacement() : costs.majorFailure(),
                spec.costs() != null && Objects.equals(spec.costs().repair(), costs.repair())
                        ? spec.costs().repairPerAge()
                        : null);
    }

    Costs list() {
        return list;
    }

    Draw draw(RandomGenerator random) {
        return new Draw(random);
    }

    /** Whether that kind is valued by its bills, and not by a typed price. */
    boolean isBilled(PriceKind kind) {
        return ratios.containsKey(kind);
    }

    double listPriceOf(Action job, AssetState state) {
        return spec.policyOf(null).inForceAt(state.age()).priceOf(new Situation(spec.lifetime(), list, state, 1), job);
    }

    /** A major failure that has no price of its own is valued as any other. */
    double listPriceOf(PriceKind failure) {
        return failure.in(list).or(() -> PriceKind.REPAIR.in(list)).orElse(0.0);
    }

    double listPriceOf(PriceKind failure, AssetState state) {
        return listPriceOf(failure) + (failure == PriceKind.REPAIR ? list.repairGrowth() * state.virtualAge() : 0);
    }

    /** What the real work that ends that leg cost, or else usually does, with its standstill and its share of a stop. */
    double worthOf(AdvisedUnit unit, int index) {
        Leg leg = unit.legs().get(index);
        Incident incident = requireNonNull(leg.incident());
        PriceKind kind = requireNonNull(incident.kind());
        Double cost = incident.cost();
        double paid = cost != null
                ? cost
                : listPriceOf(leg, reached(unit, index)) * means.getOrDefault(kind, 1.0)
                        + incident.stop() * spec.visitPrice();
        return paid + spec.standstillOf(kind.job()) + incident.stop() * (spec.visitCost() - spec.visitPrice());
    }

    private AssetState reached(AdvisedUnit unit, int index) {
        Leg leg = unit.legs().get(index);
        return leg.run(spec, unit.known().get(index).state(), leg.usage());
    }

    private double listPriceOf(Leg leg, AssetState state) {
        PriceKind kind = requireNonNull(requireNonNull(leg.incident()).kind());
        Step.Effect effect = leg.step().effect();
        return kind.isPlanned()
                ? listPriceOf(
                        new Action(
                                kind == PriceKind.PM ? ActionKind.PM : ActionKind.REPLACEMENT,
                                0,
                                0,
                                effect == null ? null : effect.effectiveness(),
                                null,
                                null),
                        state)
                : listPriceOf(kind, state);
    }
}
