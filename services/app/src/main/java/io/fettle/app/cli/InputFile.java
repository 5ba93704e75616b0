package io.fettle.app.cli;

import io.fettle.gateway.table.TextFile;
import io.fettle.model.InvalidField;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file named on the command line, where {@code -} is standard input. */
final class InputFile {
    private InputFile() {}

    static BufferedReader open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidField(file.toString(), "is a folder, not a file");
        }
        return TextFile.open(file.toString().equals("-") ? System.in : Files.newInputStream(file));
    }
}
