package io.fettle.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.dispatcher.Dispatcher;
import io.fettle.dispatcher.Scheduler;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.forecast.Quoting;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.VisitCompletion;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.forecast.Forecasts;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.page.classes.ClassPreview;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.planner.Learner;
import io.fettle.planner.Planner;
import io.fettle.platform.database.Database;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Depots;
import io.fettle.store.fleet.Scope;
import io.fettle.store.order.OrderCommands;
import io.fettle.store.order.OrderTable;
import io.fettle.store.order.VisitCommands;
import io.fettle.store.plan.PlanTable;
import io.fettle.store.plan.PlanningSubjects;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import io.fettle.store.secret.Secrets;
import io.fettle.tracker.intake.Arrival;
import io.fettle.tracker.intake.Tracker;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The tracker, planner and dispatcher on a real database, stepped by the test, on a clock that the test sets. */
public final class Rig {
    public static final Instant START = Instant.parse("2026-05-10T12:00:00Z");

    public static final Secrets SECRETS = new Secrets(List.of("the key of all tests that run in one process"));

    public final SettableClock clock = new SettableClock(START);
    public final Database database;
    public final Tracker tracker;
    public final Planner planner;
    public final Learner learner;
    public final Dispatcher dispatcher;
    public final Scheduler scheduler;
    private final AtomicLong offsets = new AtomicLong();

    public Rig() {
        this(Postgres.migratedDatabase());
    }

    public Rig(Database database) {
        this.database = database;
        tracker = new Tracker(database, clock);
        planner = new Planner(database, clock);
        learner = new Learner(database, clock);
        dispatcher = new Dispatcher(database, clock);
        scheduler = new Scheduler(database, clock);
    }

    public static Instant day(double days) {
        return Days.after(START, days);
    }

    /** An event of the asset "a". */
    public static Event on(double day, String type, String data) {
        return Documents.event("a", day(day), type, data);
    }

    public void define(String classId, String changesToPump) {
        ClassSpec spec = Json.read(Documents.pump(changesToPump), ClassSpec.class);
        database.run(sql -> {
            sql.update("""
                    insert into class_version (class_id, version, created_at, spec)
                    select ?, count(*) + 1, ?, ?::json from class_version where class_id = ?
                    """, classId, clock.instant(), Json.write(spec), classId);
            ClassMarks.toRedo(sql, StaleMarks.TRACKER, classId, Cause.CLASS_EDIT, sql.startedAt());
        });
        settle();
    }

    public Depots depots() {
        return new Depots(Hibernate.on(database), clock);
    }

    public void defineDepot(String id, String fields) {
        depots().define(id, Json.read(Documents.json("{" + fields + "}"), DepotSpec.class));
        settle();
    }

    /** Takes the step, and does nothing that follows from it. */
    public OrderCommands.Outcome attempt(WorkOrder order, OrderStep step, Long... seen) {
        return new OrderCommands(database, clock)
                .take(new OrderCommands.Request(
                        order.id(), step, "tester", Optional.of(List.of(seen)).filter(it -> !it.isEmpty())));
    }

    /** Takes the step, hands any event of it to the tracker, and answers the order as it then is. */
    public WorkOrder take(WorkOrder order, OrderStep step) {
        assertThat(attempt(order, step)).isInstanceOf(OrderCommands.Taken.class);
        trackCompletions();
        return order(order);
    }

    public List<String> completions() {
        return texts("select payload from outbox where topic = 'fettle.events' order by id");
    }

    public WorkOrder order(WorkOrder earlier) {
        return documents("select document from work_order where id = ?", WorkOrder.class, earlier.id())
                .get(0);
    }

    public List<WorkOrder> liveOrders() {
        return orders().stream().filter(it -> it.status().isLive()).toList();
    }

    public DepotSchedule scheduleOf(String depot) {
        return documents("select document from schedule where depot_id = ?", DepotSchedule.class, depot)
                .get(0);
    }

    public Arrival arrival(byte[] value) {
        return new Arrival("topic", new ConsumerRecord<>("fettle.events", 0, offsets.getAndIncrement(), null, value));
    }

    public void track(List<Event> events) {
        tracker.store(
                events.stream()
                        .map(event -> arrival(CloudEvents.write(event).getBytes(UTF_8)))
                        .toList(),
                sql -> {});
    }

    /** Does what the tracker has left for later, and nothing that follows from it. */
    public void finishTracking() {
        exhaust(() -> tracker.rederive() || tracker.rederiveSlow());
    }

    public void send(Event... events) {
        send(List.of(events));
    }

    public void send(List<Event> events) {
        track(events);
        settle();
    }

    public void passTo(double day) {
        clock.set(day(day));
        planner.sweep();
        settle();
        dispatcher.sweep();
        scheduler.sweep();
        settle();
    }

    public void settle() {
        BooleanSupplier tracking = () -> tracker.rederive() || tracker.rederiveSlow();
        List<BooleanSupplier> stages = List.of(
                tracking,
                this::learn,
                () -> planner.followRefits() || planner.plan() || planner.planSlow(),
                () -> dispatcher.dispatch() || dispatcher.dispatchSlow());
        do {
            stages.forEach(Rig::exhaust);
        } while (count("stale_mark where stage = 'tracker' and problem is null") > 0);
        exhaust(this::schedule);
        // Forecasts follow orders and their slots.
        exhaust(() -> planner.plan() || planner.planSlow() || dispatcher.dispatch());
    }

    private static void exhaust(BooleanSupplier stage) {
        boolean more = true;
        while (more) {
            more = stage.getAsBoolean();
        }
    }

    /** With no rest between refits. */
    public boolean learn() {
        database.run(sql -> sql.update("update refit set next_at = now()"));
        return learner.learn();
    }

    /** With no rest between schedules. */
    public boolean schedule() {
        database.run(sql -> sql.update("update schedule set next_at = now() "));
        return scheduler.schedule() || scheduler.scheduleLarge();
    }

    public TrackedAsset asset() {
        return asset("a");
    }

    public TrackedAsset asset(String id) {
        return state(id).asset().orElseThrow();
    }

    public AssetStates.State state(String id) {
        return database.transaction(sql -> new AssetStates(sql, new CatalogCache()).find(id))
                .orElseThrow();
    }

    /** One of the items of the asset "a". */
    public TrackedAsset item(String id) {
        return asset().others().item(id).orElseThrow().asset().orElseThrow();
    }

    public PlannedAction next(String item) {
        return plan().ofItem(item).orElseThrow().nextAction().orElseThrow();
    }

    /** Completes the visit, and hands its events to the tracker. */
    public WorkshopVisit complete(UUID visitId, String report) {
        WorkshopVisit visit = new VisitCommands(database, clock)
                .complete(visitId, Json.read(Documents.json("{" + report + "}"), VisitCompletion.class), "tester");
        Schemas.valid("documents/visit.json", Json.parse(Json.write(visit).getBytes(UTF_8)));
        trackCompletions();
        return visit;
    }

    private void trackCompletions() {
        tracker.store(
                completions().stream()
                        .map(event -> arrival(event.getBytes(UTF_8)))
                        .toList(),
                sql -> {});
        settle();
    }

    public List<TrackedAsset> assets() {
        return texts("select id from asset order by id").stream()
                .map(this::asset)
                .toList();
    }

    public Plan plan() {
        return plan("a");
    }

    public Plan plan(String id) {
        return database.transaction(sql -> new PlanTable(sql).find(id)).orElseThrow();
    }

    /** As the API gives it. */
    public Plan shownPlan(String id) {
        Plan plan = new Assets(database, clock, new Admission()).plan(id);
        Schemas.valid("documents/plan.json", Json.parse(Json.write(plan).getBytes(UTF_8)));
        return plan;
    }

    public Forecast forecast(Scope scope, int months) {
        Forecast forecast = database.snapshot(
                sql -> Forecasts.of(sql, new CatalogCache().current(sql), scope, months, clock.instant()));
        Schemas.valid("documents/forecast.json", Json.parse(Json.write(forecast).getBytes(UTF_8)));
        return forecast;
    }

    /** The forecast's total, in its one currency. */
    public double cost(Scope scope, int months) {
        return forecast(scope, months).totals().stream()
                .mapToDouble(it -> it.budget().expectedCost())
                .sum();
    }

    public MissionQuote quote(String id, QuoteRequest request) {
        return database.snapshot(sql -> {
            var classes = new CatalogCache();
            PlanningSubject subject = new PlanningSubjects(sql, classes, clock.instant())
                    .read(List.of(id))
                    .get(0);
            List<CurrentOrder> orders = new OrderTable(sql)
                    .arranged(List.of(id), classes.current(sql))
                    .getOrDefault(id, List.of());
            return Quoting.of(subject, orders, request.booking(subject));
        });
    }

    public ClassPreview preview(String classId, String changesToPump) {
        ClassSpec draft = Json.read(Documents.pump(changesToPump), ClassSpec.class);
        return database.snapshot(
                sql -> ClassPreview.of(sql, new CatalogCache().current(sql), classId, draft, clock.instant()));
    }

    public PlannedAction next() {
        return plan().nextAction().orElseThrow();
    }

    public List<WorkOrder> orders() {
        return documents("select document from work_order order by seq", WorkOrder.class);
    }

    public List<String> flags(String assetId) {
        return texts(
                "select time || ' ' || reason from event_flag join event on seq = event_seq where event.asset_id = ? order by 1",
                assetId);
    }

    public <T> List<T> documents(String query, Class<T> type, Object... parameters) {
        return texts(query, parameters).stream()
                .map(json -> Json.readOwn(json, type))
                .toList();
    }

    public List<String> texts(String query, Object... parameters) {
        return database.transaction(sql -> sql.list(
                "select value::text from (" + query + ") as found (value)", row -> row.text("value"), parameters));
    }

    public long count(String table) {
        return Long.parseLong(texts("select count(*) from " + table).get(0));
    }
}
