package io.fettle.gateway.reference;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One line of the table that describes a schema.
 *
 * @param name the field's path, such as {@code items[].id}; empty for the whole
 * @param document the file that describes its value, where one of its own does
 */
public record SchemaRow(
        String name,
        boolean required,
        String type,
        @Nullable String document,
        String meaning) {
    private static final List<Map.Entry<String, String>> LIMITS = List.of(
            Map.entry("minimum", "at least %s"),
            Map.entry("exclusiveMinimum", "above %s"),
            Map.entry("maximum", "at most %s"),
            Map.entry("exclusiveMaximum", "below %s"),
            Map.entry("maxLength", "up to %s characters"),
            Map.entry("maxItems", "up to %s items"),
            Map.entry("default", "by default %s"));

    /** The schema's own row, and then those of all that it holds. */
    static Stream<SchemaRow> of(String name, boolean required, SchemaNode written) {
        SchemaNode schema = written.resolved();
        String meaning = StringUtils.firstNonEmpty(written.text("description"), schema.text("description"));
        Optional<String> document = written.document();
        var own = new SchemaRow(
                name,
                required,
                document.map(it -> it.replaceAll(".*/|\\.json", "")).orElseGet(() -> typeOf(schema)),
                document.orElse(null),
                Objects.requireNonNullElse(meaning, ""));
        return Stream.concat(Stream.of(own), document.isPresent() ? Stream.empty() : within(name, schema));
    }

    private static Stream<SchemaRow> within(String name, SchemaNode schema) {
        List<SchemaNode> parts = Stream.concat(
                        Stream.of(schema), schema.each("allOf").map(SchemaNode::resolved))
                .toList();
        Set<String> required = parts.stream()
                .flatMap(it -> it.each("required"))
                .map(it -> it.json().asText())
                .collect(Collectors.toSet());
        Map<String, SchemaNode> fields = new LinkedHashMap<>();
        parts.stream()
                .map(it -> it.get("properties"))
                .forEach(all -> all.keys().forEach(key -> fields.putIfAbsent(key, all.get(key))));
        String prefix = name.isEmpty() ? "" : name + ".";
        return Stream.of(
                        fields.entrySet().stream()
                                .flatMap(it -> of(prefix + it.getKey(), required.contains(it.getKey()), it.getValue())),
                        ofAny(name + "[]", schema.get("items")),
                        ofAny(prefix + "*", schema.get("additionalProperties")),
                        Stream.concat(schema.each("oneOf"), schema.each("anyOf"))
                                .filter(it -> !it.keys().allMatch("required"::equals))
                                .flatMap(it -> alternative(name, it)))
                .flatMap(rows -> rows);
    }

    private static Stream<SchemaRow> ofAny(String name, SchemaNode schema) {
        return schema.json().isObject() ? of(name, false, schema) : Stream.empty();
    }

    /** It is named by the constant that tells it from the others, where it has one. */
    private static Stream<SchemaRow> alternative(String name, SchemaNode schema) {
        SchemaNode fields = schema.get("properties");
        String mark = fields.keys()
                .map(key -> fields.get(key).text("const"))
                .filter(it -> !it.isEmpty())
                .findFirst()
                .orElse("one of");
        return of((name + " (" + mark + ")").strip(), false, schema);
    }

    private static String typeOf(SchemaNode schema) {
        JsonNode json = schema.json();
        if (json.has("const") || json.has("enum")) {
            return Stream.concat(
                            Stream.ofNullable(json.get("const")),
                            json.path("enum").valueStream())
                    .map(JsonNode::toString)
                    .collect(Collectors.joining(", "));
        }
        Stream<String> types = Stream.concat(
                Stream.of(schema.text("type")),
                schema.each("type").map(it -> it.json().asText()));
        return Stream.concat(
                        Stream.of(
                                types.filter(it -> !it.isEmpty()).collect(Collectors.joining(" or ")),
                                schema.text("format")),
                        LIMITS.stream()
                                .filter(it -> json.has(it.getKey()))
                                .map(it -> it.getValue().formatted(json.get(it.getKey()))))
                .filter(it -> !it.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
