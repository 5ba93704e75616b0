package io.fettle.simulator.world;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a user's world, and holds the built-in ones. */
public final class Worlds {
    /** Severities of assets four times apart are then common, and one unit in twenty fails twice as often as its class. */
    private static final String WEAK = "\"truth\": {\"riskShape\": 4}";

    private static final String VARIED =
            "\"severity\": {\"betweenAssets\": 0.7, \"betweenMissions\": 0.4, \"misjudged\": 0.15}";
    private static final String GAMMA =
            "\"truth\": {\"lifetime\": {\"family\": \"gamma\", \"shape\": 4, \"scale\": 370}}";

    private static final String OFTEN = "\"readings\": {\"everyDays\": 2}";
    private static final String TELLING = """
            {"name": "vibration", "level": 2, "noise": 0.3, "rise": 3, "warning": 300},
            {"name": "pressure", "level": 400, "noise": 8, "rise": -40, "warning": 500}""";

    private Worlds() {}

    /** A world's document, or a class's alone. What it leaves out takes its default. */
    public static World read(JsonNode json, String name) {
        if (!json.isObject()) {
            throw new InvalidField("", "a world must be a JSON object");
        }
        if (json.has("assetClass") || !namesPartOfAClass(json)) {
            return whole(json, name);
        }
        try {
            return whole(Json.object().set("assetClass", json), name);
        } catch (InvalidField invalid) {
            // The file has neither section, so a field is named as it stands there.
            throw new InvalidField(invalid.field().replaceFirst("^(assetClass|truth)\\.?", ""), invalid.problem());
        }
    }

    private static boolean namesPartOfAClass(JsonNode json) {
        return Stream.of(ClassSpec.class.getRecordComponents()).anyMatch(field -> json.has(field.getName()));
    }

    private static World whole(JsonNode json, String name) {
        ObjectNode world = ((ObjectNode) resource("defaults")).put("name", name);
        overlay(world, json);
        if (world.get("assetClass") instanceof ObjectNode assetClass) {
            // A class that was saved from a server has these too.
            world.set("assetClass", assetClass.deepCopy().without(List.of("id", "version")));
        }
        World read = Json.read(world, World.class);
        try {
            read.informed().check(read.informed().policy());
        } catch (InvalidField invalid) {
            throw invalid.within("assetClass");
        }
        return read;
    }

    /** Every policy with like assets and with unlike ones; then, under {@code periodic}, weak assets alone and a law of another family. */
    public static List<World> builtIn() {
        JsonNode policies = resource("policies");
        return Stream.concat(
                        policies.valueStream()
                                .flatMap(it -> Stream.of(variant(it, "even"), variant(it, "varied", VARIED, WEAK))),
                        Stream.of(variant(policies.get(0), "weak", WEAK), variant(policies.get(0), "gamma", GAMMA)))
                .toList();
    }

    /** Two of the policies, read every other day: with no signals, with eight of pure noise, and with two more that foretell failures. */
    public static List<World> withSignals() {
        String noise = IntStream.rangeClosed(1, 8)
                .mapToObj(it -> "{\"name\": \"noise-" + it + "\", \"level\": 50, \"noise\": 5}")
                .collect(Collectors.joining(","));
        return resource("policies")
                .valueStream()
                .filter(it -> List.of("periodic", "age-replacement")
                        .contains(it.get("name").asText()))
                .flatMap(it -> Stream.of(
                        variant(it, "no-signals", OFTEN),
                        sensed(it, "noise", noise),
                        sensed(it, "signals", TELLING + "," + noise)))
                .toList();
    }

    private static World sensed(JsonNode base, String suffix, String signals) {
        ObjectNode world = base.deepCopy();
        JsonNode sensors = Json.parse(("{\"signals\": [" + signals + "]}").getBytes(UTF_8));
        world.set("truth", sensors);
        sensors.findValuesAsText("name").forEach(world.withArray("/assetClass/condition/signals")::add);
        return variant(world, suffix, OFTEN);
    }

    public static World named(String field, String name) {
        List<World> all =
                Stream.concat(builtIn().stream(), withSignals().stream()).toList();
        return all.stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidField(
                        field,
                        "cannot be " + Text.quoted(name) + "; it must be one of "
                                + all.stream().map(World::name).collect(Collectors.joining(", "))));
    }

    /** The worlds of {@code up --demo}. */
    public static List<World> demo() {
        return resource("demo").valueStream().map(it -> read(it, "")).toList();
    }

    private static World variant(JsonNode base, String suffix, String... changes) {
        ObjectNode world = base.deepCopy();
        overlay(world, Json.parse(("{" + String.join(",", changes) + "}").getBytes(UTF_8)));
        return read(world.put("name", base.get("name").asText() + "-" + suffix), "");
    }

    private static void overlay(ObjectNode under, JsonNode over) {
        over.properties().stream().filter(field -> !field.getValue().isNull()).forEach(field -> {
            if (under.get(field.getKey()) instanceof ObjectNode section
                    && field.getValue().isObject()) {
                overlay(section, field.getValue());
            } else {
                under.set(field.getKey(), field.getValue());
            }
        });
    }

    private static JsonNode resource(String name) {
        try (InputStream in = requireNonNull(Worlds.class.getResourceAsStream("/worlds/" + name + ".json"))) {
            return Json.parse(in.readAllBytes());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
