package io.fettle.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.local.Ports;
import io.fettle.app.support.Api;
import io.fettle.app.support.Certificate;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** The one packaged Fettle that the tests of feeds share, with a class in hours and one in km. */
public record Site(Server server, int kafkaPort, Certificate certificate) {
    /** Every secret in these tests starts so, and no answer or log may hold it. */
    public static final String SECRET = "hush-hush";

    static final String MAPPING = "{'device': 'id', 'time': 'at', 'meters': [{'field': 'hours', 'unit': 'hours'}]}";

    @SuppressWarnings("TimeInStaticInitializer") // A day must be the same instant throughout a run.
    private static final Instant DAWN =
            Instant.now().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofDays(20));

    static Site start(Path home) throws Exception {
        List<Integer> ports = Ports.free(2, Set.of());
        Program.Running up = new Program(
                        home, Map.of("FETTLE_ADMIN_TOKEN", Server.TOKEN, "FETTLE_FEEDS_ALLOW_PRIVATE", "true"))
                .start("up", "--port", ports.get(0), "--kafka-port", ports.get(1));
        Certificate certificate = Certificate.make(home);
        var site = new Site(
                new Server(up.awaitReady(), new Api(ports.get(0), Server.TOKEN), ports.get(1)),
                ports.get(1),
                certificate);
        site.api().define("pump", "");
        site.api().define("truck", "'usageUnit': 'km'");
        return site;
    }

    public static Instant day(int day) {
        return DAWN.plus(Duration.ofDays(day));
    }

    /** A message for {@link #MAPPING}. */
    static String reading(String device, int day, double hours) {
        return "{\"id\": \"%s\", \"at\": \"%s\", \"hours\": %s}".formatted(device, day(day), hours);
    }

    static ConditionFactory soon() {
        return await().atMost(Duration.ofSeconds(40))
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread();
    }

    public Api api() {
        return server.api();
    }

    public JsonNode call(int status, String method, String route, String json) {
        return api().call(status, method, route, json.replace('\'', '"'));
    }

    /** @param more other fields of the request, each after a comma */
    public JsonNode define(String feed, String source, String more) {
        return call(200, "PUT", "feeds/" + feed, "{'source': " + source + more + "}");
    }

    void register(String classId, String... assets) {
        api().offer(Stream.of(assets)
                .map(it -> Documents.event(it, day(0), "asset.registered", "'classId': '" + classId + "', 'meter': 0"))
                .toList());
    }

    public JsonNode awaitFeed(String feed, String field, String value) {
        return soon().until(
                        () -> api().get("feeds/" + feed),
                        it -> it.path(field).asText().equals(value));
    }

    /** The data of an asset's standing events of one type, oldest first. */
    List<JsonNode> history(String asset, String type) {
        return Json.parse(api().raw("GET", "/api/v1/assets/" + asset + "/events?limit=1000", "")
                        .body())
                .path("items")
                .valueStream()
                .filter(it -> it.get("type").asText().equals("fettle." + type)
                        && !it.path("retracted").asBoolean())
                .sorted(Comparator.comparing(it -> Instant.parse(it.get("time").asText())))
                .map(it -> it.get("data"))
                .toList();
    }

    /** Waits until the asset has just these readings, with nothing more on its way through Kafka. */
    public void awaitMeters(String asset, Double... expected) {
        Runnable check = () -> assertThat(history(asset, "meter.read"))
                .as(asset)
                .extracting(it -> it.get("meter").asDouble())
                .containsExactly(expected);
        soon().untilAsserted(check::run);
        api().settle();
        check.run();
    }
}
