package io.fettle.gateway.upload;

import io.fettle.gateway.load.Turn;
import io.fettle.store.imports.Uploads;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Semaphore;

/** Lends uploads as temporary files, one at a time, since a workbook can take a quarter of the heap to read. */
@Singleton
public class UploadReader {
    private final Semaphore turn = new Semaphore(1, true);
    private final Uploads uploads;

    public interface FileReader<T> {
        T from(String name, Path file) throws IOException;
    }

    UploadReader(Uploads uploads) {
        this.uploads = uploads;
    }

    public <T> T read(UUID id, String account, FileReader<T> reader) {
        String name = uploads.nameOf(id, account);
        Turn.take(turn, "Another file is being read. Try again in a moment.");
        try {
            Path file = Files.createTempFile("fettle-", ".upload");
            try {
                uploads.copy(id, file);
                return reader.from(name, file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            turn.release();
        }
    }
}
