package io.fettle.imports.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.domain.fit.FitAnswer;
import io.fettle.imports.table.Dialect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Life data as reliability engineers keep it. The laws are those of a separate solver. */
class LifeDataTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    /** @param text with a bar for each line break */
    private FitAnswer fit(String text, String event, String... columns) throws IOException {
        Path file = Files.writeString(folder.resolve("lives.csv"), text.replace('|', '\n'));
        HistoryFile.Read read = HistoryFile.read(
                file,
                new HistoryFile.Options(Dialect.UNKNOWN, List.of(columns), List.of(), List.of(), event),
                notes::add);
        if (read instanceof HistoryFile.Inspected found) {
            return FitAnswer.of(found.lives(), Form.Family.WEIBULL, Optional.empty());
        }
        History history = ((HistoryFile.Timed) read).history().history();
        var form = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.PERFECT);
        return FitAnswer.of(history, form, Fitter.fit(history, form), Optional.empty(), false);
    }

    private static void assertLaw(FitAnswer answer, double shape, double scale) {
        assertThat(answer.lifetime().shape()).isCloseTo(shape, within(1e-4 * shape));
        assertThat(answer.lifetime().scale()).isCloseTo(scale, within(1e-4 * scale));
    }

    @Test
    void aRowStandsForItsCount() throws IOException {
        FitAnswer answer = fit(
                "time,event,qty,note|410,1,1,a|500,0,60,|780,1,2,|1000,0,45,|1130,1,1,|1420,1,3,|1500,0,30,|1760,1,2,|2000,0,12,|9,1,0,",
                null);

        assertLaw(answer, 3.12648, 3024.39);
        assertThat(answer.assets()).isEqualTo(156);
        assertThat(notes).containsExactly("Columns not used: note.");
    }

    @ParameterizedTest
    @CsvSource({
        "Status,Fail,Survived",
        "censored,False,True",
        "censored,F,T",
        "Suspended,0,1",
        "failed,Y,N",
        "state,F,S",
        "event,Failure,Right censored",
        "outcome,dead,in service"
    })
    void aSuspensionGoesByAnyUsualWord(String header, String failed, String running) throws IOException {
        String rows = "|a,300,F|b,450,R|c,700,F|d,820,F|e,900,R"
                .replace(",R", ",\0")
                .replace(",F", "," + failed)
                .replace("\0", running);

        assertLaw(fit("Unit,Hours," + header + rows, null), 2.90224, 835.836);
    }

    @Test
    void theOutcomeAndTheOnlyUsageAreFoundByTheirValues() throws IOException {
        assertLaw(
                fit(
                        "Thousands of cycles,Mode,Result|300,Seal,Failed|450,Censored,Censored|700,Shaft,Failed|820,Seal,Failed|900,Censored,Censored",
                        null),
                2.90224,
                835.836);
        assertThatThrownBy(() -> fit("Tyre age,Wear,Result|3,0.4,Failed|1,0.7,Censored", null))
                .hasMessageContaining("no column for the time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Result|300,Fail|450,Censored", "Status|300,1|450,0", "Censor|300,1|450,0"})
    void suspensionsAreNotTakenForAPlainListOfFailures(String rest) throws IOException {
        assertThatThrownBy(() -> fit("Hours," + rest, "failure")).hasMessageContaining("some units did not fail");
        assertThat(fit("Hours," + rest, "failure", "event=").failures()).isEqualTo(2);
        assertThatThrownBy(() -> fit("Hours," + rest, "failure", "event=#2")).hasMessageContaining("--event");
    }

    @Test
    void aFlagOfCensoringIsAskedAboutSinceProgramsWriteItBothWays() throws IOException {
        String flagged = "Hours,Censoring|300,1|450,0|700,1|820,1|900,0";

        assertThatThrownBy(() -> fit(flagged, null)).hasMessageContaining("--value 1=end");
        assertLaw(fit(flagged, null, "event=Censoring"), 2.90224, 835.836);
        assertThat(notes).anyMatch(it -> it.contains("1 or yes is a unit that failed"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"Hours lower,Hours upper;0", "Hours (lower),Hours (upper);", "Lower,Upper;500"})
    void lowerAndUpperBoundsAreInspections(String headers, String first) throws IOException {
        assertLaw(
                fit(
                        headers + ",Censoring,Count|" + Objects.toString(first, "")
                                + ",500,Left,1|500,1000,Interval,3|1000,1500,Interval,6|1500,2000,Interval,5|2000, ,Right,35",
                        null),
                1.98952,
                3348.24);
    }

    @Test
    void aFailureWhoseBoundIsMissingIsNotTakenForSomethingElse() {
        assertThatThrownBy(() -> fit("Lower,Upper,Status|100,200,Interval|300,,Failed", null))
                .hasMessageContaining("line 3: time is empty");
        assertThatThrownBy(() -> fit("Hours,Status|100,Left|300,Right", null)).hasMessageContaining("--column after=");
    }

    @Test
    void theRepairsOfAFewSystemsAreNotTakenForALifeEach() throws IOException {
        String repairs = "System ID,Hours,Event|a,300,Failure|a,700,Failure|b,820,Failure";

        assertThat(fit(repairs + "|a,900,End|b,900,End", null).assets()).isEqualTo(2);
        assertThatThrownBy(() -> fit(repairs, null)).hasMessageContaining("asset=System ID");
        assertLaw(fit("System,Hours,Event|x,300,1|x,450,0|y,700,1|y,820,1|x,900,0", null), 2.90224, 835.836);
    }

    @Test
    void aHistoryOfNothingButReplacementsSaysHowTheyAreTaken() throws IOException {
        fit("Unit,Days,Event|a,30,Replaced|a,90,End", null);

        assertThat(notes).anyMatch(it -> it.contains("--value \"Replaced=failure\""));
    }

    @Test
    void aCountIsNotPassedOverForTheWayItIsWritten() throws IOException {
        assertThat(fit("Hours;Status;Qty|300,5;Failed;1|450;Suspended;1.200|700;Failed;2", null)
                        .assets())
                .isEqualTo(1203);
        assertThatThrownBy(() -> fit("Hours,Status,Qty|300,Failed,1|450,Suspended,many", null))
                .hasMessageContaining("line 3");
    }

    @Test
    void aPlainListIsOneOfFailuresOnlyWhenSaidSo() throws IOException {
        String list = "hours|880|1020|1190|1260|1410|1530|1700|1950|2240|640";

        assertThatThrownBy(() -> fit(list, null)).hasMessageContaining("--event failure");
        assertLaw(fit(list, "failure"), 3.26369, 1544.53);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,500,1|2000,,35", ",500,1|2000,Inf,35"})
    void failuresFoundAtInspectionsLieBetweenThem(String ends) throws IOException {
        FitAnswer answer = fit("Last inspected,Found failed,Count|500,1000,3|1000,1500,6|1500,2000,5|" + ends, null);

        assertLaw(answer, 1.98952, 3348.24);
        assertThat(answer.failures()).isEqualTo(15);
    }

    @Test
    void anInspectionAtTheFailureIsAnExactTime() throws IOException {
        assertLaw(fit("after,time|300,300|450,|700,700|820,820|900,", null), 2.90224, 835.836);
    }

    @Test
    void twoInspectionsGiveTheClosedFormAndOneGivesNoLaw() throws IOException {
        // The law must pass through S(100) = 0.9 and S(200) = 0.5.
        double shape = Math.log(Math.log(0.5) / Math.log(0.9)) / Math.log(2);

        assertLaw(
                fit("after,time,count|0,100,10|100,200,40|200,,50", null),
                shape,
                200 / Math.pow(Math.log(2), 1 / shape));
        assertThat(fit("after,time,count|0,100,10|100,,90", null).verdict())
                .isEqualTo(FitAnswer.Verdict.NOT_IDENTIFIABLE);
    }

    @Test
    void anUnusedColumnThatCouldChangeTheLawIsAskedAbout() throws IOException {
        String late =
                "start age,age,failed|20,34,1|25,41,1|30,52,0|28,47,1|35,44,1|40,61,0|38,58,1|22,39,0|45,66,1|33,55,0";

        assertThatThrownBy(() -> fit(late, null)).hasMessageContaining("\"start age\", which is not used");
        assertLaw(fit(late, null, "entry=start age"), 3.81743, 56.5052);
        assertThat(fit(late, null, "entry=").lifetime().shape()).isGreaterThan(5);
        assertThatThrownBy(() -> fit("time,event,No. of units in group|300,1,1|450,0,20|700,1,2", null))
                .hasMessageContaining("how many units");
    }

    @Test
    void aColumnWhoseValuesCannotBeThatIsPassedOver() throws IOException {
        assertLaw(
                fit(
                        "count,time,event,frequency,start year|1,300,1,50,2019|2,450,0,60,2020|3,700,1,50,2020|4,820,1,50,2021|5,900,0,60,2019",
                        null),
                2.90224,
                835.836);
        assertThat(notes).contains("Columns not used: count, frequency, start year.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "time,event,count|300,1,2|400,1,2.5;count=count;line 3: count must be a whole number",
                "time,event,count|300,1,9000000;count=count;line 2: count brings the history over",
                "after,time|100,200|300,250;after=after;line 3: after must not be above time",
                "time,event|300,1|400,-1;time=time;line 3: event must be 1 for failed"
            })
    void aBadRowRefusesTheFileByItsLine(String text, String column, String message) {
        assertThatThrownBy(() -> fit(text, null, column)).hasMessageContaining(message);
    }
}
