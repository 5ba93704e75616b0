package io.fettle.app.stories;

import static io.fettle.app.support.Machines.INSPECTION;
import static io.fettle.app.support.Machines.SERVICES;
import static io.fettle.app.support.Machines.machine;
import static io.fettle.app.support.Machines.part;
import static io.fettle.app.support.Machines.service;
import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.list.Parts;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.MeterLimit;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.ItemPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.gateway.view.Forecast;
import io.fettle.model.PublicName;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import io.fettle.store.fleet.Scope;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each item of a machine has a clock, a history and a fit of its own. */
class ItemStoriesIT {
    private static final String ODOMETER = "'meters': [{'id': 'odometer', 'unit': 'km', 'maxUsagePerDay': 1500}]";
    private static final String TYRES =
            "{'id': 'tyres', 'meter': 'odometer', 'policy': {'type': 'fixed-interval', 'interval': 40000}}";

    private final Rig rig = new Rig();

    private static Event registered(double day, String more) {
        return on(day, "asset.registered", "'classId': 'm', " + more);
    }

    private static Event job(double day, String kind, String item, double meter) {
        return on(day, "maintenance.done", "'kind': '%s', 'item': '%s', 'meter': %s".formatted(kind, item, meter));
    }

    private static Event km(double day, double meter) {
        return on(day, "meter.read", "'meterId': 'odometer', 'meter': " + meter);
    }

    private List<String> ordered() {
        return rig.liveOrders().stream()
                .map(it -> PublicName.of(it.kind()) + " " + it.brief().item())
                .sorted()
                .toList();
    }

    @Test
    void eachPositionWearsAndFailsByItself() {
        rig.define("m", machine("", part("drive", 4000, "'positions': ['left', 'right']")));
        rig.send(
                registered(-50, "'meter': 0"),
                on(-10, "failure.occurred", "'kind': 'major', 'item': 'drive/left', 'meter': 200"));

        assertThat(rig.asset().status()).isEqualTo(AssetStatus.OUT_OF_SERVICE);
        assertThat(ordered()).containsExactly("replacement drive/left");

        rig.send(job(-9, "replacement", "drive/right", 200));
        assertThat(rig.asset().status()).isEqualTo(AssetStatus.OUT_OF_SERVICE);

        rig.send(job(-8, "replacement", "drive/left", 210), on(-1, "meter.read", "'meter': 250"));
        assertThat(rig.asset().status()).isEqualTo(AssetStatus.IN_SERVICE);
        assertThat(List.of(rig.item("drive/left"), rig.item("drive/right"), rig.asset()))
                .extracting(it -> it.state().age(), TrackedAsset::failures)
                .containsExactly(tuple(40.0, 1), tuple(50.0, 0), tuple(250.0, 0));
        assertThat(ordered()).isEmpty();
        assertThat(rig.texts("select item || ' ' || age from item_ages order by 1"))
                .containsExactly("drive/left 40", "drive/right 50");
    }

    @Test
    void aFailureThatLeavesThePositionOpenIsFlaggedAndStillRepaired() {
        rig.define("m", machine("", part("drive", 4000, "'positions': ['left', 'right']")));
        Event failure = on(-1, "failure.occurred", "'item': 'drive', 'meter': 200");
        rig.send(registered(-50, "'meter': 0"), failure);

        assertThat(rig.flags("a")).singleElement().asString().contains("which position");
        assertThat(ordered()).containsExactly("repair null");

        rig.send(on(
                -1,
                "item.assigned",
                "'source': '%s', 'id': '%s', 'item': 'drive/right', 'assignedAt': '%s'"
                        .formatted(failure.source(), failure.id(), day(0))));
        assertThat(rig.flags("a")).isEmpty();
        assertThat(rig.item("drive/right").failures()).isEqualTo(1);
        assertThat(ordered()).containsExactly("repair drive/right");
    }

    @Test
    void aLaterJobOnRecordOutdatesWhatWasSaidOfTheLastService() {
        rig.define("m", machine("", service(500, 100, "")));
        rig.send(registered(
                -1,
                "'meter': 1000, 'items': [{'id': 'service-500', 'sincePm': 400, 'virtualAge': 400, 'lastServiceAt': '%s'}]"
                        .formatted(day(-80))));
        assertThat(rig.item("service-500").state().sincePm()).isEqualTo(400);

        rig.send(job(-20, "pm", "service-500", 900));
        assertThat(rig.item("service-500").state().sincePm()).isEqualTo(100);
    }

    @Test
    void aReplacementOfTheMachineRenewsEveryItem() {
        rig.define("m", machine("", SERVICES, part("pump", 1000, "")));
        rig.send(
                registered(-60, "'meter': 0"),
                on(-20, "failure.occurred", "'kind': 'major', 'item': 'pump', 'meter': 200"),
                on(-19, "maintenance.done", "'kind': 'replacement', 'meter': 200"),
                on(-1, "meter.read", "'meter': 230"));

        assertThat(rig.asset().status()).isEqualTo(AssetStatus.IN_SERVICE);
        assertThat(rig.asset().others().items())
                .allSatisfy(
                        it -> assertThat(it.asset().orElseThrow().state().age()).isEqualTo(30));
    }

    @Test
    void aFailedInspectionRestartsNothingAndRaisesARepair() {
        rig.define("m", machine("", INSPECTION));
        rig.send(registered(-360, "'meter': 0"), on(-1, "meter.read", "'meter': 1800"));
        assertThat(rig.plan().flags()).doesNotContain(Plan.Flag.MUST_NOT_WORK);

        rig.complete(rig.liveOrders().get(0).brief().visitId(), "'jobs': [{'item': 'inspection', 'passed': false}]");
        assertThat(rig.item("inspection").state().sincePm()).isEqualTo(1800);
        assertThat(rig.plan().flags()).contains(Plan.Flag.MUST_NOT_WORK);
        assertThat(ordered()).containsExactly("pm inspection", "repair inspection");

        rig.clock.set(day(1));
        rig.liveOrders().forEach(it -> rig.take(it, new OrderStep.Complete(null, null, null, null, null, null)));
        assertThat(rig.plan().flags()).doesNotContain(Plan.Flag.MUST_NOT_WORK);
        assertThat(rig.next("inspection").dueAt()).isEqualTo(Instant.parse("2027-05-11T12:00:00Z"));
        assertThat(ordered()).isEmpty();
    }

    @Test
    void anItemIsRenamedRemovedAndBroughtBackWithItsHistory() {
        rig.define("m", machine("", part("pump", 1000, "")));
        rig.send(
                registered(-100, "'meter': 0"),
                on(-80, "maintenance.done", "'kind': 'pm', 'item': 'pump', 'meter': 100, 'cost': 450"),
                on(-1, "meter.read", "'meter': 490"));
        WorkOrder order = rig.liveOrders().get(0);

        rig.define("m", machine("", part("main-pump", 1000, "'formerIds': ['pump']")));
        assertThat(rig.item("main-pump").state().sincePm()).isEqualTo(390);
        assertThat(rig.liveOrders())
                .extracting(WorkOrder::id, it -> it.brief().item())
                .containsExactly(tuple(order.id(), "main-pump"));
        assertThat(spent(new Scope(null, null, null, null, "main-pump"))).isEqualTo(450);

        rig.define("m", machine("", INSPECTION));
        assertThat(ordered()).isEmpty();
        assertThat(spent(new Scope(null, null, null, null))).isEqualTo(450);

        rig.define("m", machine("", part("pump", 1000, "")));
        assertThat(rig.item("pump").state().sincePm()).isEqualTo(390);
        assertThat(rig.flags("a")).isEmpty();
    }

    private double spent(Scope scope) {
        return rig.forecast(scope, 12).actuals().stream()
                .mapToDouble(Forecast.Actual::cost)
                .sum();
    }

    @Test
    void oneAssetGoesWithoutAnItemOrHasItsOwnInterval() {
        rig.define("m", machine("", service(250, 180, ""), part("winch", 600, "")));
        rig.send(registered(-50, "'meter': 0"), on(-2, "meter.read", "'meter': 238"));
        assertThat(ordered()).containsExactly("pm service-250", "pm winch");

        rig.send(
                on(
                        -1,
                        "asset.updated",
                        "'items': [{'id': 'winch', 'absent': true}, {'id': 'service-250', 'policy': {'type': 'fixed-interval', 'interval': 600}}]"));
        assertThat(rig.plan().allItems()).extracting(ItemPlan::id).containsExactly("service-250");
        assertThat(rig.next("service-250").dueUsage()).isEqualTo(600);
        assertThat(ordered()).isEmpty();

        rig.send(on(0, "asset.updated", "'items': [{'id': 'winch'}, {'id': 'service-250'}]"));
        assertThat(ordered()).containsExactly("pm service-250", "pm winch");
    }

    @Test
    void anItemThatCannotBePlannedHoldsUpNoOther() {
        rig.define(
                "m",
                machine(
                        "",
                        service(250, 180, ""),
                        "{'id': 'pump', 'policy': {'type': 'periodic'}, 'costs': {'pm': 1, 'repair': 9}}"));
        rig.send(registered(-50, "'meter': 0"), on(-1, "meter.read", "'meter': 245"));

        assertThat(rig.shownPlan("a").allItems())
                .extracting(ItemPlan::status)
                .containsExactly(Plan.Status.PLANNED, Plan.Status.WAITING);
        assertThat(rig.plan().allItems().get(1).reason()).contains("no lifetime");
        assertThat(rig.plan().flags()).contains(Plan.Flag.ITEM_NOT_PLANNED);
        assertThat(ordered()).containsExactly("pm service-250");
    }

    @Test
    void eachMeterHasItsOwnTrustSwapsAndPace() {
        rig.define("m", machine(ODOMETER, TYRES));
        rig.send(
                registered(-60, "'meter': 0"),
                km(-60, 0),
                km(-50, 2000),
                job(-45, "pm", "tyres", 75),
                km(-40, 4000),
                km(-35, 900_000),
                on(-30, "meter.replaced", "'meterId': 'odometer', 'oldMeter': 6000, 'meter': 0"),
                km(-10, 4000),
                on(-10, "meter.read", "'meter': 250"));

        assertThat(rig.asset().usage()).isEqualTo(250);
        assertThat(rig.asset().doubtedMeters()).isZero();
        assertThat(rig.flags("a")).singleElement().asString().contains("900,000");
        // The job lies half way between 2,000 and 4,000 km.
        assertThat(rig.item("tyres").state().sincePm()).isEqualTo(7000);
        assertThat(rig.item("tyres").pace().usagePerDay()).isEqualTo(200);
        assertThat(rig.next("tyres").due())
                .extracting(Due::dueUsage, Due::dueMeter, Due::dueAt)
                .containsExactly(43_000.0, 37_000.0, day(155));
        assertThat(rig.texts("select since_pm from item_ages")).containsExactly("7000");
    }

    @Test
    void aReadingOfAMeterThatIsNotKnownYetWaits() {
        rig.define("m", machine("", INSPECTION));
        rig.send(registered(-60, "'meter': 0"), km(-60, 0), km(-1, 9000));
        assertThat(rig.asset().usage()).isZero();
        assertThat(rig.flags("a")).hasSize(2).allMatch(it -> it.contains("no meter \"odometer\""));

        rig.define("m", machine(ODOMETER, TYRES));
        assertThat(rig.item("tyres").state().sincePm()).isEqualTo(9000);
        assertThat(rig.flags("a")).isEmpty();
    }

    @Test
    void theMachinesOwnClockKeepsALimitOnAnotherMeter() {
        rig.define(
                "m",
                ODOMETER
                        + ", 'policy': {'type': 'fixed-interval', 'interval': 5000}, 'limits': {'meters': [{'id': 'odometer', 'usage': 15000}]}");
        rig.send(
                registered(-100, "'meter': 0"),
                km(-100, 0),
                km(-70, 3000),
                on(-70, "maintenance.done", "'kind': 'pm', 'meter': 150"),
                km(-1, 9900),
                on(-1, "meter.read", "'meter': 495"));

        // 18,000 km at 100 a day.
        assertThat(rig.next())
                .extracting(PlannedAction::setBy, PlannedAction::dueAt)
                .containsExactly(PlannedAction.SetBy.LIMIT_METER, day(80));
        assertThat(rig.plan().reason()).contains("at most 15,000 km");
    }

    @Test
    void anExpectedReadingOfAnotherMeterWakesThePlannerAtTheDuePoint() {
        rig.define("m", machine(ODOMETER, TYRES));
        rig.send(registered(-100, "'meter': 0"), km(-100, 0), on(-0.5, "meter.read", "'meter': 500"), km(-0.5, 39_900));

        rig.track(List.of(km(-0.4, 39_940)));
        assertThat(rig.count("stale_mark where stage = 'planner'")).isZero();

        rig.send(km(-0.2, 40_020));
        assertThat(rig.next("tyres").overdue()).isTrue();
    }

    @Test
    void aJobThatNamesOnlyItsOrderIsForThatOrdersItem() {
        rig.define("m", machine("", part("pump", 1000, ""), service(250, 180, "")));
        rig.send(
                registered(-60, "'meter': 0"),
                on(-1, "failure.occurred", "'kind': 'major', 'item': 'pump', 'meter': 260"));
        WorkOrder pump = rig.liveOrders().stream()
                .filter(it -> it.brief().corrective())
                .findFirst()
                .orElseThrow();

        rig.send(on(0, "maintenance.done", "'kind': 'replacement', 'meter': 260, 'workOrderId': '" + pump.id() + "'"));

        assertThat(rig.item("pump").state().age()).isZero();
        assertThat(rig.asset().state().age()).isEqualTo(260);
        assertThat(rig.order(pump).status()).isEqualTo(WorkOrder.Status.DONE);
        assertThat(ordered()).containsExactly("pm service-250");
    }

    @Test
    void eachItemIsFittedToItsOwnFailures() {
        String unknown = "'policy': {'type': 'run-to-failure', 'replace': true}, 'costs': {'majorFailure': 900}";
        rig.define(
                "m",
                machine(
                        "'learning': {'risk': false}",
                        "{'id': 'belt', " + unknown + "}",
                        "{'id': 'hose', 'positions': ['a', 'b'], " + unknown + "}"));
        var random = new Random(5);
        List<Event> events =
                new ArrayList<>(List.of(registered(-4000, "'meter': 0"), on(0, "meter.read", "'meter': 20000")));
        Map.of("belt", 150.0, "hose/a", 400.0, "hose/b", 400.0).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(it -> {
                    for (double at = 0; (at += it.getValue() * Math.cbrt(random.nextExponential())) < 20_000; ) {
                        events.add(on(
                                at / 5 - 4000,
                                "failure.occurred",
                                "'kind': 'major', 'item': '%s', 'meter': %s".formatted(it.getKey(), at)));
                        events.add(job(at / 5 - 4000, "replacement", it.getKey(), at));
                    }
                });
        rig.send(events);

        var fits = new Fits(rig.database);
        Map.of("belt", 150.0, "hose", 400.0).forEach((item, scale) -> {
            Lifetime law = fits.inUse(fits.idOf("m", item)).answer().lifetime();
            assertThat(law.scale()).isCloseTo(scale, within(0.1 * scale));
            assertThat(law.shape()).isCloseTo(3, within(0.7));
        });
        assertThat(fits.inUse("m").source()).isEqualTo(FitInUse.Source.NONE);
        // By renewal theory, a year holds its usage over the mean life, scale × Γ(4/3).
        assertThat(rig.forecast(new Scope(null, null, null, null, "hose"), 13).parts().stream()
                        .skip(1)
                        .mapToDouble(Forecast.ItemMonth::replacements)
                        .sum())
                .isCloseTo(2 * 365 * 5 / (400 * 0.893), within(1.2));
    }

    @Test
    void anItemsLivesBeforeFailuresWereRecordedAreNoEvidence() {
        String belt =
                "{'id': 'belt', 'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 100, 'majorFailure': 900}}";
        String days = machine("'usageUnit': 'days', 'learning': {'risk': false}", belt)
                .replace("'usagePerDay': 5", "'usagePerDay': null");
        rig.define("m", days);
        List<Event> events = new ArrayList<>(List.of(on(-6000, "asset.registered", "'classId': 'm'")));
        for (int at = -6000; at < -3000; at += 200) {
            events.add(on(at, "maintenance.done", "'kind': 'replacement', 'item': 'belt'"));
        }
        // Thirty lives at the quantiles of a Weibull law with shape 3 and scale 100.
        double at = -3000;
        events.add(on(at, "maintenance.done", "'kind': 'replacement', 'item': 'belt'"));
        for (int i = 0; i < 30; i++) {
            at += 100 * Math.cbrt(-Math.log((i + 0.5) / 30));
            events.add(on(at, "failure.occurred", "'kind': 'major', 'item': 'belt'"));
            events.add(on(at, "maintenance.done", "'kind': 'replacement', 'item': 'belt'"));
        }
        events.add(on(at, "asset.retired", ""));
        rig.send(events);
        var fits = new Fits(rig.database);
        // A third of all lives seem to last 200 days, which one in 3,000 truly does.
        assertThat(Math.exp(
                        -fits.inUse(fits.idOf("m", "belt")).answer().lifetime().cumulativeHazard(200)))
                .isBetween(0.15, 0.5);

        rig.define("m", days + ", 'failuresRecordedSince': '" + day(-3000.5) + "'");
        assertThat(fits.inUse(fits.idOf("m", "belt")).answer().lifetime().scale())
                .isCloseTo(100, within(2.0));
    }

    @Test
    void anyOrderOfEventsGivesTheSameItems() {
        rig.define(
                "m",
                machine(
                        ODOMETER,
                        SERVICES,
                        INSPECTION,
                        TYRES,
                        part(
                                "drive",
                                900,
                                "'positions': ['left', 'right'], 'limits': {'meters': [{'id': 'odometer', 'usage': 9000}]}")));
        List<String> items = List.of(
                "service-250", "service-1000", "inspection", "tyres", "drive", "drive/left", "drive/right", "unknown");
        for (int seed = 0; seed < 4; seed++) {
            var random = new Random(seed);
            List<String[]> story = new ArrayList<>();
            story.add(new String[] {
                "-400",
                "asset.registered",
                "'classId': 'm', 'meter': 100, 'items': [{'id': 'service-500', 'sincePm': 40}]"
            });
            for (int i = 0; i < 150; i++) {
                int day = random.nextInt(399) - 399;
                String item = "'item': '" + items.get(random.nextInt(items.size())) + "'";
                String hours = "'meter': " + (100 + 5 * (day + 400));
                String[] event = switch (random.nextInt(9)) {
                    case 0, 1 -> new String[] {"meter.read", hours};
                    case 2, 3 ->
                        new String[] {
                            "meter.read",
                            "'meterId': 'odometer', 'meter': " + (random.nextInt(12) == 0 ? 7 : 90 * (day + 500))
                        };
                    case 4 -> new String[] {"conditions.changed", "'severity': " + (1 + random.nextInt(3))};
                    case 5 ->
                        new String[] {
                            "failure.occurred", item + ", 'kind': '" + (random.nextBoolean() ? "major" : "minor") + "'"
                        };
                    case 6 -> new String[] {"maintenance.done", item + ", 'kind': 'replacement', " + hours};
                    default ->
                        new String[] {"maintenance.done", item + ", 'kind': 'pm', 'passed': " + (random.nextInt(5) > 0)
                        };
                };
                story.add(new String[] {Integer.toString(day), event[0], event[1]});
            }
            List<List<Object>> states = new ArrayList<>();
            for (String asset : List.of("at-once-" + seed, "shuffled-" + seed)) {
                List<Event> events = new ArrayList<>();
                for (String[] it : story) {
                    Event made = Documents.event(asset, day(Double.parseDouble(it[0])), it[1], it[2]);
                    events.add(new Event(asset, "%03d".formatted(events.size()), asset, made.time(), made.data()));
                }
                if (asset.startsWith("at-once")) {
                    rig.send(events);
                } else {
                    // The later half comes in order, so that it goes on from stored tracks.
                    events.sort(Comparator.comparing(Event::time));
                    Collections.shuffle(events.subList(0, 75), random);
                    Parts.of(events, 5).forEach(rig::send);
                }
                states.add(rig.asset(asset).others().items().stream()
                        .map(it -> it.asset().orElseThrow())
                        .<Object>map(it -> List.of(
                                it.state(),
                                it.cycle(),
                                it.status(),
                                it.failures(),
                                it.exposure(),
                                it.usage(),
                                it.others().limits().stream()
                                        .map(MeterLimit::dueUsage)
                                        .toList()))
                        .toList());
            }
            assertThat(states.get(1)).as("seed %d", seed).hasSize(7).isEqualTo(states.get(0));
        }
    }
}
