package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.cli.Fettle;
import io.fettle.app.embedded.PostgresBinaries;
import io.fettle.app.server.DatabaseAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The packaged product, run through its launcher as a user would, with a home folder of its own. */
public final class Program {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Most processes live too briefly to repay the optimising compiler. This lets it at the maths and at hashing passwords. */
    public static final String HEAVY_WORK = "@.mvn/test-jvm.options -XX:CompilerDirectivesFile=.mvn/test-jit.json";

    private final Path home;
    private final Map<String, String> environment;

    public record Finished(int status, String out, String err) {}

    public record Running(Process process, Path out, Path err) implements AutoCloseable {
        public Running awaitReady() {
            await().atMost(PATIENCE)
                    .until(() -> !process.isAlive() || Files.readString(out).contains("Fettle is ready"));
            assertThat(process.isAlive())
                    .as(() -> "running; it said: " + text(err))
                    .isTrue();
            return this;
        }

        public Finished awaitEnd() {
            await().atMost(PATIENCE).until(() -> !process.isAlive());
            return new Finished(process.exitValue(), text(out), text(err));
        }

        @Override
        public void close() {
            process.destroy();
            awaitEnd();
        }
    }

    public Program(Path home, Map<String, String> environment) {
        this.home = home;
        this.environment = environment;
    }

    /** With the settings that {@code serve} needs for that database. */
    public static Program on(DatabaseAddress database, Path home, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.putIfAbsent("FETTLE_DB_URL", database.url());
        settings.put("FETTLE_DB_USER", database.user());
        settings.put("FETTLE_DB_PASSWORD", database.password());
        return new Program(home, settings);
    }

    /** As {@link #on}, with a plain Kafka on loopback and {@link Server#TOKEN}. */
    public static Program serving(
            DatabaseAddress database, Path home, int kafkaPort, int port, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "FETTLE_KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + kafkaPort,
                "FETTLE_PORT",
                Integer.toString(port),
                "FETTLE_ADMIN_TOKEN",
                Server.TOKEN,
                "FETTLE_PARTITIONS",
                "2"));
        settings.putAll(more);
        return on(database, home, settings);
    }

    public Running start(Object... arguments) {
        try {
            linkPostgres();
            Path out = Files.createTempFile(home, "out", "");
            Path err = Files.createTempFile(home, "err", "");
            var builder =
                    new ProcessBuilder(Stream.concat(Stream.of(Schemas.ROOT.resolve("fettle")), Stream.of(arguments))
                            .map(Object::toString)
                            .toList());
            builder.environment()
                    .keySet()
                    .removeIf(name -> name.startsWith("FETTLE_")
                            || name.endsWith("JAVA_OPTIONS")
                            || name.equals("JAVA_TOOL_OPTIONS"));
            builder.environment().put("FETTLE_HOME", home.toString());
            builder.environment().put("FETTLE_JAVA_OPTS", "@.mvn/test-jvm.options -XX:TieredStopAtLevel=1");
            builder.environment().putAll(environment);
            return new Running(
                    builder.directory(Schemas.ROOT.toFile())
                            .redirectOutput(out.toFile())
                            .redirectError(err.toFile())
                            .start(),
                    out,
                    err);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public Finished run(Object... arguments) {
        try (Running running = start(arguments)) {
            return running.awaitEnd();
        }
    }

    /** A command on this home's data, in this JVM: for tests of the command, and not of its launch. Paths must be absolute. */
    public Finished runHere(Object... arguments) {
        return execute(Stream.concat(Stream.of(arguments), Stream.of("--data-dir", home.resolve("data")))
                .toArray());
    }

    /** As {@link #runHere}, for a command that needs no data. */
    public static Finished execute(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Fettle.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Finished(status, out.toString(), err.toString());
    }

    /** Spares each home the unpacking, which takes seconds. */
    private void linkPostgres() throws IOException {
        Path programs = PostgresBinaries.install(List.of(Schemas.ROOT.resolve("services/app/target")));
        try {
            Files.createSymbolicLink(home.resolve(programs.getFileName()), programs);
        } catch (FileAlreadyExistsException byAnEarlierStart) {
            // That is as good.
        }
    }

    public static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
