package io.fettle.app.stories;

import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Event;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What edits and corrections do to measured severity. */
class SeverityStoriesIT {
    private final Rig rig = new Rig();

    private void mapLoadOf80To(double severity) {
        rig.define(
                "pump",
                "'severity': {'signal': 'load', 'mapping': {'type': 'table', 'points': [{'value': 50, 'severity': 1},"
                        + " {'value': 80, 'severity': " + severity + "}]}}");
    }

    private void tenDaysAtALoadOf(double load) {
        rig.send(on(-10, "asset.registered", "'classId': 'pump', 'meter': 0"));
        rig.send(IntStream.rangeClosed(0, 10)
                .mapToObj(n ->
                        on(n - 10, "signal.measured", "'signal': 'load', 'value': " + load + ", 'meter': " + 10 * n))
                .toList());
    }

    private void assertWear(double expected) {
        assertThat(rig.asset().state().virtualAge()).isCloseTo(expected, within(1e-9));
    }

    @Test
    void aMappingThatIsAddedChangedOrRemovedAppliesToTheWholeHistory() {
        rig.define("pump", "");
        tenDaysAtALoadOf(80);
        assertWear(100);
        mapLoadOf80To(4);
        assertWear(200);
        mapLoadOf80To(9);
        assertWear(300);
        rig.define("pump", "");
        assertWear(100);
        assertThat(rig.next().dueUsage()).isCloseTo(Documents.PUMP_INTERVAL, within(1e-6));
    }

    @Test
    void aRetractedValueNoLongerCounts() {
        mapLoadOf80To(9);
        tenDaysAtALoadOf(50);
        Event spike = on(-4.5, "signal.measured", "'signal': 'load', 'value': 255");
        rig.send(spike);
        assertWear(95 + 5 * 3);
        rig.send(Documents.retraction(spike, Rig.START));
        assertWear(100);
    }

    @Test
    void aPlanMadeAfterTheSignalWentSilentSaysSo() {
        mapLoadOf80To(4);
        tenDaysAtALoadOf(80);
        rig.passTo(10);
        rig.send(on(10, "maintenance.done", "'kind': 'pm', 'meter': 200"));
        assertThat(rig.plan().reason()).contains("The signal \"load\" has been silent since 2026-05-10");
    }
}
