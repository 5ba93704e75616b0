package io.fettle.feeds.read;

import static io.fettle.feeds.read.Samples.MORNING;
import static io.fettle.feeds.read.Samples.NOW;
import static io.fettle.feeds.read.Samples.mapping;
import static io.fettle.feeds.read.Samples.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonMappingTest {
    private static final String FLAT = "{'device': 'id', 'time': 'at', 'meters': [{'field': 'h', 'unit': 'hours'}]}";

    private static Batch flat(String at, String hours) {
        return mapping(FLAT).read(message("{'id': 'a', 'at': " + at + ", 'h': " + hours + "}"), NOW);
    }

    @Test
    void eachItemOfAListIsADevice() {
        assertThat(mapping(Samples.MAPPING).read(message(Samples.MAPPED), NOW))
                .isEqualTo(new Batch(
                        List.of(
                                new Report(
                                        "17",
                                        "AB-1",
                                        List.of(
                                                new Reading.Meter(MORNING, 100, MeterUnit.MILES),
                                                new Reading.Meter(MORNING, 90, MeterUnit.MINUTES),
                                                new Reading.Signal(MORNING, "payload", 12.5))),
                                new Report("t18", null, List.of(new Reading.Meter(MORNING, 2500, MeterUnit.METRES)))),
                        List.of()));
    }

    @ParameterizedTest
    @CsvSource({"@key,k7", "@topic,fleet/t9/hours", "@topic[1],t9", "/a.b/0,x"})
    void anIdMayBeInTheKeyTheTopicOrAFieldWithADotInItsName(String place, String id) {
        var message = new Message(Samples.bytes("{'a.b': ['x'], 'at': 1772432100, 'h': 1}"), "fleet/t9/hours", "k7");
        assertThat(mapping(FLAT.replace("'id'", "'" + place + "'"))
                        .read(message, NOW)
                        .reports())
                .extracting(Report::device)
                .containsExactly(id);
    }

    /** {@code date -ud @1772432100} gives that morning. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1772432100",
                "1772432100.0",
                "'1772432100'",
                "1772432100000",
                "1772432100000000",
                "1772432100000000000",
                "'2026-03-02T06:15Z'",
                "'2026-03-02t06:15:00z'",
                "'2026-03-02 01:15:00-05'",
                "'2026-03-02T11:45:00.000000+05:30'"
            })
    void everySpellingOfATimeGivesTheSame(String at) {
        assertThat(flat(at, "7").reports().get(0).readings())
                .containsExactly(new Reading.Meter(MORNING, 7, MeterUnit.HOURS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '2026-03-02T06:15:00' | 7       | timeZone
            '03/02/2026 06:15'    | 7       | must be a time
            '2026-02-30T06:15Z'   | 7       | must be a time
            20260302              | 7       | must be a time
            20260302061500        | 7       | must be a time
            '2026-03-05T00:00Z'   | 7       | more than a day ahead
            null                  | 7       | at is missing
            1772432100            | '1,234' | must be a number
            1772432100            | '7 h'   | must be a number
            1772432100            | NaN     | must be a number
            1772432100            | true    | must be a number
            1772432100            | -1      | h must
            1772432100            | 1e300   | h must
            """)
    void aDoubtfulValueIsRefusedByName(String at, String hours, String complaint) {
        assertThat(flat(at, hours).readings()).isZero();
        assertThat(flat(at, hours).faults()).singleElement().asString().contains(complaint);
    }

    @Test
    void aMessageWithNoValueIsAFaultUnlessOthersAreSkipped() {
        Message mixed = message("[{'id': 'a', 'door': 'open'}, {'id': 'a', 'at': 1772432100, 'h': 1}]");
        Batch strict = mapping(FLAT).read(mixed, NOW);
        assertThat(strict.faults()).containsExactly("item 1: there is no value at h");
        assertThat(strict.readings()).isOne();
        assertThat(mapping(FLAT.replace("'time'", "'skipOthers': true, 'time'")).read(mixed, NOW))
                .isEqualTo(new Batch(strict.reports(), List.of()));
    }

    @Test
    void aMessageOverOneMebibyteIsRefused() {
        assertThatThrownBy(() -> flat("1772432100", " ".repeat(1 << 20) + "1"))
                .hasMessageContaining("larger than 1 MiB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'field': 'a..b', 'unit': 'km'                               | must be a path
            'field': 'a'                                                | or unitField
            'field': 'a', 'unit': 'km', 'unitField': 'u'                | not both
            'field': 'a', 'unit': 'km'}, {'field': 'b', 'unit': 'miles' | two of distance
            """)
    void aMappingThatCannotWorkIsRefused(String meter, String complaint) {
        assertThatThrownBy(() -> mapping("{'device': 'id', 'time': 'at', 'meters': [{" + meter + "}]}"))
                .hasMessageContaining(complaint);
    }

    /** A mile is 1,609.344 m by definition. */
    @ParameterizedTest
    @CsvSource({
        "100,mi,KM,160.9344",
        "1609.344,m,MILES,1",
        "160.9344,Kilometers,MILES,100",
        "5400,s,HOURS,1.5",
        "45,min,HOURS,0.75",
        "12,cycles,CYCLES,12",
        "12,h,KM,",
        "12,km,HOURS,",
        "12,hours,DAYS,"
    })
    void aMeterIsConvertedToTheUnitOfTheClassOrLeftOut(double amount, String unit, UsageUnit to, Double expected) {
        assertThat(MeterUnit.spelt("unit", unit).convert(amount, to)).isEqualTo(Optional.ofNullable(expected));
    }
}
