package io.fettle.domain.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class WebhookCallTest {
    private static WebhookSpec spec(String url, String template) {
        return new WebhookSpec(url, null, null, null, null, null, null, template);
    }

    @Test
    void anyTextStaysOneValue() {
        var random = new Random(1);
        var call = new WebhookCall(
                WebhookCall.Method.POST,
                "https://example.com/a/{{subject}}?b={{ subject }}",
                List.of(),
                "{\"text\": \"<{{subject}}>\", \"whole\": [\"{{data.cost}}\", \"{{data.none}}\"], \"none\": \"{{data.none}}\", \"said\": \"{{data.cost}}\"}");
        for (int n = 0; n < 300; n++) {
            String text = random.ints(8, 0, 14)
                    .mapToObj(i -> "\"\\{}$/.?#& é\n%".substring(i, i + 1))
                    .collect(Collectors.joining());
            ObjectNode event = Json.object().put("subject", text);
            event.putObject("data").put("cost", 12.5);
            WebhookCall.Request request = call.about(event.toString());
            JsonNode body = Json.parse(request.body().getBytes(StandardCharsets.UTF_8));
            assertThat(body.get("text").asText()).isEqualTo("<" + text + ">");
            assertThat(body.get("whole").toString()).isEqualTo("[12.5]");
            assertThat(body.has("none")).isFalse();
            assertThat(URI.create(request.url()).getPath()).isEqualTo("/a/" + text);
            assertThat(URI.create(request.url()).getQuery()).isEqualTo("b=" + text);
        }
    }

    @Test
    void aMistakeIsNamed() {
        String url = "https://example.com/";
        assertThatThrownBy(() -> spec(url, "{\"a\": \"{{data.asetId}}\"}"))
                .hasMessageContainingAll("template", "assetId");
        assertThatThrownBy(() -> spec(url, "{\"a\": {{data.id}}}")).hasMessageContaining("in quotes");
        assertThatThrownBy(() -> spec(url, "{\"a\": \"{{data.id}\"}")).hasMessageContaining("no placeholder");
        assertThatThrownBy(() -> new WebhookSpec(url + "{{data.assetId}}", null, WebhookSpec.EVENTS, null, null))
                .hasMessageContaining("not all of its events");
        assertThatThrownBy(() -> spec("https://{{subject}}.example.com/", null)).hasMessageContaining("after its host");
    }
}
