package io.fettle.benchmarks.pages;

import io.fettle.app.client.FettleClient;
import io.fettle.common.list.Parts;
import io.fettle.common.time.Days;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.Payer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills an empty server with a simulated fleet, through its API. */
record LargeFleet(FettleClient client, int assets, Instant now) {
    private static final int CLASSES = 20;
    private static final int DEPOTS = 50;
    private static final int BATCH = 1000;
    private static final int SENSED = 40;
    private static final List<String> POLICIES = List.of(
            "'periodic'",
            "'fixed-interval', 'interval': 500",
            "'life-extension', 'majorShare': 0.1",
            "'age-replacement'");

    static Event event(String assetId, Instant time, EventData data) {
        return new Event("/fettle/benchmark", assetId + "/" + time, assetId, time, data);
    }

    void load() {
        for (int n = 0; n < CLASSES; n++) {
            client.put("classes/class-" + n, """
        {'usageUnit': 'hours', 'currency': 'EUR', 'usagePerDay': 3, 'policy': {'type': %s}, 'baseline': {'interval': 400},
         'lifetime': {'family': 'weibull', 'shape': 2.5, 'scale': 1500}, 'learning': {'fit': false, 'risk': false},
         'costs': {'repair': 2000, 'pm': 400, 'replacement': 3000, 'majorFailure': 12000}}
        """.formatted(POLICIES.get(n % POLICIES.size()))
                    .replace('\'', '"'));
        }
        IntStream.range(0, DEPOTS).forEach(n -> client.put("depots/depot-" + n, "{\"bays\": 6}"));
        client.put("classes/sensed", """
                {'usageUnit': 'hours', 'currency': 'EUR', 'usagePerDay': 12, 'policy': {'type': 'age-replacement'}, 'condition': {'signals': ['heat', 'shake']},
                 'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 600}, 'costs': {'replacement': 1000, 'majorFailure': 9000}}
                """.replace('\'', '"'));
        for (int number = 0; number < SENSED; number++) {
            Parts.of(sensed(number), BATCH)
                    .forEach(it -> client.postBatch(
                            "events", it.stream().map(CloudEvents::write).toList()));
        }
        for (int first = 0; first < assets; first += BATCH) {
            client.postBatch(
                    "events",
                    IntStream.range(first, Math.min(assets, first + BATCH))
                            .boxed()
                            .flatMap(this::history)
                            .map(CloudEvents::write)
                            .toList());
        }
    }

    /** Each has had a failure, and every third is on lease. One in a hundred is down by damage that its lessee pays, and one in seven is booked. */
    private Stream<Event> history(int number) {
        String id = "asset-" + number;
        double meter = new SplittableRandom(number).nextInt(400);
        var registered = new EventData.AssetRegistered(
                "class-" + number % CLASSES,
                "Simulated machine " + number,
                "depot-" + number % DEPOTS,
                meter,
                meter,
                meter,
                meter,
                null);
        EventData last = number % 3 == 0
                ? new EventData.MissionStarted("lease", null, "lessee-" + number % 199, meter + 120)
                : new EventData.MeterRead(meter + 120);
        return Stream.of(
                event(id, Days.after(now, -41), registered),
                event(id, Days.after(now, -30), new EventData.FailureOccurred(null, 2000.0, null, true, meter + 33)),
                event(id, Days.after(now, -1), last),
                event(id, Days.after(now, -0.5), news(number, meter + 120)));
    }

    /** Its two signals come each hour, and rise before a failure. All but the first have failed, so that their class plans by them. */
    private List<Event> sensed(int number) {
        String id = "sensed-" + number;
        var random = new SplittableRandom(number);
        double life = number == 0 ? 900 : 100 + 500 * Math.cbrt(random.nextExponential());
        int hours = (int) (2 * (number == 0 ? 700 : life));
        Instant start = now.minus(hours + 1L, ChronoUnit.HOURS);
        List<Event> events = new ArrayList<>(List.of(
                event(id, start, new EventData.AssetRegistered("sensed", null, null, 0.0, null, null, null, null))));
        for (int hour = 1; hour < hours; hour++) {
            double rise = 10 * Math.exp((hour / 2.0 - life) / 80);
            Map<String, Double> values =
                    Map.of("heat", random.nextGaussian(70 + rise, 2), "shake", random.nextGaussian(20 + rise, 2));
            events.add(event(
                    id, start.plus(hour, ChronoUnit.HOURS), new EventData.SignalsMeasured(values, hour / 2.0, null)));
        }
        if (number > 0) {
            events.add(event(
                    id,
                    start.plus(hours, ChronoUnit.HOURS),
                    new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, life)));
        }
        return events;
    }

    private EventData news(int number, double meter) {
        if (number % 100 == 99) {
            return new EventData.FailureOccurred(
                    null,
                    700.0,
                    "Simulated damage",
                    null,
                    null,
                    null,
                    null,
                    true,
                    EventData.FailureCause.DAMAGE,
                    Payer.LESSEE);
        }
        return number % 7 == 0
                ? new EventData.MissionBooked(
                        "next", Days.after(now, 3), Days.after(now, 13), 30, null, "lessee-" + number % 199, null)
                : new EventData.MeterRead(meter);
    }
}
