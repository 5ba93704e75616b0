package io.fettle.gateway.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.gateway.http.Format;
import io.fettle.imports.files.FileImport;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.function.IOConsumer;

/** The refused rows of an upload as CSV, in a temporary file that lasts until it has been read once. */
public final class RefusedFile {
    private final Path file;

    private RefusedFile(Path file) {
        this.file = file;
    }

    public static RefusedFile of(FileImport checked) throws IOException {
        return written(file -> checked.writeRefused(Files.newBufferedWriter(file, UTF_8)));
    }

    public static RefusedFile written(IOConsumer<Path> writer) throws IOException {
        Path file = Files.createTempFile("fettle-", ".refused");
        try {
            writer.accept(file);
        } catch (IOException | RuntimeException failure) {
            Files.deleteIfExists(file);
            throw failure;
        }
        return new RefusedFile(file);
    }

    /** The file goes when this is closed, and on Linux at once. */
    public InputStream open() throws IOException {
        return Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE);
    }

    public Response download() throws IOException {
        InputStream in = open();
        return Format.download("refused-rows", (StreamingOutput) out -> {
            try (in) {
                in.transferTo(out);
            }
        });
    }
}
