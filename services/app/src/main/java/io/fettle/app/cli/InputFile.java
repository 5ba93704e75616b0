package io.fettle.app.cli;

import io.fettle.gateway.http.Body;
import io.fettle.imports.table.TextFile;
import io.fettle.model.InvalidField;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;

/** A JSON file named on the command line, where {@code -} is standard input. */
final class InputFile {
    private InputFile() {}

    static BufferedReader open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidField(file.toString(), "is a folder, not a file");
        }
        return TextFile.openJson(file.toString().equals("-") ? System.in : Files.newInputStream(file));
    }

    /** The text of a file that holds one document. */
    static String document(Path file) throws IOException {
        try (BufferedReader in = open(file)) {
            String text = IOUtils.toString(new BoundedReader(in, Body.LARGEST_DOCUMENT + 1));
            if (text.length() > Body.LARGEST_DOCUMENT) {
                throw new InvalidField(file.toString(), "must be at most " + Body.LARGEST_DOCUMENT + " characters");
            }
            if (text.isBlank()) {
                throw new InvalidField("", "the file is empty");
            }
            return TextFile.readableJson(text);
        }
    }
}
