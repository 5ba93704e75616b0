package io.fettle.imports.runs;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.imports.runs.RowMatching.Sent;
import io.fettle.store.imports.ImportedItems.Standing;
import io.fettle.store.imports.RowId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RowMatchingTest {
    private static Sent sent(int number, String item, String itemCell) {
        return new Sent(new RowId("d", number, itemCell), item);
    }

    private static Standing stored(int number, String item, String itemCell) {
        return new Standing("d-" + number, "d-" + number, false, item, itemCell);
    }

    private static List<String> match(List<Standing> stored, Sent... rows) {
        return Stream.of(rows)
                .map(RowMatching.match(List.of(rows), stored)::get)
                .toList();
    }

    @Test
    void equalRowsWithoutItemsKeepTheirNumbers() {
        assertThat(match(List.of(stored(1, null, null)), sent(1, null, null), sent(2, null, null)))
                .containsExactly("d-1", "d-2");
    }

    @Test
    void aRowIsTheStoredOneOnceARuleOrACellGivesItAnItemOrTakesItAway() {
        assertThat(match(List.of(stored(1, null, null)), sent(1, "pump", "p_1")))
                .containsExactly("d-1");
        assertThat(match(List.of(stored(1, "pump", null)), sent(1, "boom", null)))
                .containsExactly("d-1");
        assertThat(match(List.of(stored(1, "pump", "p_1")), sent(1, null, null)))
                .containsExactly("d-1");
    }

    @Test
    void aCellThatIsTranslatedOrSpeltOtherwiseIsTheSameRow() {
        assertThat(match(List.of(stored(1, "P7", "p_1")), sent(1, "pump", "p_2")))
                .containsExactly("d-1");
        assertThat(match(List.of(stored(1, "pump", "p_1")), sent(1, "pump", "q_2")))
                .containsExactly("d-1");
    }

    @Test
    void theSameCellsUnderAnotherItemColumnAreTheSameRow() {
        assertThat(match(List.of(stored(1, "left", "l_1")), sent(1, "pump", "p_1")))
                .containsExactly("d-1");
    }

    @Test
    void anotherItemInAnotherFileIsAnotherEventInWhateverOrder() {
        assertThat(match(List.of(stored(1, "pump", "p_1")), sent(1, "boom", "b_2")))
                .containsExactly("d-2");
        assertThat(match(List.of(stored(1, "pump", "p_1")), sent(1, null, null), sent(2, "pump", "p_1")))
                .containsExactly("d-2", "d-1");
    }

    @Test
    void aBatchThatIsSentAgainFindsItsOwnRowsAndALaterOneLeavesThem() {
        List<Standing> held = List.of(new Standing("d-2", "d-1_b_2", true, "boom", "b_2"), stored(1, "pump", "p_1"));
        assertThat(match(held, sent(1, "boom", "b_2"))).containsExactly("d-2");
        assertThat(match(held, sent(2, "boom", "b_2"))).containsExactly("d-3");
    }
}
