package io.fettle.domain.schedule;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.Figures;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.WorkOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a depot's last scheduling found. The slots themselves are on the orders.
 *
 * @param until the end of the days that it covers
 * @param problems the orders that have an obstacle, the dearest first
 */
public record DepotSchedule(
        String depot,
        Instant scheduledAt,
        Instant until,
        @JsonUnwrapped ScheduleCost cost,
        List<Problem> problems,
        List<String> warnings) {
    /** @param extraCost as for a {@link Placement} */
    public record Problem(
            UUID orderId,
            String assetId,
            JobKind kind,
            @Nullable Instant dueAt,
            @Nullable Instant scheduledStart,
            Obstacle obstacle,
            String reason,
            String currency,
            @Nullable Double extraCost) {}

    /** @param leftOut how many live orders it did not consider */
    public static DepotSchedule of(
            String id, DepotSpec depot, List<Placement> placed, long leftOut, Instant now, Instant until) {
        List<String> currencies = placed.stream()
                .map(it -> it.order().brief().currency())
                .distinct()
                .sorted()
                .toList();
        List<String> unrated = currencies.stream()
                .filter(it -> currencies.size() > 1 && depot.rateOf(it).isEmpty())
                .toList();
        List<String> warnings = new ArrayList<>();
        if (!unrated.isEmpty()) {
            warnings.add("Jobs in several currencies share the bays, and one " + String.join(" or ", unrated)
                    + " is weighed as 1. Give the depot exchangeRates.");
        }
        if (leftOut != 0) {
            warnings.add("This schedule leaves out " + Figures.count(leftOut, "live order")
                    + ". The depot has more than one schedule can hold, or a stored order is damaged.");
        }
        List<Problem> problems = placed.stream()
                .sorted(Comparator.comparingDouble(it -> -requireNonNullElse(it.extraCost(), 0.0)))
                .flatMap(it -> Stream.ofNullable(it.slot().obstacle()).map(obstacle -> problem(it, obstacle)))
                .toList();
        return new DepotSchedule(id, now, until, ScheduleCost.of(placed), problems, List.copyOf(warnings));
    }

    private static Problem problem(Placement placed, Obstacle obstacle) {
        WorkOrder order = placed.order();
        return new Problem(
                order.id(),
                order.assetId(),
                order.kind(),
                order.due().dueAt(),
                placed.slot().scheduledStart(),
                obstacle,
                obstacle.inWords(),
                order.brief().currency(),
                placed.extraCost());
    }
}
