package io.fettle.domain.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Fills {@code {{data.assetId}}} and the like from an event. A body is filled as a JSON tree and an address is percent-encoded, so a value can
 * never change the form of either.
 */
final class Placeholders {
    private static final Pattern PLACE = Pattern.compile("\\{\\{ *+([^{} ]*+) *+}}");
    private static final Pattern PATH = Pattern.compile("[\\w-]++(?:\\.[\\w-]++)*+");
    private static final Set<String> ATTRIBUTES = Set.of("id", "source", "type", "subject", "time", "data");

    /** So that a template which repeats a long description stays a small request. */
    private static final int MOST = 200;

    private Placeholders() {}

    /** @param dataFields those that all of the webhook's events have */
    static void check(String field, String text, Set<String> dataFields) {
        List<String> paths =
                PLACE.matcher(text).results().map(it -> it.group(1)).toList();
        if (paths.size() > MOST) {
            throw new InvalidField(field, "may have at most " + MOST + " placeholders");
        }
        if (PLACE.matcher(text).replaceAll("").contains("{{")) {
            throw new InvalidField(field, "has a {{ that is no placeholder such as {{data.assetId}}");
        }
        for (String path : paths) {
            String[] steps = path.split("\\.", -1);
            boolean inData = steps[0].equals("data") && steps.length > 1;
            Set<String> known = inData ? dataFields : ATTRIBUTES;
            String name = steps[inData ? 1 : 0];
            if (!PATH.matcher(path).matches() || !known.contains(name)) {
                throw new InvalidField(
                        field,
                        "names " + Text.quoted(path)
                                + ", which not all of its events have (subject is the asset in each); "
                                + Spelling.hint(name, new TreeSet<>(known)));
            }
        }
    }

    /** Dots are encoded too, since a segment of two would lead up the path. */
    static String inAddress(String url, JsonNode event) {
        return filled(
                url,
                event,
                it -> URLEncoder.encode(it, UTF_8).replace("+", "%20").replace(".", "%2E"));
    }

    /** A text that is one placeholder becomes that value, of any type, and is left out where the event has none. */
    static JsonNode inBody(JsonNode template, JsonNode event) {
        if (template.isObject()) {
            ObjectNode object = Json.object();
            template.forEachEntry((name, value) -> Optional.of(inBody(value, event))
                    .filter(it -> !it.isMissingNode())
                    .ifPresent(it -> object.set(name, it)));
            return object;
        }
        if (template.isArray()) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(template.valueStream()
                            .map(it -> inBody(it, event))
                            .filter(it -> !it.isMissingNode())
                            .toList());
        }
        if (!template.isTextual()) {
            return template;
        }
        Matcher whole = PLACE.matcher(template.textValue());
        return whole.matches()
                ? valueAt(whole.group(1), event)
                : JsonNodeFactory.instance.textNode(filled(template.textValue(), event, it -> it));
    }

    private static String filled(String text, JsonNode event, UnaryOperator<String> encoded) {
        return PLACE.matcher(text)
                .replaceAll(place -> Matcher.quoteReplacement(encoded.apply(asText(valueAt(place.group(1), event)))));
    }

    private static JsonNode valueAt(String path, JsonNode event) {
        return event.at("/" + path.replace('.', '/'));
    }

    private static String asText(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Placeholders::asText).collect(Collectors.joining(", "));
        }
        return value.isObject()
                ? value.toString()
                : value.isFloatingPointNumber() ? Figures.plain(value.asDouble()) : value.asText("");
    }
}
