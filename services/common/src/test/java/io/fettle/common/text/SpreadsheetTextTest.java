package io.fettle.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "\r1", "＝1", "\"=1"})
    void whatCouldStartAFormulaIsMadeText(String text) {
        assertThat(SpreadsheetText.of(text)).isEqualTo("'" + text);
    }

    @Test
    void soIsWhatFollowsASemicolonAndNothingElse() {
        assertThat(SpreadsheetText.of("oil;=1+1")).isEqualTo("oil;'=1+1");
        assertThat(SpreadsheetText.of("van-1; a=b, c@d")).isEqualTo("van-1; a=b, c@d");
    }
}
