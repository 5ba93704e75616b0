package io.fettle.gateway.page.editor;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.gateway.http.PageForm;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes a record into a form and back. The way back goes through its JSON, so a form is checked as the API is. */
public final class RecordForms {
    /** JSON does not tell a duration from text. */
    private static final Pattern DURATION =
            Pattern.compile("(.*\\.)?durations\\.\\w+|(visit|returnCheck)\\.duration|fieldService\\.travel");

    private RecordForms() {}

    public static PageForm filledFrom(Record value, PageForm form) {
        Map<String, String> fields = new LinkedHashMap<>();
        fill("", Json.tree(value), fields);
        return form.with(fields);
    }

    public static <T> T read(PageForm form, Class<T> type) {
        return Json.read(new RecordEdit(PageForm.EMPTY, form).apply(new Blueprint(form).of(type), Json.object()), type);
    }

    private static void fill(String name, JsonNode json, Map<String, String> fields) {
        if (json.isObject()) {
            for (Map.Entry<String, JsonNode> field : json.properties()) {
                fill(name.isEmpty() ? field.getKey() : name + "." + field.getKey(), field.getValue(), fields);
            }
        } else if (json.path(0).isObject()) {
            for (int row = 0; row < json.size(); row++) {
                fill(name + "[" + row + "]", json.get(row), fields);
            }
        } else {
            fields.put(name, text(name, json));
        }
    }

    private static String text(String name, JsonNode json) {
        if (json.isArray()) {
            return json.valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(name.startsWith("open.") ? " " : "\n"));
        }
        if (DURATION.matcher(name).matches()) {
            // Four decimals of an hour tell each second from the next.
            return Figures.plain(Math.rint(Duration.parse(json.asText()).toSeconds() / 0.36) / 10_000);
        }
        return json.isNumber() ? Figures.plain(json.asDouble()) : json.asText();
    }
}
