package io.fettle.feeds.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fettle.common.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds things in an ISO 15143-3 document, whether it came as XML or as JSON, and whatever the case of its names. */
final class IsoTree {

    private IsoTree() {}

    static JsonNode parse(byte[] page) {
        return isXml(page) ? XmlTree.parse(page) : Json.parse(page);
    }

    /** The link to the following page, as it was written. */
    static Optional<String> next(JsonNode root) {
        return all(child(root, "Links")).stream()
                .filter(link -> child(link, "rel").asText().strip().equalsIgnoreCase("next"))
                .map(link -> child(link, "href"))
                .filter(href -> href.isTextual() && !href.textValue().isBlank())
                .map(href -> href.textValue().strip())
                .findFirst();
    }

    static JsonNode child(JsonNode parent, String name) {
        return parent.propertyStream()
                .filter(it -> it.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** In XML, a list of one looks like its item. */
    static List<JsonNode> all(JsonNode json) {
        return json.isArray()
                ? json.valueStream().toList()
                : new Value("", json).isAbsent() ? List.of() : List.of(json);
    }

    /** By its first sign, since servers mislabel their answers. A byte-order mark and UTF-16's zeros are no signs. */
    private static boolean isXml(byte[] page) {
        for (byte sign : page) {
            if (sign > ' ') {
                return sign == '<';
            }
        }
        return false;
    }
}
