package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import org.junit.jupiter.api.Test;

/** What has gone wrong with meters for users of other tools. */
class MeterStoriesIT {
    private final Rig rig = new Rig();

    @Test
    void aLateLowerReadingLeavesTheUsageAndJoinsTheHistory() {
        rig.define("pump", "");
        rig.send(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-9, "meter.read", "'meter': 410"));
        rig.send(on(-13, "meter.read", "'meter': 380"));
        assertThat(rig.asset().usage()).isEqualTo(410);
        assertThat(rig.count("event")).isEqualTo(3);
        assertThat(rig.flags("a")).isEmpty();
    }

    @Test
    void aWildReadingIsFlaggedAndRaisesNoOrder() {
        rig.define("pump", "");
        rig.send(on(-3, "asset.registered", "'classId': 'pump', 'meter': 1200, 'virtualAge': 0, 'sincePm': 0"));
        rig.send(on(-2, "meter.read", "'meter': 12050"));
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.METER_DOUBTED);
        rig.send(on(-1, "meter.read", "'meter': 1212"));
        assertThat(rig.asset().usage()).isEqualTo(1212);
        assertThat(rig.flags("a")).singleElement().asString().contains("12,050, implies more than 24 a day");
        assertThat(rig.plan().flags()).isEmpty();
        assertThat(rig.orders()).isEmpty();
    }

    @Test
    void aRetractionRestoresTheAgesAndCancelsTheOrderAndCanItselfBeRetracted() {
        rig.define("pump", "");
        Event typo = on(-1, "meter.read", "'meter': 410");
        rig.send(
                on(-26, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-16, "meter.read", "'meter': 100"),
                typo);
        // That leaves 300 hours to go from 16 days ago, less than twice the lead time, where a slip would not cancel
        // it.
        Event retraction = Documents.retraction(typo, day(-0.5));
        rig.clock.set(day(-0.5));
        rig.send(retraction);
        assertThat(rig.asset().state().virtualAge()).isEqualTo(100);
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(WorkOrder.Status.CANCELLED);
        rig.send(Documents.retraction(retraction, day(0)));
        assertThat(rig.asset().state().virtualAge()).isEqualTo(410);
    }

    @Test
    void aSwapCarriesTheUsageOnAndPeopleSeeTheNewMeter() {
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 2000}");
        rig.send(
                on(-300, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-40, "maintenance.done", "'kind': 'pm', 'meter': 2500"));
        rig.send(on(-20, "meter.replaced", "'oldMeter': 2700, 'meter': 0"));
        assertThat(rig.next().dueUsage()).isEqualTo(4500);
        assertThat(rig.next().due().dueMeter()).isEqualTo(1800);
        assertThat(rig.plan().reason()).contains("4,500 hours (1,800 on the meter)");
    }

    @Test
    void aJobWithAWrongMeterStillCountsWhereTheReadingsPutIt() {
        rig.define("pump", "");
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-20, "meter.read", "'meter': 100"),
                on(-15, "maintenance.done", "'kind': 'pm', 'meter': 15"),
                on(-12, "failure.occurred", "'meter': 9999"));
        rig.send(on(-10, "meter.read", "'meter': 200"));
        assertThat(rig.asset().state().sincePm()).isEqualTo(50);
        assertThat(rig.asset().failures()).isEqualTo(1);
        assertThat(rig.flags("a")).hasSize(2);
    }
}
