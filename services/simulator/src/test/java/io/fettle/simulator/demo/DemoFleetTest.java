package io.fettle.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.ItemBrief;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Policy;
import io.fettle.simulator.machine.MachineItems;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemoFleetTest {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    private static final class Inbox implements FleetOffice {
        final List<Event> events = new ArrayList<>();
        final List<String> defined = new ArrayList<>();
        List<Known> known = List.of();
        List<WorkOrder> orders = List.of();
        boolean closed;

        @Override
        public void define(String classId, ClassSpec spec) {
            defined.add(classId);
        }

        @Override
        public void define(String depotId, DepotSpec spec) {
            defined.add(depotId);
        }

        @Override
        public List<Known> assets(String classId) {
            return known.stream().filter(it -> it.id().startsWith(classId)).toList();
        }

        @Override
        public List<WorkOrder> openOrders() {
            return orders;
        }

        @Override
        public void send(List<Event> sent) {
            if (closed) {
                throw new IllegalStateException("closed");
            }
            events.addAll(sent);
        }

        List<Event> of(String assetId) {
            return events.stream().filter(it -> it.assetId().equals(assetId)).toList();
        }
    }

    @Test
    void metersOnlyRiseAndNothingIsLostWhileTheOfficeIsClosed() {
        var steady = new Inbox();
        var flaky = new Inbox();
        var steadyFleet = new DemoFleet(steady);
        var flakyFleet = new DemoFleet(flaky);
        flaky.closed = true;
        steadyFleet.advanceTo(NOW);
        assertThatThrownBy(() -> flakyFleet.advanceTo(NOW)).hasMessage("closed");
        flaky.closed = false;
        steadyFleet.advanceTo(NOW.plusSeconds(5));
        flakyFleet.advanceTo(NOW.plusSeconds(5));

        assertThat(new HashSet<>(flaky.events)).isEqualTo(new HashSet<>(steady.events));
        assertThat(steady.events).extracting(Event::key).doesNotHaveDuplicates();
        assertThat(steady.events.stream()
                        .collect(Collectors.groupingBy(
                                it -> it.assetId() + " " + it.data().meterId()))
                        .values())
                .hasSize(72 + 6)
                .allSatisfy(history -> assertThat(history.stream()
                                .map(it -> it.data().meter())
                                .filter(Objects::nonNull)
                                .toList())
                        .isSorted());
    }

    @Test
    void aFleetThatStartsUpAgainGoesOnFromWhatTheOfficeKnows() {
        var before = new Inbox();
        new DemoFleet(before).advanceTo(NOW);
        List<Event> history = before.of("demo-van-1");
        double meter = history.get(history.size() - 1).data().meter();
        var after = new Inbox();
        after.known = List.of(
                new FleetOffice.Known("demo-van-1", NOW, meter, 100, List.of(new MachineItems.Wear("battery", 2e6))));
        new DemoFleet(after).advanceTo(NOW.plus(Duration.ofDays(60)));

        assertThat(after.defined).hasSize(11).doesNotContain("demo-van", "demo-north");
        assertThat(after.of("demo-van-1"))
                .noneMatch(it -> it.data() instanceof EventData.AssetRegistered)
                .allMatch(it -> it.time().isAfter(NOW));
        assertThat(after.of("demo-van-1").stream()
                        .map(it -> it.data().meter())
                        .filter(Objects::nonNull)
                        .toList())
                .isSorted()
                .allMatch(it -> it >= meter)
                .anyMatch(it -> it > meter + 1000);
        assertThat(after.of("demo-van-1").stream().map(it -> it.data().item()).filter(Objects::nonNull))
                .as("the battery was worn out, and the office knows no other item")
                .containsExactly("battery", "battery");
    }

    @Test
    void theHistoryHasSharedVisitsAndPartsThatFailAndAreFitted() {
        var inbox = new Inbox();
        new DemoFleet(inbox).advanceTo(NOW);
        Collection<List<String>> stops = inbox.events.stream()
                .filter(it ->
                        it.assetId().startsWith("demo-excavator") && it.data().item() != null)
                .collect(Collectors.groupingBy(
                        it -> it.assetId() + it.time(),
                        Collectors.mapping(DemoFleetTest::inWords, Collectors.toList())))
                .values();

        assertThat(stops)
                .anyMatch(it -> it.containsAll(List.of("PM service-2000", "PM hoses")))
                .anyMatch(it -> it.contains("PM inspection"))
                .anyMatch(it -> it.containsAll(List.of("failure final-drive/right", "REPLACEMENT final-drive/right")))
                .allMatch(it ->
                        it.stream().filter(job -> job.startsWith("PM service")).count() <= 1);
    }

    @Test
    void theWorkshopDoesAllJobsOfOneOverdueVisitAMinute() {
        var inbox = new Inbox();
        var fleet = new DemoFleet(inbox);
        fleet.advanceTo(NOW);
        UUID visit = UUID.randomUUID();
        inbox.orders = List.of(
                order("inspection", JobKind.PM, UUID.randomUUID(), false),
                order("small-service", JobKind.PM, visit, true),
                order("brakes/front", JobKind.REPLACEMENT, visit, false),
                order("brakes/rear", JobKind.REPLACEMENT, UUID.randomUUID(), true));
        inbox.events.clear();
        fleet.advanceTo(NOW.plusSeconds(55));
        fleet.advanceTo(NOW.plusSeconds(60));
        fleet.advanceTo(NOW.plusSeconds(65));

        assertThat(inbox.events.stream()
                        .map(Event::data)
                        .filter(EventData.MaintenanceDone.class::isInstance)
                        .map(EventData.MaintenanceDone.class::cast))
                .extracting(
                        EventData.MaintenanceDone::workOrderId,
                        EventData.MaintenanceDone::item,
                        EventData.MaintenanceDone::cost)
                .containsExactly(
                        tuple(inbox.orders.get(1).id().toString(), "small-service", 190 + 30.0),
                        tuple(inbox.orders.get(2).id().toString(), "brakes/front", 260 + 30.0));
    }

    private static String inWords(Event event) {
        return (event.data() instanceof EventData.MaintenanceDone job
                        ? job.kind().name()
                        : "failure") + " " + event.data().item();
    }

    private static WorkOrder order(String item, JobKind kind, UUID visit, boolean overdue) {
        var brief = new Brief(
                "demo-van",
                null,
                null,
                UsageUnit.KM,
                "EUR",
                ZoneOffset.UTC,
                Duration.ofHours(1),
                List.of(),
                false,
                null,
                new ItemBrief(item, null, null, null, null, visit, null));
        return WorkOrder.raised(
                "demo-van-1",
                kind,
                new Due(null, null, NOW, overdue, false, null, null, null),
                brief,
                "It is due.",
                NOW);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(Worlds.demo()).extracting(World::name).doesNotHaveDuplicates();
    }

    @Test
    void everyPolicyIsInIt() {
        assertThat(Worlds.demo().stream()
                        .map(World::assetClass)
                        .flatMap(it -> Stream.concat(
                                Stream.of(it.policy()), it.allItems().stream().map(ItemSpec::policy)))
                        .<Class<?>>map(Policy::getClass)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(PublicName.members(Policy.class));
    }
}
