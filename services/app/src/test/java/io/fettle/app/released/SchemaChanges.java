package io.fettle.app.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the changes to a JSON Schema, OpenAPI or AsyncAPI file that could break a program. Many schemas describe both what is sent and
 * what is answered, so whatever is not known to be harmless in both directions counts as a break.
 */
final class SchemaChanges {
    private static final Set<String> PROSE = Set.of("title", "description", "summary", "examples", "info", "servers");

    /** Keywords whose fields are names and not keywords. They may gain entries. */
    private static final Set<String> NAMED = Set.of(
            "properties",
            "$defs",
            "paths",
            "webhooks",
            "responses",
            "content",
            "headers",
            "parameters",
            "schemas",
            "securitySchemes",
            "channels",
            "messages",
            "operations");

    private static final Set<String> MAY_APPEAR = Set.of(
            "get",
            "put",
            "post",
            "delete",
            "patch",
            "default",
            "deprecated",
            "properties",
            "$defs",
            "headers",
            "webhooks");
    private static final Set<String> MAY_RISE = Set.of("maximum", "exclusiveMaximum", "maxLength", "maxItems");
    private static final Set<String> MAY_FALL = Set.of("minimum", "exclusiveMinimum", "minLength", "minItems");

    /** Lists that may grow, in any order. */
    private static final Set<String> CHOICES = Set.of("enum", "oneOf", "anyOf", "parameters", "messages");

    private final JsonNode file;
    private final BiPredicate<String, String> stillAccepts;
    private final List<String> breaks = new ArrayList<>();

    private SchemaChanges(JsonNode file, BiPredicate<String, String> stillAccepts) {
        this.file = file;
        this.stillAccepts = stillAccepts;
    }

    static List<String> breaks(JsonNode released, JsonNode now) {
        return breaks(released, now, name -> null, name -> null);
    }

    /** A reference may go to another file, if that is no break against the released one. The functions find a file by a reference to it. */
    static List<String> breaks(
            JsonNode released,
            JsonNode now,
            Function<String, JsonNode> releasedFiles,
            Function<String, JsonNode> files) {
        return new SchemaChanges(
                        now,
                        (was, is) -> releasedFiles.apply(was) != null
                                && files.apply(is) != null
                                && breaks(releasedFiles.apply(was), files.apply(is), releasedFiles, files)
                                        .isEmpty())
                .between(released, now);
    }

    static JsonNode withoutProse(JsonNode schema) {
        JsonNode copy = schema.deepCopy();
        strip(copy, false, schema);
        return copy;
    }

    private static void strip(JsonNode node, boolean named, JsonNode file) {
        if (node instanceof ObjectNode object && !named) {
            respell(object, file);
            object.remove(PROSE);
        }
        if (node.isArray()) {
            node.forEach(item -> strip(item, false, file));
        }
        node.forEachEntry((key, value) -> strip(value, !named && NAMED.contains(key), file));
    }

    /** Takes away what is only spelt out for generators of clients, and changes no document's validity. */
    private static void respell(ObjectNode schema, JsonNode file) {
        if (schema.path("additionalProperties").booleanValue()) {
            schema.remove("additionalProperties");
        }
        JsonNode parts = schema.path("allOf");
        for (String keyword : List.of("$ref", "anyOf")) {
            if (parts.size() == 1 && parts.get(0).size() == 1 && parts.get(0).has(keyword) && !schema.has(keyword)) {
                schema.set(keyword, parts.get(0).get(keyword));
                schema.remove("allOf");
            }
        }
        String reference = schema.path("$ref").asText();
        if (reference.startsWith("#/components/schemas/")
                && file.at(reference.substring(1)).isObject()) {
            schema.remove("$ref");
            fillIn(schema, file.at(reference.substring(1)));
        }
    }

    private static void fillIn(ObjectNode schema, JsonNode shared) {
        shared.forEachEntry((key, value) -> {
            if (schema.get(key) instanceof ObjectNode own) {
                fillIn(own, value);
            } else {
                schema.putIfAbsent(key, value.deepCopy());
            }
        });
    }

    private List<String> between(JsonNode released, JsonNode now) {
        compare(
                "",
                "",
                withoutProse(released),
                withoutCases(released, withoutAlternatives(released, withoutProse(now))));
        return breaks;
    }

    /** A document that is only ever sent may take other fields in place of its required ones, which must still do. */
    private static JsonNode withoutAlternatives(JsonNode released, JsonNode now) {
        if (now instanceof ObjectNode schema
                && now.path("writeOnly").booleanValue()
                && !now.has("required")
                && now.path("anyOf")
                        .valueStream()
                        .anyMatch(it -> it.size() == 1
                                && it.has("required")
                                && it.get("required").equals(released.get("required")))) {
            schema.remove(Set.of("writeOnly", "anyOf"));
            schema.set("required", released.get("required"));
        }
        return now;
    }

    /** A document that is only ever answered may be described case by case, which asks nothing of any caller. */
    private static JsonNode withoutCases(JsonNode released, JsonNode now) {
        if (now instanceof ObjectNode schema && now.path("readOnly").booleanValue()) {
            Stream.of("readOnly", "oneOf").filter(it -> !released.has(it)).forEach(schema::remove);
        }
        return now;
    }

    /** @param keyword whose value this is; empty for that of a name, or an item */
    private void compare(String at, String keyword, JsonNode was, JsonNode now) {
        boolean isLimit = MAY_RISE.contains(keyword) || MAY_FALL.contains(keyword);
        if (was.equals(now) || (isLimit && now.isMissingNode())) {
            return;
        }
        if (now.isMissingNode()) {
            breaks.add(at + " is gone");
        } else if (keyword.equals("$ref") && stillAccepts.test(was.asText(), now.asText())) {
            return;
        } else if (was.isObject() && now.isObject()) {
            compareFields(at, NAMED.contains(keyword), was, now);
        } else if (CHOICES.contains(keyword) && was.isArray()) {
            compareChoices(at, was, now);
        } else if (keyword.equals("allOf") && was.size() == now.size()) {
            IntStream.range(0, was.size()).forEach(i -> compare(at + "/" + i, "", was.get(i), now.get(i)));
        } else if (!(MAY_RISE.contains(keyword) && now.asDouble() >= was.asDouble())
                && !(MAY_FALL.contains(keyword) && now.asDouble() <= was.asDouble())
                && !(was.isArray() && items(was).equals(items(now)))) {
            breaks.add(at + " was " + was + ", and is " + now);
        }
    }

    private void compareFields(String at, boolean named, JsonNode was, JsonNode now) {
        was.forEachEntry((key, value) -> compare(
                at + "/" + key,
                named ? "" : key,
                value,
                !named && key.equals("required") ? demanded(was, now) : now.path(key)));
        now.forEachEntry((key, value) -> {
            if (named || was.has(key) || MAY_APPEAR.contains(key)) {
                return;
            }
            if (key.equals("parameters")) {
                compareChoices(at + "/" + key, was.path(key), value);
            } else {
                breaks.add(at + "/" + key + " is a new rule");
            }
        });
    }

    /** A new field that only answers have can be required of them at no cost to any caller. */
    private static JsonNode demanded(JsonNode was, JsonNode now) {
        if (!(now.path("required") instanceof ArrayNode required)) {
            return now.path("required");
        }
        return required.deepCopy()
                .removeIf(name -> !was.path("properties").has(name.asText())
                        && now.path("properties")
                                .path(name.asText())
                                .path("readOnly")
                                .booleanValue());
    }

    private void compareChoices(String at, JsonNode was, JsonNode now) {
        for (JsonNode choice : was) {
            if (now.valueStream().noneMatch(it -> keeps(choice, it))) {
                breaks.add(at + " no longer has " + choice);
            }
        }
        now.valueStream()
                .filter(it -> isRequiredParameter(it) && was.valueStream().noneMatch(choice -> keeps(choice, it)))
                .forEach(it -> breaks.add(at + " now requires " + it));
    }

    private boolean keeps(JsonNode was, JsonNode now) {
        return new SchemaChanges(file, stillAccepts).between(was, now).isEmpty();
    }

    private boolean isRequiredParameter(JsonNode choice) {
        String reference = choice.path("$ref").asText();
        return (reference.startsWith("#/") ? file.at(reference.substring(1)) : choice)
                .path("required")
                .booleanValue();
    }

    private static Set<JsonNode> items(JsonNode list) {
        return list.valueStream().collect(Collectors.toSet());
    }
}
