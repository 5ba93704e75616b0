package io.fettle.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Npm;
import io.fettle.app.support.Program;
import java.io.IOException;
import java.nio.file.Path;

/** The npm package oidc-provider, on loopback. It begins by answering nothing. */
final class IdentityProvider implements AutoCloseable {
    private final int port;
    private final Process process;

    IdentityProvider(int port, String redirect) throws IOException, InterruptedException {
        this.port = port;
        Path folder = Npm.install("provider");
        Path log = folder.resolve("provider.log");
        process = new ProcessBuilder("node", "provider.js", Integer.toString(port), redirect)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().atMost(Program.PATIENCE)
                .until(() -> !process.isAlive() || Program.text(log).contains("Listening"));
        assertThat(process.isAlive()).as(Program.text(log)).isTrue();
    }

    String issuer() {
        return "http://127.0.0.1:" + port;
    }

    /** @param claims a JSON object, or null for someone who is disabled */
    void set(String subject, String claims) {
        control("'people': {'" + subject + "': " + claims + "}");
    }

    void fault(String name) {
        control("'fault': '" + name + "'");
    }

    /** How many requests it has left unanswered. */
    int held() {
        return control("");
    }

    private int control(String fields) {
        return Integer.parseInt(new String(
                new Api(port, "none")
                        .raw(
                                "PUT",
                                "/control",
                                Documents.json("{" + fields + "}").toString())
                        .body(),
                UTF_8));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
