package io.fettle.feeds.read;

import static io.fettle.feeds.read.Samples.MORNING;
import static io.fettle.feeds.read.Samples.NOW;
import static io.fettle.feeds.read.Samples.mapping;
import static io.fettle.feeds.read.Samples.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.MeterRead;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import java.util.List;
import org.junit.jupiter.api.Test;

/** 100 miles are 160.9344 km by definition. */
class SeveralMetersTest {
    private static final MeterSpec PTO = new MeterSpec("pto", UsageUnit.HOURS, null, null);
    private static final ClassMeters TRUCK =
            new ClassMeters(UsageUnit.HOURS, List.of(PTO, new MeterSpec("road", UsageUnit.KM, null, null)));
    private static final String BOTH =
            "{'field': 'a', 'unit': 'minutes'}, {'field': 'b', 'unit': 'hours', 'meterId': 'pto'}";

    private static List<Reading> read(String meters) {
        return mapping("{'device': 'id', 'time': 'at', 'meters': [" + meters + "]}")
                .read(message("{'id': 't', 'at': 1772432100, 'a': 90, 'b': 100}"), NOW)
                .reports()
                .get(0)
                .readings();
    }

    private static List<EventData> sent(String meters, ClassMeters to) {
        return read(meters).stream().flatMap(it -> it.dataFor(to).stream()).toList();
    }

    @Test
    void hoursAndDistanceEachGoToTheFirstMeterThatFitsAndToNoOther() {
        assertThat(sent("{'field': 'a', 'unit': 'minutes'}, {'field': 'b', 'unit': 'miles'}", TRUCK))
                .containsExactly(new MeterRead(1.5), new MeterRead(160.9344, "road"));
    }

    @Test
    void theMappingTellsTwoMetersOfOneUnitApart() {
        assertThat(sent(BOTH, TRUCK)).containsExactly(new MeterRead(1.5), new MeterRead(100.0, "pto"));
        assertThat(read(BOTH)).extracting(Reading::series).doesNotHaveDuplicates();
    }

    @Test
    void aValueWithNoNameNeverJoinsANamedOneOnItsMeter() {
        assertThat(sent(BOTH, new ClassMeters(UsageUnit.KM, List.of(PTO))))
                .containsExactly(new MeterRead(100.0, "pto"));
        assertThatThrownBy(() -> read(BOTH + ", {'field': 'c', 'unit': 'hours', 'meterId': 'main'}"))
                .hasMessageContaining("twice");
    }

    @Test
    void theDeviceSaysWhichNamedMeterItsClassLacksUntilTheMappingIsMended() {
        var plain = new ClassMeters(UsageUnit.HOURS, List.of());
        assertThat(Device.mismatch(read(BOTH), TRUCK)).isEmpty();
        assertThat(Device.mismatch(read(BOTH), plain)).contains("has no meter \"pto\" that hours convert to");
        assertThat(Device.mismatch(
                        List.of(read(BOTH).get(1), new Reading.Meter(MORNING.plusSeconds(60), 2, MeterUnit.HOURS)),
                        plain))
                .isEmpty();
    }
}
