package io.fettle.benchmarks.pages;

import io.fettle.app.client.FettleClient;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;

/** Prints the dashboard's figures of {@code docs/benchmarks.md}, for the server that {@code FETTLE_URL} names. */
public final class PageReport {
    private static final int WARM_UP = 15;
    private static final int TRIES = 40;

    /** As a page's script rests between fetches. */
    private static final long REST_MS = 700;

    private final PageTimer timer = new PageTimer(WARM_UP, TRIES);
    private final FettleClient client = timer.client();

    private PageReport() {}

    /** @param arguments the number of assets */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        new PageReport().run(Integer.parseInt(arguments[0]));
    }

    private void run(int assets) throws IOException, InterruptedException {
        if (client.get("classes").path("items").isEmpty()) {
            new LargeFleet(client, assets, Instant.now()).load();
        }
        // This fails on any other fleet, which must get none of the events below.
        client.get("classes/class-0");
        client.get("classes/sensed");
        timer.awaitSettled();
        if (!client.get("assets/sensed-0/plan").has("condition")) {
            throw new IllegalStateException("sensed-0 is not planned by its signals");
        }
        String order = client.get("work-orders?limit=1").at("/items/0/id").asText();
        for (String page : List.of(
                "/fleet",
                "/fleet?q=machine+77",
                "/fleet?sort=name&page=1000",
                "/fleet?show=overdue&depot=depot-7",
                "/fleet?lessee=lessee-5",
                "/asset?id=asset-3",
                "/risks",
                "/asset?id=sensed-0",
                "/classes",
                "/class?id=class-0",
                "/class/edit?id=class-0",
                "/forecast",
                "/forecast?depot=depot-7",
                "/workshop",
                "/workshop?depot=",
                "/order?id=" + order,
                "/leases",
                "/hires?asset=asset-7",
                "/hire?asset=asset-7&ref=next",
                "/orders?asset=asset-99",
                "/today",
                "/machine?id=asset-99",
                "/statement",
                "/statement?lessee=lessee-99",
                "/admin/audit")) {
            timer.time(page);
        }
        PageTimer.print("from an event to its plan in a fetched page", liveTimes());
    }

    /** A PM changes the plan. The page is fetched as its script would: on each signal, with a rest between. */
    private double[] liveTimes() throws IOException, InterruptedException {
        double[] times = new double[TRIES];
        for (int i = 0; i < TRIES; i++) {
            String id = "asset-" + (4 * i + 1);
            String before =
                    timer.fetch("/asset?id=" + id).replaceFirst("(?s).*?<h2 class=\"lead\">(.*?)(,\\s|</h2>).*", "$1");
            try (var signals = new BufferedReader(new InputStreamReader(timer.open("/live"), StandardCharsets.UTF_8))) {
                double meter = client.get("assets/" + id).path("meter").asDouble() + 1;
                long began = System.nanoTime();
                var pm = new EventData.MaintenanceDone(JobKind.PM, null, null, null, null, meter);
                client.postBatch("events", List.of(CloudEvents.write(LargeFleet.event(id, Instant.now(), pm))));
                while (signals.lines().anyMatch(line -> line.startsWith("data:"))
                        && timer.fetch("/asset?id=" + id).contains(before)) {
                    Thread.sleep(REST_MS);
                }
                times[i] = (System.nanoTime() - began) / 1e6;
            }
        }
        return times;
    }
}
