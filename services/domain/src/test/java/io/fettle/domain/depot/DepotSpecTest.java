package io.fettle.domain.depot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.common.json.Json;
import io.fettle.model.InvalidField;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DepotSpecTest {
    private static DepotSpec read(String fields) {
        return Json.read(Json.parse(("{" + fields + "}").replace('\'', '"').getBytes(UTF_8)), DepotSpec.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "'bays': -1; bays",
                "'bays': 1.5; bays",
                "'timeZone': 'Mars/Olympus'; timeZone",
                "'open': {}; open",
                "'open': {'mondy': []}; open.mondy",
                "'open': {'monday': ['08:00']}; open.monday",
                "'open': {'monday': ['8am', '16:00']}; open.monday[0]",
                "'open': {'friday': ['16:00', '08:00']}; open.friday[1]",
                "'open': {'friday': ['08:00', '08:10']}; open.friday[1]",
                "'open': {'sunday': ['08:00', '12:00', '11:00', '16:00']}; open.sunday[2]",
                "'open': {'monday': ['08:00', '24:30']}; open.monday[1]",
                "'closedOn': ['2026-02-30']; closedOn[0]",
                "'exchangeRates': [{'currency': 'eur', 'value': 1}]; exchangeRates[0].currency"
            })
    void aBadCalendarIsRefusedByField(String fields, String field) {
        assertThatThrownBy(() -> read(fields))
                .isInstanceOfSatisfying(
                        InvalidField.class, it -> assertThat(it.field()).isEqualTo(field));
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29, 23", "2026-10-25, 25", "2026-06-01, 24"})
    void aDayHasTheHoursThatItsClocksGiveIt(LocalDate date, int hours) {
        DepotSpec depot = read("'timeZone': 'Europe/Paris'");
        assertThat(depot.slotsFrom(date.atStartOfDay(depot.zone()).toInstant())
                        .takeWhile(it -> LocalDate.ofInstant(it, depot.zone()).equals(date))
                        .toList())
                .hasSize(4 * hours)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "11T11:00, PT2H, 11T14:00",
        "11T15:00, PT2H, 18T09:00",
        "11T08:05, PT50M, 11T09:15",
        "11T19:00, PT2H, 11T21:00"
    })
    void workPausesWhileTheDepotIsClosedUnlessItWasBegunThen(String start, Duration work, String end) {
        assertThat(read("'open': {'monday': ['08:00', '12:00', '13:00', '16:00']}")
                        .endOf(Instant.parse("2026-05-" + start + ":00Z"), work))
                .isEqualTo("2026-05-" + end + ":00Z");
    }
}
