package io.fettle.app.local;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOConsumer;

/** Files and folders that only their owner can read, written whole or not at all. */
public final class PrivateFiles {
    private static final int SECRET_BYTES = 24;

    private PrivateFiles() {}

    public static Path folder(Path path) throws IOException {
        return Files.createDirectories(
                path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    public static void write(Path file, String text) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling(".");
        Path draft = Files.createTempFile(folder, ".draft", "");
        Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        sync(folder);
    }

    /** Builds a folder under another name, so that a start that is cut short leaves no half of one. */
    public static void buildFolder(Path folder, IOConsumer<Path> filling) throws IOException {
        Path draft = folder.resolveSibling(folder.getFileName() + ".new");
        if (Files.exists(draft)) {
            PathUtils.deleteDirectory(draft);
        }
        filling.accept(folder(draft));
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        sync(folder.resolveSibling("."));
    }

    /** A new file, synced, within a folder that is itself a draft. */
    public static void write(Path file, InputStream content) throws IOException {
        try (FileChannel out = FileChannel.open(
                file,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
            content.transferTo(Channels.newOutputStream(out));
            out.force(true);
        }
    }

    /** The secret in that file, which is made if it is not there. */
    public static String secret(Path file) throws IOException {
        if (Files.notExists(file)) {
            byte[] random = new byte[SECRET_BYTES];
            new SecureRandom().nextBytes(random);
            write(file, HexFormat.of().formatHex(random) + "\n");
        }
        return Files.readString(file).strip();
    }

    /** Makes a rename within the folder outlast a power cut. */
    public static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
