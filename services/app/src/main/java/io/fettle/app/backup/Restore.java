package io.fettle.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.local.DataFolder;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.server.EncryptionKeys;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.file.PathUtils;

/** Makes a data folder from a backup. */
public record Restore(Path file) {
    private static final String DRAFT = ".restoring";

    /** All that a restore puts in a folder before the cluster. */
    private static final Set<String> EARLY_PARTS =
            Set.of("admin-token", "database-password", EncryptionKeys.OWN_FILE, "kafka", AfterRestore.FILE);

    /** Whether a restore into the folder was cut short. */
    public static boolean isUnfinished(Path folder) throws IOException {
        return Files.notExists(folder.resolve("postgresql"))
                && contents(folder).stream().anyMatch(Restore::isDraft);
    }

    /** The folder counts as one with data only once it is whole, and no data is ever replaced. */
    public void into(Path folder) throws IOException {
        boolean exists = Files.exists(folder);
        if (exists) {
            requireNoData(folder);
        }
        boolean whole = false;
        try (var held = new DataFolder(folder)) {
            requireNoData(folder);
            try {
                clear(held.path());
                fill(held.path());
                whole = true;
            } finally {
                if (!whole) {
                    clear(held.path());
                    Files.delete(held.path().resolve(DataFolder.LOCK));
                    if (!exists) {
                        Files.delete(held.path());
                    }
                }
            }
        }
    }

    /** The draft lies inside, since an empty folder may be a mount point, which cannot be replaced. */
    private void fill(Path folder) throws IOException {
        Path draft = Files.createTempDirectory(folder, DRAFT);
        // A channel's stream cannot say what is available in a pipe.
        try (InputStream in = new BufferedInputStream(
                Files.exists(file) && !Files.isRegularFile(file)
                        ? new FileInputStream(file.toFile())
                        : Files.newInputStream(file),
                1 << 16)) {
            unpack(in, draft);
        }
        EmbeddedPostgres.adopt(draft);
        PrivateFiles.folder(folder);
        // The cluster goes last, since it is what makes a folder count as one with data.
        for (Path part : contents(draft)) {
            Files.move(part, folder.resolve(draft.relativize(part)));
        }
        PrivateFiles.sync(folder);
        Files.delete(draft);
    }

    private static void requireNoData(Path folder) throws IOException {
        boolean unfinished = Files.isDirectory(folder) && isUnfinished(folder);
        if (!Files.isDirectory(folder)
                || !contents(folder).stream()
                        .allMatch(it -> it.endsWith(DataFolder.LOCK) || (unfinished && isOwn(it)))) {
            throw new InvalidField(
                    "--data-dir", "must be new or empty, and " + folder + " is not. Move that aside, or name another");
        }
    }

    /** The drafts go last, as they say whose the rest is. */
    private static void clear(Path folder) throws IOException {
        for (Path part : contents(folder).stream()
                .filter(Restore::isOwn)
                .sorted(Comparator.comparing(Restore::isDraft))
                .toList()) {
            PathUtils.delete(part);
        }
    }

    private static boolean isOwn(Path part) {
        return isDraft(part) || EARLY_PARTS.stream().anyMatch(part::endsWith);
    }

    private static boolean isDraft(Path part) {
        return String.valueOf(part.getFileName()).startsWith(DRAFT);
    }

    private static List<Path> contents(Path folder) throws IOException {
        try (Stream<Path> parts = Files.list(folder)) {
            return parts.sorted().toList();
        }
    }

    private void unpack(InputStream in, Path draft) throws IOException {
        try (var unzipped = new GzipCompressorInputStream(in);
                var tar = new TarArchiveInputStream(unzipped)) {
            TarArchiveEntry label = tar.getNextEntry();
            if (label == null || !label.getName().equals(Backup.LABEL)) {
                throw new IOException("it was not made by `fettle backup`");
            }
            String format = new String(tar.readNBytes(20), UTF_8);
            if (!format.matches("[1-9]\\d{0,5}") || Integer.parseInt(format) > Integer.parseInt(Backup.FORMAT)) {
                throw new IOException("it needs a later Fettle");
            }
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path target = entry.resolveIn(draft);
                if (entry.isDirectory()) {
                    PrivateFiles.folder(target);
                } else {
                    PrivateFiles.write(target, tar);
                }
            }
            // The checksum of the whole comes last.
            unzipped.transferTo(OutputStream.nullOutputStream());
        } catch (IOException failure) {
            throw new InvalidField(
                    file.toString(),
                    "cannot be restored: " + (failure instanceof EOFException ? "it is cut short" : Text.why(failure)));
        }
    }
}
