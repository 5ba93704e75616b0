package io.fettle.app.faults;

import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.server.DatabaseAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** PostgreSQL, with every commit synced. */
final class DatabasePart implements Part {
    private final EmbeddedPostgres postgres;
    private final Path pidFile;
    private Optional<ProcessHandle> postmaster = Optional.empty();

    DatabasePart(Path folder, int port) throws IOException {
        postgres = new EmbeddedPostgres(folder, port);
        pidFile = folder.resolve("postgresql/postmaster.pid");
    }

    DatabaseAddress address() {
        return postgres.address();
    }

    @Override
    public List<ProcessHandle> processes() {
        return postmaster.filter(ProcessHandle::isAlive).stream()
                .flatMap(it -> Stream.concat(Stream.of(it), it.children()))
                .toList();
    }

    @Override
    public void start() throws IOException {
        postgres.start();
        postmaster = ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0)));
    }

    @Override
    public void stop() throws IOException {
        postgres.close();
    }
}
