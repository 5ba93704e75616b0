package io.fettle.store.secret;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the stored secrets stand, by the keys of this process.
 *
 * @param key the id of the key that seals
 * @param sealed with that key
 */
public record Sealing(@Nullable String key, int sealed, int underOldKeys, int clear, List<LockedSecret> locked) {
    public static final String NO_KEY = "Secrets are stored in clear. To encrypt them, set " + Secrets.SETTING
            + " for the gateway and the dispatcher, such as to what `openssl rand -hex 32` prints.";

    /** @param of such as "webhook shop" */
    public record LockedSecret(String of, String problem) {}

    public boolean needsAction() {
        return key == null || !locked.isEmpty();
    }

    /** For the operator. */
    public String inWords() {
        if (!locked.isEmpty()) {
            return "For the %s%s, %s. Such work waits, and nothing is lost. Set the key, or enter the secret again."
                    .formatted(
                            locked.get(0).of(),
                            locked.size() > 1 ? " and " + (locked.size() - 1) + " more" : "",
                            locked.get(0).problem());
        }
        if (key == null) {
            return NO_KEY;
        }
        return underOldKeys + clear > 0
                ? "Secrets are being sealed with the key " + key + ". Keep the older keys until that is done."
                : "Every secret is sealed with the key " + key + ". No other key is needed.";
    }
}
