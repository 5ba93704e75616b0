package io.fettle.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.NullInputStream;

/** Writes a backup's files, which may change or go while they are read. */
final class Packer implements Closeable {
    private final TarArchiveOutputStream tar;

    Packer(OutputStream out) throws IOException {
        var quick = new GzipParameters();
        quick.setCompressionLevel(Deflater.BEST_SPEED);
        quick.setBufferSize(1 << 16);
        tar = new TarArchiveOutputStream(new GzipCompressorOutputStream(out, quick));
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    }

    /** Adds a file, or a folder with what it holds, under its path from the root. */
    void add(Path root, Path path, Predicate<String> wanted) throws IOException {
        String name = root.relativize(path).toString();
        if (!wanted.test(name)) {
            return;
        }
        try {
            if (Files.isDirectory(path)) {
                List<Path> inside;
                try (Stream<Path> listed = Files.list(path)) {
                    inside = listed.sorted().toList();
                }
                put(name + "/", 0, InputStream.nullInputStream());
                for (Path it : inside) {
                    add(root, it, wanted);
                }
            } else {
                try (SeekableByteChannel file = Files.newByteChannel(path)) {
                    put(name, file.size(), Channels.newInputStream(file));
                }
            }
        } catch (NoSuchFileException dropped) {
            // PostgreSQL's log says so too.
        }
    }

    void add(String name, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            put(name, Files.size(file), in);
        }
    }

    void add(String name, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        put(name, bytes.length, new ByteArrayInputStream(bytes));
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }

    /** A file that has shrunk is padded and one that has grown is cut, as by pg_basebackup: the log mends both. */
    private void put(String name, long size, InputStream content) throws IOException {
        var entry = new TarArchiveEntry(name);
        entry.setSize(size);
        entry.setMode(name.endsWith("/") ? 0700 : 0600);
        tar.putArchiveEntry(entry);
        new NullInputStream(size - IOUtils.copyLarge(content, tar, 0, size)).transferTo(tar);
        tar.closeArchiveEntry();
    }
}
