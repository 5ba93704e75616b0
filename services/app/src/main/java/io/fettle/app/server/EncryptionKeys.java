package io.fettle.app.server;

import io.fettle.app.local.Environment;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.store.secret.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** The keys that the settings give for {@link Secrets}, the one that seals first. */
public record EncryptionKeys(List<String> given) {
    /** In the data folder of an {@code up}. */
    public static final String OWN_FILE = "encryption-key";

    private static final String FILE_SETTING = Secrets.SETTING + "_FILE";
    private static final int SHORTEST = 32;

    static EncryptionKeys fromEnvironment() {
        return from(Environment::get);
    }

    public static EncryptionKeys from(Function<String, Optional<String>> settings) {
        Optional<String> keys = settings.apply(Secrets.SETTING);
        Optional<String> file = settings.apply(FILE_SETTING);
        if (keys.isPresent() && file.isPresent()) {
            throw new InvalidField(FILE_SETTING, "cannot go with " + Secrets.SETTING + "; set one of them");
        }
        return new EncryptionKeys(keys.map(it -> parse(Secrets.SETTING, it))
                .or(() -> file.map(it -> read(FILE_SETTING, Path.of(it.strip()))))
                .orElse(List.of()));
    }

    public Secrets secrets() {
        return new Secrets(given);
    }

    /** With the keys of an {@code up}'s folder after these. One is made there if there is no other. */
    public Secrets secretsOf(Path folder) {
        Path own = folder.resolve(OWN_FILE);
        try {
            if (given.isEmpty()) {
                PrivateFiles.secret(own);
            }
        } catch (IOException failure) {
            throw new Trouble("cannot use " + own, failure);
        }
        List<String> keys = new ArrayList<>(given);
        if (Files.exists(own)) {
            keys.addAll(read(own.toString(), own));
        }
        return new Secrets(keys);
    }

    @Override
    public String toString() {
        return given.size() + " keys";
    }

    private static List<String> read(String name, Path file) {
        try {
            return parse(name, Files.readString(file));
        } catch (IOException failure) {
            throw new InvalidField(name, "cannot be read: " + Text.why(failure));
        }
    }

    private static List<String> parse(String name, String text) {
        List<String> keys = List.of(StringUtils.split(text, ", \t\r\n"));
        if (keys.isEmpty() || keys.stream().anyMatch(it -> it.length() < SHORTEST)) {
            throw new InvalidField(
                    name,
                    "must hold keys of at least " + SHORTEST
                            + " random characters, such as `openssl rand -hex 32` prints");
        }
        return keys;
    }
}
