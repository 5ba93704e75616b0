package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Reporting;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.common.list.Parts;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.TaskTicks;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.report.CostRates;
import io.fettle.gateway.report.DearestJobs;
import io.fettle.gateway.report.FleetAvailability;
import io.fettle.gateway.report.MachineRecord;
import io.fettle.gateway.report.OnTime;
import io.fettle.gateway.report.RepeatRepairs;
import io.fettle.gateway.report.ReportKind;
import io.fettle.gateway.report.SpendByItem;
import io.fettle.gateway.report.SpendTotal;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.Statement;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.Recharges;
import io.fettle.store.fleet.Scope;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The owner's reports, on histories that are small enough to add up by hand. It is noon on 10 May 2026. */
class ReportStoriesIT {
    private static final String ITEMS = """
            'policy': {'type': 'run-to-failure'}, 'items': [
              {'id': 'oil', 'name': 'Oil', 'policy': {'type': 'fixed-interval', 'interval': 250}, 'formerIds': ['lube'], 'tasks': {'pm': ['Drain', 'Fill']}},
              {'id': 'major', 'policy': {'type': 'fixed-interval', 'months': 6}, 'includes': ['oil']},
              {'id': 'drive', 'name': 'Drive', 'policy': {'type': 'run-to-failure'}, 'positions': ['left', 'right']}]
            """;

    private final Rig rig = new Rig();
    private final Reporting reports = new Reporting(rig);

    /** At midnight, where no time is given. */
    private static Event at(String asset, String time, String type, String data) {
        return Documents.event(asset, Instant.parse(time + (time.contains("T") ? ":00Z" : "T00:00:00Z")), type, data);
    }

    private static Event born(String asset, String classId, String time) {
        return at(asset, time, "asset.registered", "'classId': '" + classId + "', 'meter': 0, 'depot': 'north'");
    }

    private static Event failure(String asset, String time, String data) {
        return at(asset, time, "failure.occurred", data);
    }

    private static Event pm(String asset, String time, String data) {
        return at(asset, time, "maintenance.done", "'kind': 'pm', " + data);
    }

    private static Event repair(Event failure, String time, double cost) {
        String item = failure.data().item() == null
                ? ""
                : ", 'item': '" + failure.data().item() + "'";
        return at(
                failure.assetId(),
                time,
                "maintenance.done",
                "'kind': 'repair', 'wholeCost': " + cost + ", 'failure': {'source': '/test', 'id': '" + failure.id()
                        + "'}" + item);
    }

    @Test
    void theMoneyGoesToItemsAndAssetsAndAgreesWithTheForecastAndTheStatement() {
        rig.define("digger", ITEMS);
        rig.define("van", "'currency': 'NZD', 'timeZone': 'Pacific/Auckland'");
        Event dent = failure(
                "a",
                "2026-02-02",
                "'item': 'drive/left', 'cost': 900, 'cause': 'damage', 'payer': 'lessee', 'description': 'Dent'");
        Event mistake = failure("b", "2026-03-01", "'cost': 77777");
        rig.send(
                born("a", "digger", "2025-01-01"),
                born("b", "digger", "2025-01-01"),
                born("v", "van", "2025-01-01"),
                pm("a", "2025-12-31", "'item': 'oil', 'cost': 55"),
                pm("a", "2026-01-05", "'item': 'lube', 'cost': 100"),
                pm("b", "2026-01-06", "'item': 'oil', 'cost': 150"),
                pm("b", "2026-04-06", "'item': 'oil'"),
                dent,
                repair(dent, "2026-02-04", 1200),
                failure("b", "2026-03-03", "'item': 'drive/right', 'cost': 500"),
                at("b", "2026-03-04", "maintenance.done", "'kind': 'other', 'cost': 50"),
                mistake,
                Documents.retraction(mistake, Rig.START),
                // It is already January in Auckland.
                failure("v", "2025-12-31T12:00", "'cost': 30"));

        var byItem = reports.of(ReportKind.SPEND_BY_ITEM, "from=2026-01");
        assertThat(byItem.totals()).containsExactly(new SpendTotal("EUR", 2000, 7, 1), new SpendTotal("NZD", 30, 1, 0));
        assertThat(byItem.items())
                .containsExactly(
                        new SpendByItem.ItemSpend("digger", "drive", "Drive", "EUR", 1700, 0.85, 1700, 0, 0, 0, 3, 0),
                        new SpendByItem.ItemSpend("digger", "oil", "Oil", "EUR", 250, 0.125, 0, 250, 0, 0, 3, 1),
                        new SpendByItem.ItemSpend("digger", null, null, "EUR", 50, 0.025, 0, 0, 0, 50, 1, 0),
                        new SpendByItem.ItemSpend("van", null, null, "NZD", 30, 1.0, 30, 0, 0, 0, 1, 0));
        assertThat(byItem.notes())
                .singleElement()
                .asString()
                .startsWith("1 of the 7 failures and jobs in EUR has no cost");
        assertThat(reports.of(ReportKind.SPEND_BY_ASSET, "from=2026-01&currency=EUR")
                        .items())
                .extracting(it -> it.assetId() + " " + it.cost())
                .containsExactly("a 1300.0", "b 700.0");

        List<Forecast.Actual> actuals = rig.forecast(new Scope(null, null, null, null), 12).actuals().stream()
                .filter(it -> it.currency().equals("EUR") && it.month().startsWith("2026"))
                .toList();
        assertThat(actuals.stream().mapToDouble(Forecast.Actual::cost).sum()).isEqualTo(2000);
        assertThat(actuals.stream().mapToInt(Forecast.Actual::unpriced).sum()).isEqualTo(1);
        Statement statement = rig.database.snapshot(sql ->
                Statement.of(sql, new CatalogCache().current(sql), PageForm.parse("from=2026-01-01"), Rig.START));
        assertThat(reports.of(ReportKind.SPEND_BY_ASSET, "from=2026-01&payer=lessee")
                        .items()
                        .get(0)
                        .cost())
                .isEqualTo(statement.totals().get(0).cost())
                .isEqualTo(1200);
        assertThat(reports.of(ReportKind.COST_RATES, "from=2026-01").totals())
                .extracting(CostRates.ClassRate::cost)
                .containsExactly(2000.0, 30.0);

        var first = reports.page(ReportKind.DEAREST_JOBS, "from=2026-01", Paging.of(null, "3"));
        var second = reports.page(ReportKind.DEAREST_JOBS, "from=2026-01", Paging.of(first.next(), "3"));
        assertThat(first.items().get(0))
                .isEqualTo(new DearestJobs.DearJob(
                        LocalDate.of(2026, 2, 4),
                        "a",
                        null,
                        "digger",
                        Recharges.Kind.REPAIR,
                        "drive/left",
                        "Drive, left",
                        "Dent",
                        Payer.LESSEE,
                        "EUR",
                        1200,
                        0.6));
        assertThat(second.items())
                .extracting(it -> it.cost() + " " + it.currency())
                .containsExactly("100.0 EUR", "50.0 EUR", "30.0 NZD");
        assertThat(second.next()).isNull();
    }

    /** The costs are 1 to 200, which add up to 20,100. */
    @Test
    void theDearestFewAreAShareOfTheSpend() {
        rig.define("pump", "");
        rig.track(List.of(born("a", "pump", "2025-01-01")));
        rig.send(IntStream.rangeClosed(1, 200)
                .mapToObj(n -> Rig.on(-10 - n, "maintenance.done", "'kind': 'other', 'cost': " + n))
                .toList());

        assertThat(reports.of(ReportKind.DEAREST_JOBS, "").totals())
                .containsExactly(
                        new DearestJobs.Concentration("EUR", 1, 2, 399, 399 / 20_100.0),
                        new DearestJobs.Concentration("EUR", 5, 10, 1955, 1955 / 20_100.0),
                        new DearestJobs.Concentration("EUR", 10, 20, 3810, 3810 / 20_100.0),
                        new DearestJobs.Concentration("EUR", 100, 200, 20_100, 1.0));
    }

    @Test
    void aRateRestsOnTheUsageOfItsOwnMonthsThroughAMeterSwapAndAMove() {
        rig.define("pump", "");
        rig.define("lift", "'usageUnit': 'days', 'usagePerDay': 1");
        rig.send(
                at("a", "2026-01-01", "asset.registered", "'classId': 'pump', 'meter': 5000, 'depot': 'north'"),
                at("a", "2026-01-27", "meter.read", "'meter': 5100"),
                at("a", "2026-02-06", "meter.read", "'meter': 5200"),
                at("a", "2026-02-15", "meter.replaced", "'oldMeter': 5250, 'meter': 0"),
                failure("a", "2026-02-20", "'meter': 50, 'cost': 600"),
                at("a", "2026-03-01", "meter.read", "'meter': 100"),
                at("a", "2026-03-11", "asset.updated", "'depot': 'south', 'meter': 130"),
                at("a", "2026-03-21", "meter.read", "'meter': 200"),
                born("idle", "pump", "2026-01-01"),
                failure("idle", "2026-02-02", "'cost': 99"),
                born("l", "lift", "2026-02-15"),
                failure("l", "2026-02-20", "'cost': 70"));

        // From 5,150 on 1 February to 5,250 + 100. The lift has 14 days.
        var february = reports.of(ReportKind.COST_RATES, "from=2026-02&to=2026-02");
        assertThat(february.totals())
                .containsExactly(
                        new CostRates.ClassRate("lift", "EUR", UsageUnit.DAYS, 1, 70, 14, 0, 5.0, 1, 0),
                        new CostRates.ClassRate("pump", "EUR", UsageUnit.HOURS, 2, 699, 200, 99, 3.0, 2, 0));
        assertThat(february.items())
                .extracting(CostRates.AssetRate::costPerUnit)
                .containsExactly(3.0, 5.0, null);
        assertThat(february.notes())
                .anyMatch(it -> it.contains("costs and no usage"))
                .anyMatch(it -> it.contains("only 130 days"));
        assertThat(usage("from=2026-03&depot=north")).isEqualTo(30);
        assertThat(usage("from=2026-03&depot=south")).isEqualTo(70);
        assertThat(usage("from=2025-01")).isEqualTo(450);

        rig.send(at("a", "2026-03-30", "meter.read", "'meter': 210"));
        assertThat(usage("from=2026-03&depot=south")).isEqualTo(80);
    }

    private double usage(String query) {
        return reports.of(ReportKind.COST_RATES, query + "&class=pump")
                .totals()
                .get(0)
                .usage();
    }

    @Test
    void aRepairComesBackWhenTheSameItemFailsAgainAfterIt() {
        rig.define("digger", ITEMS);
        Event first = failure("a", "2026-01-01", "'item': 'drive/left'");
        rig.send(
                born("a", "digger", "2025-01-01"),
                born("b", "digger", "2025-01-01"),
                first,
                repair(first, "2026-01-20", 300),
                failure("a", "2026-01-25", "'item': 'drive/right'"),
                failure("b", "2026-01-26", "'item': 'drive/left'"),
                failure("a", "2026-01-27", "'item': 'drive/left', 'cause': 'damage', 'cost': 5"),
                // Two rows of one day are one repair. They come 40 days after the failure, and 21 after its repair.
                failure("a", "2026-02-10", "'item': 'drive/left', 'cost': 400"),
                failure("a", "2026-02-10", "'item': 'drive/left', 'cost': 50"),
                failure("a", "2026-05-01", "'item': 'drive/left', 'cost': 7"));

        var report = reports.of(ReportKind.REPEAT_REPAIRS, "");
        assertThat(report.totals())
                .containsExactly(
                        new RepeatRepairs.ItemRepeats("digger", "drive", "Drive", 5, 1, 0.2, 1, "EUR", 450, 0));
        assertThat(report.items())
                .containsExactly(new RepeatRepairs.Comeback(
                        "a",
                        null,
                        "digger",
                        "drive/left",
                        "Drive, left",
                        LocalDate.of(2026, 1, 20),
                        LocalDate.of(2026, 2, 10),
                        21,
                        "EUR",
                        450.0));
        assertThat(Stream.of(20, 21, 80)
                        .map(days -> reports.of(ReportKind.REPEAT_REPAIRS, "days=" + days)
                                .items()
                                .size()))
                .containsExactly(0, 1, 2);
    }

    @Test
    void servicesAreHeldAgainstTheirOrdersOrElseTheirIntervals() {
        rig.define("digger", ITEMS);
        rig.send(
                at("a", "2025-06-01", "asset.registered", "'classId': 'digger', 'meter': 1000"),
                pm("a", "2025-07-01", "'item': 'major', 'meter': 1100"),
                pm("a", "2025-09-01", "'item': 'oil', 'meter': 1375"),
                pm("a", "2025-11-01", "'item': 'lube', 'meter': 1675"),
                // It was due on 1 January, 184 days after the last. It does the oil too.
                pm("a", "2026-02-16", "'item': 'major', 'meter': 1900"),
                Rig.on(-1, "meter.read", "'meter': 2140"));
        WorkOrder oil = rig.liveOrders().stream()
                .filter(it -> "oil".equals(it.brief().item()))
                .findFirst()
                .orElseThrow();
        assertThat(oil.due().dueMeter()).isEqualTo(2150);
        rig.passTo(4);
        rig.take(oil, new OrderStep.Complete(2200.0, null, null, null, null, null));

        var report = reports.of(ReportKind.ON_TIME, "");
        assertThat(report.totals())
                .containsExactly(
                        new OnTime.ItemPunctuality(OnTime.Yardstick.ORDER, "digger", "oil", "Oil", 1, 0, 1, 0, 0.0),
                        new OnTime.ItemPunctuality(
                                OnTime.Yardstick.INTERVAL, "digger", "oil", "Oil", 4, 2, 1, 1, 2 / 3.0),
                        new OnTime.ItemPunctuality(
                                OnTime.Yardstick.INTERVAL, "digger", "major", "major", 2, 0, 1, 1, 0.0));
        assertThat(report.items())
                .extracting(OnTime.LateService::overrun)
                .containsExactly(50 / 250.0, 46 / 184.0, 50 / 250.0);
        assertThat(reports.of(ReportKind.ON_TIME, "tolerancePercent=0").items()).hasSize(4);

        rig.define("digger", ITEMS.replace("250", "300"));
        assertThat(reports.of(ReportKind.ON_TIME, "").items())
                .extracting(it -> it.against() + " " + it.item())
                .containsExactly("ORDER oil", "INTERVAL major");
    }

    @Test
    void downtimeCountsOnceHoweverManyReasonsItHas() {
        rig.define("pump", "'faultRules': [{'code': 'E1', 'action': 'down'}]");
        rig.define("quiet", "");
        Event one = failure("a", "2026-03-30", "'down': true");
        Event other = failure("a", "2026-04-02", "'down': true");
        rig.send(
                born("a", "pump", "2026-01-01"),
                one,
                other,
                repair(one, "2026-04-03", 1),
                repair(other, "2026-04-05", 1),
                failure("a", "2026-04-10", "'repaired': true, 'down': true"),
                failure("a", "2026-04-20", "'kind': 'major'"),
                at("a", "2026-04-22", "maintenance.done", "'kind': 'replacement', 'meter': 0"),
                born("b", "pump", "2026-04-11"),
                failure("b", "2026-04-15", "'down': true"),
                at("b", "2026-04-21", "asset.retired", ""),
                born("q", "quiet", "2026-01-01"));

        var april = reports.of(ReportKind.AVAILABILITY, "from=2026-04&to=2026-04");
        assertThat(april.totals())
                .containsExactly(
                        new FleetAvailability.ClassUptime("pump", 2, 30 + 10, 4 + 2 + 6, 0, 3, 0.7),
                        new FleetAvailability.ClassUptime("quiet", 1, 30, 0, 0, 0, null));
        assertThat(april.notes()).anyMatch(it -> it.contains("quiet") && it.contains("no downtime"));

        // An order's work runs for two days. Half way through, a fault code stops the machine for good.
        rig.send(Rig.on(0, "meter.read", "'meter': 395"));
        WorkOrder order = rig.liveOrders().stream()
                .filter(it -> it.assetId().equals("a") && it.followsPlan())
                .findFirst()
                .orElseThrow();
        rig.take(order, new OrderStep.Start(null, null));
        rig.passTo(2);
        rig.send(Rig.on(1, "fault.reported", "'code': 'E1'"));
        rig.take(order, new OrderStep.Complete(null, null, null, null, null, null));
        rig.passTo(4.5);
        assertThat(reports.of(ReportKind.AVAILABILITY, "from=2026-05&class=pump")
                        .totals())
                .containsExactly(new FleetAvailability.ClassUptime("pump", 1, 14, 3.5, 1, 1, 1 - 4.5 / 14));
    }

    @Test
    void aServiceRecordListsWhatStandsWithItsOrdersTasksAndCosts() {
        rig.define("digger", ITEMS.replace(", 'includes': ['oil']", ""));
        Event leak = failure(
                "a",
                "2026-02-02",
                "'item': 'drive/left', 'cost': 900, 'payer': 'warranty', 'meter': 100, 'description': 'Leak'");
        Event mistake = pm("a", "2026-03-01", "'item': 'oil', 'cost': 9999");
        Event moved = failure("a", "2026-04-01", "'cost': 40, 'meter': 200");
        rig.send(
                born("a", "digger", "2026-01-01"),
                leak,
                repair(leak, "2026-02-04", 1200),
                mistake,
                Documents.retraction(mistake, Rig.START),
                moved,
                at(
                        "a",
                        "2026-04-01",
                        "item.assigned",
                        "'source': '/test', 'id': '" + moved.id()
                                + "', 'item': 'drive/right', 'assignedAt': '2026-05-01T00:00:00Z'"),
                at("a", "2026-04-10", "maintenance.done", "'kind': 'other', 'cost': 5, 'workOrderId': 'W1'"),
                at("a", "2026-04-11", "maintenance.done", "'kind': 'other', 'cost': 5, 'workOrderId': 'W1'"),
                Rig.on(-1, "meter.read", "'meter': 249"));
        WorkOrder oil = rig.liveOrders().stream()
                .filter(it -> "oil".equals(it.brief().item()))
                .findFirst()
                .orElseThrow();
        rig.take(oil, Json.read(Documents.json("{'done': ['Drain']}"), TaskTicks.class));
        rig.take(oil, new OrderStep.Complete(251.0, 80.0, null, "Clean", null, "Ann"));

        MachineRecord record = reports.recordOf("a", "");
        assertThat(record.items())
                .extracting(it -> "%s %s %s %s %s %s"
                        .formatted(it.date(), it.kind(), it.item(), it.meter(), it.cost(), it.payer()))
                .containsExactly(
                        "2026-02-02 FAILURE drive/left 100.0 null WARRANTY",
                        "2026-02-04 REPAIR drive/left null 1200.0 WARRANTY",
                        "2026-04-01 FAILURE drive/right 200.0 40.0 OWNER",
                        "2026-04-10 OTHER null null 5.0 OWNER",
                        "2026-05-10 PM oil 251.0 80.0 OWNER");
        assertThat(record.items().get(4))
                .extracting(it -> it.tasks(), it -> it.untickedTasks(), it -> it.doneBy(), it -> it.description())
                .containsExactly(List.of("Drain"), List.of("Fill"), "Ann", "Clean");
        assertThat(record.retracted()).isEqualTo(1);
        assertThat(record.totals())
                .containsExactly(
                        new MachineRecord.RecordTotal("EUR", Payer.OWNER, 125),
                        new MachineRecord.RecordTotal("EUR", Payer.WARRANTY, 1200));
        assertThat(reports.of(ReportKind.SPEND_BY_ASSET, "").totals().get(0).cost())
                .isEqualTo(125 + 1200);
        assertThat(reports.recordOf("a", "from=2026-04&to=2026-04").items()).hasSize(2);
    }

    @Test
    void aHistoryWithNoCostsOrFailuresGetsAWordOnWhatItLacks() {
        ReportKind.ALL.forEach(
                kind -> assertThat(reports.of(kind, "").notes()).as(kind.name()).hasSize(1));

        rig.define("pump", "");
        rig.send(born("a", "pump", "2026-03-01"), pm("a", "2026-04-01", "'meter': 100"));
        Function<ReportKind<?, ?>, String> notes =
                kind -> String.join(" ", reports.of(kind, "").notes());
        assertThat(notes.apply(ReportKind.DEAREST_JOBS)).contains("can only be counted", "only 71 days");
        assertThat(notes.apply(ReportKind.COST_RATES)).contains("No cost is on record");
        assertThat(notes.apply(ReportKind.REPEAT_REPAIRS)).contains("No failure or repair");
        assertThat(notes.apply(ReportKind.ON_TIME)).contains("no fixed interval, baseline or limit");
        assertThat(reports.of(ReportKind.COST_RATES, "").items())
                .singleElement()
                .extracting(it -> it.usage(), it -> it.costPerUnit())
                .containsExactly(100.0, null);
    }

    /** Each day has a reading, and may have a failure that stops the machine for some days. They arrive in any order, some with a mistake. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyMonthsFiguresAreThoseOfADayByDayCount(int seed) {
        rig.define("pump", "");
        var random = new Random(seed);
        LocalDate first = LocalDate.of(2025, 11, 1);
        int days = 181;
        double[] meter = new double[days + 1];
        double[] cost = new double[days];
        boolean[] down = new boolean[days + 10];
        List<Event> events = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            meter[day + 1] = meter[day] + random.nextInt(12);
            events.add(at("a", first.plusDays(day + 1).toString(), "meter.read", "'meter': " + meter[day + 1]));
            int length = 1 + random.nextInt(9);
            if (random.nextInt(8) == 0 && day + length < days) {
                Event failure = failure("a", first.plusDays(day).toString(), "'down': true, 'cost': 100");
                if (random.nextInt(4) == 0) {
                    events.addAll(List.of(failure, Documents.retraction(failure, Rig.START)));
                } else {
                    events.addAll(List.of(
                            failure,
                            repair(failure, first.plusDays(day + length).toString(), day)));
                    cost[day + length] += day;
                    Arrays.fill(down, day, day + length, true);
                }
            }
        }
        for (int swap = 0; swap < 15; swap++) {
            Collections.swap(events, random.nextInt(events.size()), random.nextInt(events.size()));
        }
        events.add(0, born("a", "pump", first.toString()));
        Parts.of(events, 15).forEach(rig::track);
        rig.finishTracking();

        for (YearMonth month = YearMonth.from(first);
                month.isBefore(YearMonth.of(2026, 5));
                month = month.plusMonths(1)) {
            int from = (int) ChronoUnit.DAYS.between(first, month.atDay(1));
            int to = from + month.lengthOfMonth();
            String query = "from=" + month + "&to=" + month;
            CostRates.ClassRate rate =
                    reports.of(ReportKind.COST_RATES, query).totals().get(0);
            assertThat(rate.usage()).as(query).isCloseTo(meter[to] - meter[from], within(1e-9));
            assertThat(rate.cost())
                    .as(query)
                    .isEqualTo(Arrays.stream(cost, from, to).sum());
            assertThat(reports.of(ReportKind.AVAILABILITY, query)
                            .totals()
                            .get(0)
                            .daysFailed())
                    .as(query)
                    .isEqualTo((double)
                            IntStream.range(from, to).filter(day -> down[day]).count());
        }
    }
}
