package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/** Packages from npm that a test runs. */
public final class Npm {
    private Npm() {}

    /** Installs a folder of {@code src/test} under {@code target}. It skips the test if that fails, unless {@code -Dclients.required} is set. */
    public static Path install(String name) throws IOException, InterruptedException {
        Path folder = Path.of("target", name).toAbsolutePath();
        FileUtils.copyDirectory(Path.of("src/test", name).toFile(), folder.toFile());
        Program.Finished installed = run(
                folder, Map.of(), "npm ci --ignore-scripts --no-audit --no-fund --prefer-offline --fetch-retries=0");
        assumeTrue(
                installed.status() == 0 || Boolean.getBoolean("clients.required"), "npm did not install the " + name);
        assertThat(installed.status()).as(installed.out()).isZero();
        return folder;
    }

    public static Program.Finished run(Path folder, Map<String, String> environment, String command)
            throws IOException, InterruptedException {
        Path log = folder.resolve("output.txt");
        var builder = new ProcessBuilder("sh", "-c", "exec " + command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        if (!process.waitFor(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        return new Program.Finished(process.waitFor(), Program.text(log), "");
    }
}
