package io.fettle.gateway.upload;

import io.fettle.gateway.access.Access;
import io.fettle.gateway.load.Turn;
import io.fettle.platform.worker.Worker;
import io.fettle.store.imports.Uploads;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Lends uploads as temporary files, one at a time, since a workbook can take a quarter of the heap to read. It also sweeps away old ones. */
@Singleton
public class UploadReader {
    private final Semaphore turn = new Semaphore(1, true);
    private final Uploads uploads;
    private final Worker sweep;

    public interface FileReader<T> {
        T from(String name, Path file) throws IOException;
    }

    UploadReader(Uploads uploads) {
        this.uploads = uploads;
        sweep = Worker.every("sweep of uploads", Duration.ofHours(1), uploads::deleteExpired);
    }

    void start(@Observes StartupEvent startup, Access access) {
        if (access.servesApi()) {
            sweep.start();
        }
    }

    void stop(@Observes ShutdownEvent shutdown) {
        sweep.askToStop();
    }

    public <T> T read(UUID id, String account, FileReader<T> reader) {
        String name = uploads.nameOf(id, account);
        return inTurn(() -> withFile((unnamed, file) -> {
            uploads.copy(id, file);
            return reader.from(name, file);
        }));
    }

    /** The body is on disk before it takes its turn, so that a slow sender holds up nobody. */
    public <T> T read(InputStream body, FileReader<T> reader) {
        return withFile((name, file) -> {
            try (OutputStream copy = Files.newOutputStream(file)) {
                body.transferTo(copy);
            }
            return inTurn(() -> {
                try {
                    return reader.from(name, file);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        });
    }

    private <T> T inTurn(Supplier<T> work) {
        Turn.take(turn, "Another file is being read. Try again in a moment.");
        try {
            return work.get();
        } finally {
            turn.release();
        }
    }

    private static <T> T withFile(FileReader<T> reader) {
        try {
            Path file = Files.createTempFile("fettle-", ".upload");
            try {
                return reader.from("upload", file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
