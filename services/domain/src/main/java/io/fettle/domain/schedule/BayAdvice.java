package io.fettle.domain.schedule;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What another number of bays or vans would save a depot, over the next job of each asset that falls due in 90 days.
 *
 * @param savings negative where it would cost more
 */
public record BayAdvice(
        String depot,
        int bays,
        int otherBays,
        int vans,
        int otherVans,
        int jobs,
        Instant until,
        ScheduleCost withBays,
        ScheduleCost withOtherBays,
        List<ScheduleCost.Amount> savings) {
    public static final Duration AHEAD = Duration.ofDays(90);

    /** Both schedules are made afresh, so that only the bays and the vans differ. */
    public static BayAdvice of(
            String id, DepotSpec depot, int otherBays, int otherVans, List<Candidate> candidates, Instant now) {
        List<Candidate> afresh = candidates.stream().map(BayAdvice::unslotted).toList();
        ScheduleCost as = ScheduleCost.of(new Scheduling(depot, afresh, now).place());
        ScheduleCost other = ScheduleCost.of(new Scheduling(depot.with(otherBays, otherVans), afresh, now).place());
        return new BayAdvice(
                id,
                depot.capacity().orElse(0),
                otherBays,
                depot.vanCount(),
                otherVans,
                candidates.size(),
                now.plus(AHEAD),
                as,
                other,
                Stream.concat(as.currencies(), other.currencies())
                        .distinct()
                        .sorted()
                        .map(currency -> new ScheduleCost.Amount(
                                currency, ScheduleCost.inCents(as.costIn(currency) - other.costIn(currency))))
                        .toList());
    }

    private static Candidate unslotted(Candidate candidate) {
        WorkOrder order = candidate.order();
        boolean stays =
                order.status() == WorkOrder.Status.IN_PROGRESS || order.hold().pinnedDate() != null;
        return stays ? candidate : new Candidate(order.scheduled(Slot.NONE, order.raisedAt()), candidate.subject());
    }
}
