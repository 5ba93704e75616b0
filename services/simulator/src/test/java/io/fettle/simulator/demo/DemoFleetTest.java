package io.fettle.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Policy;
import io.fettle.simulator.world.Worlds;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DemoFleetTest {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    private static final class Inbox implements FleetOffice {
        final List<Event> events = new ArrayList<>();
        final List<String> defined = new ArrayList<>();
        List<Known> known = List.of();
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
            return List.of();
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
                        .collect(Collectors.groupingBy(Event::assetId))
                        .values())
                .hasSize(60)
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
        after.known = List.of(new FleetOffice.Known("demo-van-1", NOW, meter, 100));
        new DemoFleet(after).advanceTo(NOW.plus(Duration.ofDays(60)));

        assertThat(after.defined).hasSize(9).doesNotContain("demo-van", "demo-north");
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
    }

    @Test
    void everyPolicyIsInIt() {
        assertThat(Worlds.demo().stream()
                        .<Class<?>>map(it -> it.assetClass().policy().getClass()))
                .containsExactlyInAnyOrderElementsOf(PublicName.members(Policy.class));
    }
}
