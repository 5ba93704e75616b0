package io.fettle.benchmarks.pages;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.local.Environment;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints the dashboard's figures of {@code docs/benchmarks.md}, for the server that {@code FETTLE_URL} names. */
public final class PageReport {
    private static final int WARM_UP = 15;
    private static final int TRIES = 40;

    /** As a page's script rests between fetches. */
    private static final long REST_MS = 700;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String url = Environment.require("FETTLE_URL", "the address of an empty server of your own");
    private final String token = Environment.require("FETTLE_TOKEN", "its admin token");
    private final FettleClient client = new FettleClient(url, token);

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
        for (JsonNode status = client.get("status");
                !status.path("settled").asBoolean()
                        || status.at("/refits/pending").asInt() > 0;
                status = client.get("status")) {
            Thread.sleep(2000);
        }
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
            double[] times = new double[WARM_UP + TRIES];
            for (int i = 0; i < times.length; i++) {
                long began = System.nanoTime();
                fetch(page);
                times[i] = (System.nanoTime() - began) / 1e6;
            }
            print(page, Arrays.copyOfRange(times, WARM_UP, times.length));
        }
        print("from an event to its plan in a fetched page", liveTimes());
    }

    /** A PM changes the plan. The page is fetched as its script would: on each signal, with a rest between. */
    private double[] liveTimes() throws IOException, InterruptedException {
        double[] times = new double[TRIES];
        for (int i = 0; i < TRIES; i++) {
            String id = "asset-" + (4 * i + 1);
            String before =
                    fetch("/asset?id=" + id).replaceFirst("(?s).*?<h2 class=\"lead\">(.*?)(,\\s|</h2>).*", "$1");
            try (var signals = new BufferedReader(new InputStreamReader(
                    http.send(request("/live"), HttpResponse.BodyHandlers.ofInputStream())
                            .body(),
                    StandardCharsets.UTF_8))) {
                double meter = client.get("assets/" + id).path("meter").asDouble() + 1;
                long began = System.nanoTime();
                var pm = new EventData.MaintenanceDone(JobKind.PM, null, null, null, null, meter);
                client.postBatch("events", List.of(CloudEvents.write(LargeFleet.event(id, Instant.now(), pm))));
                while (signals.lines().anyMatch(line -> line.startsWith("data:"))
                        && fetch("/asset?id=" + id).contains(before)) {
                    Thread.sleep(REST_MS);
                }
                times[i] = (System.nanoTime() - began) / 1e6;
            }
        }
        return times;
    }

    private String fetch(String page) throws IOException, InterruptedException {
        HttpResponse<String> answer = http.send(request(page), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IllegalStateException(page + " answers " + answer.statusCode());
        }
        return answer.body();
    }

    private HttpRequest request(String page) {
        return HttpRequest.newBuilder(URI.create(url + page))
                .header("Authorization", "Bearer " + token)
                .build();
    }

    private static void print(String what, double[] milliseconds) {
        Arrays.sort(milliseconds);
        System.out.printf(
                Locale.ROOT,
                "%-50s median %4.0f ms, p95 %4.0f ms%n",
                what,
                milliseconds[milliseconds.length / 2],
                milliseconds[(int) Math.ceil(0.95 * milliseconds.length) - 1]);
    }
}
