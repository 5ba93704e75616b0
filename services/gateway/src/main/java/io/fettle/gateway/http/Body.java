package io.fettle.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a request, within a limit. */
public final class Body {
    public static final int LARGEST_DOCUMENT = 1 << 20;
    public static final int LARGEST_BATCH = 16 << 20;

    public static final int LARGEST_UPLOAD = 64 << 20;

    private Body() {}

    /** Refuses before a byte is read. Browsers always state the length of a form. */
    public static void requireUploadSize(@Nullable String contentLength) {
        if (contentLength == null || !contentLength.matches("\\d{1,18}")) {
            throw Problem.of(411, "An upload must state its Content-Length.").exception();
        }
        if (Long.parseLong(contentLength) > LARGEST_UPLOAD) {
            throw Problem.of(
                            413,
                            "The file is larger than " + (LARGEST_UPLOAD >> 20)
                                    + " MiB. Send it with the command: fettle import FILE")
                    .exception();
        }
    }

    public static byte[] bytes(InputStream body, int most) {
        try {
            byte[] bytes = body.readNBytes(most + 1);
            if (bytes.length > most) {
                throw Problem.of(413, "The body is larger than " + (most >> 20) + " MiB.")
                        .exception();
            }
            return bytes;
        } catch (IOException broken) {
            throw Problem.of(400, "The body could not be read: " + Text.why(broken))
                    .exception();
        }
    }

    public static JsonNode json(InputStream body) {
        return Json.parse(bytes(body, LARGEST_DOCUMENT));
    }

    /** Leaves out the fields that only an answer has, so that what GET gave can be edited and put back. */
    public static JsonNode jsonWithout(InputStream body, List<String> answered) {
        JsonNode json = json(body);
        return json instanceof ObjectNode fields ? fields.without(answered) : json;
    }

    /** No body counts as an empty object. */
    public static JsonNode jsonOrEmpty(InputStream body) {
        byte[] bytes = bytes(body, LARGEST_DOCUMENT);
        return bytes.length == 0 ? Json.object() : Json.parse(bytes);
    }
}
