package io.fettle.app.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Routes;
import io.fettle.app.support.Schemas;
import io.fettle.domain.event.EventType;
import io.fettle.platform.kafka.Topic;
import io.swagger.v3.parser.OpenAPIV3Parser;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the OpenAPI and AsyncAPI descriptions and the code to each other. */
class ApiDescriptionsTest {
    @Test
    void openApiIsValid() {
        assertThat(new OpenAPIV3Parser()
                        .readLocation(Schemas.FOLDER.resolve("openapi.yaml").toString(), null, null)
                        .getMessages())
                .isEmpty();
    }

    @Test
    void openApiHasEveryRouteWithItsQueryParametersAndNoOther() {
        JsonNode api = Schemas.read("openapi.yaml");
        Stream<String> described = api.get("paths")
                .propertyStream()
                .filter(path -> path.getKey().startsWith("/api/"))
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(operation -> operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey() + " "
                                + operation
                                        .getValue()
                                        .path("parameters")
                                        .valueStream()
                                        .map(it -> it.has("$ref")
                                                ? api.at(it.get("$ref").asText().substring(1))
                                                : it)
                                        .filter(it -> it.get("in").asText().equals("query"))
                                        .map(it -> it.get("name").asText())
                                        .sorted()
                                        .toList()));
        List<String> coded = Routes.all().stream()
                .filter(it -> it.path().startsWith("/api/"))
                .map(route -> route + " "
                        + Stream.of(route.method().getParameters())
                                .flatMap(it -> it.isAnnotationPresent(BeanParam.class)
                                        ? Stream.of(it.getType()
                                                .getDeclaredConstructors()[0]
                                                .getParameters())
                                        : Stream.of(it))
                                .flatMap(it -> Stream.ofNullable(it.getAnnotation(QueryParam.class)))
                                .map(QueryParam::value)
                                .sorted()
                                .toList())
                .toList();

        assertThat(described).isNotEmpty().containsExactlyInAnyOrderElementsOf(coded);
    }

    @Test
    void asyncApiHasEveryTopicAndEveryEvent() {
        JsonNode channels = Schemas.read("asyncapi.yaml").get("channels");
        assertThat(channels.findValuesAsText("address"))
                .containsExactlyElementsOf(
                        Stream.of(Topic.values()).map(Topic::topicName).toList());
        List<String> incoming =
                Stream.of(EventType.values()).map(EventType::cloudEventType).toList();
        assertThat(channels.at("/events/messages").propertyStream().map(Map.Entry::getKey))
                .containsExactlyInAnyOrderElementsOf(incoming);
        assertThat(Schemas.read("events/incoming.json").findValuesAsText("$ref"))
                .containsExactlyInAnyOrderElementsOf(
                        incoming.stream().map(it -> it + ".json").toList());
        assertThat(Schemas.read("documents/history-item.json").get("oneOf").findValuesAsText("const"))
                .containsExactlyInAnyOrderElementsOf(incoming);
        channels.forEach(channel -> channel.get("messages")
                .propertyStream()
                .forEach(message -> assertThat(Schemas.read(
                                        message.getValue().at("/payload/$ref").asText())
                                .at("/properties/type/const")
                                .asText())
                        .isEqualTo(message.getKey())));
    }
}
