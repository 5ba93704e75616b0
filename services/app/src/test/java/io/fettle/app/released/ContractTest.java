package io.fettle.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fettle.app.support.Documents;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program written against the last release keeps working. */
class ContractTest {
    @Test
    void noSchemaHasABreakingChange() throws IOException {
        JsonNode released = new ObjectMapper()
                .readTree(Contract.RELEASED.resolve("schemas.json").toFile());
        Map<String, JsonNode> now = Contract.schemas();
        assertThat(released.propertyStream()).isNotEmpty().allSatisfy(file -> {
            assertThat(now).containsKey(file.getKey());
            assertThat(SchemaChanges.breaks(
                            file.getValue(),
                            now.get(file.getKey()),
                            ref -> released.get(ref.replace("../", "")),
                            ref -> now.get(ref.replace("../", ""))))
                    .as(file.getKey())
                    .isEmpty();
        });
    }

    @Test
    void aReferenceMayMoveOnlyToAFileThatAcceptsAsMuch() throws IOException {
        var json = new ObjectMapper();
        Map<String, JsonNode> files = Map.of(
                "old",
                json.readTree("{\"maximum\": 5}"),
                "wider",
                json.readTree("{\"maximum\": 9}"),
                "tighter",
                json.readTree("{\"maximum\": 2}"));
        Function<String, JsonNode> to = name -> json.createObjectNode().put("$ref", name);

        assertThat(SchemaChanges.breaks(to.apply("old"), to.apply("wider"), files::get, files::get))
                .isEmpty();
        assertThat(SchemaChanges.breaks(to.apply("old"), to.apply("tighter"), files::get, files::get))
                .hasSize(1);
        assertThat(SchemaChanges.breaks(to.apply("old"), to.apply("missing"), files::get, files::get))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"5, true", "4, false"})
    void aSharedSchemaMayBeSpeltOutIfItAcceptsAsMuch(int maximum, boolean harmless) {
        String file = "{'components': {'schemas': {'p': {'maximum': 5}}}, 'items': {%s}}";
        assertThat(SchemaChanges.breaks(
                                Documents.json(file.formatted("'$ref': '#/components/schemas/p'")),
                                Documents.json(file.formatted("'maximum': " + maximum)))
                        .isEmpty())
                .isEqualTo(harmless);
    }

    @Test
    void noCommandOrFlagIsGone() throws IOException {
        assertThat(Contract.commands()).containsAll(Files.readAllLines(Contract.RELEASED.resolve("commands.txt")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | 'properties': {'description': {}}                | 'properties': {}
            true  | 'properties': {'a': {'type': 'string'}}          | 'properties': {'a': {'type': 'number'}}
            true  | 'required': ['a']                                | 'required': ['a', 'b']
            true  | 'required': ['a', 'b']                           | 'required': ['a']
            true  | 'required': [], 'properties': {}                 | 'required': ['b'], 'properties': {'b': {}}
            false | 'required': [], 'properties': {}                 | 'required': ['b'], 'properties': {'b': {'readOnly': true}}
            true  | 'required': ['a']                                | 'anyOf': [{'required': ['a']}, {'required': ['b']}]
            true  | 'required': ['a']                                | 'writeOnly': true, 'anyOf': [{'required': ['b']}]
            false | 'required': ['a']                                | 'writeOnly': true, 'anyOf': [{'required': ['a']}, {'required': ['b']}]
            false | '$ref': 'a', 'type': 'object'                    | 'allOf': [{'$ref': 'a'}], 'type': 'object', 'additionalProperties': true
            true  | '$ref': 'a'                                      | 'allOf': [{'$ref': 'b'}]
            true  | '$ref': 'a'                                      | 'allOf': [{'$ref': 'a'}, {'maximum': 1}]
            true  | 'anyOf': [{'const': 1}, {'const': 2}]            | 'allOf': [{'anyOf': [{'const': 1}]}]
            true  | 'type': 'object'                                 | 'type': 'object', 'additionalProperties': false
            true  | 'type': 'object'                                 | 'type': 'object', 'oneOf': [{'const': 1}]
            false | 'type': 'object'                                 | 'type': 'object', 'readOnly': true, 'oneOf': [{'const': 1}]
            true  | 'enum': ['a', 'b']                               | 'enum': ['a', 'c']
            true  | 'maxLength': 10                                  | 'maxLength': 9
            true  | 'minimum': 0                                     | 'minimum': 1
            true  | 'default': 1                                     | 'default': 2
            true  | 'type': 'string'                                 | 'type': 'string', 'pattern': 'a'
            true  | 'oneOf': [{'const': 1}, {'const': 2}]            | 'oneOf': [{'const': 1}]
            true  | 'paths': {'/a': {'get': {}, 'put': {}}}          | 'paths': {'/a': {'get': {}}}
            true  | 'get': {}                                        | 'get': {'parameters': [{'name': 'a', 'required': true}]}
            true  | 'channels': {'a': {'address': 'x'}}              | 'channels': {'a': {'address': 'y'}}
            false | 'description': 'old', 'properties': {'a': {}}    | 'description': 'new', 'properties': {'a': {}, 'pattern': {}}
            false | 'enum': ['a'], 'required': ['a', 'b']            | 'enum': ['b', 'a'], 'required': ['b', 'a']
            false | 'maxItems': 1, 'minimum': 1, 'maxLength': 1      | 'maxItems': 2, 'minimum': 0
            false | 'oneOf': [{'properties': {'a': {}}}]             | 'oneOf': [{'const': 1}, {'properties': {'a': {}, 'b': {}}}]
            false | 'paths': {'/a': {'get': {}}}                     | 'paths': {'/a': {'get': {'parameters': [{'name': 'a'}]}, 'put': {}}, '/b': {}}
            """)
    void aBreakIsToldFromAnAddition(boolean breaking, String was, String now) {
        assertThat(SchemaChanges.breaks(Documents.json("{" + was + "}"), Documents.json("{" + now + "}"))
                        .isEmpty())
                .isEqualTo(!breaking);
    }
}
