package io.fettle.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.event.Event;
import io.fettle.platform.workorder.WorkOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DemoFleetTest {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    private static final class Inbox implements FleetOffice {
        final List<Event> events = new ArrayList<>();
        boolean closed;

        @Override
        public void define(String classId, ClassSpec spec) {}

        @Override
        public List<Known> assets(String classId) {
            return List.of();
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
                .hasSize(20)
                .allSatisfy(history -> assertThat(
                                history.stream().map(it -> it.data().meter()).toList())
                        .isSorted());
    }
}
