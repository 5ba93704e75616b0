package io.fettle.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.app.support.Documents;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Event;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import io.fettle.model.lifetime.Weibull;
import io.fettle.simulator.machine.Machine;
import io.fettle.simulator.machine.MachineEvents;
import io.fettle.simulator.machine.Mechanic;
import io.fettle.simulator.machine.Telemetry;
import io.fettle.simulator.strategy.FixedRule;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryHistoryTest {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    @ParameterizedTest
    @ValueSource(strings = {"periodic-varied", "life-extension-varied", "lease-sporadic-varied"})
    void lateReadingsAndRefitsLeaveWhatACleanReplayDoes(String name) {
        ObjectNode json = Json.tree(Worlds.named("", name));
        json.set("readings", Documents.json("{'everyDays': 3, 'lateShare': 0.5}"));
        World world = Worlds.read(json, "");
        Catalog catalog = new Catalog(Map.of()).with("c", new AssetClass.Version(Instant.EPOCH, world.misinformed(2)));
        List<Event> unsent = new ArrayList<>();
        var feed = new MachineEvents("a", world, START, unsent::add);
        var machine = new Machine(world, 3, Optional.of(feed));
        var telemetry = new Telemetry(machine, feed);
        var mechanic = new Mechanic(machine, FixedRule.every(1500).keeperIn(world));
        var history = new MemoryHistory("a");
        List<StoredEvent> all = new ArrayList<>();
        feed.registered(0, 0, "c", null, 0, List.of());

        for (int round = 1; machine.day() < 700; round++) {
            mechanic.runUntil(telemetry.nextDay());
            telemetry.deliver(unsent::add);
            if (round % 17 == 0) {
                var law = new FittedLaw.Fitted(new Weibull(1.5 + round / 200.0, 1000 + round), null);
                catalog = catalog.with(
                        catalog.get("c").using(Optional.of(new FittedLaw(round, 5, law, 4.0, List.of(), null)), false));
            }
            unsent.forEach(event -> all.add(new StoredEvent(all.size() + 1, event)));
            assertThat(history.take(unsent, catalog)).isEqualTo(WearState.ofWhole(replay(all, catalog), catalog));
            unsent.clear();
        }

        Tracking.Result clean = replay(all, catalog);
        assertThat(all).isNotEqualTo(inOrder(all));
        assertThat(evidence(catalog, history::testify))
                .matches(it -> it.recorded() > 0)
                .usingRecursiveComparison()
                .ignoringFields("history.effects", "beforeFailures.effects")
                .isEqualTo(evidence(catalog, gatherer -> {
                    gatherer.nextAsset("a");
                    clean.steps().forEach(it -> gatherer.add(it));
                    gatherer.close(clean.asset().tail());
                }));
    }

    private static List<StoredEvent> inOrder(List<StoredEvent> events) {
        return events.stream()
                .sorted(Comparator.comparing(it -> it.event().time()))
                .toList();
    }

    private static Tracking.Result replay(List<StoredEvent> events, Catalog catalog) {
        Tracking tracking = Tracking.starting("a", events.get(0).entry(), START, catalog);
        inOrder(events).forEach(tracking::add);
        return tracking.finish();
    }

    private static Evidence evidence(Catalog catalog, Consumer<Evidence.Gatherer> witness) {
        Instant now = Days.after(START, 720);
        var gatherer = new Evidence.Gatherer(catalog.get("c"), Evidence.Dates.until(now), now);
        witness.accept(gatherer);
        return gatherer.evidence();
    }
}
