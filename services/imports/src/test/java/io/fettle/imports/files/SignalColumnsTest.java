package io.fettle.imports.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.imports.table.Dialect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.SignalFit;
import io.fettle.model.fitting.SignalHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalColumnsTest {
    private static final Form PLAIN = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.PERFECT);

    @TempDir
    Path folder;

    private SignalHistory read(String text, String... signals) throws IOException {
        Path file = Files.writeString(folder.resolve("history.csv"), text);
        return ((HistoryFile.Timed) HistoryFile.read(
                        file,
                        new HistoryFile.Options(Dialect.UNKNOWN, List.of(), List.of(), List.of(signals), null),
                        note -> {}))
                .history();
    }

    private double effect(String text) throws IOException {
        return SignalFit.of(read(text, "iron"), PLAIN).effects().get(0).effect();
    }

    /** Two assets run through the same ages, one at each value, so the effect is the log of the ratio of their failures. */
    @Test
    void aValueStandsFromItsRowOnInAnyOrderAndNotation() throws IOException {
        List<String> rows = new ArrayList<>(List.of(
                "a,0,reading,1.5",
                "a,30,failure,",
                "a,50,reading,n/a",
                "a,70,failure,",
                "a,90,failure,",
                "a,100,reading,-8",
                "a,100,failure,",
                "b,0,reading,0.5",
                "b,60,failure,",
                "b,100,end,9"));
        assertThat(effect("asset,time,event,iron\n" + String.join("\n", rows))).isCloseTo(Math.log(4), within(1e-6));
        Collections.reverse(rows);
        String german = ("asset,time,event,Iron\n" + String.join("\n", rows))
                .replace(',', ';')
                .replace('.', ',');
        assertThat(effect(german)).isCloseTo(Math.log(4), within(1e-6));
    }

    @Test
    void aLifeWithoutAValueIsGivenTheMeanAndCounted() throws IOException {
        var fit = SignalFit.of(read("time,event,iron\n5,1,1\n7,1,3\n9,0,\n4,1,2\n8,0,6\n", "iron"), PLAIN);
        assertThat(fit.effects().get(0).mean()).isCloseTo(3, within(1e-12));
        assertThat(fit.fit().fitted().orElseThrow().warnings()).anyMatch(it -> it.contains("iron, 1 of the assets"));
    }

    @Test
    void badInputNamesItsLineOrOption() {
        String header = "time,event,iron\n5,1,1 ppm\n";
        assertThatThrownBy(() -> read(header + "6,1,high\n", "iron")).hasMessageContainingAll("line 3", "iron", "high");
        assertThatThrownBy(() -> read(header + "6,1,1e99\n", "iron")).hasMessageContainingAll("line 3", "iron", "1e15");
        assertThatThrownBy(() -> read(header + "6,1,2 ppb\n", "iron"))
                .hasMessageContainingAll("line 3", "mixes ppm and ppb");
        assertThatThrownBy(() -> read(header, "irn")).hasMessageContainingAll("irn", "iron");
        assertThatThrownBy(() -> read(header, "iron", "#3")).hasMessageContainingAll("--signal", "twice");
    }
}
