package io.fettle.feeds.read;

import static io.fettle.feeds.read.Samples.EVENING_BEFORE;
import static io.fettle.feeds.read.Samples.JSON_SNAPSHOT;
import static io.fettle.feeds.read.Samples.MORNING;
import static io.fettle.feeds.read.Samples.NOW;
import static io.fettle.feeds.read.Samples.XML_SNAPSHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
    private static final Report LOADER = new Report(
            "Acme L40 A0417",
            "LOADER-7",
            List.of(
                    new Reading.Meter(MORNING, 4120.5, MeterUnit.HOURS),
                    new Reading.Meter(EVENING_BEFORE, 9310.2, MeterUnit.KM)));

    private static Snapshot read(String page) {
        return Snapshot.read(Samples.bytes(page), NOW);
    }

    static Stream<String> dialects() {
        return Stream.of(
                JSON_SNAPSHOT,
                "{'Fleet': "
                        + JSON_SNAPSHOT
                                .replace("Datetime", "datetime")
                                .replace("Rel", "rel")
                                .replace("Href", "href") + "}",
                JSON_SNAPSHOT.replace("4120.5", "'4120.50'").replace("06:15:00Z", "07:15:00.000+01:00"),
                "\ufeff" + JSON_SNAPSHOT,
                XML_SNAPSHOT,
                XML_SNAPSHOT.replace("datetime", "dateTime").replace("00Z", "00"),
                XML_SNAPSHOT.replace(" datetime='2026-03-02T06:15:00Z'>", "><DateTime>2026-03-02T06:15:00Z</DateTime>"),
                XML_SNAPSHOT.replaceAll("<(/?)", "<$1iso:").replace("xmlns=", "xmlns:iso="),
                XML_SNAPSHOT.replace(
                        "<PIN/>", "<PIN xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true'/>"),
                XML_SNAPSHOT.replace("<PIN/>", "<PIN>N/A</PIN>").replace("4120.5", "\n 4120.5\n"),
                "\ufeff<?xml version='1.0' encoding='utf-8'?>" + XML_SNAPSHOT.replace("\n", "\r\n"));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void everyMakersDialectGivesTheSame(String page) {
        assertThat(read(page))
                .extracting(Snapshot::batch, Snapshot::next)
                .containsExactly(new Batch(List.of(LOADER), List.of()), Optional.of("https://maker.test/fleet/2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "ISO-8859-1"})
    void xmlIsReadInTheEncodingThatItDeclares(String encoding) {
        String page =
                "<?xml version='1.0' encoding='" + encoding + "'?>" + XML_SNAPSHOT.replace("LOADER", "Bagger-Süd");
        assertThat(Snapshot.read(page.getBytes(Charset.forName(encoding)), NOW)
                        .batch()
                        .reports())
                .extracting(Report::name)
                .containsExactly("Bagger-Süd-7");
    }

    @Test
    void aPinIsTheIdentityAndALoadFactorIsASignal() {
        assertThat(read("""
                        {'Equipment': [{'EquipmentHeader': {'PIN': 'CAT0320', 'SerialNumber': '9', 'EquipmentID': 'EX-1'},
                          'AverageLoadFactorLast24': {'Percent': 64, 'datetime': '2026-03-02T06:15:00Z'}},
                         {'EquipmentHeader': {'EquipmentID': 'silent'}}]}
                        """).batch().reports())
                .containsExactly(
                        new Report("CAT0320", "EX-1", List.of(new Reading.Signal(MORNING, "engine-load", 64))),
                        new Report("silent", "silent", List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "furlong,is not a known unit",
        "hours,must be a unit of distance",
        "M,is not a known unit",
        "'',is missing"
    })
    void aDistanceInADoubtfulUnitIsRefusedAndTheHoursStillCount(String unit, String complaint) {
        Batch batch = read(XML_SNAPSHOT.replace("kilometre", unit)).batch();
        assertThat(batch.reports().get(0).readings())
                .containsExactly(LOADER.readings().get(0));
        assertThat(batch.faults()).singleElement().asString().contains("A0417", "OdometerUnits", complaint);
    }

    @Test
    void aMachineWithoutAnIdentityCostsNoOther() {
        Batch batch = read(XML_SNAPSHOT.replace(
                        "<Equipment>",
                        "<Equipment><EquipmentHeader><Model>X</Model></EquipmentHeader></Equipment><Equipment>"))
                .batch();
        assertThat(batch.reports()).containsExactly(LOADER);
        assertThat(batch.faults()).singleElement().asString().contains("item 1", "has no PIN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<Fleet/>", "{'Equipment': []}", "{'Fleet': {'Equipment': null}}"})
    void aFleetMayBeEmpty(String page) {
        assertThat(read(page)).isEqualTo(new Snapshot(new Batch(List.of(), List.of()), Optional.empty(), List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "OK", "[]", "{'error': 'busy'}", "<html><body>Sign in</body></html>", "<Fleet><Equipment>"})
    void whatIsNoSnapshotIsNotTakenForAnEmptyFleet(String page) {
        assertThatThrownBy(() -> read(page)).isInstanceOf(InvalidField.class);
    }

    @Test
    void noEntityIsLoaded(@TempDir Path folder) throws IOException {
        URI file = Files.writeString(folder.resolve("private.txt"), "not-for-feeds")
                .toUri();
        for (String doctype : List.of(
                "[<!ENTITY e SYSTEM '" + file + "'>]",
                "SYSTEM '" + file + "'",
                "[<!ENTITY a 'aa'><!ENTITY e '&a;&a;'>]")) {
            assertThatThrownBy(() -> read("<!DOCTYPE Fleet " + doctype + ">" + XML_SNAPSHOT.replace("LOADER-7", "&e;")))
                    .hasMessageContaining("has a DOCTYPE")
                    .hasMessageNotContaining("not-for-feeds");
        }
    }

    @Test
    void depthAndLengthHaveLimits() {
        assertThatThrownBy(() -> read("<Fleet>" + "<a>".repeat(100_000))).hasMessageContaining("more than 32 deep");
        assertThatThrownBy(() -> read("[".repeat(100_000))).isInstanceOf(InvalidField.class);
        assertThatThrownBy(() -> read("<Fleet>" + "<Equipment/>".repeat(10_001) + "</Fleet>"))
                .hasMessageContaining("at most 10,000");
    }
}
