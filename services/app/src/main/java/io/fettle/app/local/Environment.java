package io.fettle.app.local;

import io.fettle.common.text.Spelling;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Settings from environment variables. An empty one counts as not set. */
public final class Environment {
    /** All but Kafka's, which are its client's. */
    private static final List<String> NAMES = List.of(
            "FETTLE_ADMIN_TOKEN",
            "FETTLE_DB_PASSWORD",
            "FETTLE_DB_URL",
            "FETTLE_DB_USER",
            "FETTLE_ENCRYPTION_KEY",
            "FETTLE_ENCRYPTION_KEY_FILE",
            "FETTLE_FEEDS_ALLOW_PRIVATE",
            "FETTLE_FROZEN_SECONDS",
            "FETTLE_HOME",
            "FETTLE_HOST",
            "FETTLE_JAVA_OPTS",
            "FETTLE_LOG_FORMAT",
            "FETTLE_METRICS_TOKEN",
            "FETTLE_MOST_UNREAD",
            "FETTLE_OIDC_ADMIN_GROUPS",
            "FETTLE_OIDC_CLIENT_ID",
            "FETTLE_OIDC_CLIENT_SECRET",
            "FETTLE_OIDC_GROUPS_CLAIM",
            "FETTLE_OIDC_ISSUER",
            "FETTLE_OIDC_LESSEE_CLAIM",
            "FETTLE_OIDC_LESSEE_GROUPS",
            "FETTLE_OIDC_MECHANIC_GROUPS",
            "FETTLE_OIDC_PLANNER_GROUPS",
            "FETTLE_OIDC_SCOPES",
            "FETTLE_OIDC_TRUST_SECONDS",
            "FETTLE_OIDC_VIEWER_GROUPS",
            "FETTLE_PARTITIONS",
            "FETTLE_PORT",
            "FETTLE_PROXIES",
            "FETTLE_PUBLIC_URL",
            "FETTLE_SMTP_CA_FILE",
            "FETTLE_SMTP_FROM",
            "FETTLE_SMTP_HOST",
            "FETTLE_SMTP_PASSWORD",
            "FETTLE_SMTP_PORT",
            "FETTLE_SMTP_SECURITY",
            "FETTLE_SMTP_USER",
            "FETTLE_THIN_AFTER_DAYS",
            "FETTLE_TOKEN",
            "FETTLE_URL",
            "FETTLE_WEBHOOKS_ALLOW_PRIVATE");

    private Environment() {}

    public static void refuseMisspelt() {
        refuseMisspelt("FETTLE_", NAMES);
    }

    /** A name that is like no known one may be another program's, such as those that Kubernetes sets, and is let be. */
    public static void refuseMisspelt(String prefix, Collection<String> known) {
        for (String name : System.getenv().keySet()) {
            if (name.startsWith(prefix)
                    && !known.contains(name)
                    && Spelling.nearest(name, known).isPresent()) {
                throw new InvalidField(name, "is not a setting; " + Spelling.hint(name, known));
            }
        }
    }

    public static Optional<String> get(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    public static String require(String name, String meaning) {
        return Require.present(name, get(name).orElse(null), "set it to " + meaning);
    }

    public static Optional<Integer> number(String name, int least, int most) {
        return get(name).map(text -> number(name, text.strip(), least, most));
    }

    public static int number(String name, String text, int least, int most) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new InvalidField(name, "must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** For a setting with two values, of which the first is the default. */
    public static boolean isSecond(String name, String first, String second) {
        String value = get(name).orElse(first).strip();
        if (!value.equalsIgnoreCase(first) && !value.equalsIgnoreCase(second)) {
            throw new InvalidField(name, "must be " + second + " or " + first);
        }
        return value.equalsIgnoreCase(second);
    }

    public static Optional<String> token(String name) {
        Optional<String> token = get(name).map(String::strip);
        if (token.filter(value -> !value.matches("\\p{Graph}+")).isPresent()) {
            throw new InvalidField(name, "must be ASCII with no spaces, since it travels in a header");
        }
        return token;
    }

    /** Fettle's own folder in the user's home. */
    public static Path home() {
        return get("FETTLE_HOME")
                .map(Path::of)
                .orElseGet(() -> Path.of(get("HOME").orElse(System.getProperty("user.home")), ".fettle"));
    }

    /** Where {@code up} keeps its data, unless it is told otherwise. */
    public static Path dataFolder() {
        return home().resolve("data");
    }
}
