package io.fettle.common.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.model.InvalidField;
import java.util.Base64;

/** A small document as one word for a URL, which a client only hands back. */
public final class Opaque {
    private Opaque() {}

    public static String encode(Record document) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Json.write(document).getBytes(UTF_8));
    }

    public static <T> T decode(String field, String text, Class<T> type) {
        try {
            return Json.read(Json.parse(Base64.getUrlDecoder().decode(text)), type);
        } catch (IllegalArgumentException unreadable) {
            throw new InvalidField(field, "must be a value from an earlier answer of this route");
        }
    }
}
