package io.fettle.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.local.PrivateFiles;
import io.fettle.model.InvalidField;
import io.fettle.platform.text.Text;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.file.PathUtils;

/** Makes a data folder from a backup. */
public record Restore(Path file) {
    /** The folder appears whole or not at all, and never in the place of any data. */
    public void into(Path folder) throws IOException {
        if (Files.exists(folder) && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
            throw new InvalidField(
                    "--data-dir", "must be new or empty, and " + folder + " is not. Move that aside, or name another");
        }
        Path parent = PrivateFiles.folder(folder.toAbsolutePath().normalize().resolveSibling("."))
                .toRealPath();
        // An empty folder may be a mount point, which cannot be replaced.
        boolean exists = Files.exists(folder);
        Path draft = Files.createTempDirectory(exists ? folder : parent, ".restoring")
                .toRealPath();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            unpack(in, draft);
            EmbeddedPostgres.adopt(draft);
            PrivateFiles.folder(folder);
            try (Stream<Path> parts = Files.list(draft)) {
                // The cluster goes last, since it is what makes a folder count as one with data.
                for (Path part : parts.sorted().toList()) {
                    Files.move(part, folder.resolve(draft.relativize(part)));
                }
            }
            PrivateFiles.sync(folder);
        } finally {
            PathUtils.deleteDirectory(draft);
        }
    }

    private void unpack(InputStream in, Path draft) throws IOException {
        try (var unzipped = new GzipCompressorInputStream(in);
                var tar = new TarArchiveInputStream(unzipped)) {
            TarArchiveEntry label = tar.getNextEntry();
            if (label == null || !label.getName().equals(Backup.LABEL)) {
                throw new IOException("it was not made by `fettle backup`");
            }
            if (!new String(tar.readNBytes(20), UTF_8).equals(Backup.FORMAT)) {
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
