package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Npm;
import io.fettle.app.support.Program;
import io.fettle.app.support.Routes;
import io.fettle.app.support.Server;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What programs that know nothing of Fettle make of it. */
abstract class StockClientCases {

    private final Api api;
    private final String url;

    StockClientCases(Server server) {
        api = server.api();
        url = "http://127.0.0.1:" + api.port();
    }

    @Test
    void aGeneratedClientIsTypedAndTheCloudEventsSdkSendsAndReceives() throws Exception {
        Path clients = Npm.install("clients");
        api.define("stock", "");
        for (String command : List.of(
                "node_modules/.bin/openapi-typescript $FETTLE_URL/schemas/openapi.yaml -o fettle.d.ts",
                "node_modules/.bin/tsc",
                "node sdk.js")) {
            Program.Finished done = Npm.run(clients, Map.of("FETTLE_URL", url, "FETTLE_TOKEN", api.token()), command);
            assertThat(done.status()).as(done.out()).isZero();
        }
    }

    @Test
    void everyRouteNamesItsMethodsWhenItRefusesOne() {
        List<Routes.Route> routes = Routes.all();
        for (String path : routes.stream().map(Routes.Route::path).distinct().toList()) {
            HttpResponse<byte[]> answer = api.raw("PATCH", path.replaceAll("\\{\\w+}", "a%2Fb"), "");
            assertThat(answer.statusCode()).as(path).isEqualTo(405);
            assertThat(answer.headers().firstValue("Allow").orElse("").split(", "))
                    .as(path)
                    .containsExactlyInAnyOrderElementsOf(routes.stream()
                            .filter(it -> path.matches(it.path().replaceAll("\\{\\w+}", "[^/]+")))
                            .flatMap(it -> it.verb().equals("GET") ? Stream.of("GET", "HEAD") : Stream.of(it.verb()))
                            .collect(Collectors.toSet()));
        }
    }

    @Test
    void aStrangerCanBrowseEveryRouteAndEverySchemaThatTheyLeadTo() throws IOException {
        var stranger = new Browsing(api.port());
        assertThat(stranger.get("/schemas/openapi.yaml").body()).contains("- url: \"" + url + "\"");
        String index = stranger.get("/reference").body();
        assertThat(index)
                .contains(Routes.all().stream()
                        .filter(it -> it.path().startsWith("/api/"))
                        .map(it -> it + "<")
                        .toList());

        Set<String> seen = new HashSet<>();
        Deque<String> pages = new ArrayDeque<>(List.of(index));
        while (!pages.isEmpty()) {
            Pattern.compile("(?<=href=\")/(reference\\?|schemas/)[^\"]+")
                    .matcher(pages.pop())
                    .results()
                    .map(MatchResult::group)
                    .filter(seen::add)
                    .forEach(link -> {
                        HttpResponse<String> page = stranger.get(link);
                        assertThat(page.statusCode()).as(link).isEqualTo(200);
                        pages.add(page.body());
                    });
        }
        assertThat(seen).contains("/schemas/documents/policy.json", "/schemas/events/fettle.meter.read.json");
        assertThat(stranger.get("/reference?schema=events/fettle.meter.replaced.json")
                        .body())
                .contains("data.oldMeter", "The last value of the old meter.", "specversion");
        for (String absent :
                List.of("/schemas/none.json", "/schemas/..%2Flabels.properties", "/reference?schema=documents")) {
            assertThat(stranger.get(absent).statusCode()).as(absent).isEqualTo(404);
        }
    }

    @Test
    void anUnknownEncodingOfHeadersIsRefusedByName() {
        assertThat(api.call(
                                400,
                                "POST",
                                "events",
                                "{}",
                                "Content-Type",
                                "application/json",
                                "ce-specversion",
                                "1.0",
                                "Fettle-Encoding",
                                "raw")
                        .get("field")
                        .asText())
                .isEqualTo("Fettle-Encoding");
    }
}
