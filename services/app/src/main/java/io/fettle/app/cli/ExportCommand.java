package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.app.client.FettleClient;
import io.fettle.app.trouble.Trouble;
import io.fettle.model.InvalidField;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Write all classes, depots and events of a running server as JSON Lines, which `fettle import` reads.",
        footer = "%nExample: fettle export fleet.jsonl")
final class ExportCommand extends PlainCommand {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Where to write. Without it, standard output.")
    @Nullable
    Path file;

    @Mixin
    ServerChoice server;

    @Override
    public Integer call() throws IOException {
        if (file != null && Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InvalidField(file.toString(), "must be a regular file; leave it out to write to standard output");
        }
        FettleClient client = server.connect();
        if (!client.settle()) {
            command.commandLine()
                    .getErr()
                    .println("Planning has stalled, so the latest events may be missing; see /api/v1/status.");
        }
        if (file == null) {
            PrintWriter out = out();
            copy(client, out);
            if (out.checkError() || System.out.checkError()) {
                throw new Trouble("standard output could not be written");
            }
            return 0;
        }
        OutputFile.replace(file, partial -> {
            try (Writer out = Files.newBufferedWriter(partial)) {
                copy(client, out);
            }
        });
        return 0;
    }

    private static void copy(FettleClient client, Writer out) throws IOException {
        String last = "";
        try (var in = new BufferedReader(new InputStreamReader(client.download("export"), UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                out.append(line).append('\n');
                last = line;
            }
        }
        out.flush();
        if (!last.startsWith("{\"fettle\":\"end\"")) {
            throw new Trouble("the server broke the export off; try again");
        }
    }
}
