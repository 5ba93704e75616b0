package io.fettle.domain.schedule;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether a depot has room for jobs on the date that they are to be pinned to. */
public final class PinTrial {
    private PinTrial() {}

    /**
     * What would keep them, or an earlier pin, from having a slot.
     *
     * @param fixed the depot's orders that are pinned or started, and those to pin, as they stand
     */
    public static Optional<Obstacle> of(
            DepotSpec depot, List<Candidate> fixed, Set<UUID> toPin, OrderStep.Pin pin, Instant now) {
        var setting = new OrderStep.Setting(Stamp.FETTLE, Optional.of(depot), now);
        List<Candidate> others =
                fixed.stream().filter(it -> !toPin.contains(it.order().id())).toList();
        List<Candidate> all = Stream.concat(
                        others.stream(),
                        fixed.stream()
                                .filter(it -> toPin.contains(it.order().id()))
                                .map(it -> new Candidate(pin.applyTo(it.order(), setting), it.subject())))
                .toList();
        List<Placement> before = new Scheduling(depot, others, now).mend();
        List<Placement> after = new Scheduling(depot, all, now).mend();
        return IntStream.range(0, after.size())
                .filter(i -> after.get(i).slot().scheduledStart() == null
                        && (i >= before.size() || before.get(i).slot().scheduledStart() != null))
                .mapToObj(i -> requireNonNullElse(after.get(i).slot().obstacle(), Obstacle.NO_ROOM))
                .findFirst();
    }
}
