package io.fettle.domain.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.common.json.Json;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CloudEventsTest {
    private static final String GOOD = """
            {"specversion": "1.0", "id": "1", "source": "/s", "type": "fettle.failure.occurred", "subject": "a/b c",
             "time": "2026-03-02T07:15:00.1234569+01:00", "traceparent": "x", "data": {"meter": 5, "description": "d"}}""";

    private static Event read(String json) {
        return CloudEvents.structured(Json.parse(json.getBytes(UTF_8)));
    }

    @Test
    void timesAreCutToMicrosecondsAndAnEventSurvivesBeingWritten() {
        Event event = read(GOOD);
        assertThat(event.time()).isEqualTo("2026-03-02T06:15:00.123456Z");
        assertThat(read(CloudEvents.write(event))).isEqualTo(event);
    }

    @Test
    void dataMayBeBase64OrAbsent() {
        String bare = GOOD.substring(0, GOOD.indexOf(", \"data\""));
        assertThat(read(bare + "}").data().meter()).isNull();
        assertThat(read(bare + ", \"data_base64\": \"eyJtZXRlciI6N30=\"}")
                        .data()
                        .meter())
                .isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "\"1.0\"|\"0.3\"|specversion must be",
                "\"id\": \"1\"|\"id\": 1|id must be text",
                "\"/s\"|\"\"|source must not be empty",
                "failure.occurred|failure.occured|did you mean fettle.failure.occurred?",
                "a/b c|a\\nb|subject must not hold control",
                "+01:00|``|time must be an RFC 3339 time",
                "2026-03|+12026-03|time must be in the years",
                "\"meter\": 5|\"meter\": \"5\"|data.meter must be a finite number",
                "\"meter\": 5|\"meter\": 1e999|data.meter must be a finite number",
                "\"meter\": 5|\"meter\": -5|data.meter must be from 0",
                "\"meter\": 5|\"meter\": NaN|data.meter must be a finite number",
                "\"meter\": 5|\"meter\": 5, \"meter\": 6|Duplicate field 'meter'",
                "\"meter\"|\"metre\"|data.metre is not a known field; did you mean meter?",
                "\"meter\"|\"\\u0000\"|data.\\u0000 is not a known field",
                "\"d\"|\"\\u0000\"|data.description must not hold a NUL",
                "\"d\"|\"\\ud800\"|data.description must not hold a NUL or half",
                "\"traceparent\": \"x\"|\"datacontenttype\": \"text/xml\"|datacontenttype must be"
            })
    void aFaultIsNamed(String good, String bad, String message) {
        assertThatThrownBy(() -> read(GOOD.replace(good, bad)))
                .isInstanceOf(InvalidField.class)
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> read("[".repeat(100_000)))
                .isInstanceOf(InvalidField.class)
                .hasMessageContaining("nesting depth");
    }

    @Test
    void garbledBytesAreReadOrRefusedAndNothingElse() {
        var random = new Random(4);
        int refused = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = GOOD.getBytes(UTF_8);
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                bytes[random.nextInt(random.nextBoolean() ? bytes.length : 4)] =
                        (byte) (random.nextInt(4) == 0 ? 0 : random.nextInt(256));
            }
            try {
                CloudEvents.structured(Json.parse(bytes));
            } catch (InvalidField invalid) {
                refused++;
                assertThat(invalid.getMessage()).doesNotContain("\0", "\n");
            }
        }
        assertThat(refused).isBetween(10_000, 19_999);
    }

    @Test
    void aLastServiceIsNoLaterThanItsRegistration() {
        var data = new EventData.AssetRegistered(
                "van", null, null, null, null, null, null, Instant.parse("2026-03-02T00:00:00Z"));
        assertThatThrownBy(() -> new Event("/test", "1", "a", Instant.parse("2026-03-01T00:00:00Z"), data))
                .hasMessageContaining("data.lastServiceAt");
    }
}
