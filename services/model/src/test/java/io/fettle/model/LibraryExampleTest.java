package io.fettle.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleTest {
    /** The interval is 800 √(500 / 2000). */
    @Test
    void theManualsExampleRuns(@TempDir Path folder) throws IOException, InterruptedException {
        String page = Files.readString(Path.of("../../docs/library.md"));
        Path source =
                Files.writeString(folder.resolve("Example.java"), page.replaceFirst("(?s).*```java\n(.*?)```.*", "$1"));
        Process java = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String said = new String(java.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(java.waitFor()).isZero();
        assertThat(said).isEqualTo("A PM every 400 hours, the next in 250");
        assertThat(page).contains("`" + said + "`");
    }
}
