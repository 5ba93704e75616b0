package io.fettle.app.stories;

import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.common.list.Parts;
import io.fettle.dispatcher.message.AlertWatcher;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Condition;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.gateway.page.classes.ClassPreview;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.gateway.view.RankedAsset;
import io.fettle.platform.paging.Paging;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import io.fettle.store.fleet.RiskQueries;
import io.fettle.store.fleet.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Pumps run 10 hours a day, and report once a day. A defect shows as vibration that climbs from 2 to 6 in the last 150 hours before a failure.
 * Sixteen have failed so.
 */
class ConditionStoriesIT {
    private static final String SIGNALS = "'condition': {'signals': ['vibration', 'noise']}";
    private static final String PART =
            "'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 1000, 'majorFailure': 8000},"
                    + " 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 700}, 'learning': {}, ";

    private final Rig rig = new Rig();
    private final Random random = new Random(3);

    private Event values(String asset, double day, double meter, double vibration, String signal) {
        return Documents.event(
                asset,
                Rig.day(day),
                "signals.measured",
                "'meter': %s, 'values': {'%s': %s, 'noise': %s}"
                        .formatted(meter, signal, vibration + 0.1 * random.nextGaussian(), random.nextGaussian()));
    }

    private void history(String failure, String signal) {
        List<Event> events = new ArrayList<>();
        for (int n = 0; n < 16; n++) {
            String id = "past-" + n;
            int life = 255 + 60 * n;
            events.add(Documents.event(id, Rig.day(-300), "asset.registered", "'classId': 'pump', 'meter': 0"));
            for (int meter = 10; meter < life; meter += 10) {
                events.add(values(
                        id, meter / 10.0 - 300, meter, 2 + 4 * Math.max(0, 1 - (life - meter) / 150.0), signal));
            }
            events.add(Documents.event(
                    id,
                    Rig.day(life / 10.0 - 300),
                    "failure.occurred",
                    failure + ", 'repaired': true, 'meter': " + life));
            events.add(Documents.event(id, Rig.day(life / 10.0 - 299), "asset.retired", ""));
        }
        rig.send(events);
    }

    /** The asset "a" has run 600 hours without a sign by day 0. */
    private void healthy(String signal) {
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"));
        rig.send(IntStream.rangeClosed(1, 60)
                .mapToObj(n -> values("a", n - 60, 10 * n, 2, signal))
                .toList());
    }

    private Event report(int day, double vibration, String signal) {
        rig.clock.set(Rig.day(day));
        Event event = values("a", day, 600 + 10 * day, vibration, signal);
        rig.send(event);
        return event;
    }

    private Event report(int day, double vibration) {
        return report(day, vibration, "vibration");
    }

    private List<WorkOrder> orders() {
        return rig.liveOrders().stream().filter(it -> it.assetId().equals("a")).toList();
    }

    private void learned(String changes) {
        rig.define("pump", changes);
        history("'kind': 'major'", "vibration");
        healthy("vibration");
    }

    @Test
    void aHealthyMachineRunsLongerAndAnIllOneIsCalledIn() {
        learned(PART + "'leadTimeDays': 3");
        assertThat(rig.next().overdue()).as("by age").isTrue();

        rig.define("pump", PART + SIGNALS + ", 'leadTimeDays': 3");
        FitInUse fit = new Fits(rig.database).inUse("pump");
        Schemas.valid("documents/fit-in-use.json", Json.tree(fit));
        assertThat(fit.condition().signals().get(0).signal()).isEqualTo("vibration");
        assertThat(rig.next().dueUsage()).isGreaterThan(700);
        assertThat(orders()).isEmpty();
        Condition calm = rig.shownPlan("a").condition();
        assertThat(rig.next().dueUsage())
                .isStrictlyBetween(calm.due().earliestUsage(), calm.due().latestUsage());
        double calmMonth = rig.cost(new Scope("a", null, null, null), 1);

        long revision = rig.plan().revision();
        report(1, 2);
        report(2, 255);
        assertThat(rig.shownPlan("a").reason()).contains("The last value of \"vibration\" leapt");
        report(3, 2);
        report(4, 2);
        assertThat(rig.plan().revision()).as("noise, and one wild value").isEqualTo(revision);

        IntStream.rangeClosed(5, 18).forEach(day -> report(day, 2 + 4 * (day - 4) / 15.0));
        Plan ill = rig.shownPlan("a");
        assertThat(ill.flags()).containsExactly(Plan.Flag.AT_RISK);
        new AlertWatcher(rig.database, rig.clock).look();
        assertThat(rig.texts("select summary from alert where kind = 'at-risk'"))
                .containsExactly("a is at risk: its signals are past the limit.");
        assertThat(ill.parts().summary())
                .contains("now", "the signal \"vibration\" has taken its risk of failure past the limit");
        assertThat(ill.condition().failureChance()).isGreaterThan(0.95).isGreaterThan(calm.failureChance());
        assertThat(orders())
                .singleElement()
                .matches(it -> it.kind() == JobKind.REPLACEMENT && it.due().overdue());
        assertThat(rig.cost(new Scope("a", null, null, null), 1))
                .isGreaterThanOrEqualTo(1000)
                .isGreaterThan(calmMonth);
        RiskQueries.Ranked first = rig.database
                .transaction(sql -> new RiskQueries(sql).ranked(null, null, Paging.of(null, null)))
                .items()
                .get(0);
        assertThat(first.risk().failureChance()).isEqualTo(ill.condition().failureChance());
        Schemas.valid("documents/ranked-asset.json", Json.tree(RankedAsset.of(first)));

        rig.take(orders().get(0), Json.read(Documents.json("{'meter': 780}"), OrderStep.Complete.class));
        assertThat(rig.plan().flags()).as("the new unit starts healthy").isEmpty();
        assertThat(rig.next().after()).isGreaterThan(400);
    }

    @Test
    void aSensorIsSilentByUsageAndNeverByDaysAndALimitHolds() {
        learned(PART + SIGNALS);
        rig.passTo(60);
        assertThat(rig.plan().flags()).isEmpty();
        assertThat(rig.next().overdue()).isFalse();

        rig.send(on(60, "meter.read", "'meter': 700"));
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.SENSOR_SILENT);
        assertThat(rig.next().overdue()).as("by age").isTrue();
        assertThat(rig.shownPlan("a").reason()).contains("It is planned by age", "\"vibration\"");

        rig.send(values("a", 60.001, 700, 2, "vibration"));
        assertThat(rig.plan().flags()).isEmpty();
        assertThat(rig.next().overdue()).isFalse();

        rig.define("pump", PART + SIGNALS + ", 'limits': {'usage': 720}");
        assertThat(rig.next().dueUsage()).isEqualTo(720);
        assertThat(rig.next().setBy()).isEqualTo(PlannedAction.SetBy.LIMIT);

        rig.define("pump", PART + "'leadTimeDays': 3");
        assertThat(rig.shownPlan("a").condition()).isNull();
        assertThat(rig.count("sample")).isZero();
    }

    @Test
    void aRuleIsOnlyBroughtForwardAndValuesThatAreTakenBackNoLongerCount() {
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 2000}, 'learning': {}, " + SIGNALS);
        history("'kind': 'minor'", "vibration");
        healthy("vibration");
        assertThat(rig.next().dueUsage()).isEqualTo(2000);

        List<Event> mistaken =
                IntStream.rangeClosed(1, 5).mapToObj(day -> report(day, 6.5)).toList();
        assertThat(orders())
                .singleElement()
                .matches(it -> it.kind() == JobKind.PM && it.due().overdue());

        rig.send(mistaken.stream()
                .map(it -> Documents.retraction(it, Rig.day(5)))
                .toList());
        assertThat(rig.next().dueUsage()).isEqualTo(2000);
        assertThat(orders()).isEmpty();
    }

    @Test
    void oneIllPositionBringsTheMachineIn() {
        rig.define(
                "pump",
                "'policy': {'type': 'run-to-failure'}, 'lifetime': null, 'visit': {'cost': 300}, 'items': [{'id': 'bearing', 'positions': ['left', 'right'], "
                        + PART + SIGNALS
                        + "}, {'id': 'oil', 'policy': {'type': 'fixed-interval', 'interval': 850}, 'costs': {'pm': 100}}]");
        history("'kind': 'major', 'item': 'bearing/left'", "vibration/left");
        healthy("vibration/right");
        assertThat(rig.plan().ofItem("bearing/right").orElseThrow().condition().state())
                .isEqualTo(Condition.State.BELOW_LIMIT);
        assertThat(rig.plan().ofItem("bearing/left").orElseThrow().condition().state())
                .isEqualTo(Condition.State.SILENT);

        IntStream.rangeClosed(1, 14).forEach(day -> report(day, 2 + 4 * day / 15.0, "vibration/right"));

        Plan plan = rig.shownPlan("a");
        assertThat(plan.visits().get(0).items()).contains("bearing/right", "oil");
        assertThat(plan.visits().get(0).overdue()).isTrue();
        assertThat(plan.parts().summary())
                .contains(
                        "the signal \"vibration\" has taken the risk of failure of \"bearing, right\" past the limit");
    }

    @Test
    void aSecondValueOnTheSameDayAndMeterIsActedOnAtOnce() {
        learned(PART + SIGNALS + ", 'leadTimeDays': 3");
        report(1, 7);
        assertThat(orders()).isEmpty();

        for (double hours = 1; hours <= 4; hours++) {
            rig.send(values("a", 1 + hours / 24, 610, 7, "vibration"));
            assertThat(rig.shownPlan("a").condition().unconfirmed()).isEmpty();
        }

        assertThat(orders()).hasSize(1);
    }

    @Test
    void pricesMoveTheLimitAndNotTheChanceAndAPreviewKnowsIt() {
        learned(PART + "'leadTimeDays': 3");
        for (String edit : List.of(PART + SIGNALS, PART.replace("8000", "30000") + SIGNALS)) {
            Condition before = rig.shownPlan("a").condition();
            ClassPreview preview = rig.preview("pump", edit);
            rig.define("pump", edit);

            Condition after = rig.shownPlan("a").condition();
            assertThat(preview.changes().get(0).after().plan().condition().limit())
                    .isEqualTo(after.limit());
            assertThat(preview.costAfter())
                    .isCloseTo(rig.cost(new Scope(null, "pump", null, null), 12), withinPercentage(2));
            if (before != null) {
                assertThat(after.limit()).isLessThan(before.limit() / 2);
                assertThat(after.failureChance()).isEqualTo(before.failureChance());
            }
        }

        double dear = rig.shownPlan("a").condition().limit();
        new Fits(rig.database).pin("pump", rig.asset().fit());
        rig.define("pump", PART + SIGNALS);
        assertThat(rig.shownPlan("a").condition().limit()).isGreaterThan(2 * dear);
    }

    /** Each cycle of about 700 hours costs one replacement and hardly any failure, whatever the age law says. */
    @Test
    void forecastsAndQuotesGoByTheLongRunOfTheLimit() {
        learned(PART + SIGNALS);
        double rate = rig.plan().measures().costRate();
        assertThat(rate).isCloseTo(1000.0 / 670, withinPercentage(15));

        Scope own = new Scope("a", null, null, null);
        assertThat(rig.cost(own, 24) - rig.cost(own, 12)).isCloseTo(3650 * rate, withinPercentage(5));
        MissionQuote quote = rig.quote(
                "a",
                Json.read(
                        Documents.json("{'startsAt': '%s', 'endsAt': '%s', 'duration': 300}"
                                .formatted(Rig.day(1), Rig.day(31))),
                        QuoteRequest.class));
        assertThat(quote.extraCost()).isCloseTo(300 * rate, withinPercentage(1));
    }

    @Test
    void theCountOfACodeIsASignal() {
        rig.define("pump", PART + "'condition': {'signals': ['fault:SPN 110']}");
        rig.send(IntStream.range(0, 16)
                .boxed()
                .flatMap(n -> IntStream.of(2, 4, 6)
                        .mapToObj(before -> Documents.event(
                                "past-" + n,
                                Rig.day((255 + 60 * n) / 10.0 - 300 - before),
                                "fault.reported",
                                "'code': 'SPN 110 FMI 0'")))
                .toList());
        history("'kind': 'major'", "vibration");
        healthy("vibration");
        assertThat(orders()).isEmpty();

        for (int day = 1; day <= 3; day++) {
            report(day, 2);
            rig.send(
                    on(day - 0.01, "fault.reported", "'code': 'SPN 110 FMI 3'"),
                    on(day - 0.02, "fault.reported", "'code': 'SPN 110 FMI 3'"));
        }

        assertThat(rig.shownPlan("a").condition().signals().get(0).value()).isEqualTo(3);
        assertThat(rig.plan().flags()).contains(Plan.Flag.AT_RISK);
    }

    @Test
    void samplesAreTheSameInAnyOrderOfArrival() {
        rig.define("pump", SIGNALS);
        List<String> kinds = List.of(
                "signals.measured|'values': {'vibration': %2$s, 'other': 1}",
                "signal.measured|'signal': 'noise', 'value': %2$s, 'meter': %1$s",
                "signals.measured|'values': {'vibration': %2$s, 'noise': 2}, 'meter': %1$s",
                "meter.read|'meter': %1$s",
                "maintenance.done|'kind': 'pm'");
        List<Event> story = new ArrayList<>(List.of(on(-5, "asset.registered", "'classId': 'pump', 'meter': 0")));
        for (int n = 1; n <= 300; n++) {
            String[] kind = kinds.get(random.nextInt(n % 20 == 0 ? 5 : 4)).split("\\|", -1);
            story.add(on(n / 100.0 - 5, kind[0], kind[1].formatted(n % 70 == 0 ? 9999 : n / 10.0, random.nextInt(50))));
        }
        for (String asset : List.of("at-once", "in-turn", "shuffled")) {
            List<Event> own = new ArrayList<>(story.stream()
                    .map(it -> new Event("/" + asset, it.id(), asset, it.time(), it.data()))
                    .toList());
            if (asset.equals("shuffled")) {
                Collections.shuffle(own, random);
            }
            Parts.of(own, asset.equals("at-once") ? 1000 : asset.equals("in-turn") ? 3 : 40)
                    .forEach(rig::track);
        }
        rig.settle();

        Function<String, List<String>> samples = id ->
                rig.texts("select to_jsonb(sample) - 'asset_id' from sample where asset_id = ? order by start", id);
        assertThat(samples.apply("at-once"))
                .hasSizeBetween(60, 90)
                .isEqualTo(samples.apply("in-turn"))
                .isEqualTo(samples.apply("shuffled"));
    }
}
