package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.events;
import static io.fettle.imports.files.Importing.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.event.JobKind;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as other systems write them are read rightly, or asked about. All are simulated. */
class ExportsTest {
    @TempDir
    Path folder;

    private FileImport open(String content, String... options) throws IOException {
        return Importing.open(folder, content.replace('/', '\n').replace('~', '/'), options);
    }

    /** Each event but the registrations, as its type's second word, its meter and its cost. */
    private static String told(FileImport file) throws IOException {
        return whole(file).stream()
                .filter(it -> it.type() != EventType.ASSET_REGISTERED)
                .map(it -> it.type().cloudEventType().split("\\.", -1)[1]
                        + Stream.of("meter", "cost")
                                .map(Json.tree(it.data())::get)
                                .map(value -> " " + (value == null ? "-" : Figures.plain(value.asDouble())))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(", "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "costs by a word|utc|Asset,Date,Type,Total planned costs,Total actual costs,Cost center/a,2026-01-05,PM,500,410,4711|maintenance - 410",
                "a total beside its parts|utc|Asset,Date,Type,Parts cost,Labour cost,Total job cost/a,2026-01-05,PM,30,70,119|maintenance - 119",
                "parts and labour|utc|Asset,Date,Type,Parts cost,Labor cost/a,2026-01-05,PM,30.1,70.2/a,2026-02-05,PM,,5|maintenance - 100.3, maintenance - 5",
                "a cost centre is no cost|utc|Asset,Date,Type,Cost center/a,2026-01-05,PM,4711|maintenance - -",
                "Km-Stand|fr|Fahrzeug;Datum;Km-Stand/a;05.01.2026;61.200,5|meter 61200.5 -",
                "Hour Mtr|utc|Unit,Date,Hour Mtr/a,2026-01-05,4120|meter 4120 -",
                "a meter by a word|nz|Unit,Date,Start Odometer,End Odometer,Next Service Odometer/a,2026-01-05,90,120,5000|meter 120 -",
                "a trip beside the odometer|fr|Unit,Date,Odometer (mi),km/a,2026-01-05,1000,40/a,2026-01-09,2000,45|meter 1609.344 -, meter 3218.688 -",
                "one meter in two units|fr|Unit,Date,Odometer miles,Odometer km/a,2026-01-05,1000,1609|meter 1609 -",
                "labour hours|utc|Asset,Date,Type,Hours/a,2026-01-05,PM,3/a,2026-02-05,Repair,1.5|maintenance - -, failure - -",
                "labour beside the meter|utc|Asset,Date,Type,Hours,Engine hours/a,2026-01-05,PM,3,900|maintenance 900 -",
                "hours that rise|utc|Asset,Date,Type,Hours/a,2026-03-05,PM,700/a,2026-01-05,PM,250|maintenance 700 -, maintenance 250 -",
                "a column of units|fr|Unit,Date,Odometer,UOM/a,2026-01-05,1000,mi/b,2026-01-05,1000,km|meter 1609.344 -, meter 1000 -",
                "the unit of something else|fr|Unit,Date,Type,Odometer,UOM/a,2026-01-05,PM,1000,hr|maintenance 1000 -",
                "cells with no value|utc|Asset,Date,Type,Meter,Cost/a,2026-01-05,PM,n~a,NULL|maintenance - -",
                "a fuel log|nz|Vehicle,Date,Odometer,Gallons,Cost,Notes/a,2026-01-05,900,11.2,40,full|meter 900 -",
                "types of other things|nz|Vehicle,Date,Asset Type,Fuel Type,Odometer/a,2026-01-05,Van,Diesel,900|meter 900 -",
                "two descriptions|utc|Asset,Date,Type,Description,Description/a,2026-01-05,PM,Service,Dozer|maintenance - -",
                "two meters that are not needed|dated|Asset,Date,Type,Odometer,Mileage/a,2026-01-05,PM,900,5000|maintenance - -",
                "the numbers of invoices|utc|Asset,Date,Type,Beleg/a,2026-01-01,PM,10/b,2026-01-02,PM,14/a,2026-01-03,PM,19/b,2026-01-04,PM,22/a,2026-01-05,PM,31/b,2026-01-06,PM,40"
                        + "|maintenance - -, maintenance - -, maintenance - -, maintenance - -, maintenance - -, maintenance - -",
                "the status that has known words|utc|Asset,Date,Type,User status,System status/a,2026-01-05,PM,INIT,REL PRC/a,2026-01-06,PM,WOK,TECO PRC|maintenance - -",
                "a status under any header|utc|Asset,Date,Type,Result/a,2026-01-05,PM,Cancelled/a,2026-01-06,PM,Completed|maintenance - -",
                "the status of the asset|utc|Asset,Date,Type,Status/a,2026-01-05,PM,Active/b,2026-01-06,PM,Sold|maintenance - -, maintenance - -",
                "an open order of an unknown type|utc|Asset,Date,Type,Status/a,,ZM07,WAPPR/a,2026-01-06,PM,COMP|maintenance - -",
                "a short list of work|dated|Asset Name,Completed On,Type/Hoist,2026-01-05,Breakdown|failure - -",
                "a count|utc|Asset,Date,Type,Number of failures,Cost/a,2026-01-05,failure,2,90/a,2026-02-05,failure,0,|failure - 45, failure - 45",
                "a short word for the asset|utc|EQ_EQUIP_NO,EQ_PARENT_EQUIP_NO,Date,Meter/a,p,2026-01-05,7|meter 7 -",
                "the day that a row was typed|nz|car_name,fill_date,date_added,odometer/a,2026-01-05,2999-01-01,7|meter 7 -",
                "a fuel log by its economy|fr|Vehicle,Date,Odometer,Total cost,Volume,Efficiency/a,2026-01-05,900,58,9.5,25.1 km~L|meter 900 -",
                "a German fuel log|fr|Fahrzeug;Datum;Km-Stand;Spritmenge;Kosten/a;05.01.2026;900,00;38,49;85,41|meter 900 -",
                "a Spanish status|utc|Asset,Date,Type,Estado/a,2026-01-05,PM,Abierta/a,2026-01-06,PM,Cerrada|maintenance - -",
                "text beside a header's quotes|utc|Asset,Date,Meter,\"Full\" 2/a,2026-01-05,7,no|meter 7 -",
                "a date as Java prints it|utc|Asset,Date,Meter/a,Mon Jan 05 14:30:00 UTC 2026,7|meter 7 -"
            })
    void aColumnIsJudgedByItsValuesToo(String what, String classId, String content, String expected)
            throws IOException {
        assertThat(told(open(content, "class " + classId))).as(what).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nz|Bus,Date,Ending Odometer,Miles/a,2026-01-05,88210,190/a,2026-01-09,88455,245|Ending Odometer|meter=Ending Odometer",
                "nz|Bus,Date,Odometer,Mileage/a,2026-01-05,88210,50190|Mileage|meter=Odometer",
                "nz|Bus,Date,Miles/a,2026-01-05,190/a,2026-01-06,120/a,2026-01-07,150/a,2026-01-08,90|Miles|meter=Miles",
                "utc|Asset,Date,Type,Hours/a,2026-01-05,PM,2/b,2026-01-05,PM,3/c,2026-01-05,PM,1|Hours|meter=",
                "utc|Asset,Date,Type,Laufzeit/a,2026-01-01,PM,210/a,2026-02-01,PM,480/a,2026-03-01,PM,700/a,2026-04-01,PM,990/a,2026-05-01,PM,1230|Laufzeit|meter=Laufzeit",
                "utc|Asset,Date,Type,Total hrs/a,2026-01-01,PM,2100|Total hrs|meter=Total hrs",
                "fr|Unit,Date,Odometer,Measure/a,2026-01-05,1000,mi|Measure|unit=Measure",
                "utc|Asset,Date,Type,Status/a,2026-01-05,PM,Signed off/a,2026-01-06,PM,Called off|Status|status=",
                "utc|Asset,Date,Type,Completed/a,2026-01-05,PM,Yes/a,2026-01-06,PM,No|Completed|status=",
                "utc|Asset,Created date,Type,Actual finish date/a,2026-01-05,PM,2026-01-07|Actual finish date|date=Actual finish date",
                "utc|Asset,CREATE_DATE,Type,DATETIME_FINISHED/a,2026-01-05,PM,2026-01-07|DATETIME_FINISHED|date=DATETIME_FINISHED",
                "utc|Asset,Opened date,Posted date,Type/a,2026-01-05,2026-01-09,PM|Posted date|date=Opened date",
                "dated|Asset,Date,Trade,Preventive/a,2026-01-05,Fitter,TRUE|Preventive|event=Preventive",
                "utc|Asset,Date,Type,Closed/a,2026-01-05,PM,2026-03-07|Closed|date=Date",
                "utc|Asset,Date,Type,Count/a,2026-01-05,failure,3|Count|count=Count",
                "utc|Asset,Date,Type,Parts cost,Towing cost/a,2026-01-05,failure,30,200|Towing cost|cost=",
                "dated|Title,Status,Category,Asset Name,Completed On/Belt,Complete,Mechanical,Hoist,2026-01-05|Category|event=Category"
            })
    void aColumnThatCouldChangeTheResultIsAskedAboutInTheWordsOfWhoeverAsks(
            String classId, String content, String column, String answer) throws IOException {
        assertThatThrownBy(() -> open(content, "class " + classId))
                .hasMessageContaining('"' + column + '"')
                .hasMessageContaining("--column");
        assertThatThrownBy(() -> open(content, "class " + classId, "on page"))
                .hasMessageContaining('"' + column + '"')
                .hasMessageNotContaining("--");
        assertThat(open(content, "class " + classId, "column " + answer)
                        .report()
                        .rows())
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Asset,Date,Meter/a,03~04~2026,1",
                "Asset;Date;Meter/a;2026-01-05;1.234",
                "Rig,Day,Reading/a,2026-01-05,1",
                "Asset,Date,Cost/a,2026-01-05,1",
                "Asset,Date,Type,Status,Class,Cause/a,2026-01-05,X1,Done,utc,rust/a,2026-01-05,PM,Open,utc,/a,2026-01-05,PM,Parked,utc,/b,2026-01-05,PM,Done,Van,",
                "Asset,Date,Odometer/known,2026-01-05,1",
                "Asset,Date,Meter/a,25.01.2020,1/a,01.26.2026,2/A 01,02.02.2026,3/a1,13.02.2026,",
                "Asset,Depot/a,x/a,y"
            })
    void noMessageOnAPageNamesAFlag(String content) throws IOException {
        List<String> said = new ArrayList<>();
        List<String> toCommand = new ArrayList<>();
        for (List<String> messages : List.of(said, toCommand)) {
            try {
                ImportReport report = open(content, messages == said ? "on page" : "class utc")
                        .report();
                messages.addAll(report.notes());
                report.refused().forEach(it -> messages.add(it.reason()));
            } catch (InvalidField asked) {
                messages.add(asked.getMessage());
            }
        }
        assertThat(toCommand).anyMatch(it -> it.contains("--"));
        assertThat(said).hasSameSizeAs(toCommand).noneMatch(it -> it.contains("--") || it.contains("fettle "));
    }

    @Test
    void anSapStatusIsReadWordByWord() {
        List<String> codes = List.of("TECO", "CNF", "CLSD", "NCMP", "DLFL", "DLT", "PCNF", "PRC", "NMAT");
        for (int chosen = 0; chosen < 1 << codes.size(); chosen++) {
            int bits = chosen;
            String status = "REL  "
                    + IntStream.range(0, codes.size())
                            .filter(it -> (bits >> it & 1) == 1)
                            .mapToObj(codes::get)
                            .collect(Collectors.joining(" "));
            assertThat(Meaning.ofStatus(status.strip()))
                    .as(status)
                    .contains((bits & 0b111) != 0 && (bits & 0b111000) == 0 ? Meaning.DONE : Meaning.IGNORE);
        }
        assertThat(Meaning.ofStatus("PRC NMAT")).isEmpty();
    }

    @Test
    void eachSectionOfABackupIsReadByItsOwnHeaderOrNamed() throws IOException {
        String backup =
                "## Vehicle/Name,Description,VIN/Wagon,,/## Log/Data,Odo (km),Fuel (litres),Price (optional)/2026-01-05 08:00,900,30,50/2026-02-05 08:00,1500,31,52"
                        + "/## Costs/CostTitle,Date,Odo,Cost/Oil,2026-03-01,1700,80";
        FileImport log = open(backup, "class fr", "asset Wagon");
        assertThat(told(log)).isEqualTo("meter 900 -, meter 1500 -");
        assertThat(log.report().notes()).anyMatch(it -> it.contains("\"Log\" is read, and not \"Vehicle\", \"Costs\""));
        assertThat(told(open(backup, "class fr", "asset Wagon", "sheet costs", "event pm")))
                .isEqualTo("maintenance 1700 80");
        assertThatThrownBy(() -> open(backup, "sheet cost")).hasMessageContaining("did you mean Costs?");
        assertThat(told(open("Report/Asset,Date,Meter/a,2026-01-05,1/Asset,Date,Meter/a,2026-01-06,2")))
                .isEqualTo("meter 1 -, meter 2 -");
    }

    @Test
    void aSectionIsFoundThoughItsHeaderHasTextBesideItsQuotes() throws IOException {
        String backup =
                "##Fuel/\"Odometer\",\"Date\",\"Full\" 2/900,2026-01-05,no/950,2026-01-06,no/##Service/Odometer,Date,Cost/920,2026-01-05,80";
        assertThat(told(open(backup, "class fr", "asset Wagon"))).isEqualTo("meter 900 -, meter 950 -");
    }

    @Test
    void anUndatedListOfMakesAndModelsIsOneOfAssets() throws IOException {
        assertThat(
                        whole(
                                open(
                                        "Make,Model,EquipID,InServiceDate,InServiceCost/Acme,L40,007,04-Aug-00,$9000/Acme,L40,008,04-Aug-00,$9000")))
                .extracting(Event::assetId, Event::type)
                .containsExactly(tuple("007", EventType.ASSET_REGISTERED), tuple("008", EventType.ASSET_REGISTERED));
        assertThat(told(open("Unit,Model,Read date,Meter/a,L40,46027,7"))).isEqualTo("meter 7 -");
    }

    @Test
    void aColumnOfAnotherCurrencyIsNoted() throws IOException {
        String log = "Asset,Date,Type,Cost,Currency/a,2026-01-05,PM,90000,";
        assertThat(open(log + "COP").report().notes())
                .anyMatch(it -> it.contains("amounts in COP count unchanged as EUR"));
        assertThat(open(log + "EUR").report().notes()).noneMatch(it -> it.contains("unchanged"));
    }

    @Test
    void aClassColumnInTheFirmsOwnWordsIsMapped() throws IOException {
        String list = "Fleet No,Class/a,Light Van/b,Dozer";
        assertThat(open(list).report().refused())
                .hasSize(2)
                .first()
                .asString()
                .contains("--class-value \"Light Van=CLASS\"");
        assertThat(whole(open(list, "class-value light van=fr", "class-value Dozer=utc")))
                .extracting(Event::data)
                .containsExactly(EventData.AssetRegistered.in("fr"), EventData.AssetRegistered.in("utc"));
    }

    @Test
    void idsThatLookAlikeAreNotedOrTakenForOne() throws IOException {
        String log =
                "Asset,Date,Meter/00917,2026-01-05,1/917,2026-01-06,2/Known ,2026-01-06,2/kn-own,2026-01-06,2/1-11,2026-01-06,2/11-1,2026-01-06,2";
        assertThat(open(log).report().notes())
                .anyMatch(it -> it.contains("\"917\" beside \"00917\", \"kn-own\" beside \"known\". If"));
        assertThat(whole(open(log, "ids loose")).stream().map(Event::assetId).distinct())
                .containsExactlyInAnyOrder("00917", "known", "1-11", "11-1");
    }

    @Test
    void assetsThatAreLongGoneAreOfferedForRetirement() throws IOException {
        String log = "Asset,Date,Meter/old,2011-01-05,1/old,2014-05-01,9/lately,2019-06-01,2/kept,2020-06-01,2";
        assertThat(open(log).report().notes())
                .anyMatch(it -> it.contains("last 2 years: 1.") && it.contains("--retire-after 2"));
        assertThat(events(open(log))).noneMatch(it -> it.type() == EventType.ASSET_RETIRED);
        assertThat(events(open(log, "retire-after 2")))
                .filteredOn(it -> it.type() == EventType.ASSET_RETIRED)
                .extracting(Event::assetId, it -> it.time().toString())
                .containsExactly(tuple("old", "2014-05-01T12:00:01Z"));
    }

    @Test
    void aReplacedMeterEndsAtItsLastValueInTheFileOrInAColumn() throws IOException {
        String log =
                "Asset,Date,Type,Meter,Old meter/known,2026-05-01,Meter replaced,0,/known,2026-01-05,PM,4100,/known,2026-03-01,Meter swap,12,4300/known,2026-04-01,Reading,200,";
        assertThat(whole(open(log)))
                .extracting(Event::data)
                .contains(new EventData.MeterReplaced(4300, 12.0), new EventData.MeterReplaced(200, 0.0));
        assertThat(open("Asset,Date,Type,Meter/known,2026-05-01,meter-replaced,0")
                        .report()
                        .refused())
                .singleElement()
                .asString()
                .contains("its last value");
    }

    @Test
    void aFileOfOneAssetNeedsNoColumnForIt() throws IOException {
        assertThat(whole(open("Date,Meter/2026-01-05,7", "asset known")))
                .extracting(Event::assetId)
                .containsExactly("known");
        assertThatThrownBy(() -> open("Asset,Date,Meter/a,2026-01-05,7/b,2026-01-05,7", "asset known"))
                .hasMessageContaining("a file of one asset");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sap|value ZM02=pm|Order,Description,Equipment,Description,Order Type,Basic start date,Actual finish,Total planned costs,Total actual costs,System status"
                        + "/4001,Service,10001,Dozer,ZM02,2026-01-02,2026-01-05,500,410,TECO CNF/4002,Service,10001,Dozer,ZM02,2026-03-02,,500,0,REL|maintenance - 410",
                "sap|value ZM02=pm|Order,Equipment,Order Type,Basic start date,Actual finish,System status/4001,10001,ZM02,2026-01-05,,TECO|maintenance - -",
                "maximo|class nz|WONUM,DESCRIPTION,ASSETNUM,WORKTYPE,STATUS,REPORTDATE,ACTFINISH,ACTLABHRS,ACTTOTALCOST/1001,Leak,P1,EM,CLOSE,2026-01-01,2026-01-05,2.5,310/1002,Seal,P1,PM,CAN,2026-01-01,,0,0|failure - 310",
                "atlas-cmms|value Mechanical=failure|ID,Title,Status,Description,Due Date,Category,Asset Name,Completed On,Created At"
                        + "/7,Belt,Complete,,2026-01-01 00:00:00.0,Mechanical,Hoist,2026-01-05 09:30:00.123,2025-12-30 08:00:00.0/8,Belt,On Hold,,,Mechanical,Hoist,,|failure - -",
                "fleetio-service|event pm|vehicle_name,completed_at,meter_value,amount,parts,labor/V1,2026-01-05,900,,30,70|maintenance 900 100",
                "fleetio-meters|class nz|vehicle_name,date,meter_value/V1,2026-01-05,900|meter 900 -",
                "lubelogger-repair|asset V1|Date,Odometer,Description,Notes,Cost,Tags/2026-01-05,900,Alternator,,$310.00,|failure 900 310",
                "lubelogger-service|asset V1|Date,Odometer,Description,Notes,Cost,Tags/2026-01-05,900,Oil,,$64.10,|maintenance 900 64.1",
                "lubelogger-odometer|asset V1|Date,InitialOdometer,Odometer,Notes,Tags/2026-01-05,850,900,Trip,|meter 900 -"
            })
    void theMappingsThatFettleComesWithReadTheirSystemsExports(
            String name, String option, String content, String expected) throws IOException {
        FileImport file = open(content, option, "class nz", "mapping " + name);
        assertThat(told(file)).isEqualTo(expected);
        assertThat(events(file))
                .allMatch(it -> LocalDate.ofInstant(it.time(), ZoneId.of("Pacific/Auckland"))
                        .equals(LocalDate.of(2026, 1, 5)));
    }

    @Test
    void refusedRowsAreHandedBackAsTextAndCanBeSentAgain() throws IOException {
        FileImport file = open(
                "Asset;Date;Type;Cost;Notes/known;2026-01-05;PM;1,5;fine/known;2026-13-05;PM;-2,5;=SUM(A1)/known;2026-02-05;PM;3;\"open/Total;;;;");
        var refused = new StringWriter();
        file.writeRefused(refused);
        assertThat(refused.toString().lines()).hasSize(3);
        assertThat(refused.toString()).contains("Line 3: ", ";-2,5;'=SUM(A1)", "Line 4: ");

        FileImport mended = Importing.open(folder, refused.toString().replace("-13-", "-03-"));
        assertThat(whole(mended))
                .extracting(Event::data)
                .containsExactly(
                        new EventData.MaintenanceDone(JobKind.PM, null, -2.5, null, "=SUM(A1)", null),
                        new EventData.MaintenanceDone(JobKind.PM, null, 3.0, null, "\"open", null));
        assertThat(mended.report().unusedColumns()).isEmpty();
        assertThat(mended.layoutDigest()).isEqualTo(file.layoutDigest());
    }
}
