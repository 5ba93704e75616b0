package io.fettle.gateway.reference;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A part of one of the {@link SchemaFiles}. It knows its file, so that its references can be followed. */
record SchemaNode(String file, JsonNode json) {
    static SchemaNode of(String file) {
        return new SchemaNode(file, SchemaFiles.tree(file));
    }

    SchemaNode get(String key) {
        return new SchemaNode(file, json.path(key));
    }

    /** Empty where it has none. */
    String text(String key) {
        return json.path(key).asText("");
    }

    /** The items of the list of that name. */
    Stream<SchemaNode> each(String key) {
        return json.path(key).valueStream().map(it -> new SchemaNode(file, it));
    }

    Stream<String> keys() {
        return json.propertyStream().map(Map.Entry::getKey);
    }

    /** What it refers to, through any number of references, or else itself. */
    SchemaNode resolved() {
        if (!json.has("$ref")) {
            return this;
        }
        String target = targetFile();
        return new SchemaNode(target, SchemaFiles.tree(target).at(StringUtils.substringAfter(text("$ref"), '#')))
                .resolved();
    }

    /** The file that it refers to as a whole, if it does. */
    Optional<String> document() {
        return json.has("$ref") && !text("$ref").contains("#") ? Optional.of(targetFile()) : Optional.empty();
    }

    private String targetFile() {
        String path = StringUtils.substringBefore(text("$ref"), '#');
        return path.isEmpty() ? file : URI.create(file).resolve(path).toString();
    }
}
