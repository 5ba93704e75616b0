package io.fettle.simulator.programme;

import static java.util.Objects.requireNonNull;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.model.visits.Visit;
import io.fettle.model.visits.VisitItem;
import io.fettle.model.visits.VisitRequest;
import io.fettle.model.visits.Visits;
import io.fettle.simulator.programme.MachineModel.Component;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Names a machine's next stop under a strategy. It sees the items' ages and estimates of their lifetimes, and nothing else. */
final class VisitAdviser {
    record Advice(double after, List<String> items) {}

    private final MachineModel model;
    private final VisitStrategy strategy;
    private final double[] scaleErrors;
    private final double[] intervals;

    /** @param scaleErrors for each item, its estimated scale against the true one */
    VisitAdviser(MachineModel model, VisitStrategy strategy, double[] scaleErrors) {
        this.model = model;
        this.strategy = strategy;
        this.scaleErrors = scaleErrors;
        intervals = new double[scaleErrors.length];
        Arrays.setAll(intervals, this::interval);
    }

    Advice next(double usage, double[] ages, boolean inWorkshop) {
        if (strategy == VisitStrategy.VISITS) {
            List<VisitItem> items = IntStream.range(0, ages.length)
                    .mapToObj(i -> item(i, ages[i], 0))
                    .toList();
            Visit visit = Visits.plan(new VisitRequest(items, model.visitCost(), inWorkshop, null, 0, null))
                    .visits()
                    .get(0);
            return new Advice(visit.after(), visit.ids());
        }
        double[] due = new double[ages.length];
        // A programme keeps to its grid, and passes over a part that was renewed less than half an interval before.
        Arrays.setAll(
                due,
                i -> strategy == VisitStrategy.ITEM_BY_ITEM
                        ? intervals[i] - ages[i]
                        : (Math.rint((usage - ages[i]) / intervals[i]) + 1) * intervals[i] - usage);
        double soonest = Arrays.stream(due).min().orElseThrow();
        return new Advice(
                Math.max(0, soonest),
                IntStream.range(0, ages.length)
                        .filter(i -> due[i] <= soonest + 1e-6 * intervals[0])
                        .mapToObj(i -> model.items().get(i).id())
                        .toList());
    }

    private double interval(int place) {
        Component component = model.items().get(place);
        if (component.law() == null) {
            return component.interval();
        }
        double ownStop = strategy == VisitStrategy.ITEM_BY_ITEM ? model.visitCost() : 0;
        double best = requireNonNull(item(place, 0, ownStop).plan().measures().interval());
        double base = model.items().get(0).interval();
        return strategy == VisitStrategy.TYPED_PROGRAMME
                ? base * Math.pow(2, Math.max(0, Math.rint(Math.log(best / base) / Math.log(2))))
                : best;
    }

    /** @param ownStop added to the price of its job */
    private VisitItem item(int place, double age, double ownStop) {
        Component component = model.items().get(place);
        Weibull law = component.law();
        Policy policy = law == null
                ? new FixedInterval(component.interval(), null, null)
                : component.breaksDown() ? new AgeReplacement(null) : new Periodic();
        double price = component.price() + ownStop;
        // Fettle's visits add the stop to a breakdown themselves.
        double breakdown = component.failureCost() + (strategy == VisitStrategy.VISITS ? 0 : model.visitCost());
        var situation = new Situation(
                law == null ? null : law.withScale(law.scale() * scaleErrors[place]),
                new Costs(component.failureCost(), price, price, breakdown),
                AssetState.used(age, age, age),
                1);
        return VisitItem.of(component.id(), policy, situation, component.includes());
    }
}
