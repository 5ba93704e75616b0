package io.fettle.feeds.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.common.json.Json;
import io.fettle.domain.feed.MachineHeader;
import io.fettle.domain.feed.MachineIdentities;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.Reading;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.FaultAddress;
import io.fettle.feeds.spec.Source;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fault codes, idle hours and fuel, as each kind of source writes them. */
class CodesAndTotalsTest {

    private static final Instant NOW = Instant.parse("2026-03-03T00:00:00Z");
    private static final Instant THEN = Instant.parse("2026-03-02T06:15:00Z");
    private static final MachineHeader HEADER = new MachineHeader("P1", null, "Acme Plant", "L/40", "7", null);
    private static final Snapshot.Machine MACHINE = new Snapshot.Machine(
            "P1", null, new MachineIdentities.Heard(HEADER, new MachineIdentities.Known("P1", null, null)));

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').replace("THEN", THEN.toString()).getBytes(UTF_8);
    }

    private static Batch read(String source, String message) {
        return Json.read(Json.parse(bytes(source)), Source.class).read(new Message(bytes(message), null, null), NOW);
    }

    private static String words(Batch batch) {
        return Stream.concat(
                        batch.reports().stream()
                                .flatMap(it -> it.readings().stream())
                                .map(Reading::words),
                        batch.faults().stream())
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', quoteCharacter = '`', textBlock = """
            'code': 'c'                                  ^ 'c': 'P0301'                                        ^ fault code P0301
            'code': 'spn', 'fmi': 'fmi', 'active': 'on'  ^ 'spn': 110, 'fmi': 0, 'on': 'Inactive'              ^ fault code SPN 110 FMI 0 cleared
            'list': 'l'                                  ^ 'l': ['P0301', 17]                                  ^ fault codes P0301, 17
            'list': 'l'                                  ^ 'l': 'P0301 U0100; SPN 110 FMI 0'                   ^ fault codes P0301, U0100, SPN 110 FMI 0
            'list': 'l'                                  ^ 'l': []                                             ^ no fault codes
            'list': 'l'                                  ^ 'l': ''                                             ^ no fault codes
            'list': 'l', 'code': 'c'                     ^ 'l': [{'c': 'A'}, {'x': 1}]                         ^ device "d": c is missing
            'list': 'l', 'code': 'c', 'active': 'a'      ^ 'l': [{'x': 1}, {'c': 'A', 'a': false}, {'c': 'B'}] ^ fault code A cleared; fault code B; device "d": c is missing
            'list': 'l'                                  ^ 'other': 1                                          ^ there is no value at l
            """)
    void aMappingFindsCodes(String faults, String fields, String expected) {
        assertThat(words(read(
                        "{'type': 'webhook', 'mapping': {'device': 'id', 'time': 'at', 'faults': {" + faults + "}}}",
                        "{'id': 'd', 'at': 'THEN', " + fields + "}")))
                .isEqualTo(expected);
    }

    @Test
    void signalsGoTogetherOnlyWhereTheMappingAsks() {
        String source =
                "{'type': 'webhook', 'mapping': {'device': 'id', 'time': 'at', 'signals': [{'field': 'y', 'signal': 'y'}, {'field': 'x', 'signal': 'x'}]%s}}";
        String message = "{'id': 'd', 'at': 'THEN', 'x': 1, 'y': 2}";
        assertThat(words(read(source.replace("%s", ""), message))).isEqualTo("y 2; x 1");
        assertThat(words(read(source.replace("%s", ", 'signalsTogether': true"), message)))
                .isEqualTo("x 1, y 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '^',
            quoteCharacter = '`',
            value = {
                "'P0301 P0420 P0000' ^ fault codes P0301, P0420",
                "'P0301,P0301' ^ fault codes P0301",
                "0 ^ no fault codes",
                "3 ^ ``",
                "null ^ ``"
            })
    void traccarGivesCodesOrOnlyTheirNumber(String dtcs, String expected) {
        assertThat(words(read(
                        "{'type': 'traccar'}",
                        "{'device': {'uniqueId': 'd'}, 'position': {'deviceTime': 'THEN', 'attributes': {'dtcs': "
                                + dtcs + "}}}")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<DiagnosticTroubleCode xmlns='urn:x'><Links><rel>next</rel><href>2</href></Links><FaultCode datetime='THEN'><CodeIdentifier>E-17</CodeIdentifier><CodeDescription>Hot</CodeDescription></FaultCode></DiagnosticTroubleCode>",
                "{'Links': [{'Rel': 'Next', 'Href': '2'}], 'FaultCode': [{'Datetime': 'THEN', 'CodeIdentifier': 'E-17', 'CodeDescription': 'Hot'}]}",
                "{'any': {'links': [{'rel': 'next', 'href': '2'}], 'faultCodes': {'faultCode': {'datetime': 'THEN', 'codeIdentifier': 'E-17', 'codeDescription': 'Hot'}}}}"
            })
    void aMakersFaultPageIsReadInAnyShape(String page) {
        assertThat(FaultPage.read(bytes(page), MACHINE, NOW))
                .isEqualTo(new FaultPage(
                        new Batch(
                                List.of(new Report("P1", null, List.of(new Reading.Code(THEN, "E-17", "Hot", true)))),
                                List.of()),
                        Optional.of("2")));
    }

    @Test
    void anEmptyFaultPageIsNoFaultAndAnotherDocumentIs() {
        assertThat(FaultPage.read(bytes("<DiagnosticTroubleCode xmlns='urn:x'/>"), MACHINE, NOW)
                        .batch()
                        .reports())
                .isEmpty();
        assertThatThrownBy(() -> FaultPage.read(bytes("{'error': 'Not subscribed'}"), MACHINE, NOW))
                .hasMessageContaining("no FaultCode");
    }

    @Test
    void aFaultAddressIsFilledInAndStaysOnItsServer() {
        var address = new FaultAddress("https://m.example/f/{make}/{model}/{serial}/{start}/{end}/1");
        assertThat(address.of(HEADER, THEN, NOW.plusMillis(5)).orElseThrow())
                .hasToString("https://m.example/f/Acme%20Plant/L%2F40/7/2026-03-02T06:15:00Z/2026-03-03T00:00:00Z/1");
        assertThat(new FaultAddress("https://m.example/{pin}/{start}/{end}").of(HEADER, THEN, NOW))
                .isEmpty();
        for (String bad : List.of(
                "https://other.example/{pin}/{start}/{end}",
                "https://m.example{pin}/{start}/{end}",
                "https://m.example/{vin}/{start}/{end}",
                "https://m.example/{pin}")) {
            assertThatThrownBy(() -> new Aemp("https://m.example/Fleet/1", null, null, null, null, bad, null, null))
                    .hasMessageStartingWith("faultsUrl");
        }
    }

    @Test
    void aSnapshotGivesItsTotalsInLitresAndPassesOverOneWithoutADate() {
        Batch batch = read(
                "{'type': 'aemp', 'url': 'https://m.example/1', 'fullLoads': [{'model': 'l40', 'litresPerHour': 20}]}",
                """
                <Fleet><Equipment><EquipmentHeader><PIN>P1</PIN><Model>L40</Model></EquipmentHeader>
                <CumulativeOperatingHours datetime='THEN'><Hour>90</Hour></CumulativeOperatingHours>
                <CumulativeIdleNonOperatingHours datetime='THEN'><Hour>30</Hour></CumulativeIdleNonOperatingHours>
                <FuelUsed datetime='2026-03-02T06:00:00Z'><FuelUnits>Gallons</FuelUnits><FuelConsumed>1</FuelConsumed></FuelUsed></Equipment>
                <Equipment><EquipmentHeader><PIN>P2</PIN></EquipmentHeader><CumulativeOperatingHours datetime='THEN'><Hour>9</Hour></CumulativeOperatingHours>
                <CumulativeIdleHours datetime='0001-01-01T00:00:00Z'><Hour>3</Hour></CumulativeIdleHours></Equipment></Fleet>
                """);
        assertThat(batch.faults()).isEmpty();
        assertThat(batch.reports().get(0).readings())
                .contains(
                        new Reading.Total(THEN, 90, Reading.Total.Counter.IDLE_HOURS, 30, THEN, null),
                        new Reading.Total(
                                THEN,
                                90,
                                Reading.Total.Counter.FUEL_LITRES,
                                3.785411784,
                                THEN.minusSeconds(900),
                                20.0));
        assertThat(batch.reports().get(1).readings()).hasSize(1);
    }
}
