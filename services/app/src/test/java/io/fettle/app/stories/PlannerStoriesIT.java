package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.Reason;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Verdict;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StageRunner;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerStoriesIT {
    private final Rig rig = new Rig();

    private void newPump(String changes) {
        rig.define("pump", changes);
        rig.send(on(-10, "asset.registered", "'classId': 'pump', 'meter': 0"), on(0, "meter.read", "'meter': 100"));
    }

    private static Event booking(double from, double to, String more) {
        return on(
                0,
                "mission.booked",
                "'missionId': 'm', 'startsAt': '" + day(from) + "', 'endsAt': '" + day(to) + "', " + more);
    }

    @Test
    void aBaselineThatIsAlreadyBestIsCalledTheSame() {
        newPump("'baseline': {'interval': 400}");
        assertThat(rig.plan().reason()).contains("That is the same as the baseline");
    }

    @Test
    void aPlanSaysWhatWhenAndWhy() {
        newPump("'baseline': {'interval': 200}");
        assertThat(rig.next())
                .isEqualTo(new PlannedAction(
                        ActionKind.PM,
                        300.0,
                        new Due(400.0, 400.0, day(30), false, false, null, null, null),
                        PlannedAction.SetBy.POLICY,
                        null,
                        false));
        // 800 / 400 against 500 / 200; a delay of 40 costs 2500 · (0.44² − 0.4²) − 2 · 40.
        Reason why = rig.plan().why();
        assertThat(why.summary())
                .isEqualTo("Do a PM at 400 hours, around 2026-06-09, because a PM every 400 hours costs least.");
        // To 3,655 hours: nine PMs for 400, and repairs of 2500 · (9 · 0.4² − 0.1² + 0.055²). The baseline has 18, and
        // 18 · 0.2².
        assertThat(why.facts())
                .extracting(Reason.Part::text)
                .containsExactly(
                        "The date goes by 10 hours a day (its own readings).",
                        "It follows the periodic policy.",
                        "From now to the end of April 2027, this plan is expected to cost 7,183 EUR.",
                        "That is 1,800 EUR (20%) less than the baseline, a PM every 200 hours.",
                        "A delay of 40 hours would cost about 4 EUR.");
        assertThat(why.statistics())
                .extracting(Reason.Part::topic)
                .containsExactly(
                        Reason.Topic.LONG_RUN, Reason.Topic.PRICES, Reason.Topic.LIFETIME, Reason.Topic.PLANNED);
        assertThat(rig.plan().reason())
                .startsWith(why.summary())
                .contains(
                        "7,183 EUR",
                        "2 EUR per hour, against 2.5",
                        "Version 1 of class \"pump\"",
                        "shape 2 and scale 1,000 hours",
                        "after the asset was registered");
    }

    @Test
    void usagePassingAsExpectedPublishesNothing() {
        newPump("");
        for (int n = 1; n <= 10; n++) {
            rig.passTo(n);
            rig.send(on(n, "meter.read", "'meter': " + (100 + 10 * n + 0.1 * (n % 3))));
        }
        assertThat(rig.plan().revision()).isEqualTo(1);
        assertThat(rig.count("outbox")).as("the first plan and its forecast").isEqualTo(2);
    }

    /** At severity z from new, the best point is 400 / √z, and keeping 400 wastes (√z − 1)² / 2 of a cycle's cost. */
    @ParameterizedTest
    @CsvSource({"1.29, 400", "1.32, 348.15531191"})
    void aPublishedPointMovesOnlyToSaveOnePercentOfACycle(double severity, double due) {
        rig.define("pump", "");
        rig.send(on(-10, "asset.registered", "'classId': 'pump', 'meter': 0"));
        rig.send(on(-10, "conditions.changed", "'severity': " + severity), on(0, "meter.read", "'meter': 100"));
        assertThat(rig.next().dueUsage()).isCloseTo(due, within(1e-6));
    }

    @Test
    void anEditAlwaysAppliesHoweverSmall() {
        newPump("");
        rig.define("pump", "'costs': {'repair': 2500, 'pm': 404.01}");
        assertThat(rig.next().dueUsage()).isEqualTo(402);
        assertThat(rig.plan().reason()).contains("after the class was edited");
    }

    @Test
    void anOverdueActionStaysOverdueWhenWorkGetsEasier() {
        rig.define("pump", "");
        rig.send(
                on(-200, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-200, "conditions.changed", "'severity': 4"));
        rig.clock.set(day(-170));
        rig.send(on(-170, "conditions.changed", "'severity': 0.01, 'meter': 210"));
        rig.clock.set(day(0));
        rig.send(on(0, "meter.read", "'meter': 220"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::overdue)
                .containsExactly(200.0, true);
    }

    @Test
    void bookingsSetThePaceAndTheSeverity() {
        newPump("'usagePerDay': 1");
        rig.send(booking(0, 10, "'duration': 200, 'severity': 4"));
        // At severity 4 the interval is 200, and 100 hours of wear count as 50.
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(250.0, day(7.5));
        rig.send(on(0.1, "mission.cancelled", "'missionId': 'm'"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(400.0, day(30));
    }

    @Test
    void aBookingThatDoesNotStartSlipsAndIsThenDroppedAndFlagged() {
        newPump("");
        rig.send(booking(1, 21, "'duration': 400"));
        assertThat(rig.next().dueAt()).isEqualTo(day(1 + 290 / 20.0));
        rig.passTo(6);
        assertThat(rig.next().dueAt()).isEqualTo(day(6 + 240 / 20.0));
        rig.passTo(22);
        assertThat(rig.next().dueAt()).isEqualTo(day(30));
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.BOOKING_MISSED);
    }

    @Test
    void aLimitOutranksTheOptimumAndWithinAMissionIsDoneOnSite() {
        newPump("'limits': {'usage': 250}");
        assertThat(rig.next())
                .extracting(
                        PlannedAction::dueUsage,
                        PlannedAction::setBy,
                        it -> it.due().onSite())
                .containsExactly(250.0, PlannedAction.SetBy.LIMIT, false);
        assertThat(rig.plan().reason()).contains("every 400 hours costs least. The class's limits call for");
        assertThat(rig.plan().measures().costRate()).isCloseTo((400 + 2500 / 16.0) / 250, within(1e-12));
        rig.send(booking(2, 60, "'duration': 580"));
        assertThat(rig.next().due().onSite()).isTrue();
    }

    @Test
    void aLimitInMonthsFallsDueWithNoEventEvenWhereNoPmPays() {
        newPump("'lifetime': {'family': 'weibull', 'shape': 0.9, 'scale': 1000}");
        assertThat(rig.plan().verdict()).isEqualTo(Verdict.NO_PM_PAYS);
        rig.define("pump", "'lifetime': {'family': 'weibull', 'shape': 0.9, 'scale': 1000}, 'limits': {'months': 2}");
        assertThat(rig.plan().verdict()).isEqualTo(Verdict.FIXED);
        assertThat(rig.next())
                .extracting(PlannedAction::dueAt, PlannedAction::overdue)
                .containsExactly(Instant.parse("2026-06-30T12:00:00Z"), false);
        rig.passTo(52);
        assertThat(rig.next().overdue()).isTrue();
    }

    @Test
    void afterNinetySilentDaysThePointStaysAndTheDateGoes() {
        newPump("");
        rig.passTo(89);
        assertThat(rig.next().dueAt()).isEqualTo(day(30));
        rig.passTo(91);
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(400.0, null);
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.SILENT);
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(WorkOrder.Status.OPEN);
    }

    @Test
    void aClassThatCountsDaysNeedsNoMeter() {
        rig.define("pump", "'usageUnit': 'days', 'usagePerDay': null");
        rig.send(on(-500, "asset.registered", "'classId': 'pump'"), on(-100, "maintenance.done", "'kind': 'pm'"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::after, PlannedAction::dueAt)
                .containsExactly(800.0, 300.0, day(300));
        rig.passTo(299);
        assertThat(rig.plan().revision()).isEqualTo(1);
        rig.passTo(301);
        assertThat(rig.next())
                .extracting(PlannedAction::dueAt, PlannedAction::overdue)
                .containsExactly(day(300), true);
    }

    @Test
    void aFixedIntervalNeedsNoLifetimeOrCosts() {
        newPump("'lifetime': null, 'costs': null, 'policy': {'type': 'fixed-interval', 'interval': 250}");
        assertThat(rig.next().dueUsage()).isEqualTo(250);
        assertThat(rig.plan().reason()).contains("a PM is done every 250 hours");
    }

    @Test
    void aThousandReadingsCostOnePlanAndLiveChangesGoBeforeAClassEdit() {
        newPump("");
        rig.database.run(sql -> StaleMarks.PLANNER.addAll(
                sql, Lane.BULK, Cause.CLASS_EDIT, sql.startedAt(), "select 'bulk' || generate_series(1, ?)", 5));
        for (int batch = 0; batch < 10; batch++) {
            int first = 100 * batch;
            rig.track(IntStream.range(first, first + 100)
                    .mapToObj(n -> on(n / 1000.0, "meter.read", "'meter': " + (100 + n / 100.0)))
                    .toList());
        }
        claim(1, marks -> assertThat(marks).extracting(StaleMark::assetId).containsExactly("a"));
        assertThat(rig.count("stale_mark")).isEqualTo(5);
    }

    @Test
    void aMarkAddedWhileItsAssetIsBeingPlannedSurvives() {
        newPump("");
        rig.track(List.of(on(0.1, "asset.updated", "'name': 'New', 'meter': 101")));
        claim(10, marks -> {
            assertThat(marks).extracting(StaleMark::assetId).containsExactly("a");
            rig.track(List.of(on(0.2, "meter.read", "'meter': 102")));
        });
        assertThat(rig.count("stale_mark")).isEqualTo(1);
    }

    @Test
    void aRunningMissionCountsAtItsRealSeverity() {
        newPump("");
        rig.send(booking(0, 60, "'duration': 600"), on(0, "mission.started", "'missionId': 'm', 'severity': 4"));
        assertThat(rig.next().dueUsage()).isEqualTo(250);
    }

    private void claim(int most, Consumer<List<StaleMark>> meanwhile) {
        assertThat(new StageRunner(rig.database, StaleMarks.PLANNER, most, (sql, marks, slow) -> {
                            meanwhile.accept(marks);
                            return List.of();
                        })
                        .step())
                .isTrue();
    }

    @Test
    void aPlanThatIsStoredAgainWithNoRevisionKeepsItsReason() {
        newPump("");
        Plan before = rig.plan();
        rig.send(Documents.retraction(on(-3, "meter.read", "'meter': 1"), day(0)));
        assertThat(rig.texts("select basis -> 'cycle' ->> 'corrections' from plan"))
                .containsExactly("1");
        assertThat(rig.plan()).isEqualTo(before);
        assertThat(before.reason()).startsWith("Do a PM at 400 hours");
    }
}
