package io.fettle.domain.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.common.time.Days;
import io.fettle.domain.PumpOnPaper;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.event.EventData;
import io.fettle.domain.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a plan is news, and what {@link Stability} keeps where it is. */
class PlanningTest {
    private final PumpOnPaper pump = new PumpOnPaper();

    @Test
    void readingsAtTheExpectedPaceMakeNoRevision() {
        pump.read(5, 50);
        pump.read(10, 100);
        assertThat(pump.plan().revision()).isOne();
        assertThat(pump.next().dueUsage()).isEqualTo(400);
        assertThat(pump.next().dueAt()).isEqualTo(Days.after(PumpOnPaper.START, 40));
    }

    @Test
    void twiceThePaceMovesTheDateAndNotTheDuePoint() {
        pump.read(10, 200);
        assertThat(pump.plan().revision()).isEqualTo(2);
        assertThat(pump.next().dueUsage()).isEqualTo(400);
        assertThat(pump.next().dueAt()).isEqualTo(Days.after(PumpOnPaper.START, 20));
    }

    /** At 2 hours a day the visit is 200 days off. Half a day on, 5 hours bring it forward by 2 days, and 13 by 6. */
    @ParameterizedTest
    @CsvSource({"5, 200", "13, 194"})
    void aFarVisitMovesOnlyByOverAFiftiethOfTheTimeToIt(double meter, double day) {
        pump.edit(
                0,
                "\"usagePerDay\": 10",
                "\"usagePerDay\": 2, \"limits\": {\"usage\": 400}, \"visit\": {\"cost\": 50}");
        pump.read(0.5, meter);
        assertThat(Days.between(PumpOnPaper.START, pump.next().dueAt())).isCloseTo(day, within(1e-3));
    }

    /** At severity z the best interval is 400 / √z, and keeping 400 costs (1 + z) / (2√z) times as much. */
    @ParameterizedTest
    @CsvSource({"1.1, 400", "4, 200"})
    void theDuePointMovesOnlyWhereThatSavesOnePercent(double severity, double due) {
        pump.on(0, new EventData.MissionStarted("m", severity, null, null));
        pump.read(3, 30);
        assertThat(pump.next().dueUsage()).isCloseTo(due, within(0.5));
    }

    @Test
    void anEditOfTheClassIsFollowedHoweverLittleItSaves() {
        pump.edit(1, "\"pm\": 400", "\"pm\": 441");
        assertThat(pump.next().dueUsage()).isCloseTo(420, within(1e-6));
    }

    @Test
    void overdueWorkKeepsItsDuePointUntilItIsDone() {
        pump.read(45, 450);
        assertThat(pump.next().overdue()).isTrue();
        assertThat(pump.next().dueUsage()).isEqualTo(400);

        pump.service(46, 460);
        assertThat(pump.next().dueUsage()).isEqualTo(860);
    }

    @Test
    void aRetiredAssetHasNoWork() {
        pump.on(1, new EventData.AssetRetired(null));
        assertThat(pump.plan().status()).isEqualTo(Plan.Status.RETIRED);
        assertThat(pump.plan().actions()).isEmpty();
    }

    /** Orders are raised 14 days ahead, so a booking on day 20 counts from day 6. */
    @Test
    void aHeldMachineIsFlaggedOnceItsBookingIsWithinTheLeadTime() {
        pump.on(
                0,
                new Booking("m", Days.after(PumpOnPaper.START, 20), Days.after(PumpOnPaper.START, 25), 50, 1, null)
                        .event());
        pump.on(1, new EventData.AssetHeld("Cracked", null, null));
        pump.read(5, 50);
        assertThat(pump.plan().flags()).isEmpty();

        pump.read(6, 60);
        assertThat(pump.plan().flags()).containsExactly(Plan.Flag.BOOKED_WHILE_UNAVAILABLE);

        pump.on(7, new EventData.AssetReleased(null, null));
        assertThat(pump.plan().flags()).isEmpty();
    }
}
