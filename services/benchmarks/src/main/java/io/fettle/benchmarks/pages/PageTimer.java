package io.fettle.benchmarks.pages;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.local.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Locale;

/** Times the pages of the server that {@code FETTLE_URL} names. */
final class PageTimer {
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String url = Environment.require("FETTLE_URL", "the address of an empty server of your own");
    private final String token = Environment.require("FETTLE_TOKEN", "its admin token");
    private final FettleClient client = new FettleClient(url, token);

    private final int warmUp;
    private final int tries;

    PageTimer(int warmUp, int tries) {
        this.warmUp = warmUp;
        this.tries = tries;
    }

    FettleClient client() {
        return client;
    }

    void awaitSettled() throws InterruptedException {
        for (JsonNode status = client.get("status");
                !status.path("settled").asBoolean()
                        || status.at("/refits/pending").asInt() > 0;
                status = client.get("status")) {
            Thread.sleep(2000);
        }
    }

    void time(String page) throws IOException, InterruptedException {
        double[] times = new double[warmUp + tries];
        for (int i = 0; i < times.length; i++) {
            long began = System.nanoTime();
            fetch(page);
            times[i] = (System.nanoTime() - began) / 1e6;
        }
        print(page, Arrays.copyOfRange(times, warmUp, times.length));
    }

    InputStream open(String page) throws IOException, InterruptedException {
        return http.send(request(page), HttpResponse.BodyHandlers.ofInputStream())
                .body();
    }

    String fetch(String page) throws IOException, InterruptedException {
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

    static void print(String what, double[] milliseconds) {
        Arrays.sort(milliseconds);
        System.out.printf(
                Locale.ROOT,
                "%-50s median %4.0f ms, p95 %4.0f ms%n",
                what,
                milliseconds[milliseconds.length / 2],
                milliseconds[(int) Math.ceil(0.95 * milliseconds.length) - 1]);
    }
}
