package io.fettle.benchmarks.pages;

import io.fettle.app.client.FettleClient;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.report.ReportKind;
import java.io.IOException;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Prints the times of {@code docs/benchmarks.md}, for the server that {@code FETTLE_URL} names, while it takes in events. */
public final class ReportTimes {
    private static final int YEARS = 3;
    private static final int EVENTS_A_SECOND = 200;

    /** One in so many events is a failure, and the others are readings. */
    private static final int FAILURE_EVERY = 100;

    private final PageTimer timer = new PageTimer(2, 10);
    private final FettleClient client = timer.client();

    private ReportTimes() {}

    /** @param arguments the number of assets */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        new ReportTimes().run(Integer.parseInt(arguments[0]));
    }

    private void run(int assets) throws IOException, InterruptedException {
        if (client.get("classes").path("items").isEmpty()) {
            new AgedFleet(client, assets, YEARS, Instant.now()).load();
        }
        // This fails on any other fleet, which must get none of the events below.
        client.get("classes/aged-0");
        timer.awaitSettled();
        while (client.get("reports/repeat-repairs?limit=1")
                .path("notes")
                .toString()
                .contains("being taken in")) {
            Thread.sleep(2000);
        }
        ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
        var fleet = new AgedFleet(client, assets, YEARS, Instant.now());
        var sent = new AtomicInteger();
        Future<?> sending = sender.scheduleAtFixedRate(
                () -> client.postBatch(
                        "events",
                        IntStream.range(0, EVENTS_A_SECOND)
                                .mapToObj(i -> CloudEvents.write(news(fleet, sent.getAndIncrement())))
                                .toList()),
                0,
                1,
                TimeUnit.SECONDS);
        try {
            for (String filter : List.of(
                    "",
                    "?class=aged-5",
                    "?depot=depot-7",
                    "?from=" + YearMonth.now(ZoneOffset.UTC).minusYears(YEARS))) {
                for (ReportKind<?, ?> kind : ReportKind.ALL) {
                    timer.time("/reports/" + kind.name() + filter);
                }
            }
            for (String page : List.of(
                    "/asset/record?id=aged-5",
                    "/reports/keep-or-sell/asset?id=aged-1",
                    "/reports/keep-or-sell/asset?id=aged-5",
                    "/reports/keep-or-sell?class=aged-1",
                    "/reports/keep-or-sell?class=aged-5")) {
                timer.time(page);
            }
            if (sending.isDone()) {
                throw new IllegalStateException("the events did not go on");
            }
        } finally {
            sender.shutdownNow();
        }
    }

    private static Event news(AgedFleet fleet, int count) {
        int number = count % fleet.assets();
        Instant now = Instant.now();
        double meter = fleet.meterAt(number, now);
        return LargeFleet.event(
                "aged-" + number,
                now,
                count % FAILURE_EVERY == 1
                        ? new EventData.FailureOccurred(null, 900.0, null, true, meter)
                        : new EventData.MeterRead(meter));
    }
}
