package io.fettle.store.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Seals a secret for a text column with AES-256-GCM, and opens it again. It is stored as its key's id, a colon, and the nonce and
 * cipher text in base64. List each such column in {@link SealedColumns}, so that it follows a change of key.
 */
public final class Secrets {
    public static final String SETTING = "FETTLE_ENCRYPTION_KEY";

    /** Stores secrets in clear. */
    public static final Secrets NO_KEY = new Secrets(List.of());

    /** In the place of a key's id. */
    static final String CLEAR = "clear";

    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** A stored secret cannot be opened with the keys that this process has. */
    public static final class Locked extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Locked(String why) {
            super("a stored secret " + why);
        }
    }

    private record Key(String id, SecretKeySpec aes) {
        static Key of(String text) {
            var derive = new HmacUtils(HmacAlgorithms.HMAC_SHA_256, text);
            return new Key(derive.hmacHex("id").substring(0, 8), new SecretKeySpec(derive.hmac("seal"), "AES"));
        }
    }

    private final List<Key> keys;

    /** @param keys long random texts. The first seals, and each opens. */
    public Secrets(List<String> keys) {
        this.keys = keys.stream().map(Key::of).toList();
    }

    /** The id of the key that seals, which tells nothing of the key. */
    public Optional<String> keyId() {
        return keys.stream().findFirst().map(Key::id);
    }

    public String seal(String secret) {
        if (keys.isEmpty()) {
            return CLEAR + ":" + secret;
        }
        Key key = keys.get(0);
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, key, nonce).doFinal(secret.getBytes(UTF_8));
            byte[] both = ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                    .put(nonce)
                    .put(sealed)
                    .array();
            return key.id() + ":" + Base64.getEncoder().encodeToString(both);
        } catch (GeneralSecurityException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }

    /** @throws Locked if its key is not here, or it has been altered */
    public String open(String stored) {
        String id = keyIdOf(stored);
        String rest = StringUtils.substringAfter(stored, ':');
        if (id.equals(CLEAR)) {
            return rest;
        }
        Key key = keys.stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Locked(
                        id.isEmpty() ? "is damaged" : "needs the key " + id + ", which is not in " + SETTING));
        try {
            byte[] both = Base64.getDecoder().decode(rest);
            if (both.length < NONCE_BYTES + TAG_BITS / 8) {
                throw new Locked("is damaged");
            }
            return new String(
                    cipher(Cipher.DECRYPT_MODE, key, both).doFinal(both, NONCE_BYTES, both.length - NONCE_BYTES),
                    UTF_8);
        } catch (GeneralSecurityException | IllegalArgumentException altered) {
            throw new Locked("is damaged");
        }
    }

    /** Empty if the reading meets a secret that is {@link Locked}. */
    public static <T> Optional<T> unlessLocked(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (Locked locked) {
            return Optional.empty();
        }
    }

    /** Empty if it names no key. */
    static String keyIdOf(String stored) {
        String id = StringUtils.substringBefore(stored, ':');
        return id.matches(CLEAR + "|[0-9a-f]{8}") ? id : "";
    }

    private static Cipher cipher(int mode, Key key, byte[] nonceFirst) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key.aes(), new GCMParameterSpec(TAG_BITS, nonceFirst, 0, NONCE_BYTES));
        return cipher;
    }
}
