package io.fettle.gateway.page.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.gateway.http.PageForm;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a record into a form and back. The way back goes through its JSON, so a form is checked as the API is. */
public final class RecordForms {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private RecordForms() {}

    public static PageForm filledFrom(Record value, PageForm form) {
        return fill("", Json.tree(value), form);
    }

    public static <T> T read(PageForm form, Class<T> type) {
        return Json.read(object(new Blueprint(form).of(type), form), type);
    }

    private static PageForm fill(String name, JsonNode json, PageForm form) {
        PageForm filled = form;
        if (json.isObject()) {
            for (Map.Entry<String, JsonNode> field : json.properties()) {
                filled = fill(name.isEmpty() ? field.getKey() : name + "." + field.getKey(), field.getValue(), filled);
            }
        } else if (json.path(0).isObject()) {
            for (int row = 0; row < json.size(); row++) {
                filled = fill(name + "[" + row + "]", json.get(row), filled);
            }
        } else {
            filled = filled.with(name, text(name, json));
        }
        return filled;
    }

    private static String text(String name, JsonNode json) {
        if (json.isArray()) {
            return json.valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(name.startsWith("open.") ? " " : "\n"));
        }
        if (name.contains("durations.") || name.equals("visit.duration")) {
            return plain(Duration.parse(json.asText()).toSeconds() / 3600.0);
        }
        return json.isNumber() ? plain(json.asDouble()) : json.asText();
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static ObjectNode object(List<Input> inputs, PageForm form) {
        ObjectNode json = Json.object();
        inputs.forEach(input -> value(input, form).ifPresent(value -> json.set(input.key(), value)));
        return json;
    }

    /** What is left blank is absent, and so is a group of which all is. */
    private static Optional<? extends JsonNode> value(Input input, PageForm form) {
        String name = input.name();
        return switch (input.kind()) {
            case TEXT, CHOICE -> form.text(name).map(NODES::textNode);
            case NUMBER -> form.number(name).map(it -> NODES.numberNode(it.doubleValue()));
            case WHOLE -> form.whole(name).map(it -> NODES.numberNode(it.intValue()));
            case HOURS ->
                form.number(name)
                        .map(hours -> NODES.textNode(
                                Duration.ofSeconds(Math.round(3600 * hours)).toString()));
            case YES_OR_NO -> form.text(name).map(it -> NODES.booleanNode(it.equals("true")));
            case LINES ->
                list(form.value(name)
                        .lines()
                        .map(String::strip)
                        .filter(it -> !it.isEmpty())
                        .map(NODES::textNode));
            case TIMES ->
                list(Stream.of(form.value(name).split("[\\s,;–-]+"))
                        .filter(it -> !it.isEmpty())
                        .map(NODES::textNode));
            case ROWS -> list(input.members().stream().flatMap(row -> value(row, form).stream()));
            case GROUP, VARIANT ->
                Optional.of(object(input.members(), form)).filter(it -> input.required() || !it.isEmpty());
        };
    }

    private static Optional<JsonNode> list(Stream<? extends JsonNode> items) {
        return Optional.<JsonNode>of(NODES.arrayNode().addAll(items.toList())).filter(it -> !it.isEmpty());
    }
}
