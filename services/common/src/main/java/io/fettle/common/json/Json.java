package io.fettle.common.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;

/** Reads and writes every JSON document of Fettle. Documents are records; see {@link RecordBinder}. */
public final class Json {
    public static final int DEEPEST = 32;

    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    // Python writes NaN. It is parsed so that its refusal can name the field.
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .addModule(new PublicNames())
            .build();

    private Json() {}

    /** @throws InvalidField if the bytes are not one JSON value */
    public static JsonNode parse(byte[] json) {
        try {
            return MAPPER.readTree(json);
        } catch (JsonProcessingException broken) {
            JsonLocation at = broken.getLocation();
            String where = at == null || at.getColumnNr() < 0
                    ? ""
                    : " at " + (at.getLineNr() > 1 ? "line " + at.getLineNr() + ", " : "") + "column "
                            + at.getColumnNr();
            // Jackson follows its first clause with advice on its own settings.
            String what = broken.getOriginalMessage().split(": | \\(bound as|, from `| \\(start marker", 2)[0];
            if (what.matches(".*\\(\\d+")) {
                what += ")";
            }
            throw new InvalidField("", "not valid JSON" + where + ": " + Text.printable(what));
        } catch (IOException broken) {
            throw new InvalidField("", "not valid JSON: " + Text.why(broken));
        }
    }

    /** A user's document: a missing, unknown or ill-typed field is refused by name. */
    public static <T> T read(JsonNode json, Class<T> type) {
        return RecordBinder.STRICT.bind(json, type);
    }

    /** A document that Fettle wrote, perhaps a later version that knows more fields. */
    public static <T> T readOwn(JsonNode json, Class<T> type) {
        return RecordBinder.TOLERANT.bind(json, type);
    }

    public static <T> T readOwn(String json, Class<T> type) {
        return readOwn(parse(json.getBytes(UTF_8)), type);
    }

    /** Reads text from outside a document, such as a part of a URL, as a field of that type would be read. */
    public static <T> T scalar(String field, String text, Class<T> type) {
        try {
            return read(MAPPER.getNodeFactory().textNode(text), type);
        } catch (InvalidField invalid) {
            throw invalid.within(field);
        }
    }

    public static String write(Object document) {
        try {
            return MAPPER.writeValueAsString(document);
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static ObjectNode tree(Object document) {
        return MAPPER.valueToTree(document);
    }

    /** For a framework that writes documents itself. */
    public static ObjectMapper newMapper() {
        return MAPPER.copy();
    }

    /** Those of that record's documents. */
    public static Set<String> fieldsOf(Class<? extends Record> type) {
        return RecordBinder.fieldsOf(type);
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }
}
