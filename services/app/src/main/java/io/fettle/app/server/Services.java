package io.fettle.app.server;

import io.fettle.dispatcher.Dispatcher;
import io.fettle.dispatcher.Scheduler;
import io.fettle.dispatcher.message.AlertWatcher;
import io.fettle.dispatcher.message.LetterDeliverer;
import io.fettle.dispatcher.message.LetterSender;
import io.fettle.dispatcher.webhook.Sender;
import io.fettle.dispatcher.webhook.WebhookDeliverer;
import io.fettle.planner.Bookkeeper;
import io.fettle.planner.Learner;
import io.fettle.planner.Planner;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.outbound.Targets;
import io.fettle.platform.worker.Worker;
import io.fettle.store.outbox.Relay;
import io.fettle.store.queue.Stage;
import io.fettle.store.queue.StaleMarks;
import io.fettle.store.queue.Wakeups;
import io.fettle.store.secret.SealedColumns;
import io.fettle.store.secret.Secrets;
import io.fettle.tracker.derive.Thinning;
import io.fettle.tracker.intake.EventConsumer;
import io.fettle.tracker.intake.Tracker;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The workers of the chosen roles, from their start to their stop. */
public final class Services implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);

    /** How often an asset that failed is tried again. */
    private static final Duration RETRY = Duration.ofMinutes(10);

    /** A planner spends half of its time waiting for the database. */
    private static final int PLANNERS = Math.min(4, Runtime.getRuntime().availableProcessors());

    private final List<Worker> workers = new ArrayList<>();
    private final Map<Stage, List<Worker>> byStage = new EnumMap<>(Stage.class);
    private final List<Runnable> closers = new ArrayList<>();

    /**
     * @param sweepEvery how often to look for what time alone has changed
     * @param targets where webhooks may go
     */
    public Services(
            Set<Role> roles,
            Database database,
            Secrets secrets,
            KafkaCluster kafka,
            Clock clock,
            Duration sweepEvery,
            Targets targets,
            LetterSender letters) {
        if (roles.contains(Role.TRACKER)) {
            var tracker = new Tracker(database, clock);
            var consumer = new EventConsumer(database, kafka, tracker);
            closers.add(consumer::close);
            workers.add(new Worker("tracker", Duration.ZERO, consumer::poll));
            add(Stage.TRACKER, polling("tracker of class edits", tracker::rederive));
            add(Stage.TRACKER, polling("tracker of long histories", tracker::rederiveSlow));
            workers.add(Worker.every("tracker's sweep", RETRY, () -> {
                tracker.pruneRejections();
                database.run(StaleMarks.TRACKER::retryParked);
            }));
        }
        if (roles.contains(Role.PLANNER)) {
            var planner = new Planner(database, clock);
            for (int i = 1; i <= PLANNERS; i++) {
                add(Stage.PLANNER, polling(i == 1 ? "planner" : "planner " + i, planner::plan));
            }
            add(Stage.PLANNER, polling("planner of live changes", planner::planLive));
            workers.add(polling("planner of refits", planner::followRefits));
            workers.add(polling("planner of large assets", planner::planSlow));
            workers.add(Worker.every("planner's retry", RETRY, () -> database.run(StaleMarks.PLANNER::retryParked)));
            workers.add(new Worker("learner", POLL.dividedBy(2), new Learner(database, clock)::learn).dozing());
            workers.add(Worker.every("planner's sweep", sweepEvery, planner::sweep));
            workers.add(polling("bookkeeper", new Bookkeeper(database)::keep));
        }
        if (roles.contains(Role.DISPATCHER)) {
            var dispatcher = new Dispatcher(database, clock);
            add(Stage.DISPATCHER, polling("dispatcher", dispatcher::dispatch));
            workers.add(polling("dispatcher of large assets", dispatcher::dispatchSlow));
            workers.add(
                    Worker.every("dispatcher's retry", RETRY, () -> database.run(StaleMarks.DISPATCHER::retryParked)));
            workers.add(Worker.every("dispatcher's sweep", sweepEvery, dispatcher::sweep));
            var scheduler = new Scheduler(database, clock);
            workers.add(polling("scheduler", scheduler::schedule));
            workers.add(polling("scheduler of large depots", scheduler::scheduleLarge));
            workers.add(Worker.every("scheduler's sweep", sweepEvery, scheduler::sweep));
            var deliverer = new WebhookDeliverer(database, secrets, clock, new Sender(targets, Sender.PATIENCE));
            closers.add(deliverer::close);
            workers.add(polling("webhook courier", deliverer::deliver));
            workers.add(Worker.every("webhook courier's sweep", Duration.ofHours(1), deliverer::sweep));
            var watcher = new AlertWatcher(database, clock);
            workers.add(new Worker("watcher of alerts", AlertWatcher.EVERY, watcher::watch));
            workers.add(Worker.every("sweep for digests", sweepEvery, watcher::queueDigests));
            var messenger = new LetterDeliverer(database, clock, letters);
            closers.add(messenger::close);
            workers.add(polling("messenger", messenger::deliver));
        }
        // Whoever writes to the outbox can also empty it.
        if (!workers.isEmpty()) {
            var relay = new Relay(database, kafka);
            closers.add(relay::close);
            add(Stage.RELAY, polling("relay", relay::relay));
            var wakeups = new Wakeups(database, byStage, workers);
            closers.add(wakeups::close);
            workers.add(new Worker("listener", Duration.ZERO, wakeups::listen));
        }
        if (roles.stream().anyMatch(Role::usesSecrets)) {
            workers.add(
                    Worker.every("sealer of secrets", sweepEvery, new Sealer(new SealedColumns(database, secrets))));
        }
        workers.forEach(Worker::start);
    }

    /** Starts to thin out old readings too. */
    public void thin(Thinning thinning, KafkaCluster kafka) {
        Duration hourly = Duration.ofHours(1);
        start(new Worker("thinner of readings", hourly, thinning::thin));
        start(Worker.every("trimmer of the events topic", hourly, () -> thinning.trim(kafka)));
    }

    /** Starts a worker that only some settings call for. */
    public void start(Worker worker) {
        workers.add(worker);
        worker.start();
    }

    public List<Worker> workers() {
        return List.copyOf(workers);
    }

    @Override
    public void close() {
        workers.forEach(Worker::askToStop);
        workers.forEach(Worker::close);
        closers.forEach(Runnable::run);
    }

    private static Worker polling(String name, BooleanSupplier step) {
        return new Worker(name, POLL, step).dozing();
    }

    private void add(Stage stage, Worker worker) {
        workers.add(worker);
        byStage.computeIfAbsent(stage, it -> new ArrayList<>()).add(worker);
    }
}
