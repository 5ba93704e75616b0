package io.fettle.app.server;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.worker.Worker;
import io.fettle.store.history.RejectionTable;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.LostEvents;
import io.fettle.store.progress.Progress;
import io.fettle.store.queue.Stage;
import io.fettle.store.queue.StaleMarks;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.kafka.common.KafkaException;

/** What Prometheus reads: this process's workers, and the queues, which are the same from every process. */
final class Metrics {
    private record Queues(Instant at, Progress progress, long rejections, long lostEvents) {}

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Database database;
    private final KafkaCluster kafka;
    private Optional<Queues> queues = Optional.empty();
    private long rejections;

    Metrics(Database database, KafkaCluster kafka, List<Worker> workers) {
        this.database = database;
        this.kafka = kafka;
        List.of(new JvmMemoryMetrics(), new ProcessorMetrics(), new UptimeMetrics())
                .forEach(it -> it.bindTo(registry));
        workers.forEach(this::watch);
        Probe.of(database, kafka).forEach(this::watch);
        gauge(
                        "fettle.events.unread",
                        "Events on Kafka that the tracker has not stored",
                        it -> it.progress().unread())
                .register(registry);
        gauge(
                        "fettle.outbox.parked",
                        "Messages that Kafka can never take",
                        it -> requireNonNullElse(lag(it, Stage.RELAY).parked(), 0L))
                .register(registry);
        gauge(
                        "fettle.events.lost",
                        "Events that Kafka deleted before they were read, until that is dismissed",
                        Queues::lostEvents)
                .register(registry);
        for (StaleMarks queue : StaleMarks.values()) {
            gauge(
                            "fettle.assets.set.aside",
                            "Assets that a stage has failed on",
                            it -> requireNonNullElse(lag(it, queue.stage()).parked(), 0L))
                    .tag("stage", PublicName.of(queue.stage()))
                    .register(registry);
        }
        for (Stage stage : Stage.values()) {
            gauge(
                            "fettle.stage.pending",
                            "Work that waits for a stage",
                            it -> lag(it, stage).pending())
                    .tag("stage", PublicName.of(stage))
                    .register(registry);
            gauge(
                            "fettle.stage.lag",
                            "The age of the oldest input that waits for a stage",
                            it -> secondsBehind(it, stage))
                    .baseUnit("seconds")
                    .tag("stage", PublicName.of(stage))
                    .register(registry);
        }
        FunctionCounter.builder("fettle.rejections", this, it -> it.rejections)
                .description("Records that were rejected")
                .register(registry);
    }

    /** In an outage the queues are not known, and read as NaN. */
    synchronized String scrape() {
        try {
            InputMark mark = InputMark.now(database, kafka);
            queues = Optional.of(database.transaction(sql -> new Queues(
                    mark.at(), Progress.of(sql, mark), new RejectionTable(sql).total(), LostEvents.count(sql))));
            rejections = queues.get().rejections();
        } catch (DatabaseFailure | KafkaException down) {
            queues = Optional.empty();
        }
        return registry.scrape();
    }

    private static double secondsBehind(Queues queues, Stage stage) {
        Instant oldest = requireNonNullElse(lag(queues, stage).oldest(), queues.at());
        return Duration.between(oldest, queues.at()).abs().toMillis() / 1000.0;
    }

    private void watch(Worker worker) {
        FunctionTimer.builder("fettle.worker.step", worker, Worker::busySteps, Worker::busyNanos, TimeUnit.NANOSECONDS)
                .description("Steps that found work")
                .tag("worker", worker.name())
                .register(registry);
        Gauge.builder("fettle.worker.failing", () -> worker.trouble().isPresent() ? 1 : 0)
                .description("Whether its last step failed")
                .tag("worker", worker.name())
                .register(registry);
    }

    private void watch(Probe probe) {
        Gauge.builder("fettle.server.up", () -> probe.trouble().isEmpty() ? 1 : 0)
                .description("Whether this process can reach it")
                .tag("server", probe.server())
                .register(registry);
    }

    private Gauge.Builder<Supplier<Number>> gauge(String name, String description, ToDoubleFunction<Queues> figure) {
        Supplier<Number> value = () -> queues.map(figure::applyAsDouble).orElse(Double.NaN);
        return Gauge.builder(name, value).description(description);
    }

    private static Progress.Lag lag(Queues queues, Stage stage) {
        return queues.progress().stages().stream()
                .filter(it -> it.stage() == stage)
                .findFirst()
                .orElseThrow();
    }
}
