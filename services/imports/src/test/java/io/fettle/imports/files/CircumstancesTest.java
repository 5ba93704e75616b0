package io.fettle.imports.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircumstancesTest {
    private static final String ROWS = """
            known,2026-05-30,failure,100,Customer damage,Customer,Yes
            known,2025-01-10,failure,200,wear,,yes
            known,2025-02-10,other work,300,,Insurance,
            known,2025-03-10,failure,400,gremlins,owner,no
            """;

    @TempDir
    Path folder;

    private FileImport open(String headers, String... options) throws IOException {
        return Importing.open(folder, "asset,date,event,cost," + headers + "\n" + ROWS, options);
    }

    @Test
    void causePayerAndDownAreReadAndWhatIsLeftOutIsNamed() throws IOException {
        FileImport file = open("Cause,Paid by,Down");
        assertThat(Importing.whole(file).stream()
                        .map(it -> Json.write(it.data()).replace("\"", "").replace(".0", "")))
                .containsExactly(
                        "{kind:minor,cost:100,down:true,cause:damage,payer:lessee}",
                        "{kind:minor,cost:200}",
                        "{kind:other,cost:300,payer:insurer}",
                        "{kind:minor,cost:400}");
        assertThat(String.join(" ", file.report().notes())).contains("gremlins", "over 7 days old");
    }

    @Test
    void anUnknownWordInAColumnThatWasNamedRefusesItsRow() throws IOException {
        assertThat(open("Why,Paid by,Down", "column cause=Why").report().refused())
                .singleElement()
                .asString()
                .contains("gremlins", "wear, damage or accident");
    }

    @Test
    void aRowKeepsTheIdThatItHadWhenThoseColumnsWerePassedOver() throws IOException {
        assertThat(Importing.whole(open("Cause,Paid by,Down")).stream()
                        .map(Event::id)
                        .toList())
                .isEqualTo(
                        Importing.whole(open("a,b,c")).stream().map(Event::id).toList());
    }

    @Test
    void anAssetWithMoreUsageSinceItsPmThanInAllIsRefused() throws IOException {
        FileImport file = Importing.open(folder, "asset,meter,since pm,age\nslip,8000,40000,\nswapped,10,500,9000\n");
        assertThat(file.report().refused()).singleElement().asString().contains("line=2", "more than the meter shows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cause       | failure,5,hit by a truck | The cause is not read
            Root cause  | failure,5,damage         | The cause is not read
            Paid by     | failure,5,Acme           | The payer is not read
            Down        | failure,5,3 hours        | The down is not read
            Cause       | failure,5,(damage)       | (damage)
            Down        | failure,5,✓              | ✓
            Payer       | reading,5,lessee         | For readings
            """)
    void nothingIsPassedOverInSilence(String header, String cells, String note) throws IOException {
        FileImport file =
                Importing.open(folder, "asset,date,event,meter," + header + "\nknown,2026-05-30," + cells + "\n");

        assertThat(String.join(" ", file.report().notes())).contains(note);
    }

    @Test
    void manyOtherNotesDoNotCrowdOutWhatIsLeftOut() throws IOException {
        var rows = new StringBuilder("asset,date,event,cause,payer\nknown,2026-05-01,failure,wear,owner\n");
        for (int i = 0; i < 30; i++) {
            rows.append("known,2026-05-02,failure,gremlin ").append(i).append(",\n");
        }

        FileImport file = Importing.open(folder, rows + "known,2026-05-03,failure,,Acme\n");

        assertThat(String.join(" ", file.report().notes())).contains("Acme");
    }
}
