package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.events;
import static io.fettle.imports.files.Importing.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.event.JobKind;
import io.fettle.imports.table.TableRow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileImportTest {
    private static final String HEADER = "asset,date,event,meter\n";

    @TempDir
    Path folder;

    private FileImport open(String content, String... options) throws IOException {
        return Importing.open(folder, content, options);
    }

    @Test
    void anUnknownAssetIsRegisteredAtItsEarliestRowAndDatesAreLocal() throws IOException {
        FileImport file = open(
                """
Wagon,Month,What,Count,Model
new,2026-01-15,odo,20,x
new,2025-07,ENGINE,10,x
van,2026-03-29 08:00,odo,5,x
van,2026-03-30T08:00:00.5+1000,wash,,x
van,2026-03-30T08:00Z,major-failure,,x
""",
                "class nz",
                "column asset=wagon",
                "column event=what",
                "column meter=Count",
                "value odo=reading",
                "value engine=replacement",
                "value wash=ignore");
        assertThat(events(file))
                .extracting(Event::assetId, it -> it.time().toString(), Event::data)
                .containsExactly(
                        tuple("new", "2025-07-01T00:00:00Z", EventData.AssetRegistered.in("nz")),
                        tuple("new", "2026-01-14T23:00:00Z", new EventData.MeterRead(20.0)),
                        tuple(
                                "new",
                                "2025-07-01T00:00:00Z",
                                new EventData.MaintenanceDone(JobKind.REPLACEMENT, null, null, null, null, 10.0)),
                        tuple("van", "2026-03-29T06:00:00Z", new EventData.MeterRead(5.0)),
                        tuple(
                                "van",
                                "2026-03-30T08:00:00Z",
                                new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, null)));
        assertThat(file.report().inWords("Imported"))
                .isEqualTo("Imported 4 of 5 rows for 2 assets (1 new); 1 ignored, 0 refused.");
        assertThat(file.report().unusedColumns()).containsExactly("Model");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a,yesterday,reading,1|column \"date\" must be a date",
                "a,2024-02-30,reading,1|column \"date\" must be a date",
                "a,2024-02-03 25:00,reading,1|must have a time",
                "a,2024-02-03 10:00 CST,reading,1|must have a time",
                "a,2026-06-05,reading,1|column \"date\" is more than a day ahead",
                "a,0024-03-04,reading,1|column \"date\" must be in the years",
                "a,2024-03-04,reading,NaN|column \"meter\" must be a number",
                "a,2024-03-04,reading,1e999|column \"meter\" must be a number",
                "a,2024-03-04,reading,12k|column \"meter\" must be a number",
                "a,2024-03-04,reading,ca 12|column \"meter\" must be a number",
                "a,2024-03-04,reading,12 km|is in km, but the class \"utc\" counts hours",
                "a,2024-03-04,reading,-1|column \"meter\" must be from 0",
                "a,2024-03-04,reading,|column \"meter\" is missing",
                "a,2024-03-04,reading,1,200|the row has 5 cells",
                "a,2024-03-04,overhaul,1|--value \"overhaul=EVENT\"",
                "a,2024-03-04,failure (major),1|no known event",
                "\"a,2024-03-04,reading,1|quote",
                "a,2024-03-04,\"pm\"x,1|quote",
                ",2024-03-04,reading,1|column \"asset\" is empty"
            })
    void aBadRowIsReportedByItsLineAndTheRestGoIn(String row, String reason) throws IOException {
        FileImport file = open(
                HEADER + "\n\"known\n\",2024-01-01,pm,\n" + row + "\nknown,2024-01-02,pm,\n\"known\",2024-01-03,pm,\n");
        assertThat(file.report().refused()).singleElement().satisfies(refusal -> {
            assertThat(refusal.line()).isEqualTo(5);
            assertThat(refusal.reason()).contains(reason);
        });
        assertThat(events(file)).hasSize(3);
    }

    @Test
    void aFileThatCannotBeReadAsAWholeSaysWhy() {
        assertThatThrownBy(() -> open("")).hasMessageContaining("empty");
        assertThatThrownBy(() -> open("assets,date,event\n"))
                .hasMessageContaining("--column asset=HEADER: did you mean assets?");
        assertThatThrownBy(() -> open("asset,date,event,Date\n"))
                .hasMessageContaining("2 columns that could hold the date");
        assertThatThrownBy(() -> open("asset,date,event,Tyre cost,Glass cost\n"))
                .hasMessageContaining("--column cost=HEADER");
        assertThatThrownBy(() -> open("asset,date,hours,cost\n")).hasMessageContaining("--event");
        assertThatThrownBy(() -> open(HEADER, "column metre=x")).hasMessageContaining("--column metre=x");
        assertThatThrownBy(() -> open(HEADER + "x".repeat(TableRow.LONGEST + 1)))
                .hasMessageStartingWith("line 2 has over");
    }

    @Test
    void aRowWhoseWordsAreNamesOfColumnsIsNotTheHeader() throws IOException {
        FileImport file = open("""
Pump,Fuelled on,Unit ID,Sort,Billed to,Latest odometer
3,2024-01-01,known,Vehicle,Asset,100
3,2024-01-09,known,Vehicle,Asset,180
""", "column date=#2", "column meter=#6");
        assertThat(whole(file)).extracting(Event::assetId).containsExactly("known", "known");
    }

    @Test
    void aLongerExportRepeatsTheIdsOfTheShorterAndEqualRowsStayTwo() throws IOException {
        String rows = "known,2024-01-01,failure,50\nknown,2024-01-01,reading,50\n";
        List<Event> shorter = whole(open(HEADER + rows));
        List<Event> longer = whole(open(HEADER + "known,2023-01-01,pm,1\n" + rows.replace("50", "50.0") + rows));
        assertThat(longer).containsAll(shorter).extracting(Event::id).hasSize(5).doesNotHaveDuplicates();
    }

    @Test
    void theIdOfARowNeverChanges() throws IOException {
        // From sha256sum of ["known","2024-01-01T12:00","fettle.meter.read",{"meter":50.0}].
        assertThat(events(open(HEADER + "known,2024-01-01,reading,50\n")).get(0).id())
                .isEqualTo("0827cb50ddeea01b0ab6a8cff6ef584e-1");
    }

    @Test
    void eachClassTakesTheMeterThatCountsItsUnit() throws IOException {
        assertThat(
                        whole(
                                open(
                                        "Unit No,Reading Date,Engine Hours,Odometer (mi)\nknown,2024-01-01,120,5000\nVAN,2024-01-01,300,1000\n")))
                .extracting(Event::assetId, it -> it.data().meter())
                .containsExactly(tuple("known", 120.0), tuple("van", 1609.344));
        assertThat(open("asset,date,event,Engine Hours\nvan,2024-01-01,pm,300\n")
                        .report()
                        .refused())
                .singleElement()
                .asString()
                .contains("does not count km");
    }

    @Test
    void aWorkOrderExportIsGuessedFromItsHeadersAndOnlyFinishedWorkCounts() throws IOException {
        FileImport file = open("""
WO,Equipment ID,Due Date,Date Completed,Time,Type,Job,Status,Total Cost,Summary
1,known,2024-01-01,2024-01-05,2:30 PM,Truck,Breakdown,Closed,($40.00),Credit
2,known,2024-02-01,,,Truck,Service,Open,,
3,known,2024-02-01,2024-02-02,,Truck,Service,Parked,,
Total,,,,,,,,-40,
""");
        assertThat(events(file))
                .extracting(it -> it.time().toString(), Event::data)
                .containsExactly(tuple(
                        "2024-01-05T14:30:00Z",
                        new EventData.FailureOccurred(EventData.FailureKind.MINOR, -40.0, "Credit", null, null)));
        assertThat(file.report().ignored()).isEqualTo(2);
        assertThat(file.report().refused()).singleElement().asString().contains("Parked=done");
        assertThat(file.report().notes()).anyMatch(it -> it.contains("$ count unchanged as EUR"));
    }

    @Test
    void anUntidyExportWithCodesAndNoMeterImportsOnCalendarDays() throws IOException {
        FileImport file = open("""
BscStartDate,Asset,OriginalShorttext,PMType,Cost
2019-05-02,X,Simulated leak,PM01,-12.5
2018-01-07,X,Simulated service,PM02,0
2018-03-01,X,can,t lift,PM01
2019-05-02,X,Simulated leak,PM01,-12.5
""", "class dated", "value PM01=failure", "value pm02=pm");
        assertThat(file.report().refused())
                .extracting(ImportReport.Refusal::line)
                .containsExactly(4L);
        assertThat(events(file))
                .extracting(Event::type, it -> it.time().toString().substring(0, 10))
                .containsExactly(
                        tuple(EventType.ASSET_REGISTERED, "2018-01-07"),
                        tuple(EventType.FAILURE_OCCURRED, "2019-05-02"),
                        tuple(EventType.MAINTENANCE_DONE, "2018-01-07"),
                        tuple(EventType.FAILURE_OCCURRED, "2019-05-02"));
    }

    @Test
    void aListOfAssetsGivesTheirLastServicesInTheirClassesTime() throws IOException {
        FileImport file = open("""
                Fleet No;Class;Last service
                V-1;fr;25/03/2026
                V-2;fr;25/03/2027
                V-3;utc;01/06/2026
                known;utc;01/02/2026
                """);
        assertThat(events(file))
                .extracting(Event::data)
                .containsExactly(
                        new EventData.AssetRegistered(
                                "fr", null, null, null, null, null, null, Instant.parse("2026-03-25T11:00:00Z")),
                        new EventData.AssetRegistered("utc", null, null, null, null, null, null, Importing.NOW));
        assertThat(file.report().refused()).singleElement().asString().contains("Last service", "must not be after");
        assertThat(file.report().notes()).anyMatch(it -> it.contains("last services of known assets are left out"));
    }

    @Test
    void aListOfAssetsRegistersTheNewAndUpdatesTheKnown() throws IOException {
        FileImport file = open("""
Fleet No,Name,Class,Depot,Hours,Since last service,Purchase date
L-1,Loader one,UTC,south,4120,120,2019-01-01
known,Old name,utc,south,,,2018-01-01
van,,,,,,2018-01-01
l-1,Again,utc,,,,2018-01-01
""");
        assertThat(events(file))
                .extracting(Event::assetId, Event::time, Event::data)
                .containsExactly(
                        tuple(
                                "L-1",
                                Importing.NOW,
                                new EventData.AssetRegistered(
                                        "utc", "Loader one", "south", 4120.0, null, 120.0, 120.0, null)),
                        tuple(
                                "known",
                                Importing.NOW,
                                new EventData.AssetUpdated(null, null, "south", null, null, null)));
        assertThat(file.report().refused()).singleElement().asString().contains("on line 2 already");
    }

    @Test
    void bookingsAheadAreBookedAndThoseThatAreOverTookPlace() throws IOException {
        assertThat(whole(open("""
Contract,Machine,From,To,Customer,Severity,Status
C1,known,2026-01-05,2026-01-15,Acme,1.5,
C2,known,2026-07-01,2026-07-11,Acme,,Confirmed
C3,known,2026-08-01,2026-08-01,Bolt,,
C4,known,2026-09-01,2026-09-02,Bolt,,Cancelled
""")))
                .extracting(Event::data)
                .containsExactly(
                        new EventData.MissionStarted("C1", 1.5, "Acme", null),
                        new EventData.MissionEnded("C1", null),
                        new EventData.MissionBooked(
                                "C2",
                                Instant.parse("2026-07-01T12:00:00Z"),
                                Instant.parse("2026-07-11T12:00:00Z"),
                                80,
                                null,
                                "Acme",
                                null),
                        new EventData.MissionBooked(
                                "C3",
                                Instant.parse("2026-08-01T00:00:00Z"),
                                Instant.parse("2026-08-02T00:00:00Z"),
                                8,
                                null,
                                "Bolt",
                                null),
                        new EventData.MissionCancelled("C4", null));
    }
}
