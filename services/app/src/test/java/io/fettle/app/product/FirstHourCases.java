package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Server;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** From a firm's own rule to an optimised one, and the class's name and end. The failures are simulated. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FirstHourCases {
    private final Api api;
    private final Browsing admin;

    FirstHourCases(Server server) {
        api = server.api();
        admin = new Browsing(api.port());
    }

    @BeforeAll
    void signIn() {
        admin.as("admin", api.token());
    }

    private HttpResponse<String> make(String id, String interval) {
        return admin.post(
                "/class/new",
                "form",
                "class",
                "id",
                id,
                "usageUnit",
                "hours",
                "currency",
                "eur",
                "policy.interval",
                interval,
                "costs.pm",
                "300",
                "costs.repair",
                "2,000");
    }

    @Test
    void optimisationIsOfferedOnceFailuresShowWearAndCanBeTakenBack() {
        assertThat(make("habit", "900").statusCode()).isEqualTo(303);
        assertThat(admin.get("/class?id=habit").body())
                .contains("Every 900 hours", "preventive maintenance", "After 10")
                .doesNotContain("Let Fettle choose");
        var random = new SplittableRandom(2);
        for (int n = 0; n < 25; n++) {
            double life = Math.rint(800 * Math.pow(random.nextExponential(), 1 / 3.0));
            api.send(
                    Api.event("habit-" + n, -200, "asset.registered", "'classId': 'habit', 'meter': 0"),
                    Api.event("habit-" + n, -200 + life / 10, "failure.occurred", "'kind': 'minor', 'meter': " + life));
        }
        await().atMost(Duration.ofMinutes(2))
                .until(() -> admin.get("/class?id=habit").body().contains("Let Fettle choose"));

        admin.post("/class?id=habit", "form", "optimise");
        JsonNode optimised = api.get("classes/habit");
        assertThat(optimised.at("/policy/type").asText()).isEqualTo("periodic");
        assertThat(optimised.at("/baseline/interval").asInt()).isEqualTo(900);
        assertThat(optimised.has("lifetime")).as("the fit stays a fit").isFalse();

        admin.post("/class?id=habit", "form", "own-rule");
        assertThat(api.get("classes/habit").at("/policy/interval").asInt()).isEqualTo(900);
        assertThat(admin.post("/class?id=habit", "form", "own-rule").body()).contains("its own rule already");
        api.call(409, "DELETE", "classes/habit", "");
    }

    @Test
    void aClassIsRenamedAndDeletedAndItsIdIsFreeAgain() {
        make("typo", "500");
        make("other-kind", "500");
        admin.post("/class?id=typo", "form", "rename", "name", "Loader <b>");
        assertThat(admin.get("/classes").body()).contains("Loader &lt;b&gt;");
        assertThat(admin.post("/class?id=other-kind", "form", "rename", "name", "Loader <b>")
                        .body())
                .contains("belongs to another class");

        assertThat(api.raw("DELETE", "/api/v1/classes/typo", "").statusCode()).isEqualTo(204);
        api.call(404, "DELETE", "classes/typo", "");
        api.send(Api.event("typo-1", -1, "asset.registered", "'classId': 'typo', 'meter': 0"));
        assertThat(api.call(404, "GET", "assets/typo-1", "").get("detail").asText())
                .contains("until the class");
        make("typo", "250");
        api.settle();
        assertThat(api.get("classes/typo").get("version").asInt()).isOne();
        assertThat(api.get("assets/typo-1/plan").findValue("dueUsage").asInt()).isEqualTo(250);
    }

    @Test
    void thePageShowsWhatThePolicyWasTold() {
        api.define(
                "told",
                "'policy': {'type': 'ineffective-periodic', 'effectiveProbability': 0.83, 'restoration': 0.67}, 'costs': {'pm': 300, 'repair': 2000, 'replacement': 9000}");
        assertThat(admin.get("/class?id=told").body())
                .contains("Chance that a PM works</dt><dd>0.83", "takes back</dt><dd>0.67", "Weibull");
    }

    @Test
    void theEditorAsksAboutAPointForThousandsAndRefusesInItsOwnWords() {
        assertThat(admin.post(
                                "/class/edit",
                                "form",
                                "class",
                                "id",
                                "points",
                                "usageUnit",
                                "km",
                                "currency",
                                "EUR",
                                "policy.type",
                                "fixed-interval",
                                "policy.interval",
                                "15.000")
                        .body())
                .contains("If you mean 15000");
        assertThat(admin.post(
                                "/class/edit",
                                "form",
                                "class",
                                "id",
                                "points",
                                "usageUnit",
                                "km",
                                "currency",
                                "EUR",
                                "policy.type",
                                "periodic",
                                "costs.pm",
                                "1",
                                "costs.repair",
                                "9",
                                "discountRatePerYear",
                                "0.08")
                        .body())
                .contains("it turns “Discount rate for plans” into");
        assertThat(make("points", "-5").body()).contains("This must be above 0, but is -5.");
    }
}
