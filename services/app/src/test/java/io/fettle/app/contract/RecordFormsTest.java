package io.fettle.app.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the API takes must pass through the dashboard's editors unchanged. */
class RecordFormsTest {
    private static <T extends Record> void assertSurvives(T value, Class<T> type) {
        PageForm filled = RecordForms.filledFrom(value, PageForm.EMPTY);
        assertThat(RecordForms.read(asABrowserSendsIt(new Blueprint(filled).of(type), filled, PageForm.EMPTY), type))
                .isEqualTo(value);
    }

    /** Only what has a control is sent, and a list of options sends its first unless another is chosen. */
    private static PageForm asABrowserSendsIt(List<Input> inputs, PageForm shown, PageForm before) {
        PageForm sent = before;
        for (Input input : inputs) {
            String value = shown.value(input.name());
            sent = input.members().isEmpty()
                    ? sent.with(
                            input.name(),
                            value.isEmpty() && input.options() != null
                                    ? input.options().get(0).value()
                                    : value)
                    : asABrowserSendsIt(input.members(), shown, sent);
        }
        return sent;
    }

    /** Items are rows of the class's editor, which has tests of its own. */
    @Test
    void aClassOfEveryPolicy() {
        for (World world : Worlds.demo()) {
            assertSurvives(Json.read(Json.tree(world.assetClass()).without("items"), ClassSpec.class), ClassSpec.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'policy': {'type': 'lease-sporadic', 'renewedAfterLast': false, 'service': {'levels': [{'name': 'a', 'effectiveness': 0.3, 'cost': 5}, {'name': 'b', 'effectiveness': 0.9, 'cost': 50, 'duration': 2}]}}",
                "'policy': {'type': 'age-replacement', 'upkeep': {'response': 'hyperbolic', 'rate': 0.00000012, 'removableShare': 0.5}}",
                "'policy': {'type': 'warranty', 'horizon': 900, 'effectiveness': 0.5, 'then': {'type': 'periodic'}}",
                "'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.7}, 'repairEffect': 'kijima-1', 'repairEffectiveness': 0.1, 'learning': {'risk': false}",
                "'severity': {'signal': 'load', 'highestValue': 125, 'mapping': {'type': 'table', 'points': [{'value': 0, 'severity': 0.5}, {'value': 90, 'severity': 4}]}}",
                "'severity': {'signal': 'heat', 'holdHours': 2, 'mapping': {'type': 'exponential', 'slope': 0.07, 'reference': -5, 'max': 20}}",
                "'durations': {'pm': 'PT20M'}, 'tasks': {'repair': ['One, two', 'Three']}, 'limits': {'months': 6}, 'failuresRecordedSince': '2024-01-01T00:00:00Z'"
            })
    void theRarerFields(String fields) {
        assertSurvives(Json.read(Documents.pump(fields), ClassSpec.class), ClassSpec.class);
    }

    @Test
    void aDepot() {
        assertSurvives(
                Json.read(
                        Documents.json(
                                "{'bays': 2, 'timeZone': 'Europe/Paris', 'open': {'monday': ['08:00', '12:00', '13:00', '17:00']}, 'closedOn': ['2027-01-01', '2027-05-01'], 'exchangeRates': [{'currency': 'GBP', 'value': 1.2}]}"),
                        DepotSpec.class),
                DepotSpec.class);
    }
}
