package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The same set of events gives the same state, however it arrives. */
class AnyOrderIT {
    private static List<Event> history(String assetId, long seed) {
        var random = new Random(seed);
        List<Event> events =
                new ArrayList<>(List.of(event(assetId, 0, -400, "asset.registered", "'classId': 'pump', 'meter': 0")));
        double meter = 0;
        int day = -400;
        for (int n = 1; n < 450; n++) {
            day += random.nextInt(2);
            meter += random.nextInt(9);
            String written = "'meter': " + (random.nextInt(12) == 0 ? random.nextInt(3000) : meter);
            String maybe = random.nextBoolean() ? written : "'meter': null";
            String mission = "'missionId': 'm" + random.nextInt(4) + "', ";
            events.add(
                    switch (random.nextInt(30)) {
                        case 0 ->
                            event(assetId, n, day, "maintenance.done", "'kind': 'pm', 'effectiveness': 0.6, " + maybe);
                        case 1 -> event(assetId, n, day, "failure.occurred", maybe);
                        case 2 -> event(assetId, n, day, "mission.started", mission + "'severity': 2.5, " + maybe);
                        case 3 -> event(assetId, n, day, "mission.ended", mission + maybe);
                        case 4 -> event(assetId, n, day, "conditions.changed", "'severity': 0.7, " + maybe);
                        case 5 ->
                            event(
                                    assetId,
                                    n,
                                    day,
                                    "event.retracted",
                                    "'source': '/" + assetId + "', 'id': '" + (1 + random.nextInt(450)) + "'");
                        case 6 ->
                            event(
                                    assetId,
                                    n,
                                    day,
                                    "mission.booked",
                                    mission + "'duration': 9, 'startsAt': '" + Rig.day(day + 3) + "', 'endsAt': '"
                                            + Rig.day(day + 9) + "'");
                        case 7 ->
                            event(assetId, n, day, random.nextInt(4) == 0 ? "asset.updated" : "meter.read", written);
                        case 8 ->
                            random.nextInt(5) == 0
                                    ? event(
                                            assetId,
                                            n,
                                            day,
                                            "meter.replaced",
                                            "'oldMeter': " + meter + ", 'meter': " + meter / 2)
                                    : event(
                                            assetId,
                                            n,
                                            day,
                                            "asset.updated",
                                            "'classId': '" + (random.nextBoolean() ? "pump" : "other") + "'");
                        case 9, 10, 11, 12, 13, 14 ->
                            event(
                                    assetId,
                                    n,
                                    day,
                                    "signal.measured",
                                    "'signal': 'load', 'value': " + random.nextInt(120) + ", " + maybe);
                        default -> event(assetId, n, day, "meter.read", written);
                    });
            meter /= events.get(n).type() == EventType.METER_REPLACED ? 2 : 1;
        }
        return events;
    }

    private static Event event(String assetId, int number, int day, String type, String data) {
        return new Event(
                "/" + assetId,
                Integer.toString(number),
                assetId,
                Rig.day(day),
                Documents.event(assetId, Rig.START, type, data).data());
    }

    private static Rig rig() {
        var rig = new Rig();
        rig.define(
                "pump",
                "'repairEffect': 'kijima-1', 'repairEffectiveness': 0.3, 'severity': {'signal': 'load', 'highestValue': 110,"
                        + " 'mapping': {'type': 'exponential', 'slope': 0.03, 'reference': 50}}");
        rig.define(
                "other",
                "'lifetime': {'family': 'gamma', 'shape': 3, 'scale': 300}, 'severity': {'signal': 'load', 'holdHours': 60,"
                        + " 'mapping': {'type': 'table', 'points': [{'value': 0, 'severity': 0.5}, {'value': 100, 'severity': 3}]}}");
        return rig;
    }

    @Test
    void twoTrackersRacingOverLateAndDuplicatedEventsAgreeWithOneCleanReplay() {
        List<String> assetIds = IntStream.range(0, 8).mapToObj(n -> "a" + n).toList();
        List<Event> events = assetIds.stream()
                .flatMap(id -> history(id, id.hashCode()).stream())
                .toList();
        Rig clean = rig();
        clean.send(events);

        // Mostly in order, so that updates in place, checkpoints and whole replays all take part.
        var random = new Random(5);
        record Delivery(double at, Event event) {}
        List<Event> deliveries = Stream.concat(events.stream(), events.stream().filter(it -> random.nextInt(4) == 0))
                .map(it -> new Delivery(
                        Days.between(Rig.START, it.time()) + (random.nextInt(40) == 0 ? random.nextInt(150) : 0), it))
                .sorted(Comparator.comparing(Delivery::at))
                .map(Delivery::event)
                .toList();
        Rig messy = rig();
        var taken = new AtomicInteger();
        Runnable racer = () -> {
            for (int from = taken.getAndAdd(40); from < deliveries.size(); from = taken.getAndAdd(40)) {
                messy.track(deliveries.subList(from, Math.min(from + 40, deliveries.size())));
                messy.settle();
            }
        };
        CompletableFuture<Void> rival = CompletableFuture.runAsync(racer, task -> new Thread(task).start());
        racer.run();
        rival.join();

        for (String id : assetIds) {
            assertThat(messy.asset(id)).isEqualTo(clean.asset(id));
            assertThat(messy.flags(id)).isNotEmpty().isEqualTo(clean.flags(id));
        }
        String steps = "select (asset_id, number, kind, time, usage, severity) from step order by asset_id, number";
        assertThat(messy.texts(steps)).anyMatch(it -> it.contains("measured")).isEqualTo(clean.texts(steps));
        assertThat(messy.count("event")).isEqualTo(events.size());
        assertThat(messy.count("rejection")).isZero();
        assertThat(messy.texts("select asset_id || time from checkpoint order by 1"))
                .isNotEmpty()
                .isEqualTo(clean.texts("select asset_id || time from checkpoint order by 1"));
    }
}
