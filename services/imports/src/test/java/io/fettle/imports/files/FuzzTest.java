package io.fettle.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.imports.archive.ExportFile;
import io.fettle.imports.table.Dialect;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file is read or refused, never crashes a reader, and has each of its rows accounted for. */
class FuzzTest {
    private static final List<String> SCRAPS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            ".",
            "-",
            "e",
            "E9",
            "(",
            ")",
            "€",
            "\0",
            "/",
            "99999999999",
            "0",
            " ",
            ":",
            "pm",
            "\uFEFF",
            "\uD83D",
            "٣",
            "²",
            "<",
            "/>",
            "&",
            "{",
            "1e",
            "'",
            "+",
            "t=\"d\"");
    private static final List<String> TABLES = List.of(
            "asset,date,time,event,meter,cost,status,notes\nknown,28/03/2024,2:30 PM,pm,\"1,200.5 h\",($4.50),done,\"a\nb\"\nb,3 Mar 24,10:00+01:00,failure,1.5e3,.5,,\n",
            "asset;class;name;depot;date;hours;age\na;utc;A;north;45379;1.200,5;7\n",
            "asset\tstart\tend\tmission\tduration\tseverity\nknown\t2026-07-01\t2026-07-09T10:00Z\tm\t80\t1.2\n");

    @TempDir
    Path folder;

    private static String damaged(String text, SplittableRandom random) {
        var changed = new StringBuilder(text);
        for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
            int at = random.nextInt(changed.length());
            changed.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextInt(4) == 0 ? "" : SCRAPS.get(random.nextInt(SCRAPS.size())));
        }
        return changed.toString();
    }

    private boolean reads(byte[] content) throws IOException {
        FileImport file;
        try {
            file = Importing.open(folder, content);
        } catch (InvalidField refused) {
            return false;
        }
        ImportReport report = file.report();
        List<Event> events = Importing.events(file);
        assertThat(events)
                .hasSize((int) report.events() + (report.contents() == Contents.ASSETS ? 0 : report.registered()))
                .extracting(Event::id)
                .doesNotHaveDuplicates();
        assertThat(report.events()).isGreaterThanOrEqualTo(report.rows() - report.ignored() - report.refusedRows());
        events.forEach(it -> assertThat(
                        CloudEvents.structured(Json.parse(CloudEvents.write(it).getBytes(UTF_8))))
                .isEqualTo(it));
        return true;
    }

    @Test
    void textFiles() throws IOException {
        var random = new SplittableRandom(1);
        int read = 0;
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 2000); round++) {
            read += reads(damaged(TABLES.get(round % TABLES.size()), random).getBytes(UTF_8)) ? 1 : 0;
        }
        assertThat(read).isGreaterThan(500);
    }

    @Test
    void workbooks() throws IOException {
        var random = new SplittableRandom(2);
        byte[] book = WorkbookTest.workbook("Log");
        List<String> parts =
                List.of("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml");
        int read = 0;
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 2000) / 10; round++) {
            byte[] flipped = book.clone();
            flipped[random.nextInt(flipped.length)] = (byte) random.nextInt();
            read += reads(flipped) ? 1 : 0;
            read += reads(WorkbookTest.edited(book, parts.get(round % parts.size()), it -> damaged(it, random)))
                    ? 1
                    : 0;
        }
        assertThat(read).isGreaterThan(20);
    }

    @Test
    void historiesAndExports() throws IOException {
        var random = new SplittableRandom(3);
        String export = "{\"fettle\":\"export\",\"format\":1,\"exportedAt\":\"2026-01-01T00:00:00Z\"}\n"
                + CloudEvents.write(new Event("s", "1", "a", Importing.NOW, new EventData.MeterRead(1.0)))
                + "\n{\"fettle\":\"end\",\"events\":1}\n";
        int read = 0;
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 2000) / 2; round++) {
            Path file = Files.write(
                    folder.resolve("file"),
                    damaged(
                                    round % 2 == 0
                                            ? export
                                            : "asset,time,event,severity\na,1.5,failure,1\na,\"1,200 h\",reading,\nb,9,end,2\n",
                                    random)
                            .getBytes(UTF_8));
            try {
                if (round % 2 == 0) {
                    var lines = new ExportFile(file, Importing.NOW, () -> {});
                    List<Event> events = new ArrayList<>();
                    lines.send(events::add);
                    assertThat(events).hasSize((int) lines.report().events());
                } else {
                    assertThat(((HistoryFile.Timed) HistoryFile.read(
                                            file,
                                            new HistoryFile.Options(
                                                    Dialect.UNKNOWN, List.of(), List.of(), List.of(), null),
                                            note -> {}))
                                    .history()
                                    .history()
                                    .failures())
                            .isLessThanOrEqualTo(1);
                }
                read++;
            } catch (InvalidField refused) {
                assertThat(refused).message().doesNotContain("\n");
            }
        }
        assertThat(read).isGreaterThan(100);
    }
}
