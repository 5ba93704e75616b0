package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static io.fettle.domain.order.WorkOrder.Status.CANCELLED;
import static io.fettle.domain.order.WorkOrder.Status.DONE;
import static io.fettle.domain.order.WorkOrder.Status.OPEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Database;
import io.fettle.store.history.EventRows;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes, their corrections, and the corrections of those. */
class CorrectionsIT {
    private static final String LEASE =
            "'policy': {'type': 'lease-systematic', 'renewedAfterLast': true, 'downtimeShare': 0.02,"
                    + " 'service': {'curve': 'linear', 'fixedCost': 1, 'variableCost': 1, 'variableDuration': 10}}";

    private final Rig rig = new Rig();

    private void newPump() {
        rig.define("pump", "");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"));
    }

    private static Event undo(Event mistake, String id, double day) {
        return new Event(
                "/test", id, "a", day(day), new EventData.EventRetracted(mistake.source(), mistake.id(), null));
    }

    private List<WorkOrder.Status> statuses() {
        return repairs().stream().map(WorkOrder::status).toList();
    }

    private List<WorkOrder> repairs() {
        return rig.orders().stream().filter(it -> it.kind() == JobKind.REPAIR).toList();
    }

    private List<Event> history() {
        return rig.database.transaction(sql -> sql.list("select * from event", EventRows::read));
    }

    @ParameterizedTest
    @CsvSource({"-1.5, 0", "-1, 0", "-1, z", "-0.5, 0"})
    void aRetractionIsTakenBackWhateverItsTimeIdAndArrival(double day, String id) {
        Event pm = on(-5, "maintenance.done", "'kind': 'pm', 'meter': 200");
        Event first = undo(pm, "m", -1);
        newPump();
        rig.send(undo(first, id, day), on(-2, "meter.read", "'meter': 230"));
        rig.send(first);
        rig.send(pm);
        assertThat(rig.asset().state().sincePm()).isEqualTo(30);

        rig.send(undo(undo(first, id, day), "third", -20));
        assertThat(rig.asset().state().sincePm()).isEqualTo(230);
    }

    @Test
    void aRestoredFailureHasARepairAgainEvenOnceItIsOld() {
        newPump();
        Event failure = on(-1, "failure.occurred", "'meter': 100");
        Event first = undo(failure, "first", 0);
        rig.send(failure);
        rig.send(first);
        assertThat(statuses()).containsExactly(CANCELLED);

        rig.passTo(10);
        rig.send(undo(first, "second", 10));
        assertThat(statuses()).containsExactly(CANCELLED, OPEN);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"asset.retired | 'meter': 100", "maintenance.done | 'kind': 'replacement'"})
    void aRepairComesBackWhenWhatMadeItNeedlessIsRetracted(String type, String data) {
        newPump();
        Event mistake = on(-0.5, type, data);
        rig.send(on(-1, "failure.occurred", "'meter': 100"));
        rig.send(mistake);
        assertThat(statuses()).containsExactly(CANCELLED);

        rig.send(undo(mistake, "undo", 0));
        assertThat(statuses()).containsExactly(CANCELLED, OPEN);
    }

    @Test
    void aRetractedRepairIsOrderedAgainUntilItIsRestored() {
        newPump();
        rig.send(on(-1, "failure.occurred", "'meter': 100"));
        rig.take(repairs().get(0), new OrderStep.Complete(null, null, null, null, null, null));
        Event first =
                undo(CloudEvents.structured(Json.parse(rig.completions().get(0).getBytes(UTF_8))), "first", 0);

        rig.send(first);
        assertThat(statuses()).containsExactly(DONE, OPEN);
        rig.send(undo(first, "second", 0));
        assertThat(statuses()).containsExactly(DONE, CANCELLED);
    }

    @Test
    void aRepairThatAPersonCancelledStaysCancelled() {
        newPump();
        Event reading = on(-0.5, "meter.read", "'meter': 105");
        rig.send(on(-1, "failure.occurred", "'meter': 100"), reading);
        rig.take(repairs().get(0), new OrderStep.Cancel("It was nothing", null));
        rig.send(undo(reading, "undo", 0));
        assertThat(statuses()).containsExactly(CANCELLED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aJobCountsOnceHoweverManyLieBetweenAndItsSecondReportStandsInForTheFirst(boolean inOrder) {
        newPump();
        Event first = on(-25, "maintenance.done", "'kind': 'pm', 'workOrderId': 'W1', 'meter': 100");
        List<Event> between = IntStream.range(0, 200)
                .mapToObj(n -> on(-20 + n / 20.0, "maintenance.done", "'kind': 'repair', 'workOrderId': 'R" + n + "'"))
                .toList();
        List<Event> last = List.of(
                on(-2, "maintenance.done", "'kind': 'pm', 'workOrderId': 'W1', 'meter': 280"),
                on(-2, "maintenance.done", "'kind': 'pm', 'workOrderId': 'W1', 'meter': 285"),
                on(-1, "meter.read", "'meter': 290"));
        (inOrder ? List.of(List.of(first), between, last) : List.of(last, between, List.of(first))).forEach(rig::send);
        assertThat(rig.asset().state().sincePm()).isEqualTo(190);
        assertThat(rig.flags("a")).hasSize(2).allMatch(it -> it.contains("already reported"));

        rig.send(undo(first, "undo", 0));
        assertThat(rig.asset().state().sincePm()).isEqualTo(10);
        assertThat(rig.flags("a")).hasSize(1);
    }

    @Test
    void aCompletionWhoseIdIsTakenStillCountsOnce() {
        newPump();
        rig.send(on(-3, "meter.read", "'meter': 410"));
        WorkOrder order = rig.liveOrders().get(0);
        rig.send(new Event(
                "/fettle", "work-order/" + order.id() + "/done", "a", day(-2), new EventData.MeterRead(411.0)));

        rig.take(order, new OrderStep.Complete(415.0, null, null, null, null, null));
        rig.send(CloudEvents.structured(Json.parse(rig.completions().get(0).getBytes(UTF_8))));

        assertThat(rig.asset().state().sincePm()).isZero();
        assertThat(rig.count("event where type = 'fettle.maintenance.done'")).isOne();
        assertThat(rig.count("rejection")).isZero();
    }

    @Test
    void aRefitDoesNotHideAnImportsFreshFailure() {
        newPump();
        rig.track(List.of(on(-1, "failure.occurred", "'meter': 100")));
        await().until(() -> !rig.planner.plan());
        rig.database.run(sql -> {
            sql.update("delete from stale_mark");
            StaleMarks.DISPATCHER.add(
                    sql,
                    Stream.of(Cause.IMPORT, Cause.REFIT)
                            .map(it -> new StaleMark("a", Causes.of(it), Lane.BULK, sql.startedAt()))
                            .toList());
        });
        rig.settle();
        assertThat(rig.liveOrders()).extracting(WorkOrder::kind).containsExactly(JobKind.REPAIR);
    }

    /** 2% of 300 hours allows 6 hours of the 10 that a full PM takes, so the order asks for 0.6, and 200 of 500 hours remain. */
    @Test
    void whatAPmTookFromItsOrderIsAnEventSoTheEventsAloneGiveTheAges() {
        rig.define("pump", LEASE);
        rig.send(
                on(-5, "asset.registered", "'classId': 'pump', 'meter': 500"),
                on(
                        -4,
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(2) + "', 'endsAt': '" + day(20)
                                + "', 'duration': 300"));
        Event pm = on(0, "maintenance.done", "'kind': 'pm'");
        rig.send(pm);
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(DONE);

        var withoutOrders = new Rig();
        withoutOrders.define("pump", LEASE);
        withoutOrders.send(history());
        assertThat(withoutOrders.asset().state().virtualAge())
                .isCloseTo(200, within(1e-3))
                .isEqualTo(rig.asset().state().virtualAge());

        Event corrected =
                on(0, "maintenance.rated", "'source': '/test', 'id': '" + pm.id() + "', 'effectiveness': 0.5");
        rig.send(corrected);
        assertThat(rig.asset().state().virtualAge()).isEqualTo(250);
        rig.send(undo(corrected, "undo", 0));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(200, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "[7]", "{\"asOf\": \"never\", \"usage\": \"x\"}"})
    void aHistoryOfFormatOneKeepsTheEffectivenessThatItsOrdersGaveHoweverDamagedItsState(String state) {
        DatabaseAddress address = Postgres.emptyDatabase();
        Flyway.configure()
                .dataSource(address.url(), address.user(), address.password())
                .target("3")
                .load()
                .migrate();
        Database database = Postgres.connect(address);
        database.run(sql -> {
            sql.update(
                    "insert into class_version (class_id, version, created_at, spec) values ('pump', 1, ?, ?::json)",
                    day(-9),
                    Documents.pump("").toString());
            sql.update("insert into asset (id, class_ids, state) values ('a', '{pump}', ?::json)", state);
            sql.update("""
      insert into event (source, id, asset_id, type, time, data, order_effectiveness) values
          ('/test', '1', 'a', 'fettle.asset.registered', ?, '{"classId": "pump", "meter": 300}', null),
          ('/test', '2', 'a', 'fettle.maintenance.done', ?, '{"kind": "pm"}', 0.75)
      """, day(-5), day(-1));
        });

        address.migrate();
        var upgraded = new Rig(database);
        upgraded.settle();

        assertThat(upgraded.asset().state().virtualAge()).isEqualTo(75);
        assertThat(upgraded.flags("a")).isEmpty();
        assertThat(upgraded.completions())
                .singleElement()
                .satisfies(sent -> assertThat(CloudEvents.structured(Json.parse(sent.getBytes(UTF_8))))
                        .isIn(database.<List<Event>>transaction(
                                sql -> sql.list("select * from event", EventRows::read))));
    }

    @Test
    void aNewWayOfDerivingReachesAssetsThatSendNothing() {
        newPump();
        rig.send(on(-1, "meter.read", "'meter': 100"));
        rig.database.run(sql -> sql.update("""
     update track set rules = 'of the format before', usage = 7;
     update tracking_format set format = format - 1
     """));

        new Rig(rig.database).settle();

        assertThat(rig.asset().usage()).isEqualTo(100);
    }

    @Test
    void aFailureKeepsItsRepairThoughALaterReadingHasOutdatedThePlan() {
        newPump();
        rig.send(on(-20, "maintenance.done", "'kind': 'pm'"));
        rig.track(List.of(on(-2, "failure.occurred", "")));
        await().until(() -> !rig.planner.plan());
        rig.track(List.of(on(-1, "meter.read", "'meter': 29")));
        await().until(() -> !rig.dispatcher.dispatch());

        rig.settle();
        assertThat(statuses()).containsExactly(OPEN);
    }

    @Test
    void aRepairIsClosedWhileItsAssetWaitsForALongReplay() {
        newPump();
        rig.send(on(-1, "failure.occurred", "'meter': 100"));
        rig.database.run(sql -> StaleMarks.TRACKER.add(
                sql, List.of(new StaleMark("a", Causes.of(Cause.READING), Lane.SLOW, sql.startedAt(), day(-20)))));
        rig.track(List.of(on(
                0,
                "maintenance.done",
                "'kind': 'repair', 'workOrderId': '" + repairs().get(0).id() + "'")));
        await().until(() -> !rig.planner.plan() && !rig.dispatcher.dispatch());

        rig.settle();
        assertThat(statuses()).containsExactly(DONE);
    }

    @Test
    void aRatingOfEitherReportOfOneJobCounts() {
        newPump();
        Event second = on(-1, "maintenance.done", "'kind': 'pm', 'workOrderId': 'W', 'meter': 101");
        rig.send(
                on(-1, "maintenance.done", "'kind': 'pm', 'workOrderId': 'W', 'meter': 100"),
                second,
                on(-1, "maintenance.rated", "'source': '/test', 'id': '" + second.id() + "', 'effectiveness': 0.25"));
        assertThat(rig.asset().state().virtualAge()).isEqualTo(75 + 1);
    }
}
