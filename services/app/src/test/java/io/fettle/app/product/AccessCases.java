package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Routes;
import io.fettle.app.support.Server;
import io.fettle.common.time.Days;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Who may do what. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class AccessCases {
    private static final List<String> ROLES =
            List.of("nobody", "feed", "lessee", "mechanic", "viewer", "planner", "admin");

    private final Server server;
    private final Api api;

    AccessCases(Server server) {
        this.server = server;
        api = server.api();
    }

    @BeforeAll
    void addUsers() {
        api.define("pump", "'costs': {'repair': 7654, 'pm': 1913.5}");
        ROLES.stream().skip(2).forEach(role -> server.addUser("a-" + role, grant(role)));
    }

    private static String grant(String role) {
        return "'role': '" + role + "'" + (role.equals("lessee") ? ", 'lessee': 'Acme'" : "");
    }

    private JsonNode token(String role) {
        return api.call(
                201,
                "POST",
                "tokens",
                Documents.json("{'name': '" + UUID.randomUUID() + "', " + grant(role) + "}")
                        .toString());
    }

    private Browsing stranger() {
        return new Browsing(api.port());
    }

    private Browsing user(String role) {
        return stranger().as("a-" + role, Server.PASSWORD);
    }

    private static Map<String, List<String>> rules() throws IOException {
        Map<String, List<String>> rules = new HashMap<>();
        List<String> roles = List.of();
        for (String line : Files.readAllLines(Path.of("src/test/resources/routes.txt"))) {
            if (line.endsWith(":")) {
                roles = List.of(line.replace(":", "").split(" "));
            } else if (!line.isBlank() && !line.startsWith("#")) {
                for (String route : line.replace("~", "/api/v1").split(", ", -1)) {
                    rules.put(route, roles);
                }
            }
        }
        return rules;
    }

    /** The API is tried with tokens and the pages with sessions; a feed has only a token. */
    @Test
    void everyRouteHasARuleAndKeepsItForEveryRole() throws IOException {
        Map<String, List<String>> rules = rules();
        List<Routes.Route> routes = Routes.all().stream()
                .sorted(Comparator.comparing(it -> it.path().equals("/sign-out")))
                .toList();
        assertThat(routes).extracting(Object::toString).containsExactlyInAnyOrderElementsOf(rules.keySet());
        for (String role : ROLES) {
            Browsing session = ROLES.indexOf(role) < 2 ? stranger() : user(role);
            String[] bearer = role.equals("nobody")
                    ? new String[0]
                    : new String[] {
                        "Authorization", "Bearer " + token(role).get("token").asText()
                    };
            for (Routes.Route route : routes) {
                String address = route.path().replaceAll("\\{\\w+}", "none");
                HttpResponse<InputStream> answer = address.startsWith("/api/") || role.equals("feed")
                        ? stranger().send(route.verb(), address, "", HttpResponse.BodyHandlers.ofInputStream(), bearer)
                        : session.send(
                                route.verb(),
                                address,
                                route.verb().equals("GET") ? "" : session.form(),
                                HttpResponse.BodyHandlers.ofInputStream());
                answer.body().close();
                boolean sentToSignIn =
                        answer.headers().firstValue("Location").orElse("").startsWith("/sign-in")
                                && (role.equals("nobody") || !address.equals("/sign-out"));
                assertThat(answer.statusCode()).as("%s as %s", route, role).isLessThan(500);
                assertThat(!sentToSignIn && answer.statusCode() != 401 && answer.statusCode() != 403)
                        .as("%s as %s", route, role)
                        .isEqualTo(rules.get(route.toString()).contains(role));
            }
        }
    }

    @Test
    void aLesseeLearnsNothingOfAnotherOrOfCosts() {
        api.send(
                Api.event("ours", -9, "asset.registered", "'classId': 'pump', 'meter': 0, 'depot': 'secret-depot'"),
                Api.event("ours", -8, "mission.started", "'missionId': 'm1', 'lessee': 'Acme'"),
                Api.event(
                        "ours",
                        -7,
                        "mission.booked",
                        "'missionId': 'secret-job', 'lessee': 'Secret Ltd', 'duration': 50, 'startsAt': '"
                                + Days.after(Instant.now(), 30) + "', 'endsAt': '" + Days.after(Instant.now(), 40)
                                + "'"),
                Api.event("secret-asset", -9, "asset.registered", "'classId': 'pump', 'meter': 0"),
                Api.event("secret-asset", -8, "mission.started", "'missionId': 'm2', 'lessee': 'Acme'"),
                Api.event("secret-asset", -7, "mission.ended", "'missionId': 'm2'"),
                Api.event("secret-asset", -6, "mission.started", "'missionId': 'm3', 'lessee': 'Secret Ltd'"));
        Api lessee = new Api(api.port(), token("lessee").get("token").asText());
        assertThat(List.of(
                        lessee.get("my-assets").toString(),
                        user("lessee").get("/my-assets").body()))
                .allSatisfy(text -> assertThat(text)
                        .contains("ours")
                        .doesNotContainIgnoringCase("secret")
                        .doesNotContain("EUR", "7654", "7,654"));
        assertThat(lessee.call(403, "GET", "assets/secret-asset", ""))
                .isEqualTo(lessee.call(403, "GET", "assets/no-such-asset", ""));
    }

    @Test
    void aFormNeedsItsTokenAndItsOwnSiteAndACookieChangesNothingThroughTheApi() {
        Browsing planner = user("planner");
        HttpResponse.BodyHandler<String> text = HttpResponse.BodyHandlers.ofString();
        assertThat(planner.send("POST", "/admin/depots", "id=forged", text).statusCode())
                .isEqualTo(403);
        assertThat(planner.send("POST", "/admin/depots", user("planner").form("id", "forged"), text)
                        .statusCode())
                .isEqualTo(403);
        assertThat(planner.send(
                                "POST",
                                "/admin/depots",
                                planner.form("id", "forged"),
                                text,
                                "Sec-Fetch-Site",
                                "cross-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(planner.send("PUT", "/api/v1/depots/forged", "{}", text).statusCode())
                .isEqualTo(401);
        api.call(404, "GET", "depots/forged", "");
        assertThat(planner.post("/admin/depots", "id", "meant").statusCode()).isEqualTo(303);
        assertThat(planner.get("/classes")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void guessingIsThrottledAndANewPasswordOrARemovalEndsSessions() {
        server.addUser("guessed", grant("viewer"));
        Browsing before = stranger().as("guessed", Server.PASSWORD);
        api.call(200, "PUT", "users/guessed", "{\"role\": \"viewer\", \"password\": \"another long password\"}");
        assertThat(before.get("/classes").statusCode()).isEqualTo(303);
        Browsing after = stranger().as("guessed", "another long password");
        assertThat(Stream.generate(() -> stranger().signIn("guessed", "wrong").statusCode())
                        .limit(12)
                        .toList())
                .contains(429)
                .doesNotContain(303);
        assertThat(stranger().signIn("guessed", "another long password").statusCode())
                .isEqualTo(429);
        api.raw("DELETE", "/api/v1/users/guessed", "");
        assertThat(after.get("/classes").statusCode()).isEqualTo(303);
    }

    @Test
    void signingInLeadsOnlyToAPageOfItsOwn() {
        assertThat(Stream.of("/leases?class=pump", "//elsewhere.test", "/\\elsewhere.test", "https://elsewhere.test")
                        .map(next -> stranger()
                                .post("/sign-in", "name", "a-viewer", "password", Server.PASSWORD, "next", next)
                                .headers()
                                .firstValue("Location")
                                .orElseThrow()))
                .containsExactly("/leases?class=pump", "/", "/", "/");
    }

    @Test
    void aRevokedTokenStopsAtOnceAndTheAuditLogHasWhoChangedWhatButNoSecret() {
        JsonNode token = token("planner");
        Api planner = new Api(api.port(), token.get("token").asText());
        planner.call(200, "PUT", "depots/audited", "{\"bays\": 3}");
        JsonNode entry = api.get("audit").at("/items/0");
        assertThat(entry.get("account").asText()).contains(token.get("name").asText());
        assertThat(entry.get("path").asText() + entry.get("detail").asText() + entry.get("status"))
                .contains("/depots/audited", "bays", "200");
        api.raw("DELETE", "/api/v1/tokens/" + token.get("id").asText(), "");
        planner.call(401, "GET", "depots", "");
        assertThat(api.get("audit?limit=1000") + "" + api.get("tokens") + api.get("users"))
                .contains("a-viewer")
                .doesNotContain(Server.PASSWORD, token.get("token").asText());
    }
}
