package io.fettle.benchmarks.pages;

import io.fettle.app.client.FettleClient;
import io.fettle.common.time.Days;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fills an empty server with a simulated fleet that has years of jobs and failures behind it, through its API. */
record AgedFleet(FettleClient client, int assets, int years, Instant now) {
    private static final int CLASSES = 20;
    private static final int DEPOTS = 50;
    private static final int ASSETS_A_BATCH = 100;
    private static final double FAILURES_A_YEAR = 3;
    private static final double PM_INTERVAL = 250;
    private static final List<String> PARTS = List.of("engine", "hydraulics", "tracks");

    /** Between 2 and 5 hours a day, which makes five PMs a year on average. */
    static double perDay(int number) {
        return 2 + number % 31 / 10.0;
    }

    double meterAt(int number, Instant time) {
        return perDay(number) * Days.between(start(), time);
    }

    private Instant start() {
        return now.truncatedTo(ChronoUnit.DAYS).minus(365L * years, ChronoUnit.DAYS);
    }

    /** Every fifth class has items. */
    private static boolean hasItems(int number) {
        return number % 5 == 0;
    }

    void load() {
        String part =
                "{'id': '%s', 'policy': {'type': 'run-to-failure'}, 'lifetime': {'family': 'weibull', 'shape': 1.3, 'scale': 1800}, 'costs': {'repair': 2000}}";
        String service = "'policy': {'type': 'fixed-interval', 'interval': 250}, 'costs': {'pm': 400, 'repair': 2000}";
        for (int n = 0; n < CLASSES; n++) {
            String work = hasItems(n)
                    ? "'policy': {'type': 'run-to-failure'}, 'items': [{'id': 'service', %s}, %s]"
                            .formatted(
                                    service, PARTS.stream().map(part::formatted).collect(Collectors.joining(", ")))
                    : service + ", 'lifetime': {'family': 'weibull', 'shape': 1.5, 'scale': 350}";
            client.put("classes/aged-" + n, """
                    {'usageUnit': 'hours', 'currency': 'EUR', 'leadTimeDays': 2, 'learning': {'fit': false, 'risk': false}, %s,
                     'ownership': {'purchasePrice': 90000, 'discountRatePerYear': 0.06, 'resale': [{'years': 3, 'share': 0.55}, {'years': 10, 'share': 0.15}]}}
                    """.formatted(work).replace('\'', '"'));
        }
        for (int first = 0; first < assets; first += ASSETS_A_BATCH) {
            client.postBatch(
                    "events",
                    IntStream.range(first, Math.min(assets, first + ASSETS_A_BATCH))
                            .boxed()
                            .flatMap(it -> history(it).stream())
                            .map(CloudEvents::write)
                            .toList());
        }
    }

    /** A PM is up to a fifth late. A failure's cost has a long tail, and one in three stops the machine until its repair. */
    private List<Event> history(int number) {
        var random = new SplittableRandom(number);
        String id = "aged-" + number;
        boolean items = hasItems(number % CLASSES);
        double days = Days.between(start(), now) - 1;
        List<Event> events = new ArrayList<>();
        BiConsumer<Double, DoubleFunction<EventData>> add = (day, data) ->
                events.add(LargeFleet.event(id, Days.after(start(), day), data.apply(perDay(number) * day)));
        add.accept(
                0.0,
                meter -> new EventData.AssetRegistered(
                        "aged-" + number % CLASSES,
                        "Simulated machine " + number,
                        "depot-" + number % DEPOTS,
                        meter,
                        null,
                        null,
                        null,
                        null));
        DoubleSupplier gap = () -> random.nextDouble(0.85, 1.2) * PM_INTERVAL / perDay(number);
        for (double day = gap.getAsDouble(); day < days; day += gap.getAsDouble()) {
            add.accept(
                    day,
                    meter -> new EventData.MaintenanceDone(
                            JobKind.PM,
                            null,
                            400.0,
                            null,
                            null,
                            meter,
                            null,
                            null,
                            null,
                            items ? "service" : null,
                            null));
        }
        DoubleSupplier life = () -> 365 / FAILURES_A_YEAR * random.nextExponential();
        for (double day = life.getAsDouble(); day < days - 5; day += life.getAsDouble()) {
            String item = items ? PARTS.get(random.nextInt(PARTS.size())) : null;
            double cost = Math.rint(100 * Math.exp(random.nextGaussian(6.5, 1.5))) / 100;
            boolean stops = random.nextInt(3) == 0;
            add.accept(
                    day,
                    meter -> new EventData.FailureOccurred(
                            null, cost, "Simulated failure", !stops, meter, null, item, stops, null, null));
            if (stops) {
                var failure = new EventData.FailureKey(
                        events.get(0).source(), events.get(events.size() - 1).id());
                add.accept(
                        day + random.nextDouble(0.1, 4),
                        meter -> new EventData.MaintenanceDone(
                                JobKind.REPAIR, null, 0.0, null, null, meter, cost, failure, null, item, null));
            }
        }
        for (double day = days; day > 0; day -= 91) {
            add.accept(day, EventData.MeterRead::new);
        }
        return events;
    }
}
