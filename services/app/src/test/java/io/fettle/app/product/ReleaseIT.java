package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.local.Ports;
import io.fettle.app.support.Program;
import io.fettle.app.support.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout. */
class ReleaseIT {
    private static final String NAME = "fettle-" + System.getProperty("fettle.version");

    @TempDir
    Path folder;

    private String shell(String script, Object argument) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("bash", "-ec", script, "bash", argument.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        return said;
    }

    @Test
    void itRunsThroughALinkAsAnOrdinaryUserAndCompletesItsCommands() throws IOException, InterruptedException {
        shell("mkdir 'a place' && tar -xzf \"$1\" -C 'a place'", Schemas.ROOT.resolve("target/" + NAME + ".tar.gz"));
        Path home = folder.resolve("a place").resolve(NAME);
        Files.createSymbolicLink(folder.resolve("fettle"), home.resolve("bin/fettle"));

        assertThat(shell("./fettle $1", "--version")).isEqualTo(NAME.replaceFirst("-", " ") + "\n");
        assertThat(shell("./fettle plan \"$1\" --json", home.resolve("schemas/examples/policies/periodic.json")))
                .contains("\"interval\"");
        assertThat(shell(
                        "./fettle completion > it; set +e; . ./it; COMP_WORDS=(fettle $1) COMP_CWORD=1 COMP_LINE=\"fettle $1\"; _complete_fettle; echo \"${COMPREPLY[@]}\"",
                        "imp"))
                .isEqualTo("import\n");

        if (Files.getAttribute(folder, "unix:uid").equals(0)) {
            assertThat(up(asUser(54_321), "nameless").awaitEnd().err())
                    .as("a user with no name is not taken for root")
                    .contains("user does not exist");
        }
        try (Program.Running up =
                up(Files.getAttribute(folder, "unix:uid").equals(0) ? asUser(65_534) : List.of(), "home")) {
            up.awaitReady();
        }
    }

    private List<String> asUser(int id) throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        return List.of("setpriv", "--reuid=" + id, "--regid=" + id, "--clear-groups");
    }

    private Program.Running up(List<String> prefix, String home) throws IOException {
        List<Integer> ports = Ports.free(2, Set.of());
        Path log = folder.resolve(home + ".log");
        var up = new ProcessBuilder(Stream.concat(
                                prefix.stream(),
                                Stream.of(
                                        "./fettle",
                                        "up",
                                        "--port",
                                        ports.get(0).toString(),
                                        "--kafka-port",
                                        ports.get(1).toString()))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        up.environment().put("FETTLE_HOME", folder.resolve(home).toString());
        return new Program.Running(up.start(), log, log);
    }
}
