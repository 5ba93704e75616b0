package io.fettle.domain.webhook;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.model.InvalidField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookSpecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "name.test",
                "ftp://name.test",
                "file:///tmp",
                "http://",
                "http://a b",
                "http://me:pw@name.test",
                "http://name.test:70000",
                "http://name.test/\r\nX: y"
            })
    void whatIsNoWebAddressIsRefusedByField(String url) {
        assertThatThrownBy(() -> new WebhookSpec(url, null, null, null, null))
                .isInstanceOf(InvalidField.class)
                .hasMessageStartingWith("url");
    }
}
