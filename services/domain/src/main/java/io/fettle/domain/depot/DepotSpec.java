package io.fettle.domain.depot;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a planner says about a depot.
 *
 * @param bays absent or 0 for no limit
 * @param open absent for a depot that never closes
 * @param exchangeRates how costs in different currencies weigh against each other
 */
public record DepotSpec(
        @Nullable String name,
        @Nullable Integer bays,
        @Nullable ZoneId timeZone,
        @Nullable Week open,
        @Nullable List<LocalDate> closedOn,
        @Nullable List<Rate> exchangeRates,
        @Nullable Integer vans) {
    /** Jobs start at these steps from an opening, and take a whole number of them. */
    public static final Duration SLOT = Duration.ofMinutes(15);

    public static final int MOST_BAYS = 1000;
    private static final int MOST_CLOSED_DAYS = 5000;

    /** No job is followed further than this. */
    private static final int FARTHEST_YEARS = 30;

    /** @param value of one unit, in any money that all the rates share */
    public record Rate(String currency, double value) {
        public Rate {
            ClassSpec.requireCurrency(currency);
            Require.between("value", value, 1e-9, 1e9);
        }
    }

    public DepotSpec {
        Text.requireAtMost("name", name, EventData.LONGEST_NAME);
        Require.between("bays", bays, 0, MOST_BAYS);
        Require.between("vans", vans, 0, MOST_BAYS);
        if (closedOn != null && closedOn.size() > MOST_CLOSED_DAYS) {
            throw new InvalidField("closedOn", "must have at most " + MOST_CLOSED_DAYS + " dates");
        }
        if (exchangeRates != null
                && exchangeRates.stream().map(Rate::currency).distinct().count() < exchangeRates.size()) {
            throw new InvalidField("exchangeRates", "must name each currency once");
        }
    }

    public Optional<Integer> capacity() {
        return Optional.ofNullable(bays).filter(count -> count > 0);
    }

    public int vanCount() {
        return requireNonNullElse(vans, 0);
    }

    public DepotSpec with(int bayCount, int vanCount) {
        return new DepotSpec(name, bayCount, timeZone, open, closedOn, exchangeRates, vanCount);
    }

    public ZoneId zone() {
        return requireNonNullElse(timeZone, ZoneId.of("UTC"));
    }

    public Optional<Double> rateOf(String currency) {
        return Stream.ofNullable(exchangeRates)
                .flatMap(List::stream)
                .filter(it -> it.currency().equals(currency))
                .map(Rate::value)
                .findFirst();
    }

    /** The starts of the slots from then on, in order. */
    public Stream<Instant> slotsFrom(Instant time) {
        Set<LocalDate> closed = Set.copyOf(requireNonNullElse(closedOn, List.of()));
        LocalDate first = LocalDate.ofInstant(time, zone());
        return first.datesUntil(first.plusYears(FARTHEST_YEARS))
                .filter(date -> !closed.contains(date))
                .flatMap(date -> slotsOn(date).stream())
                .filter(start -> !start.isBefore(time));
    }

    /** When that much work ends. Work that was begun after hours is taken to go on without a break. */
    public Instant endOf(Instant start, Duration work) {
        Instant within = start.minus(SLOT).plusNanos(1);
        boolean isOpen = slotsFrom(within)
                .findFirst()
                .filter(slot -> !slot.isAfter(start))
                .isPresent();
        return isOpen
                ? slotsFrom(start)
                        .skip(slotsIn(work) - 1L)
                        .findFirst()
                        .map(last -> last.plus(SLOT))
                        .orElse(start.plus(work))
                : start.plus(work);
    }

    public static int slotsIn(Duration work) {
        return (int) work.plus(SLOT).minusNanos(1).dividedBy(SLOT);
    }

    /** A time that daylight saving skips is moved later, which must not make two stretches overlap. */
    private List<Instant> slotsOn(LocalDate date) {
        List<LocalDateTime> times = requireNonNullElse(open, Week.ALWAYS).on(date);
        List<Instant> slots = new ArrayList<>();
        Instant start = Instant.MIN;
        for (int i = 0; i < times.size(); i += 2) {
            Instant close = times.get(i + 1).atZone(zone()).toInstant();
            for (start = Days.latest(start, times.get(i).atZone(zone()).toInstant());
                    !start.plus(SLOT).isAfter(close);
                    start = start.plus(SLOT)) {
                slots.add(start);
            }
        }
        return slots;
    }
}
