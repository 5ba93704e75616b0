package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.local.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The packaged product, running on a folder of its own. */
public record Server(Program.Running up, Api api, int kafkaPort) implements AutoCloseable {
    public static final String TOKEN = "the-admin-token-of-a-test";
    public static final String PASSWORD = "a long enough password";

    public static Server start(Path home, Map<String, String> settings) throws IOException {
        List<Integer> ports = Ports.free(2, Set.of());
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("FETTLE_ADMIN_TOKEN", TOKEN);
        return new Server(
                new Program(home, environment)
                        .start("up", "--port", ports.get(0), "--kafka-port", ports.get(1))
                        .awaitReady(),
                new Api(ports.get(0), TOKEN),
                ports.get(1));
    }

    public void addUser(String name, String grant) {
        api.call(
                200,
                "PUT",
                "users/" + name,
                Documents.json("{" + grant + ", 'password': '" + PASSWORD + "'}")
                        .toString());
    }

    /** Fails if it has logged a warning or an error. */
    @Override
    public void close() {
        up.close();
        assertThat(up.awaitEnd().err()).isEmpty();
    }

    /** Fails if it has logged any other warning or error. */
    public void closeAllowing(String warning) {
        up.close();
        assertThat(up.awaitEnd().err().lines()).allMatch(it -> it.contains(warning));
    }
}
