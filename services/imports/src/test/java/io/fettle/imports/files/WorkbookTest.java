package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.whole;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.model.InvalidField;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    @TempDir
    Path folder;

    static byte[] workbook(String... sheets) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var book = new Workbook(bytes, "Test", "1.0")) {
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "Simulated records");
                List<String> headers = List.of("Asset", "Date", "Event", "Hours", "Cost");
                IntStream.range(0, headers.size()).forEach(it -> sheet.value(2, it + 1, headers.get(it)));
                sheet.value(3, 1, 42);
                sheet.style(3, 1).format("0000").set();
                sheet.value(3, 2, LocalDate.of(2024, 4, 3));
                sheet.style(3, 2).format("[$-409]m/d/yy").set();
                sheet.value(3, 3, "PM");
                sheet.value(3, 4, 9.135);
                sheet.value(3, 5, 0.1 + 0.2);
                sheet.style(3, 5).format("#,##0.00 \"DKK\"").set();
                sheet.value(5, 1, "0042");
                sheet.value(5, 2, LocalDateTime.of(2024, 4, 5, 6, 30));
                sheet.style(5, 2).format("yyyy-mm-dd hh:mm").set();
                sheet.value(5, 3, "Reading");
                sheet.value(5, 4, 1.5);
                sheet.style(5, 4).format("[h]:mm").set();
            }
        }
        return bytes.toByteArray();
    }

    static byte[] edited(byte[] workbook, String part, UnaryOperator<String> edit) throws IOException {
        Path file = Files.write(Files.createTempFile("workbook", ".xlsx"), workbook);
        var bytes = new ByteArrayOutputStream();
        try (var in = new ZipFile(file.toFile());
                var out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                String text = new String(in.getInputStream(entry).readAllBytes(), UTF_8);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().equals(part) ? edit.apply(text) : text).getBytes(UTF_8));
            }
        } finally {
            Files.delete(file);
        }
        return bytes.toByteArray();
    }

    @Test
    void typedCellsGiveTheSameEventsAsTheirText() throws IOException {
        assertThat(whole(Importing.open(folder, workbook("Log"))))
                .isEqualTo(
                        whole(
                                Importing.open(
                                        folder,
                                        "asset,date,event,meter,cost\n0042,2024-04-03,pm,9.135,0.3\n0042,2024-04-05T06:30,reading,36,\n")));
    }

    @Test
    void theDatesOfAnOldMacCountFrom1904() throws IOException {
        byte[] mac =
                edited(workbook("Log"), "xl/workbook.xml", it -> it.replace("date1904=\"false\"", "date1904=\"1\""));
        byte[] earlier = edited(mac, SHEET, it -> it.replaceFirst(">45385(\\.0)?<", ">43923<"));
        assertThat(Importing.events(Importing.open(folder, earlier)).get(1).time())
                .isEqualTo("2024-04-03T12:00:00Z");
    }

    @Test
    void aBadCellIsReportedByItsRow() throws IOException {
        byte[] book = edited(
                workbook("Log"),
                SHEET,
                it -> it.replaceFirst("<c r=\"E6\".*?</c>", "<c r=\"E6\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>"));
        assertThat(Importing.open(folder, book).report().refused())
                .containsExactly(new ImportReport.Refusal(6, "column \"Hours\" must be a number, but is \"#DIV/0!\""));
    }

    /** The first cell is as openpyxl writes any formula. */
    @Test
    void aFormulaThatWasNeverWorkedOutIsNotTakenForAnEmptyCell() throws IOException {
        assertThat(Importing.open(folder, withCell("F4", "><f>10*5</f><v />"))
                        .report()
                        .refused())
                .containsExactly(new ImportReport.Refusal(4, "column \"Cost\" must be a number, but is \"=10*5\""));
        assertThat(whole(Importing.open(folder, withCell("F4", " t=\"str\"><f>T(1)</f><v></v>"))))
                .hasSize(3);
        assertThat(whole(Importing.open(folder, withCell("F4", "><f>0.1*3</f><v>0.3</v>"))))
                .isEqualTo(whole(Importing.open(folder, workbook("Log"))));
    }

    @Test
    void aStrictWorkbookIsNotCalledDamaged() {
        assertThatThrownBy(() -> Importing.open(folder, withCell("C4", " t=\"d\"><v>2024-04-03</v>")))
                .hasMessageContaining("Strict Open XML");
    }

    private static byte[] withCell(String address, String rest) throws IOException {
        String start = "<c r=\"" + address + "\"";
        return edited(workbook("Log"), SHEET, it -> it.replaceFirst(start + ".*?</c>", start + rest + "</c>"));
    }

    @Test
    void ofTwoLikeSheetsNeitherIsGuessed() throws IOException {
        byte[] book = workbook("2023", "2024");
        assertThatThrownBy(() -> Importing.open(folder, book)).hasMessageContainingAll("\"2023\", \"2024\"", "--sheet");
        assertThat(whole(Importing.open(folder, book, "sheet 2024"))).hasSize(3);
    }

    @Test
    void anExternalEntityIsNeverLoaded() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "Hidden");
        byte[] book = edited(
                workbook("Log"),
                "xl/sharedStrings.xml",
                it -> it.replaceFirst(
                                "<sst",
                                Matcher.quoteReplacement(
                                        "<!DOCTYPE sst [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]><sst"))
                        .replace(">0042<", ">&x;<"));
        assertThatThrownBy(() -> Importing.open(folder, book))
                .isInstanceOf(InvalidField.class)
                .hasMessageContaining("document type");
    }

    @Test
    void aWorkbookPastTheLimitsIsRefused() throws IOException {
        byte[] book = workbook("Log");
        Map.of(
                        "<c r=\"ZZZZZZ9\"/>",
                        "outside any sheet",
                        "<a>".repeat(70),
                        "nested",
                        "<c><v>" + "9".repeat(5 << 20),
                        "over",
                        "<c/>".repeat(1_100_000),
                        "a row of over")
                .forEach((cells, complaint) -> assertThatThrownBy(() -> Importing.open(
                                folder,
                                edited(
                                        book,
                                        SHEET,
                                        it -> it.replace("</sheetData>", "<row>" + cells + "</row></sheetData>"))))
                        .hasMessageContaining(complaint));
        assertThatThrownBy(() -> Importing.open(
                        folder,
                        edited(
                                book,
                                "xl/sharedStrings.xml",
                                it -> it.replace("</sst>", "<si/>".repeat(2_500_000) + "</sst>"))))
                .hasMessageContaining("too many different texts");

        // The size that the central directory states for the first part.
        byte[] claiming = edited(book, SHEET, it -> it);
        claiming[new String(claiming, ISO_8859_1).indexOf("PK\1\2") + 27] = 0x50;
        assertThatThrownBy(() -> Importing.open(folder, claiming)).hasMessageContaining("unpacks to over 1 GiB");
    }
}
