package io.fettle.app.embedded;

import io.fettle.app.local.Ports;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.trouble.Trouble;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A durable PostgreSQL of Fettle's own: on loopback, with a password, and with every commit synced. */
public final class EmbeddedPostgres implements Closeable {
    private static final Logger LOGGER = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String USER = "fettle";
    private static final String LOG = "server.log";
    private static final String PID_FILE = "postmaster.pid";
    private static final long START_TOLERANCE_SECONDS = 60;

    private final Path cluster;
    private final PostgresTools tools;
    private final int port;
    private final String password;
    private boolean closed;

    /** Prepares the cluster in a folder that the caller holds the lock of. */
    public EmbeddedPostgres(Path dataFolder, int port) throws IOException {
        this.port = port;
        cluster = dataFolder.resolve("postgresql");
        tools = new PostgresTools(dataFolder);
        Path passwordFile = dataFolder.resolve("database-password");
        if (Files.exists(cluster) && Files.notExists(passwordFile)) {
            throw new Trouble(passwordFile + " is missing, and the database cannot be opened without it");
        }
        password = PrivateFiles.secret(passwordFile);
        if (Files.notExists(cluster)) {
            PrivateFiles.buildFolder(cluster, this::create);
        }
    }

    /** Of the server that another process runs in that folder. */
    public static DatabaseAddress addressOfRunning(Path dataFolder) throws IOException {
        int port = Integer.parseInt(
                Files.readAllLines(dataFolder.resolve("postgresql").resolve(PID_FILE))
                        .get(3));
        return address(
                port, Files.readString(dataFolder.resolve("database-password")).strip());
    }

    /** Makes a cluster that this user has unpacked fit to run. */
    public static void adopt(Path dataFolder) throws IOException {
        try (Stream<Path> files = Files.walk(dataFolder.resolve("postgresql"))) {
            PostgresTools.handOver(files.toList());
        }
    }

    public DatabaseAddress address() {
        return address(port, password);
    }

    private static DatabaseAddress address(int port, String password) {
        return new DatabaseAddress(
                "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres?sslmode=disable", USER, password);
    }

    /** Starts the server, after stopping one that a killed Fettle left behind. */
    public synchronized void start() throws IOException {
        closed = false;
        stop();
        Files.deleteIfExists(cluster.resolve(PID_FILE));
        if (Files.exists(cluster.resolve(LOG))) {
            Files.move(cluster.resolve(LOG), cluster.resolve(LOG + ".1"), StandardCopyOption.REPLACE_EXISTING);
        }
        String settings = Stream.of(
                        "listen_addresses=" + Ports.LOOPBACK,
                        "port=" + port,
                        "unix_socket_directories=",
                        "fsync=on",
                        "synchronous_commit=on",
                        "jit=off",
                        "random_page_cost=1.1",
                        // Only pages that have been used take memory.
                        "shared_buffers=1GB",
                        // Each checkpoint makes every page that is then touched go into the log whole.
                        "checkpoint_timeout=15min",
                        "max_wal_size=6GB",
                        "work_mem=16MB",
                        "autovacuum_naptime=15s")
                .map(setting -> "-c " + setting)
                .collect(Collectors.joining(" "));
        try {
            // pg_ctl gives the server a session of its own, so Ctrl-C reaches only Fettle, which stops it last.
            tools.run(cluster, "pg_ctl", "start", "--wait", "--timeout=1200", "--log=" + LOG, "-o", settings);
        } catch (IOException failure) {
            throw new Trouble("PostgreSQL did not start; see " + cluster.resolve(LOG), failure);
        }
    }

    /** Starts the server again if it has died. */
    public synchronized void revive() {
        try {
            if (!closed && !isRunning()) {
                LOGGER.warn("PostgreSQL has stopped, and is being started again");
                start();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        stop();
    }

    private void stop() throws IOException {
        if (isRunning()) {
            tools.run(cluster, "pg_ctl", "stop", "--wait", "--timeout=120", "--mode=fast");
        }
    }

    private void create(Path draft) throws IOException {
        PostgresTools.handOver(List.of(draft));
        Path passwordCopy = Files.createTempFile("fettle", "");
        try {
            PostgresTools.handOver(List.of(Files.writeString(passwordCopy, password)));
            tools.run(
                    draft,
                    "initdb",
                    "--username=" + USER,
                    "--pwfile=" + passwordCopy,
                    "--auth=scram-sha-256",
                    "--encoding=UTF8",
                    "--locale=C",
                    "--data-checksums");
        } finally {
            Files.delete(passwordCopy);
        }
    }

    /**
     * Whether the pid file's process is this cluster's server. After a reboot its id may be another program's, and in
     * a copy of a folder it is the original's server; neither must be signalled.
     */
    private boolean isRunning() throws IOException {
        List<String> lines =
                Files.exists(cluster.resolve(PID_FILE)) ? Files.readAllLines(cluster.resolve(PID_FILE)) : List.of();
        if (lines.size() < 3
                || !lines.get(0).matches("\\d{1,18}")
                || !lines.get(2).matches("\\d{1,18}")) {
            return false;
        }
        Path itsFolder = Path.of("/proc", lines.get(0), "cwd");
        if (Files.isDirectory(itsFolder)) {
            return Files.isSameFile(itsFolder, cluster)
                    && Files.readString(itsFolder.resolveSibling("comm")).startsWith("postgres");
        }
        return ProcessHandle.of(Long.parseLong(lines.get(0)))
                        .map(ProcessHandle::info)
                        .filter(info -> info.command()
                                .map(command -> command.endsWith("postgres"))
                                .orElse(true))
                        .flatMap(ProcessHandle.Info::startInstant)
                        .filter(start -> Math.abs(start.getEpochSecond() - Long.parseLong(lines.get(2)))
                                < START_TOLERANCE_SECONDS)
                        .isPresent()
                && !isZombie(lines.get(0));
    }

    private static boolean isZombie(String pid) throws IOException {
        Path status = Path.of("/proc", pid, "status");
        return Files.exists(status) && Files.readString(status).contains("(zombie)");
    }
}
