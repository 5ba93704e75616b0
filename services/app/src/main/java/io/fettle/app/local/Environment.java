package io.fettle.app.local;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.nio.file.Path;
import java.util.Optional;

/** Settings from environment variables. An empty one counts as not set. */
public final class Environment {
    private Environment() {}

    public static Optional<String> get(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    public static String require(String name, String meaning) {
        return Require.present(name, get(name).orElse(null), "set it to " + meaning);
    }

    public static int number(String name, int usual, int most) {
        String text = get(name).orElse(Integer.toString(usual)).strip();
        if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > most) {
            throw new InvalidField(name, "must be a whole number from 1 to " + most);
        }
        return Integer.parseInt(text);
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
}
