package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.imports.items.ItemReport;
import io.fettle.store.imports.RowId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItemRowsTest {
    @TempDir
    Path folder;

    /** Failures of one digger on one day. */
    private FileImport open(String headers, List<String> rows, String... options) throws IOException {
        return Importing.open(
                folder,
                "asset,date," + headers + "\n"
                        + rows.stream().map(it -> "d,2025-03-01," + it + "\n").collect(Collectors.joining()),
                Stream.concat(Stream.of(options), Stream.of("class digger", "event failure"))
                        .toArray(String[]::new));
    }

    private static List<Event> work(FileImport file) throws IOException {
        return whole(file).stream()
                .filter(it -> !(it.data() instanceof EventData.AssetRegistered))
                .toList();
    }

    private static List<String> items(FileImport file) throws IOException {
        return work(file).stream().map(it -> it.data().item()).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "PUMP,pump",
        "hydraulic  Pump,pump",
        "HP-1,pump",
        "Drive/Left,drive/left",
        "Final drive (right),drive/right",
        "left drive,drive/left",
        "drive,drive",
        "P7,pump",
        "General,",
        "N/A,",
        "Gearbox,Gearbox"
    })
    void aCellNamesAnItemByItsIdItsNameAFormerIdOrTheMappingsWord(String cell, String item) throws IOException {
        assertThat(items(open("item", List.of(cell), "item-value p7=Hydraulic pump", "item-value general=")))
                .containsExactly(item);
    }

    @Test
    void aNameThatTwoItemsShareIsRefusedByItsLine() throws IOException {
        assertThat(open("item", List.of("pump", "filter")).report().refused())
                .singleElement()
                .satisfies(it -> {
                    assertThat(it.line()).isEqualTo(3);
                    assertThat(it.reason()).contains("oil-filter or air-filter", "--item-value");
                });
    }

    @Test
    void theColumnIsFoundByWhatItHoldsAndIsNeverALineNumber() throws IOException {
        assertThat(items(open("Item,Assy", List.of("10,pump", "20,bucket")))).containsExactly("pump", "bucket");
    }

    @Test
    void aClassWithoutItemsTakesThemOnlyFromAColumnThatIsNamed() throws IOException {
        FileImport guessed = open("component", List.of("pump"), "class utc");
        assertThat(items(guessed)).containsOnlyNulls();
        assertThat(guessed.report().items()).isNull();
        assertThat(items(open("component", List.of("pump"), "class utc", "column item=component")))
                .containsExactly("pump");
    }

    @Test
    void theColumnOutranksAConfirmationAndThatTheFirstRuleThatFits() throws IOException {
        FileImport file = open(
                "item,description",
                List.of(
                        "bucket,pump leak",
                        ",Pump leak!",
                        ",leaking at the PUMP",
                        ",pumping noise",
                        ",L/H track motors",
                        ",track worn",
                        ",wash pump"),
                "confirm pump  leak=drive/right",
                "item-rule wash=",
                "item-rule pump=pump",
                "item-rule motor* l/h=drive/left");
        assertThat(items(file)).containsExactly("bucket", "drive/right", "pump", null, "drive/left", null, null);
        assertThat(file.report().items())
                .extracting(
                        ItemReport::byColumn, ItemReport::byConfirmation, ItemReport::byRule, ItemReport::unconfirmed)
                .containsExactly(1L, 1L, 3L, 2L);
    }

    @Test
    void theReportNamesWhatTheClassLacksAndWarnsOfWholeRenewals() throws IOException {
        FileImport file = open(
                "item,description",
                List.of("Boom,a", "Boom,b", ",flat tyre"),
                "event replacement",
                "item-rule tyre=tyres");
        assertThat(items(file)).containsExactly("Boom", "Boom", null);
        assertThat(file.report().items().lacking())
                .containsExactly(
                        new ItemReport.Lacking("digger", "Boom", 2, true),
                        new ItemReport.Lacking("digger", "tyres", 1, false));
        assertThat(String.join("\n", file.report().items().inWords()))
                .contains("renews the whole machine", "That goes for 1 row", "\"Boom\" (2 rows)");
    }

    @Test
    void theWarningStaysForARowThatIsSaidToBeTheWholeMachines() throws IOException {
        FileImport file = open("item,description", List.of(",new wipers"), "event replacement", "item-rule wipers=");
        assertThat(file.report().items().wholeMachine()).isEqualTo(1);
    }

    @Test
    void suggestionsComeMostCostlyFirstAndAreNeverSent() throws IOException {
        FileImport file = open(
                "item,description,cost",
                List.of(
                        "bucket,tooth lost,1",
                        ",lost two teeth and a tooth,30",
                        ",Oil weeping,20",
                        ",oil WEEPING.,20",
                        ",zzz,5",
                        ",,900"),
                "confirm oil weeps at shaft seal=pump");
        assertThat(file.report().items().suggestions())
                .extracting(
                        ItemReport.Suggestion::text,
                        ItemReport.Suggestion::line,
                        ItemReport.Suggestion::rows,
                        ItemReport.Suggestion::cost,
                        ItemReport.Suggestion::item)
                .containsExactly(
                        tuple("Oil weeping", 4L, 2L, 40.0, "pump"),
                        tuple("lost two teeth and a tooth", 3L, 1L, 30.0, "bucket"),
                        tuple("zzz", 6L, 1L, 5.0, null));
        assertThat(items(file)).containsExactly("bucket", null, null, null, null, null);
    }

    @Test
    void anItemIsNoPartOfARowsDigestAndRowsThatDifferOnlyInItStayTwo() throws IOException {
        List<String> rows = List.of("pump,leak", "bucket,leak");
        List<String> bare = work(open("item,description", rows, "column item=")).stream()
                .map(Event::id)
                .toList();
        assertThat(bare).doesNotHaveDuplicates();
        assertThat(work(open("item,description", rows, "column item=", "item-rule leak=pump")))
                .extracting(Event::id)
                .isEqualTo(bare);
        assertThat(work(open("item,description", rows)))
                .extracting(it -> RowId.parse(it.id()).orElseThrow().plain())
                .isEqualTo(bare);
    }

    @Test
    void aFailureAndReplacementHasOneCostAndRepeatsTheRowOfAListOfReplacements() throws IOException {
        List<Event> both = work(open("broke,cost", List.of("pump,70"), "event failure-and-replacement"));
        assertThat(both)
                .extracting(Event::data)
                .containsExactly(
                        new EventData.FailureOccurred(
                                EventData.FailureKind.MAJOR, 70.0, null, null, null, null, "pump"),
                        new EventData.MaintenanceDone(
                                JobKind.REPLACEMENT, null, null, null, null, null, null, null, null, "pump", null));
        Event listed = work(open("comp", List.of("pump"), "event replacement")).get(0);
        assertThat(RowId.parse(listed.id()).orElseThrow().digest())
                .isEqualTo(RowId.parse(both.get(1).id()).orElseThrow().digest());
    }

    @Test
    void aRuleNeedsAWordAndAnItem() {
        assertThatThrownBy(() -> open("item", List.of(), "item-rule *=pump")).hasMessageContaining("holds no word");
        assertThatThrownBy(() -> open("item", List.of(), "item-rule pump"))
                .hasMessageContaining("item-rule needs an =");
    }

    @Test
    void otherWorkIsOnlyACostWhateverItsItemAndTheRulesSay() throws IOException {
        FileImport file = open(
                "event,item,description,cost",
                List.of("Valet,pump,washed the pump,40", "Other work,,new pump sticker,5"),
                "column event=event",
                "value valet=other-work",
                "item-rule pump=pump");

        assertThat(work(file))
                .extracting(Event::data)
                .containsExactlyInAnyOrder(
                        new EventData.MaintenanceDone(
                                JobKind.OTHER, null, 40.0, null, "washed the pump", null, null, null),
                        new EventData.MaintenanceDone(
                                JobKind.OTHER, null, 5.0, null, "new pump sticker", null, null, null));
    }
}
