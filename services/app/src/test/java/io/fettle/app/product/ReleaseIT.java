package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    void itRunsThroughALinkAndCompletesItsCommands() throws IOException, InterruptedException {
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
    }
}
