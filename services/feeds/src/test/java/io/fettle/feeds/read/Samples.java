package io.fettle.feeds.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.EventData;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Message;
import java.time.Instant;
import java.util.List;

/** Messages as the notes on each format show them, written with single quotes. */
final class Samples {
    static final Instant NOW = Instant.parse("2026-03-03T00:00:00Z");
    static final Instant MORNING = Instant.parse("2026-03-02T06:15:00Z");
    static final Instant EVENING_BEFORE = Instant.parse("2026-03-01T17:40:00Z");

    static final String JSON_SNAPSHOT = """
            {'Links': [{'Rel': 'Self', 'Href': '/fleet/1'}, {'Rel': 'Next', 'Href': 'https://maker.test/fleet/2'}],
             'Equipment': [{'EquipmentHeader': {'OEMName': 'Acme', 'Model': 'L40', 'EquipmentID': 'LOADER-7', 'SerialNumber': 'A0417'},
               'CumulativeOperatingHours': {'Hour': 4120.5, 'Datetime': '2026-03-02T06:15:00Z'},
               'Distance': {'OdometerUnits': 'kilometre', 'Odometer': 9310.2, 'Datetime': '2026-03-01T17:40:00Z'}}]}
            """;

    static final String XML_SNAPSHOT = """
            <Fleet xmlns='http://standards.iso.org/iso/15143/-3'>
              <Links><rel>self</rel><href>/fleet/1</href></Links>
              <Links><rel>next</rel><href>https://maker.test/fleet/2</href></Links>
              <Equipment>
                <EquipmentHeader><OEMName>Acme</OEMName><Model>L40</Model><EquipmentID>LOADER-7</EquipmentID>
                  <SerialNumber>A0417</SerialNumber><PIN/></EquipmentHeader>
                <CumulativeOperatingHours datetime='2026-03-02T06:15:00Z'><Hour>4120.5</Hour></CumulativeOperatingHours>
                <Distance datetime='2026-03-01T17:40:00Z'><OdometerUnits>kilometre</OdometerUnits><Odometer>9310.2</Odometer></Distance>
              </Equipment>
            </Fleet>
            """;

    static final String POSITION = """
            {'position': {'id': 0, 'deviceId': 12, 'deviceTime': '2026-03-02T06:15:00.000+00:00', 'fixTime': '1980-01-06T00:00:00.000+00:00',
               'attributes': {'ignition': true, 'hours': 14833800000, 'odometer': 9310200, 'totalDistance': 512044.7,
                 'distance': 12.5, 'engineLoad': 71}},
             'device': {'id': 12, 'name': 'Loader 7', 'uniqueId': '860000000000417'}}
            """;

    static final String ALARM = """
            {'event': {'type': 'alarm', 'eventTime': '2026-03-02T06:15:00.000+00:00', 'attributes': {'alarm': 'fault'}},
             'device': {'id': 12, 'name': 'Loader 7', 'uniqueId': '860000000000417'}}
            """;

    static final String MAPPING = """
            {'items': 'data.trucks', 'device': 'id', 'name': 'plate', 'time': '$.sent', 'timeZone': 'Europe/Paris',
             'meters': [{'field': 'odo.value', 'unitField': 'odo.unit'}, {'field': 'run', 'unit': 'minutes'}],
             'signals': [{'field': 'sensors[1]', 'signal': 'payload'}]}
            """;

    static final String MAPPED = """
            {'sent': '2026-03-02 07:15:00', 'data': {'trucks': [
              {'id': 17, 'plate': 'AB-1', 'odo': {'value': '100', 'unit': 'mi'}, 'run': 90, 'sensors': [0, 12.5]},
              {'id': 't18', 'odo': {'value': 2500, 'unit': 'Meters'}}]}}
            """;

    private Samples() {}

    static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    static Message message(String text) {
        return new Message(bytes(text), null, null);
    }

    static JsonMapping mapping(String text) {
        return Json.read(Json.parse(bytes(text)), JsonMapping.class);
    }

    /** The meters that a class of that unit gets from the batch. */
    static List<Double> meters(Batch batch, UsageUnit unit) {
        return batch.reports().stream()
                .flatMap(report -> report.readings().stream())
                .flatMap(reading -> reading.dataFor(new ClassMeters(unit, List.of())).stream())
                .filter(EventData.MeterRead.class::isInstance)
                .map(EventData::meter)
                .toList();
    }
}
