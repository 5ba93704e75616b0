package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.imports.archive.ExportFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON that was saved in a code page is refused, and never taken with its letters lost. */
class JsonFilesTest {
    private static final String READING = """
            {"specversion": "1.0", "id": "1", "source": "/yard", "type": "fettle.meter.read", "subject": "%s", "time": "2025-01-01T00:00:00Z", "data": {"meter": 1}}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"class digger", "plan"})
    void aDocumentIsRefused(String command) throws IOException {
        Path file = Files.writeString(folder.resolve("a.json"), "{\"tasks\": {\"pm\": [\"Ölwechsel\"]}}", ISO_8859_1);
        List<String> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
        arguments.add(file.toString());
        var out = new StringWriter();
        assertThat(Fettle.commandLine()
                        .setOut(new PrintWriter(out))
                        .setErr(new PrintWriter(out))
                        .execute(arguments.toArray(String[]::new)))
                .isEqualTo(2);
        assertThat(out.toString()).contains("not UTF-8");
    }

    @Test
    void aLineOfEventsIsRefusedButNotForARightlyWrittenReplacementCharacter() throws IOException {
        Path file = Files.writeString(folder.resolve("a.jsonl"), READING.formatted("Gr\uFFFDvare"));
        Files.writeString(file, READING.formatted("Grävare"), ISO_8859_1, StandardOpenOption.APPEND);
        var export = new ExportFile(file, Instant.parse("2026-01-01T00:00:00Z"), () -> {});
        List<String> sent = new ArrayList<>();
        export.send(event -> sent.add(event.assetId()));
        assertThat(sent).containsExactly("Gr\uFFFDvare");
        assertThat(export.report().refused()).singleElement().satisfies(refusal -> {
            assertThat(refusal.line()).isEqualTo(2);
            assertThat(refusal.reason()).contains("not UTF-8");
        });
    }
}
