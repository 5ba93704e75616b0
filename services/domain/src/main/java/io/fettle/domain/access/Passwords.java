package io.fettle.domain.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted PBKDF2 with HMAC-SHA-256. A hash names its rounds, so that they can be raised. */
public final class Passwords {
    private static final int ROUNDS = 600_000;
    private static final int SHORTEST = 12;
    private static final int LONGEST = 200;

    /** Checked in place of an unknown user's, so that the answer takes as long. */
    public static final String NOBODYS = "pbkdf2-sha256$" + ROUNDS + "$nobody$";

    private Passwords() {}

    public static String hash(String password) {
        Text.requireAtMost("password", password, LONGEST);
        if (password.codePointCount(0, password.length()) < SHORTEST) {
            throw new InvalidField("password", "must have at least " + SHORTEST + " characters");
        }
        return hash(password, ROUNDS, RandomSecrets.fresh());
    }

    public static boolean matches(String password, String hash) {
        String[] parts = hash.split("\\$", -1);
        return RandomSecrets.same(hash, hash(password, Integer.parseInt(parts[1]), parts[2]));
    }

    private static String hash(String password, int rounds, String salt) {
        var spec = new PBEKeySpec(
                Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray(), salt.getBytes(UTF_8), rounds, 256);
        try {
            return "pbkdf2-sha256$" + rounds + "$" + salt + "$"
                    + HexFormat.of()
                            .formatHex(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                                    .generateSecret(spec)
                                    .getEncoded());
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
