package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random fleets, depots and people. Each rule is checked from what the test itself sent. */
class HardRulesIT {
    private record Away(String assetId, Instant from, Instant to) {}

    private static final List<ZoneId> ZONES = Stream.of("UTC", "Pacific/Auckland", "America/St_Johns")
            .map(ZoneId::of)
            .toList();

    private final Rig rig = new Rig();
    private final List<Away> missions = new ArrayList<>();
    private final Map<String, Instant> limits = new HashMap<>();
    private final Map<UUID, Slot> fixed = new HashMap<>();
    private int slotsChecked;
    private int tripsChecked;
    private int vans;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void noScheduleBreaksAHardRule(long seed) {
        var random = new Random(seed);
        ZoneId zone = ZONES.get((int) seed % 3);
        int bays = random.nextInt(1, 4);
        vans = (int) seed / 2 % 3;
        LocalDate holiday = LocalDate.of(2026, 5, random.nextInt(12, 22));
        rig.defineDepot(
                "shed",
                "'vans': " + vans + ", 'bays': " + bays + ", 'timeZone': '" + zone + "', 'closedOn': ['" + holiday
                        + "'], " + SchedulingIT.WEEKDAYS);
        rig.define(
                "free",
                "'fieldService': {'extraCost': 1, 'travel': 'PT30M'}, 'downtimeCostPerDay': 10, 'durations': {'pm': 'PT"
                        + random.nextInt(1, 12) + "H'}");
        rig.define(
                "limited",
                "'usageUnit': 'days', 'usagePerDay': 1, 'limits': {'usage': 100}, 'durations': {'pm': 'PT"
                        + random.nextInt(50, 400) + "M'}");
        rig.send(IntStream.range(0, 30).mapToObj(n -> register("a" + n, random)).toList());
        // These stay out through all that is scheduled.
        IntStream.range(0, 6).forEach(n -> {
            String id = "out" + n;
            missions.add(new Away(id, day(0), Instant.MAX));
            rig.send(
                    Documents.event(
                            id,
                            day(0),
                            "asset.registered",
                            "'depot': 'shed', 'classId': 'free', 'meter': " + (300 + n)),
                    Documents.event(id, day(0), "mission.started", "'missionId': 'long'"));
        });
        for (double now = 0; now < 6; now += random.nextDouble(0.05, 0.8)) {
            rig.passTo(now);
            rig.send(news("a" + random.nextInt(30), now, random));
            act(rig.liveOrders().get(random.nextInt(rig.liveOrders().size())), zone, random);
            check(zone, bays, holiday);
        }
        assertThat(slotsChecked).isGreaterThan(100);
        assertThat(tripsChecked > 0).isEqualTo(vans > 0);
    }

    private Event register(String id, Random random) {
        double due = random.nextDouble(0.5, 14);
        boolean limited = random.nextBoolean();
        if (limited) {
            limits.put(id, day(due));
        }
        return Documents.event(
                id,
                day(0),
                "asset.registered",
                "'depot': 'shed', "
                        + (limited
                                ? "'classId': 'limited', 'age': " + (100 - due)
                                : "'classId': 'free', 'meter': " + (400 - 10 * due)));
    }

    private Event news(String id, double now, Random random) {
        if (random.nextInt(3) == 0
                || missions.stream().anyMatch(it -> it.assetId().equals(id))) {
            return Documents.event(id, day(now), "failure.occurred", "");
        }
        // These start after the test's last day, so none is late.
        double from = random.nextDouble(6, 12);
        var away = new Away(id, day(from), day(from + random.nextDouble(0.1, 5)));
        missions.add(away);
        return Documents.event(
                id,
                day(now),
                "mission.booked",
                "'missionId': 'm', 'duration': 1, 'startsAt': '" + away.from() + "', 'endsAt': '" + away.to() + "'");
    }

    private void act(WorkOrder order, ZoneId zone, Random random) {
        Instant start = order.slot().scheduledStart();
        if (order.status() == WorkOrder.Status.IN_PROGRESS) {
            limits.remove(order.kind() == JobKind.PM ? order.assetId() : "");
            rig.take(order, new OrderStep.Complete(null, null, null, null, null, null));
        } else if (start != null && start.isAfter(day(7)) && random.nextBoolean()) {
            fixed.put(
                    order.id(),
                    rig.take(order, new OrderStep.Pin(LocalDate.ofInstant(start, zone), null, null, null))
                            .slot()
                            .despite(null));
        } else if (!fixed.containsKey(order.id())) {
            boolean starts = random.nextBoolean();
            WorkOrder after = rig.take(
                    order,
                    starts
                            ? new OrderStep.Start(null, null)
                            : new OrderStep.Defer(
                                    LocalDate.ofInstant(rig.clock.instant(), zone)
                                            .plusDays(random.nextInt(1, 9)),
                                    "Parts",
                                    null));
            if (starts
                    && (after.slot().bay() != null
                            || (after.slot().van() != null && after.slot().obstacle() == null))) {
                fixed.put(order.id(), after.slot().despite(null));
            }
        }
    }

    private void check(ZoneId zone, int bays, LocalDate holiday) {
        Instant now = rig.clock.instant();
        List<WorkOrder> live = rig.liveOrders();
        for (WorkOrder order : live) {
            Slot slot = order.slot();
            Instant start = slot.scheduledStart();
            if (fixed.containsKey(order.id())) {
                assertThat(slot.despite(null)).isEqualTo(fixed.get(order.id()));
            } else if (start == null) {
                assertThat(slot.obstacle()).isNotNull();
            } else if (order.status() == WorkOrder.Status.OPEN) {
                slotsChecked++;
                Predicate<Instant> isOpen = time -> {
                    ZonedDateTime local = time.atZone(zone);
                    return local.getDayOfWeek().getValue() <= 5
                            && local.getHour() >= 8
                            && local.getHour() < 16
                            && !local.toLocalDate().equals(holiday);
                };
                boolean trip = slot.van() != null;
                tripsChecked += trip ? 1 : 0;
                assertThat(trip ? slot.van() : slot.bay()).isBetween(1, trip ? vans : bays);
                assertThat(trip ? slot.bay() : slot.van()).isNull();
                long minutes = order.brief().duration().toMinutes() + (trip ? 60 : 0);
                assertThat(start).matches(isOpen);
                assertThat(slot.scheduledEnd()).isAfter(now);
                assertThat(Stream.iterate(start, slot.scheduledEnd()::isAfter, it -> it.plusSeconds(60))
                                .filter(isOpen)
                                .count())
                        .isBetween(minutes, minutes + 14);
                List<Away> met = missions.stream()
                        .filter(it -> it.assetId().equals(order.assetId())
                                && it.from().isBefore(slot.scheduledEnd())
                                && it.to().isAfter(start))
                        .toList();
                assertThat(met)
                        .hasSize(trip ? 1 : 0)
                        .noneMatch(it -> it.from().isAfter(start) || it.to().isBefore(slot.scheduledEnd()));
                if (trip) {
                    assertThat(order.brief().classId()).isEqualTo("free");
                }
                Optional.ofNullable(order.hold().deferredUntil())
                        .ifPresent(until ->
                                assertThat(LocalDate.ofInstant(start, zone)).isAfterOrEqualTo(until));
                Optional.ofNullable(limits.get(order.assetId()))
                        .filter(limit -> order.kind() == JobKind.PM && limit.isAfter(now))
                        .ifPresent(limit -> assertThat(start).isBeforeOrEqualTo(limit));
                assertThat(live)
                        .filteredOn(other -> !other.equals(order)
                                && other.slot().scheduledStart() != null
                                && ((trip
                                                ? slot.van().equals(other.slot().van())
                                                : slot.bay().equals(other.slot().bay()))
                                        || other.assetId().equals(order.assetId())))
                        .noneMatch(other -> other.slot().scheduledStart().isBefore(slot.scheduledEnd())
                                && other.slot().scheduledEnd().isAfter(Days.latest(now, start)));
            }
        }
    }
}
