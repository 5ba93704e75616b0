package io.fettle.domain.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.common.json.Json;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultRulesTest {

    private static ClassSpec spec(String rules, String pumpRules) {
        return Json.readOwn(
                ("{'usageUnit': 'hours', 'currency': 'EUR', 'policy': {'type': 'run-to-failure'}, 'faultRules': ["
                                + rules
                                + "], 'items': [{'id': 'pump', 'positions': ['left', 'right'], 'policy': {'type': 'run-to-failure'}, 'faultRules': ["
                                + pumpRules + "]}]}")
                        .replace('\'', '"'),
                ClassSpec.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SPN 110 FMI 0",
                "spn110fmi0",
                "SPN:110/FMI:00",
                "SPN 110, FMI 0",
                "SPN110-0",
                "110-0",
                "110/0",
                "110:0",
                "000110.00",
                "J1939 110-0",
                " spn  110  fmi  0 "
            })
    void theUsualSpellingsOfJ1939AreOneCode(String written) {
        assertThat(FaultCode.of(written).key()).isEqualTo("SPN 110 FMI 0");
    }

    @ParameterizedTest
    @CsvSource({
        "SPN 110, 110-16, true",
        "110-*, SPN 110 FMI 3, true",
        "SPN 110 FMI *, SPN 110, true",
        "SPN 110, 1100-1, false",
        "SPN 11, 110-1, false",
        "110-1, 110-16, false",
        "110, 110-1, false",
        "SPN * FMI 0, 97-0, true",
        "SPN * FMI 0, 97-10, false",
        "p0301, P0301, true",
        "P03*, p0301, true",
        "P03*, P0401, false",
        "P030?, P0301, true",
        "P030?, P03011, false",
        "E.1, EX1, false",
        "*, anything, true",
        "12-4?, 12-45, true",
        "12-1?, 12-15, true",
        "E361-2, e361-2, true"
    })
    void aPatternMatches(String pattern, String code, boolean matches) {
        assertThat(new CodePattern(pattern).matches(code)).isEqualTo(matches);
    }

    @Test
    void wildcardsAgreeWithARegularExpression() {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String pattern = drawn(random, "AB*?");
            String code = drawn(random, "AB");
            assertThat(new CodePattern(pattern).matches(code))
                    .as(pattern + " on " + code)
                    .isEqualTo(code.matches(pattern.replace("?", ".").replace("*", ".*")));
        }
    }

    private static String drawn(Random random, String signs) {
        return random.ints(1 + random.nextInt(7), 0, signs.length())
                .mapToObj(it -> signs.substring(it, it + 1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({
        "X1, NOTE, ",
        "P0420, ORDER, ",
        "P0302, DOWN, pump",
        "P0301, IGNORE, ",
        "110-3, ORDER, pump/left",
        "110-0, DOWN, "
    })
    void theMostPreciseRuleCountsAndThenAnItems(String code, FaultRule.Action action, String item) {
        var rules = new FaultRules(spec(
                "{'code': '*', 'action': 'note'}, {'code': 'P*', 'action': 'order'}, {'code': 'P03*', 'action': 'note'},"
                        + " {'code': 'P0301', 'action': 'ignore'}, {'code': '110/0', 'action': 'down'}",
                "{'code': 'P03*', 'action': 'down'}, {'code': 'SPN 110', 'action': 'order', 'item': 'left'}"));
        assertThat(rules.of(code).orElseThrow())
                .extracting(FaultRule::action, FaultRule::item)
                .containsExactly(action, item);
    }

    @Test
    void aRuleThatCouldNotCountIsRefusedByItsField() {
        assertThatThrownBy(spec("{'code': 'A', 'action': 'order', 'item': 'pmp'}", "")::check)
                .hasMessageContainingAll("faultRules[0].item", "pump");
        assertThatThrownBy(spec("", "{'code': 'A', 'action': 'order', 'item': 'rear'}")::check)
                .hasMessageContaining("items[0].faultRules[0].item");
        assertThatThrownBy(
                        spec("{'code': '110-0', 'action': 'order'}, {'code': 'SPN 110 FMI 0', 'action': 'down'}", "")
                                ::check)
                .hasMessageContaining("faultRules[1].code");
    }
}
