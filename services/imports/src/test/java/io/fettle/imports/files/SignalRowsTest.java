package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.open;
import static io.fettle.imports.files.Importing.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalRowsTest {

    private static final String LAB = """
            Sample No,Unit ID,Sample Date,Report Date,Unit Hours,Oil Hours,Iron (ppm),Cu ppm,Lead,Visc (40°C),Water %,Comment
            90417,known,2026-01-14,2026-01-17,1200,250,12,<1,n/a,101.5,0.05%,Normal
            90418,known,2026-02-14,2026-02-16,n/a,,>500,3,,,-,Resample at 100 h
            90419,known,2026-03-14,2026-03-16,1700,,,,,,,Bottle broken
            """;

    @TempDir
    Path folder;

    private List<EventData> data(String file, String... options) throws IOException {
        return whole(open(folder, file, options)).stream().map(Event::data).toList();
    }

    @Test
    void aLaboratorysFileGivesOneEventARowAndSaysWhatItDid() throws IOException {
        assertThat(data(LAB))
                .containsExactly(
                        new EventData.SignalsMeasured(
                                Map.of("oil-hours", 250.0, "iron", 12.0, "cu", 0.5, "visc-40-c", 101.5, "water", 0.05),
                                1200.0,
                                null),
                        new EventData.SignalsMeasured(Map.of("iron", 500.0, "cu", 3.0), null, null),
                        new EventData.MeterRead(1700.0));
        ImportReport report = open(folder, LAB).report();
        assertThat(report.columns()).contains(new Mapping.Column(Field.DATE, "Sample Date"));
        assertThat(report.unusedColumns()).containsExactly("Sample No", "Report Date", "Lead", "Comment");
        assertThat(String.join(" ", report.notes())).contains("\"<1\"", "\">500\"", "No class learns");
    }

    @Test
    void aColumnIsNamedOrPassedOverAndOtherwiseSpeltAsAClassSpellsIt() throws IOException {
        String file = "asset,date,vibration rms,T1,T2\nknown,2026-01-14,4.5,80,81\n";
        assertThat(data(file, "signal-column heat=T1", "signal-column =T2", "signal-column =gone")
                        .get(0)
                        .signals())
                .isEqualTo(Map.of("Vibration_RMS", 4.5, "heat", 80.0));
        assertThat(open(folder, file).report().contents()).isEqualTo(Contents.SIGNALS);
        assertThat(open(folder, "asset,date,hours,fuel\nknown,2026-01-14,10,80\n")
                        .report()
                        .contents())
                .isEqualTo(Contents.RECORDS);
    }

    @Test
    void eachCompartmentHasSignalsOfItsOwn() throws IOException {
        String file =
                "asset,date,Compartment,Fe,Cu,Pb\nknown,2026-01-14,Engine,1,,\nknown,2026-01-14,Final drive,80,2,1\n";
        assertThat(data(file))
                .flatExtracting(it -> it.signals().keySet())
                .containsExactly("engine/fe", "final-drive/cu", "final-drive/fe", "final-drive/pb");
    }

    @Test
    void whatCannotBeReadIsNamed() throws IOException {
        assertThat(open(
                                folder,
                                "asset,date,Fe\nknown,2026-01-14,1\nknown,2026-01-15,1.2k\nknown,2026-01-16,3\n",
                                "contents signals")
                        .report()
                        .refused())
                .singleElement()
                .satisfies(it ->
                        assertThat(it.line() + it.reason()).startsWith("3").contains("Fe", "1.2k"));
        assertThatThrownBy(() -> open(folder, "asset,date,Fe (ppm),Fe (%)\nknown,2026-01-14,1,2\n", "contents signals"))
                .hasMessageContaining("SIGNAL=#4");
        assertThatThrownBy(() -> open(folder, "asset,date,Fe\nknown,2026-01-14,high\n", "contents signals"))
                .hasMessageContaining("no column of numbers");
    }

    @Test
    void theSameValuesGiveTheSameIdsInAnyOrderOfColumnsAndEitherDecimalMark() throws IOException {
        for (int seed = 0; seed < 30; seed++) {
            var random = new Random(seed);
            List<List<String>> columns = Stream.of("Fe", "Cu", "Pb", "Si")
                    .map(header -> Stream.concat(
                                    Stream.of(header),
                                    random.ints(5, 0, 999)
                                            .mapToObj(it -> it % 7 == 0 ? "" : (it % 5 == 0 ? "<" : "") + it / 10.0))
                            .toList())
                    .collect(Collectors.toCollection(ArrayList::new));
            List<Event> plain = whole(open(folder, written(columns, ",")));
            Collections.shuffle(columns, random);
            assertThat(whole(open(folder, written(columns, ";").replace('.', ','))))
                    .as("seed " + seed)
                    .isEqualTo(plain)
                    .hasSize(5);
        }
    }

    private static String written(List<List<String>> columns, String separator) {
        return IntStream.range(0, 6)
                .mapToObj(row -> Stream.concat(
                                row == 0 ? Stream.of("asset", "date") : Stream.of("known", "2026-01-1" + row),
                                columns.stream().map(it -> it.get(row)))
                        .collect(Collectors.joining(separator)))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void faultCodesComeWholeOrAsSpnAndFmi() throws IOException {
        assertThat(
                        data(
                                "Machine,Timestamp,SPN,FMI,Status,Description,Hours\nknown,2026-05-30 10:00,110.0,0.0,Active,Hot,12\nknown,2026-05-30 11:00,110,,Inactive,,\n"))
                .containsExactly(
                        new EventData.FaultReported("SPN 110 FMI 0", "Hot", null, 12.0, null),
                        new EventData.FaultReported("SPN 110", null, false, null, null));
        assertThat(data("Vehicle,Date,DTC\nknown,2026-05-30,P0301\n"))
                .containsExactly(new EventData.FaultReported("P0301", null, null, null, null));
        assertThat(open(folder, "asset,date,type,fault code\nknown,2026-05-30,repair,X1\n")
                        .report()
                        .contents())
                .isEqualTo(Contents.RECORDS);
    }
}
