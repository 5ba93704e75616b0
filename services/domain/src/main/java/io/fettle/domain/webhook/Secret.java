package io.fettle.domain.webhook;

import io.fettle.model.InvalidField;
import java.security.SecureRandom;
import java.util.Base64;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/** A signing key, in the form that Standard Webhooks gives it. */
public record Secret(String text) {
    private static final String PREFIX = "whsec_";
    private static final SecureRandom RANDOM = new SecureRandom();

    public Secret {
        int length = key(text).length;
        if (length < 24 || length > 64) {
            throw malformed();
        }
    }

    public static Secret random() {
        byte[] key = new byte[32];
        RANDOM.nextBytes(key);
        return new Secret(PREFIX + Base64.getEncoder().encodeToString(key));
    }

    /** One entry of the {@code webhook-signature} header. */
    public String sign(String id, long timestamp, String body) {
        byte[] signature =
                new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key(text)).hmac(id + "." + timestamp + "." + body);
        return "v1," + Base64.getEncoder().encodeToString(signature);
    }

    @Override
    public String toString() {
        return PREFIX + "…";
    }

    private static byte[] key(String text) {
        if (!text.startsWith(PREFIX)) {
            throw malformed();
        }
        try {
            return Base64.getDecoder().decode(text.substring(PREFIX.length()));
        } catch (IllegalArgumentException notBase64) {
            throw malformed();
        }
    }

    private static InvalidField malformed() {
        return new InvalidField("secret", "must be " + PREFIX + " and then 24 to 64 random bytes in base64");
    }
}
