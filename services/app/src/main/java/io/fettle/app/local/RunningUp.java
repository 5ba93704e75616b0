package io.fettle.app.local;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.model.InvalidField;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How other commands find a local {@code up}: a note in its data folder, and a link to that in the user's home.
 *
 * @param startedAt tells this process from a later one with the same id
 */
public record RunningUp(long pid, @Nullable Instant startedAt, String dataDir, String url, String token) {
    private static final String NOTE = "running.json";
    private static final Duration CLOCK_DRIFT = Duration.ofSeconds(30);

    /** Announces this process until the result is closed. */
    public static Closeable announce(Path dataDir, String url, String token) throws IOException {
        ProcessHandle self = ProcessHandle.current();
        Path note = dataDir.resolve(NOTE);
        PrivateFiles.write(
                note,
                Json.write(new RunningUp(
                        self.pid(), self.info().startInstant().orElse(null), dataDir.toString(), url, token)));
        Path link = links().resolve(HexFormat.of().formatHex(Digest.of(dataDir.toString()), 0, 8));
        try {
            PrivateFiles.folder(links());
            Files.deleteIfExists(link);
            Files.createSymbolicLink(link, dataDir);
        } catch (IOException noHome) {
            // A user with no home folder still finds it by --data-dir.
        }
        return () -> {
            Files.deleteIfExists(note);
            if (Files.isSymbolicLink(link)) {
                Files.delete(link);
            }
        };
    }

    public static List<RunningUp> all() throws IOException {
        if (!Files.isDirectory(links())) {
            return List.of();
        }
        try (Stream<Path> links = Files.list(links())) {
            return links.sorted().flatMap(link -> in(link).stream()).toList();
        }
    }

    public static Optional<RunningUp> in(Path dataDir) {
        try {
            return Optional.of(Json.readOwn(Files.readString(dataDir.resolve(NOTE)), RunningUp.class))
                    .filter(RunningUp::isAlive);
        } catch (IOException | InvalidField none) {
            return Optional.empty();
        }
    }

    private boolean isAlive() {
        return ProcessHandle.of(pid)
                .map(ProcessHandle::info)
                .filter(info -> info.command().isPresent())
                .filter(info -> startedAt == null
                        || info.startInstant()
                                .map(start ->
                                        Duration.between(start, startedAt).abs().compareTo(CLOCK_DRIFT) < 0)
                                .orElse(true))
                .isPresent();
    }

    private static Path links() {
        return Environment.home().resolve("running");
    }
}
