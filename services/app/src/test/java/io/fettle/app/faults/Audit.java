package io.fettle.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Program;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Topics;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.kafka.Topic;
import io.fettle.store.history.EventRows;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What must hold once the cluster has settled, whatever befell it. */
record Audit(Cluster cluster, Load load) {
    static final String HISTORY = "every acknowledged event is in the history once";
    static final String LAST_PLAN = "the last plan on Kafka is the database's";

    void all() {
        history();
        states();
        plans();
        orders();
    }

    void history() {
        List<Event> events = storedEvents();
        Map<Event.Key, Long> counts = events.stream().collect(Collectors.groupingBy(Event::key, Collectors.counting()));
        assertThat(counts.entrySet().stream().filter(it -> it.getValue() > 1).limit(5))
                .as(HISTORY + ", but these are repeated")
                .isEmpty();
        Set<Event> stored = Set.copyOf(events);
        assertThat(load.acknowledged.stream().filter(it -> !stored.contains(it)).limit(5))
                .as(HISTORY + ", but these are lost")
                .isEmpty();
        assertThat(events.stream().filter(it -> !load.acknowledged.contains(it)).map(Event::id))
                .as("the rest of the history is one event for each completed order")
                .containsExactlyInAnyOrderElementsOf(load.completedOrders.stream()
                        .map(id -> "work-order/" + id + "/done")
                        .toList());
        assertThat(cluster.tables.count("rejection")).as("rejections").isZero();
    }

    /** The replay has a database of its own, and gets each event once, in order. */
    void states() {
        var clean = new Rig();
        clean.clock.set(Instant.now());
        clean.define("pump", Cluster.CLASS);
        clean.track(storedEvents());
        clean.finishTracking();
        assertThat(cluster.tables.assets())
                .as("every state is a clean replay's")
                .isNotEmpty()
                .containsExactlyElementsOf(clean.assets());
    }

    void plans() {
        Map<String, Plan> last = new TreeMap<>();
        List<Plan> stored = atRest(
                () -> cluster.tables.texts("select asset_id from plan order by asset_id").stream()
                        .map(cluster.tables::plan)
                        .toList(),
                () -> {
                    last.clear();
                    for (JsonNode event : Topics.read(cluster.kafka.port(), Topic.PLANS.topicName())) {
                        Plan plan = Json.readOwn(event.get("data"), Plan.class);
                        long before = Optional.ofNullable(last.put(plan.assetId(), plan))
                                .map(Plan::revision)
                                .orElse(0L);
                        // A batch that is sent again goes back, and then through every revision. A stale plan would
                        // leave a jump.
                        assertThat(plan.revision())
                                .as("%s at every moment, so none of %s is skipped", LAST_PLAN, plan.assetId())
                                .isLessThanOrEqualTo(before + 1);
                    }
                });
        assertThat(stored)
                .isNotEmpty()
                .allSatisfy(plan ->
                        assertThat(last.get(plan.assetId())).as(LAST_PLAN).isEqualTo(plan));
    }

    void orders() {
        Map<UUID, WorkOrder> last = new HashMap<>();
        List<WorkOrder> orders = atRest(
                cluster.tables::orders,
                () -> Topics.read(cluster.kafka.port(), Topic.WORK_ORDERS.topicName()).stream()
                        .map(it -> Json.readOwn(it.get("data"), WorkOrder.class))
                        .forEach(it -> last.put(it.id(), it)));
        assertThat(last)
                .as("the orders on Kafka are the database's")
                .isEqualTo(orders.stream().collect(Collectors.toMap(WorkOrder::id, it -> it)));
        assertThat(orders.stream()
                        .filter(it -> it.kind() != JobKind.REPAIR && it.status().isLive())
                        .map(WorkOrder::assetId))
                .as("an asset has one live planned order")
                .doesNotHaveDuplicates();
        assertThat(orders.stream()
                        .filter(it -> it.kind() == JobKind.REPAIR)
                        .map(it -> it.assetId() + " " + it.brief().failure().id()))
                .as("a failure has one repair")
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(orders.stream()
                        .filter(it -> it.status() == WorkOrder.Status.DONE)
                        .map(it -> it.id().toString()))
                .as("a completed order stays so")
                .containsAll(load.completedOrders);
    }

    /** The rows as they stood all through a reading of Kafka: a sweep may change them at any time. */
    private <T> List<T> atRest(Supplier<List<T>> rows, Runnable readKafka) {
        return await().atMost(Program.PATIENCE)
                .pollInSameThread()
                .until(
                        () -> {
                            List<T> before = rows.get();
                            cluster.api().settle();
                            readKafka.run();
                            return Optional.of(before).filter(it -> it.equals(rows.get()));
                        },
                        Optional::isPresent)
                .orElseThrow();
    }

    private List<Event> storedEvents() {
        return cluster.tables.database.transaction(
                sql -> sql.list("select * from event order by time", EventRows::read));
    }
}
