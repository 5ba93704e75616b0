package io.fettle.feeds.read;

import static io.fettle.feeds.read.Samples.ALARM;
import static io.fettle.feeds.read.Samples.MORNING;
import static io.fettle.feeds.read.Samples.NOW;
import static io.fettle.feeds.read.Samples.POSITION;
import static io.fettle.feeds.read.Samples.meters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraccarPostTest {
    private static Batch read(String post) {
        return read(TraccarPost.Odometer.ODOMETER, post);
    }

    private static Batch read(TraccarPost.Odometer odometer, String post) {
        return new TraccarPost(odometer, List.of(new SignalField("engineLoad", "engine-load")), List.of("fault"))
                .read(Samples.message(post), NOW);
    }

    @Test
    void hoursAreMillisecondsAndDistancesAreMetres() {
        assertThat(meters(read(POSITION), UsageUnit.HOURS)).containsExactly(4120.5);
        assertThat(meters(read(POSITION), UsageUnit.KM)).containsExactly(9310.2);
        assertThat(meters(read(POSITION.replace("14833800000", "900000000")), UsageUnit.HOURS))
                .containsExactly(250.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"06:15:00.000+00:00", "06:15:00.000+0000", "06:15:00Z", "08:15:00.000+0200"})
    void aReadingIsOfTheUniqueIdAtTheDevicesTime(String time) {
        assertThat(read(POSITION.replace("06:15:00.000+00:00", time)).reports())
                .containsExactly(new Report(
                        "860000000000417",
                        "Loader 7",
                        List.of(
                                new Reading.Meter(MORNING, 14_833_800_000.0, MeterUnit.MILLISECONDS),
                                new Reading.Meter(MORNING, 9_310_200, MeterUnit.METRES),
                                new Reading.Signal(MORNING, "engine-load", 71))));
    }

    @Test
    void oneOdometerNeverStandsInForAnother() {
        assertThat(meters(read(POSITION.replace("'odometer': 9310200,", "")), UsageUnit.KM))
                .isEmpty();
        assertThat(meters(read(TraccarPost.Odometer.TOTAL_DISTANCE, POSITION), UsageUnit.KM))
                .containsExactly(512.0447);
    }

    @Test
    void onlyAChosenAlarmIsAFailure() {
        assertThat(read(ALARM).reports().get(0).readings())
                .containsExactly(new Reading.Failure(MORNING, "Traccar alarm: fault"));
        for (String other :
                List.of(ALARM.replace("fault", "sos"), ALARM.replace("'type': 'alarm'", "'type': 'deviceOnline'"))) {
            assertThat(read(other).readings()).isZero();
            assertThat(read(other).faults()).isEmpty();
        }
    }

    @Test
    void aClockThatWasNeverSetIsRefusedOnce() {
        Batch batch = read(POSITION.replace("2026-03-02T06", "2000-01-01T00"));
        assertThat(batch.readings()).isZero();
        assertThat(batch.faults()).singleElement().asString().contains("deviceTime", "never set");
    }

    @Test
    void anotherFormatNamesTheSettingThatMendsIt() {
        assertThatThrownBy(() -> read("{'id': 12}")).hasMessageContaining("forward.type");
    }
}
