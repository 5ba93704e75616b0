package io.fettle.domain.order;

import static io.fettle.domain.order.WorkOrder.Status.CANCELLED;
import static io.fettle.domain.order.WorkOrder.Status.DONE;
import static io.fettle.domain.order.WorkOrder.Status.OPEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.domain.PumpOnPaper;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderRulesTest {
    private final PumpOnPaper pump = new PumpOnPaper();

    @BeforeEach
    void aPmIsOrderedOnceItIsWithinTheLeadTime() {
        pump.read(25, 250);
        assertThat(pump.changes()).isEmpty();
        pump.read(27, 270);
        assertChanges(tuple(JobKind.PM, OPEN));
    }

    private void assertChanges(Tuple... expected) {
        assertThat(pump.changes())
                .extracting(WorkOrder::kind, WorkOrder::status)
                .containsExactly(expected);
    }

    @Test
    void aReadingThatMovesNoPlanLeavesItAlone() {
        pump.read(30, 300);
        assertChanges();
    }

    @Test
    void aPmClosesIt() {
        pump.service(30, 300);
        assertChanges(tuple(JobKind.PM, DONE));
    }

    /** The PM then falls due at 500 or at 600 hours: 23 or 33 days on. */
    @ParameterizedTest
    @CsvSource({"625, OPEN", "900, CANCELLED"})
    void itIsWithdrawnOnlyPastTwiceTheLeadTime(int cost, WorkOrder.Status status) {
        pump.edit(27, "\"pm\": 400", "\"pm\": " + cost);
        assertChanges(tuple(JobKind.PM, status));
    }

    @Test
    void aMajorFailurePutsAReplacementInItsPlace() {
        pump.on(28, new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, 280.0));
        assertChanges(tuple(JobKind.PM, CANCELLED), tuple(JobKind.REPLACEMENT, OPEN));
    }

    @Test
    void onceStartedItNoLongerFollowsThePlan() {
        pump.take(27, new OrderStep.Start(null, null));
        pump.edit(28, "\"pm\": 400", "\"pm\": 900");
        assertChanges();
    }

    @Test
    void aPersonsCancellationHoldsUntilTheNextJob() {
        pump.take(27, new OrderStep.Cancel("Not now", null));
        pump.read(45, 450);
        assertChanges();

        pump.service(46, 460);
        pump.read(80, 800);
        assertChanges(tuple(JobKind.PM, OPEN));
    }
}
