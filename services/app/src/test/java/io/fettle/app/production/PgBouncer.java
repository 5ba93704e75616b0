package io.fettle.app.production;

import static org.awaitility.Awaitility.await;

import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Installed;
import io.fettle.app.support.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** A real PgBouncer on loopback, in front of one database. {@code -Dpgbouncer.required} fails where there is none. */
record PgBouncer(Process process, DatabaseAddress address) implements AutoCloseable {
    static PgBouncer start(Path folder, DatabaseAddress behind, String settings) throws IOException {
        Path program = Installed.program("pgbouncer");
        URI server = URI.create(behind.url().substring("jdbc:".length()));
        int port = Ports.free(1, Set.of()).get(0);
        Path users = Files.writeString(
                folder.resolve("users.txt"), "\"" + behind.user() + "\" \"" + behind.password() + "\"\n");
        Path ini = Files.writeString(folder.resolve("pgbouncer.ini"), """
     [databases]
     * = host=127.0.0.1 port=%d
     [pgbouncer]
     listen_addr = 127.0.0.1
     listen_port = %d
     unix_socket_dir =
     auth_type = scram-sha-256
     auth_file = %s
     ignore_startup_parameters = extra_float_digits
     default_pool_size = 50
     %s
     %s
     """.formatted(
                        server.getPort(),
                        port,
                        users,
                        settings.replace("; ", "\n"),
                        Files.getAttribute(users, "unix:uid").equals(0) ? "user = nobody" : ""));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        var bouncer = new PgBouncer(
                new ProcessBuilder(program.toString(), ini.toString())
                        .redirectErrorStream(true)
                        .redirectOutput(folder.resolve("pgbouncer.log").toFile())
                        .start(),
                new DatabaseAddress(
                        behind.url().replace(":" + server.getPort() + "/", ":" + port + "/"),
                        behind.user(),
                        behind.password()));
        await().atMost(Program.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
        return bouncer;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
