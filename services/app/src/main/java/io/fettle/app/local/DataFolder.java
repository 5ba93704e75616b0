package io.fettle.app.local;

import io.fettle.app.trouble.Trouble;
import io.fettle.model.InvalidField;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder of an {@code up}, held by one process at a time. The system drops the lock however the process ends. */
public final class DataFolder implements Closeable {
    public static final String LOCK = "lock";

    private final Path path;
    private final FileChannel lock;

    public DataFolder(Path wanted) throws IOException {
        if (Files.exists(wanted) && !Files.isDirectory(wanted)) {
            throw new InvalidField("--data-dir", "must be a folder, and " + wanted + " is a file");
        }
        path = (Files.isDirectory(wanted) ? wanted : PrivateFiles.folder(wanted)).toRealPath();
        lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new Trouble(path + " is in use by another `fettle up`"
                    + RunningUp.in(path)
                            .map(up -> " (process " + up.pid() + ", " + up.url() + ")")
                            .orElse("") + "; stop that one, or give another --data-dir");
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
