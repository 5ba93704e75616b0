package io.fettle.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.backup.Backup;
import io.fettle.app.client.FettleClient;
import io.fettle.app.local.DataFolder;
import io.fettle.app.local.Environment;
import io.fettle.app.local.RunningUp;
import io.fettle.app.trouble.Trouble;
import io.fettle.model.InvalidField;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Write all the data of a local `fettle up` into one file, whether or not it runs.",
        footer = "%nExample: fettle backup fettle-backup.tar.gz")
final class BackupCommand extends PlainCommand {
    @Parameters(paramLabel = "FILE", description = "Where to write. It holds the secrets too, so only you can read it.")
    Path file;

    @Option(names = "--data-dir", paramLabel = "D", description = "Default: ~/.fettle/data.")
    @Nullable
    Path dataDir;

    @Override
    public Integer call() throws IOException {
        Path folder = requireNonNullElse(dataDir, Environment.dataFolder());
        if (!Files.isDirectory(folder.resolve("postgresql"))) {
            throw new InvalidField("--data-dir", "must be the folder of a `fettle up`, and " + folder + " is not");
        }
        OutputFile.requireWritable("FILE", file);
        if (file.toAbsolutePath().resolveSibling(".").toRealPath().startsWith(folder.toRealPath())) {
            throw new InvalidField("FILE", "must lie outside the data folder");
        }
        OutputFile.replace(file, partial -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                write(folder.toRealPath(), out);
            }
        });
        out().println("Backed up " + folder + " to " + file + ".");
        return 0;
    }

    private static void write(Path folder, OutputStream out) throws IOException {
        Optional<RunningUp> running = RunningUp.in(folder);
        if (running.isEmpty()) {
            try (var locked = new DataFolder(folder)) {
                new Backup(locked.path()).ofStopped(out);
            }
            return;
        }
        var client = new FettleClient(running.get().url(), running.get().token());
        new Backup(folder).ofRunning(out, () -> {
            if (!client.settle()) {
                throw new Trouble(
                        "Fettle has stalled, so the latest events cannot be backed up. Stop it, and back up again");
            }
        });
    }
}
