package io.fettle.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.backup.Restore;
import io.fettle.app.local.Environment;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Make a data folder for `fettle up` from a backup.",
        footer = "%nExample: fettle restore fettle-backup.tar.gz --data-dir restored")
final class RestoreCommand extends PlainCommand {
    @Parameters(paramLabel = "FILE", description = "What `fettle backup` wrote.")
    Path file;

    @Option(names = "--data-dir", paramLabel = "D", description = "A new or empty folder. Default: ~/.fettle/data.")
    @Nullable
    Path dataDir;

    @Override
    public Integer call() throws IOException {
        Path folder = requireNonNullElse(dataDir, Environment.dataFolder());
        new Restore(file).into(folder);
        out().println("Restored. Start it with: fettle up --data-dir " + folder);
        return 0;
    }
}
