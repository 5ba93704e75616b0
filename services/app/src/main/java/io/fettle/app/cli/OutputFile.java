package io.fettle.app.cli;

import io.fettle.app.local.PrivateFiles;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** A file that a command is to write. */
final class OutputFile {

    private OutputFile() {}

    /** An earlier file stays until the new one is whole and on disk. Only its owner can read that. */
    static void replace(Path file, IOConsumer<Path> writing) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InvalidField(file.toString(), "must be a regular file");
        }
        Path partial =
                Files.createTempFile(file.toAbsolutePath().resolveSibling(".").toRealPath(), ".fettle-", ".partial");
        try {
            writing.accept(partial);
            PrivateFiles.sync(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Asked before long work, so that its result is not lost. */
    static void requireWritable(String option, @Nullable Path target) {
        if (target == null) {
            return;
        }
        Path folder = target.toAbsolutePath().resolveSibling(".");
        if (Files.isDirectory(target)
                || !Files.isDirectory(folder)
                || !Files.isWritable(Files.exists(target) ? target : folder)) {
            throw new InvalidField(option, "must name a file that can be written, in a folder that exists");
        }
    }
}
