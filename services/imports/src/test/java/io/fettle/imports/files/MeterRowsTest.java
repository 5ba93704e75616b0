package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.MeterRead;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A truck counts hours, and has the meters road (km) and pto (hours). 100 miles are 160.9344 km by definition. */
class MeterRowsTest {
    @TempDir
    Path folder;

    private FileImport open(String content, String... options) throws IOException {
        return Importing.open(
                folder,
                content,
                Stream.concat(Stream.of(options), Stream.of("class truck")).toArray(String[]::new));
    }

    private static List<EventData> said(FileImport file) throws IOException {
        return whole(file).stream()
                .map(Event::data)
                .filter(it -> !(it instanceof EventData.AssetRegistered))
                .toList();
    }

    @Test
    void columnsSideBySideGoToTheMeterOfTheirIdOrTheOnlyOneOfTheirKind() throws IOException {
        FileImport file =
                open("asset,date,PTO hours,Engine hours,Odometer (miles)\nt,2025-01-01,5,40,100\nt,2025-01-02,6,,\n");
        assertThat(said(file))
                .containsExactlyInAnyOrder(
                        new MeterRead(40.0),
                        new MeterRead(5.0, "pto"),
                        new MeterRead(160.9344, "road"),
                        new MeterRead(6.0, "pto"));
        assertThat(file.report().meterColumns())
                .containsExactlyInAnyOrder(
                        new MeterChoices.MeterColumn("pto", "PTO hours"),
                        new MeterChoices.MeterColumn("road", "Odometer (miles)"));
        assertThat(file.report().unusedColumns()).isEmpty();
    }

    @Test
    void aFailureKeepsItsIdWhenAFurtherMeterIsReadBesideIt() throws IOException {
        String content = "asset,date,event,hours,km\nt,2025-01-01,failure,40,900\n";
        List<Event> before = whole(open(content, "meter-column road="));
        assertThat(whole(open(content))).hasSize(before.size() + 1).containsAll(before);
    }

    @Test
    void theMappingNamesAMetersColumn() throws IOException {
        assertThat(said(open("asset,date,Hours,Crane\nt,2025-01-01,40,7\n", "meter-column PTO=crane")))
                .containsExactly(new MeterRead(40.0), new MeterRead(7.0, "pto"));
        assertThat(said(open("asset,date,Hours\nt,2025-01-01,7\n", "meter-column pto=Hours")))
                .containsExactly(new MeterRead(7.0, "pto"));
    }

    @Test
    void aColumnNamesTheMeterOfEachRow() throws IOException {
        FileImport file = open("""
                asset,date,Meter,Reading
                t,2025-01-01,Engine hours,40
                t,2025-01-01,PTO,5
                t,2025-01-01,Odometer miles,100
                t,2025-01-02,,41
                t,2025-01-02,H2,6
                t,2025-01-02,Winch,3
                """, "meter-value h2=pto");
        assertThat(said(file))
                .containsExactly(
                        new MeterRead(40.0),
                        new MeterRead(5.0, "pto"),
                        new MeterRead(160.9344, "road"),
                        new MeterRead(41.0),
                        new MeterRead(6.0, "pto"),
                        new MeterRead(3.0, "Winch"));
        assertThat(file.report().notes()).anyMatch(it -> it.contains("has no meter \"Winch\""));
    }

    @Test
    void rowsThatNameTheirMetersAreReadingsEvenWithNotes() throws IOException {
        assertThat(said(open("asset,date,Meter name,Value,Notes\nt,2025-01-01,pto,4,checked\n")))
                .containsExactly(new MeterRead(4.0, "pto"));
    }

    @Test
    void aSerialNumberOfAClassesOnlyMeterNamesNoOther() throws IOException {
        assertThat(said(open("asset,date,Meter ID,Reading\nknown,2025-01-01,M-77,40\n")))
                .containsExactly(new MeterRead(40.0));
    }

    @Test
    void oneMeterCanBeThatOfAWholeFile() throws IOException {
        assertThat(said(open("asset,date,event,miles\nt,2025-01-01,failure,100\n", "meter road")))
                .containsExactly(new EventData.FailureOccurred(
                        EventData.FailureKind.MINOR, null, null, null, 160.9344, "road", null));
        assertThat(open("asset,date,hours\nt,2025-01-01,5\nknown,2025-01-01,5\n", "meter road")
                        .report()
                        .refused())
                .extracting(ImportReport.Refusal::reason)
                .satisfiesExactly(
                        it -> assertThat(it).contains("does not count km, as the meter \"road\""),
                        it -> assertThat(it).contains("\"utc\" has no meter \"road\""));
    }

    @Test
    void aListOfAssetsGivesTheirFurtherMeters() throws IOException {
        assertThat(said(open("asset,name,hours,km\nt,Tipper,40,900\n"))).containsExactly(new MeterRead(900.0, "road"));
    }

    @Test
    void whatNamesNoMeterOrNoColumnIsRefused() throws IOException {
        String content = "asset,date,hours,x\nt,2025-01-01,40,-1\n";
        assertThatThrownBy(() -> open(content, "meter raod")).hasMessageContaining("--meter names \"raod\"");
        assertThatThrownBy(() -> open(content, "meter-column pto=y")).hasMessageContaining("has no column \"y\"");
        assertThatThrownBy(() -> open(content, "meter-column pto=x", "meter-column road=x"))
                .hasMessageContaining("two meters");
        assertThat(open(content, "meter-column pto=x").report().refused().get(0).reason())
                .contains("column \"x\" must be from 0");
    }
}
