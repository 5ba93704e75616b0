package io.fettle.gateway.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributeHeaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            subject | Bagger-%C3%96       | Bagger-Ö
            subject | Bagger-Ö            | Bagger-Ö
            subject | 50%-A               | 50%-A
            subject | 50%25-A             | 50%-A
            subject | 100%                | 100%
            subject | 5%AB                | 5%AB
            subject | Mix 50%50           | Mix 50%50
            subject | Mix 50%25           | Mix 50%
            subject | Boom 12" x 6"       | Boom 12" x 6"
            subject | "a \\"b\\" %41"     | a "b" %41
            subject | "%41"               | A
            subject | a+b                 | a+b
            source  | https://x.test/a%20b   | https://x.test/a%20b
            source  | https://x.test/a%2520b | https://x.test/a%20b
            source  | %2Fyard%2F1         | /yard/1
            source  | my%20yard           | my yard
            """)
    void aValueIsDecodedOnlyIfAnEncoderCouldHaveWrittenIt(String attribute, String header, String value) {
        assertThat(AttributeHeader.decoded(attribute, header)).isEqualTo(value);
        assertThat(AttributeHeader.decoded(attribute, new String(header.getBytes(UTF_8), ISO_8859_1)))
                .isEqualTo(value);
    }

    @Test
    void whateverAnEncoderWritesComesBack() {
        var random = new Random(1);
        String letters = "aZ09 %\"\\/:+ÖÃ語25";
        for (int i = 0; i < 2000; i++) {
            var value = new StringBuilder();
            random.ints(1 + i % 8, 0, letters.length()).forEach(at -> value.append(letters.charAt(at)));
            String header = URLEncoder.encode(value.toString(), UTF_8).replace("+", "%20");
            assertThat(AttributeHeader.decoded(i % 2 == 0 ? "source" : "id", header))
                    .isEqualTo(value.toString());
        }
    }
}
