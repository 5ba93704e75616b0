package io.fettle.app.stories;

import static io.fettle.app.support.Machines.SERVICES;
import static io.fettle.app.support.Machines.machine;
import static io.fettle.app.support.Machines.part;
import static io.fettle.app.support.Machines.service;
import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.store.fleet.Scope;
import io.fettle.store.order.VisitCommands;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Jobs that share a stop have one slot and one completion, and every figure follows them. */
class VisitStoriesIT {
    private static final String STOP = "'visit': {'cost': 600, 'duration': 'PT1H'}, 'leadTimeDays': 30";
    private static final Scope ALL = new Scope(null, null, null, null);

    private final Rig rig = new Rig();

    /** The service is due at 500 hours, and the pump alone at 560. */
    private UUID sharedVisit() {
        rig.defineDepot("yard", "'bays': 2");
        rig.define("m", machine(STOP, service(500, 200, ""), part("pump", 1400, "'durations': {'pm': 'PT3H'}")));
        rig.send(
                on(-90, "asset.registered", "'classId': 'm', 'meter': 0, 'depot': 'yard'"),
                on(0, "meter.read", "'meter': 450"));
        assertThat(rig.liveOrders())
                .extracting(it -> it.brief().item())
                .containsExactlyInAnyOrder("service-500", "pump");
        return rig.liveOrders().get(0).brief().visitId();
    }

    private WorkOrder orderOf(String item) {
        return rig.orders().stream()
                .filter(it -> item.equals(it.brief().item()))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void aVisitSaysWhatMovedAndHasOneSlot() {
        UUID id = sharedVisit();

        PlannedVisit visit = rig.shownPlan("a").allVisits().get(0);
        assertThat(visit.dueUsage()).isEqualTo(500);
        assertThat(visit.jobs())
                .extracting(PlannedVisit.Job::item, PlannedVisit.Job::moved)
                .containsExactlyInAnyOrder(tuple("service-500", 0.0), tuple("pump", -60.0));
        assertThat(visit.saving()).isBetween(500.0, 600.0);
        assertThat(rig.plan().ofItem("pump").orElseThrow().reason())
                .startsWith("It is planned 60 hours sooner, to share a stop with \"service-500\".");
        assertThat(rig.liveOrders())
                .extracting(WorkOrder::slot)
                .containsOnly(orderOf("pump").slot());
        Schemas.valid(
                "documents/work-order.json",
                Json.parse(Json.write(orderOf("pump")).getBytes(UTF_8)));
        WorkshopVisit ordered = new VisitCommands(rig.database, rig.clock).require(id);
        assertThat(ordered.duration()).isEqualTo(Duration.ofHours(1 + 2 + 3));
        assertThat(Duration.between(
                        ordered.slot().scheduledStart(), ordered.slot().scheduledEnd()))
                .isEqualTo(Duration.ofHours(6));
    }

    @Test
    void aVisitStaysPutWhileReadingsGoAsExpected() {
        sharedVisit();
        long revision = rig.plan().revision();
        var random = new Random(1);

        for (int day = 1; day < 9; day++) {
            rig.passTo(day);
            rig.send(on(day, "meter.read", "'meter': " + (450 + 5 * day + random.nextDouble(-1, 1))));
        }

        assertThat(rig.plan().revision()).isEqualTo(revision);
        assertThat(rig.orders()).hasSize(2);
    }

    @Test
    void oneCompletionSharesItsCostAndCanBeRetried() {
        UUID id = sharedVisit();

        rig.complete(id, "'meter': 455, 'cost': 1000");
        WorkshopVisit again = rig.complete(id, "'meter': 455, 'cost': 1000");

        assertThat(again.status()).isEqualTo(WorkOrder.Status.DONE);
        assertThat(again.orders())
                .extracting(it -> it.brief().item(), it -> it.work().report().cost())
                .containsExactlyInAnyOrder(tuple("service-500", 333.33), tuple("pump", 666.67));
        assertThat(rig.count("event where type = 'fettle.maintenance.done'")).isEqualTo(2);
        assertThat(rig.liveOrders()).isEmpty();
    }

    @Test
    void aJobThatIsLeftOutIsPlannedAgain() {
        UUID id = sharedVisit();
        assertThatThrownBy(() -> rig.complete(id, "'jobs': [{'item': 'pumb', 'leftOut': true}]"))
                .hasMessageContaining("jobs[0].item")
                .hasMessageContaining("pump?");

        WorkshopVisit done = rig.complete(id, "'meter': 455, 'jobs': [{'item': 'service-500', 'leftOut': true}]");

        assertThat(done.items()).containsExactly("pump");
        assertThat(done.status()).isEqualTo(WorkOrder.Status.DONE);
        assertThat(rig.item("service-500").state().sincePm()).isEqualTo(455);
        assertThat(rig.liveOrders()).singleElement().satisfies(it -> {
            assertThat(it.brief().item()).isEqualTo("service-500");
            assertThat(it.brief().visitId()).isNotNull().isNotEqualTo(id);
            assertThat(it.slot().scheduledStart()).isNotNull();
        });
    }

    @Test
    void jobsThatAreReportedOneByOneWaitForEachOther() {
        UUID id = sharedVisit();

        rig.take(orderOf("service-500"), new OrderStep.Complete(455.0, null, null, null, null, null));
        assertThat(rig.liveOrders()).extracting(it -> it.brief().visitId()).containsExactly(id);

        rig.passTo(1.1);
        assertThat(rig.liveOrders()).extracting(it -> it.brief().visitId()).doesNotContain(id);
    }

    @Test
    void aJobThatIsDeferredByItselfLeavesItsVisit() {
        sharedVisit();

        rig.take(orderOf("pump"), new OrderStep.Defer(LocalDate.parse("2026-06-15"), "No parts", null));
        assertThat(orderOf("pump").brief().visitId())
                .isNotEqualTo(orderOf("service-500").brief().visitId());
        assertThat(orderOf("service-500").slot().scheduledStart()).isBefore(day(11));

        rig.take(orderOf("pump"), new OrderStep.Release(null));
        assertThat(orderOf("pump").brief().visitId())
                .isEqualTo(orderOf("service-500").brief().visitId());
    }

    @Test
    void cancellingALargerServiceOrdersTheOneThatItIncluded() {
        rig.define("m", machine("", SERVICES));
        rig.send(
                on(
                        -1,
                        "asset.registered",
                        "'classId': 'm', 'meter': 990, 'items': [{'id': 'service-250', 'sincePm': 240}, {'id': 'service-500', 'sincePm': 490}, {'id': 'service-1000', 'sincePm': 990}]"));
        assertThat(rig.liveOrders())
                .extracting(it -> it.brief().part().includes())
                .containsExactly(List.of("service-250", "service-500"));

        rig.take(orderOf("service-1000"), new OrderStep.Cancel(null, null));

        assertThat(rig.liveOrders()).extracting(it -> it.brief().item()).containsExactly("service-500");
    }

    @Test
    void aBreakdownTakesAlongWhatIsNearlyDue() {
        rig.define("m", machine(STOP, service(500, 200, ""), part("pump", 9000, ""), part("drive", 9000, "")));
        rig.send(
                on(-60, "asset.registered", "'classId': 'm', 'meter': 0"),
                on(0, "failure.occurred", "'kind': 'major', 'item': 'pump', 'meter': 300"));

        assertThat(rig.plan().allVisits().get(0).items()).containsExactlyInAnyOrder("pump", "service-500");
        assertThat(rig.liveOrders())
                .hasSize(2)
                .extracting(it -> it.brief().visitId())
                .containsOnly(orderOf("pump").brief().visitId());
        // The service saves its stop; the pump's is this one.
        assertThat(rig.plan().allVisits().get(0).saving()).isBetween(1.0, 600.0);
        // The replacement, one stop and the service.
        assertThat(rig.forecast(ALL, 1).totals().get(0).budget())
                .satisfies(it -> assertThat(it.pm() + it.replacement()).isEqualTo(3000 + 600 + 200));
    }

    @Test
    void theForecastTheSavingAndAQuoteFollowTheVisits() {
        // Both are done every 400 hours: the part's best interval, and the service's limit.
        rig.define(
                "m",
                machine(
                        "'visit': {'cost': 100}",
                        service(400, 200, ""),
                        part("pump", 1000, "'baseline': {'interval': 800}")));
        rig.send(on(0, "asset.registered", "'classId': 'm', 'meter': 0"));

        // 355.5 days hold 1,777.5 hours: four visits, and 177.5 hours more.
        double repairs = 2500 * (4 * 0.4 * 0.4 + 0.1775 * 0.1775);
        double cost = 4 * (100 + 200 + 400) + repairs;
        double baseline = 4 * (100 + 200) + 2 * 400 + 2500 * (2 * 0.8 * 0.8 + 0.1775 * 0.1775);
        assertThat(rig.cost(ALL, 12)).isCloseTo(cost, within(0.1));
        assertThat(rig.shownPlan("a").yearAhead()).satisfies(it -> {
            assertThat(it.cost()).isCloseTo(cost, within(0.1));
            assertThat(it.saving()).isCloseTo(baseline - cost, within(0.1));
            assertThat(it.usage()).isCloseTo(1777.5, within(0.1));
        });
        assertThat(rig.cost(ALL.of("pump"), 12)).isCloseTo(4 * (50 + 400) + repairs, within(0.1));
        assertThat(rig.cost(ALL.of("service-400"), 12)).isCloseTo(4 * (50 + 200), within(0.1));

        MissionQuote quote = rig.quote(
                "a",
                Json.read(
                        Documents.json(
                                "{'startsAt': '%s', 'endsAt': '%s', 'duration': 900}".formatted(day(0), day(180))),
                        QuoteRequest.class));
        assertThat(quote.plannedCost()).isCloseTo(2 * 700, within(0.1));
        assertThat(quote.failureCost()).isCloseTo(2500 * (2 * 0.16 + 0.01), within(0.1));
        // The long-run cost of 900 hours, but for the part's share of the stop that its last 100 bring nearer.
        assertThat(quote.extraCost()).isCloseTo(900 * (700 + 400) / 400.0 - 50 / 4.0, within(0.1));
    }

    @Test
    void noVisitPassesALimit() {
        String meters = "'meters': [{'id': 'odometer', 'unit': 'km'}], 'visit': {'cost': 900}";
        for (int seed = 0; seed < 6; seed++) {
            var random = new Random(seed);
            int usage = 300 + random.nextInt(400);
            int months = 2 + random.nextInt(4);
            int km = 6000 + random.nextInt(9000);
            String id = "a" + seed;
            rig.clock.set(day(0));
            rig.define(
                    id,
                    machine(
                            meters,
                            part("by-usage", 3000, "'limits': {'usage': " + usage + "}"),
                            part("by-months", 3000, "'limits': {'months': " + months + "}"),
                            part("by-km", 3000, "'limits': {'meters': [{'id': 'odometer', 'usage': " + km + "}]}"),
                            part("free", 500 + random.nextInt(2000), "")));
            // It runs 5 hours and 100 km a day, so each limit is a number of days.
            Map<String, Double> most = Map.of("by-usage", usage / 5.0, "by-months", 31.0 * months, "by-km", km / 100.0);
            Map<String, Double> doneOn = new HashMap<>(Map.of("by-usage", -3.0, "by-months", -3.0, "by-km", -3.0));
            rig.send(
                    Documents.event(id, day(-3), "asset.registered", "'classId': '" + id + "', 'meter': 0"),
                    Documents.event(id, day(-3), "meter.read", "'meterId': 'odometer', 'meter': 0"));
            double now = 0;
            for (int visits = 0; visits < 6; visits++) {
                rig.send(
                        Documents.event(id, day(now), "meter.read", "'meter': " + 5 * (now + 3)),
                        Documents.event(
                                id, day(now), "meter.read", "'meterId': 'odometer', 'meter': " + 100 * (now + 3)));
                PlannedVisit visit = rig.plan(id).allVisits().get(0);
                double due = Days.between(Rig.START, visit.dueAt());
                assertThat(due).isGreaterThan(now);
                most.forEach((item, days) -> assertThat(due - doneOn.get(item))
                        .as("%s of %s", item, id)
                        .isLessThanOrEqualTo(days + 1e-3));
                now = due;
                rig.clock.set(day(now));
                visit.items().forEach(item -> doneOn.put(item, due));
                rig.send(visit.items().stream()
                        .map(item -> Documents.event(
                                id, day(due), "maintenance.done", "'kind': 'pm', 'item': '" + item + "'"))
                        .toList());
            }
        }
    }
}
