package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Spelling;
import io.fettle.domain.event.Payer;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The report of a whole visit. Every job of it counts as done, unless this says otherwise.
 *
 * @param cost of the whole. What the jobs' own costs leave is shared among the others, in proportion to their prices
 */
public record VisitCompletion(
        @Nullable Double meter,
        @Nullable List<Work.OtherMeter> meters,
        @Nullable Double cost,
        @Nullable String notes,
        @Nullable Instant doneAt,
        @Nullable String by,
        @Nullable List<Job> jobs,
        @Nullable Payer payer) {

    /**
     * @param item absent for the job on the machine's own clock
     * @param leftOut true where it was not done, and is to be planned again
     */
    public record Job(
            @Nullable String item,
            @Nullable Boolean leftOut,
            @Nullable Boolean passed,
            @Nullable Double cost,
            @Nullable Double effectiveness,
            @Nullable String notes,
            @Nullable Double partsCost,
            @Nullable Double labourCost,
            @Nullable Payer payer) {
        static final Job AS_ORDERED = new Job(null, null, null, null, null, null);

        public Job(
                @Nullable String item,
                @Nullable Boolean leftOut,
                @Nullable Boolean passed,
                @Nullable Double cost,
                @Nullable Double effectiveness,
                @Nullable String notes) {
            this(item, leftOut, passed, cost, effectiveness, notes, null, null, null);
        }

        public Job {
            var unused = new OrderStep.Complete(
                    null, cost, effectiveness, notes, null, null, null, null, partsCost, labourCost, payer);
        }

        @Nullable
        Double ownCost() {
            return cost == null ? Work.Report.sum(partsCost, labourCost) : cost;
        }

        boolean isLeftOut() {
            return Boolean.TRUE.equals(leftOut);
        }
    }

    public VisitCompletion {
        var unused = new OrderStep.Complete(meter, cost, null, notes, doneAt, by, null, meters, null, null, payer);
    }

    /**
     * A step for each of these orders, in their order.
     *
     * @param live those that are still to be done
     * @param all those of the visit, done ones too
     * @param price what its class says that an order's job costs
     */
    public List<OrderStep> stepsFor(List<WorkOrder> live, List<WorkOrder> all, ToDoubleFunction<WorkOrder> price) {
        requireJobsAmong(all);
        List<WorkOrder> done =
                live.stream().filter(it -> !jobOf(it).isLeftOut()).toList();
        if (done.isEmpty() && live.size() == all.size()) {
            throw new InvalidField("jobs", "must not all be left out; defer or cancel the visit instead");
        }
        Map<UUID, Double> costs = costs(done, price);
        return live.stream()
                .<OrderStep>map(order -> {
                    Job job = jobOf(order);
                    return job.isLeftOut()
                            ? new OrderStep.LeaveOut(by)
                            : new OrderStep.Complete(
                                    meter,
                                    costs.get(order.id()),
                                    job.effectiveness(),
                                    job.notes() == null ? notes : job.notes(),
                                    doneAt,
                                    by,
                                    job.passed(),
                                    order.equals(done.get(0)) ? meters : null,
                                    job.partsCost(),
                                    job.labourCost(),
                                    job.payer() == null ? payer : job.payer());
                })
                .toList();
    }

    private void requireJobsAmong(List<WorkOrder> orders) {
        List<Job> said = requireNonNullElse(jobs, List.of());
        List<String> items = orders.stream()
                .map(it -> requireNonNullElse(it.brief().item(), ""))
                .toList();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < said.size(); i++) {
            String item = requireNonNullElse(said.get(i).item(), "");
            if (!items.contains(item) || !seen.add(item)) {
                throw new InvalidField(
                        "jobs[" + i + "].item", "must name a job of the visit, once; " + Spelling.hint(item, items));
            }
        }
    }

    private Job jobOf(WorkOrder order) {
        return requireNonNullElse(jobs, List.<Job>of()).stream()
                .filter(it -> Objects.equals(it.item(), order.brief().item()))
                .findFirst()
                .orElse(Job.AS_ORDERED);
    }

    /** In cents, and so that they add up to the whole. */
    private Map<UUID, Double> costs(List<WorkOrder> done, ToDoubleFunction<WorkOrder> price) {
        Map<UUID, Double> costs = new HashMap<>();
        done.forEach(order -> Optional.ofNullable(jobOf(order).ownCost()).ifPresent(own -> costs.put(order.id(), own)));
        if (cost == null || done.isEmpty()) {
            return costs;
        }
        double rest = cost - costs.values().stream().mapToDouble(it -> it).sum();
        if (rest < -0.005) {
            throw new InvalidField("cost", "must be at least the sum of the jobs' own costs");
        }
        List<WorkOrder> unpriced =
                done.stream().filter(it -> !costs.containsKey(it.id())).toList();
        List<WorkOrder> sharing = unpriced.isEmpty() ? done : unpriced;
        double weights = sharing.stream().mapToDouble(price).sum();
        double weight = 0;
        double given = 0;
        for (int i = 0; i < sharing.size(); i++) {
            weight += weights > 0 ? price.applyAsDouble(sharing.get(i)) / weights : 1.0 / sharing.size();
            double upTo = cents(Math.max(0, rest) * Math.min(1, weight));
            costs.merge(sharing.get(i).id(), cents(upTo - given), (own, share) -> cents(own + share));
            given = upTo;
        }
        return costs;
    }

    private static double cents(double amount) {
        return Math.rint(100 * amount) / 100;
    }
}
