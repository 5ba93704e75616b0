package io.fettle.app.cli;

import io.fettle.model.InvalidField;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that a command is to write. */
final class OutputFile {
    private OutputFile() {}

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
