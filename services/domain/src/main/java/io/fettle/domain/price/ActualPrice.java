package io.fettle.domain.price;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.ClassSpec;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * What one kind of work has cost on average, over the three years up to its latest bill.
 *
 * @param standardError of the mean; 0 for a single bill
 */
public record ActualPrice(int bills, double mean, double median, double standardError, Instant since, Instant until) {
    /** Fewer bills than these do not outweigh a typed price. */
    public static final int ENOUGH = 5;

    public static final double WINDOW_DAYS = 3 * 365.25;

    /** Empty where none of that kind has a cost.  */
    public static Optional<ActualPrice> of(PriceKind kind, Collection<Incident> incidents, ClassSpec spec) {
        List<Incident> priced = incidents.stream()
                .filter(it -> it.kind() == kind && it.cost() != null)
                .toList();
        return priced.stream().map(Incident::time).max(Instant::compareTo).map(until -> {
            List<Incident> recent = priced.stream()
                    .filter(it -> Days.between(it.time(), until) <= WINDOW_DAYS)
                    .toList();
            var costs = new DescriptiveStatistics(recent.stream()
                    .mapToDouble(it -> it.ownCost(spec).orElseThrow())
                    .toArray());
            return new ActualPrice(
                    recent.size(),
                    costs.getMean(),
                    costs.getPercentile(50),
                    costs.getStandardDeviation() / Math.sqrt(recent.size()),
                    recent.stream().map(Incident::time).min(Instant::compareTo).orElseThrow(),
                    until);
        });
    }

    /** Whether a plan could go by it. */
    public boolean isEnough() {
        return bills >= ENOUGH && mean > 0;
    }
}
