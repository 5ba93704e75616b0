package io.fettle.gateway.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The files of {@code schemas/}, which the build puts on the class path, by their paths within it. */
public final class SchemaFiles {
    public static final String OPENAPI = "openapi.yaml";

    private static final Pattern NAME = Pattern.compile("(?:[a-z]+/)?[a-z][a-z0-9.-]*\\.(?:json|yaml)");
    private static final Map<String, JsonNode> TREES = new ConcurrentHashMap<>();

    private SchemaFiles() {}

    /** @throws NotFound if there is no such file */
    public static String text(String name) {
        try (InputStream in =
                NAME.matcher(name).matches() ? SchemaFiles.class.getResourceAsStream("/schemas/" + name) : null) {
            if (in == null) {
                throw new NotFound("There is no schema " + Text.quoted(name) + ".");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static JsonNode tree(String name) {
        return TREES.computeIfAbsent(name, key -> {
            try {
                return (key.endsWith(".yaml") ? new YAMLMapper() : new ObjectMapper()).readTree(text(key));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }
}
