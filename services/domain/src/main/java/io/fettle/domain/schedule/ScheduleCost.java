package io.fettle.domain.schedule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a schedule comes to.
 *
 * @param extraCosts of the jobs that have a slot, against their plans
 * @param unpriced the jobs among all whose plans have no cost curve
 */
public record ScheduleCost(
        int scheduled, int unscheduled, int unpriced, List<Amount> extraCosts, List<Amount> unscheduledCosts) {
    public record Amount(String currency, double amount) {}

    public static ScheduleCost of(List<Placement> placed) {
        List<Placement> in =
                placed.stream().filter(it -> it.slot().scheduledStart() != null).toList();
        List<Placement> out =
                placed.stream().filter(it -> it.slot().scheduledStart() == null).toList();
        return new ScheduleCost(
                in.size(),
                out.size(),
                (int) placed.stream().filter(it -> it.extraCost() == null).count(),
                sums(in),
                sums(out));
    }

    /** Both kinds of cost, in one currency. */
    public double costIn(String currency) {
        return Stream.concat(extraCosts.stream(), unscheduledCosts.stream())
                .filter(it -> it.currency().equals(currency))
                .mapToDouble(Amount::amount)
                .sum();
    }

    public Stream<String> currencies() {
        return Stream.concat(extraCosts.stream(), unscheduledCosts.stream()).map(Amount::currency);
    }

    public static double inCents(double amount) {
        return Math.rint(100 * amount) / 100 + 0.0;
    }

    private static List<Amount> sums(List<Placement> placed) {
        Map<String, Double> sums = new TreeMap<>();
        placed.forEach(it -> Optional.ofNullable(it.extraCost())
                .ifPresent(cost -> sums.merge(it.order().brief().currency(), cost, Double::sum)));
        return sums.entrySet().stream()
                .map(it -> new Amount(it.getKey(), inCents(it.getValue())))
                .toList();
    }
}
