package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The published schemas, through a validator that shares no code with Fettle. */
public final class Schemas {
    public static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    public static final Path FOLDER = ROOT.resolve("schemas");

    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
    private static final Map<String, JsonSchema> LOADED = new ConcurrentHashMap<>();

    private Schemas() {}

    public static JsonNode read(String file) {
        try {
            return (file.endsWith(".yaml") ? new YAMLMapper() : new ObjectMapper())
                    .readTree(FOLDER.resolve(file).toFile());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static List<String> faults(String schema, JsonNode document) {
        return LOADED
                .computeIfAbsent(
                        schema,
                        name -> FACTORY.getSchema(
                                SchemaLocation.of(FOLDER.toUri() + name),
                                SchemaValidatorsConfig.builder()
                                        .formatAssertionsEnabled(true)
                                        .build()))
                .validate(document)
                .stream()
                .map(Object::toString)
                .toList();
    }

    public static JsonNode valid(String schema, JsonNode document) {
        assertThat(faults(schema, document))
                .as("%s against %s", document, schema)
                .isEmpty();
        return document;
    }
}
