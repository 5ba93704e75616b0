package io.fettle.benchmarks.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.files.AssetDirectory;
import io.fettle.imports.files.EarlierRows;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.KnownHires;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.table.Wording;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Prints the figures on files of {@code docs/benchmarks.md}. Each simulated file is read in a new JVM with a heap of 256 MiB. */
public final class FileReport {
    private static final List<String> HEADERS =
            List.of("Asset ID", "Date", "Event", "Engine Hours", "Cost", "Description");
    private static final int ASSETS = 10_000;

    private FileReport() {}

    /** @param arguments none to write the files and measure each; or one file, to measure it in this JVM */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 1) {
            measure(Path.of(arguments[0]));
            return;
        }
        Path folder = Files.createTempDirectory("fettle-files");
        try {
            for (Path file : List.of(
                    csv(folder, "plain", 1_000_000, false),
                    csv(folder, "german", 1_000_000, true),
                    csv(folder, "long", 10_000_000, false),
                    xlsx(folder, 500_000))) {
                new ProcessBuilder(
                                ProcessHandle.current().info().command().orElseThrow(),
                                "-Xmx256m",
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                FileReport.class.getName(),
                                file.toString())
                        .inheritIO()
                        .start()
                        .waitFor();
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static void measure(Path file) throws IOException {
        Mapping mapping = new Mapping("loader", null, null, null, null, null);
        var fleet = new AssetDirectory(
                Stream.of(new AssetDirectory.ClassFacts("loader", UsageUnit.HOURS, "EUR", null, null)),
                Stream.of(),
                KnownHires::none);
        var records = new FileImport(
                mapping.tableIn(file, Wording.COMMAND), mapping, fleet, Instant.now(), FileImport.Progress.UNSEEN);
        double seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
        long total = records.report().events();
        var sent = new AtomicLong();
        var heap = new AtomicLong();
        records.send(EarlierRows.NONE, event -> {
            if (sent.incrementAndGet() == total) {
                System.gc();
                heap.set(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
        });
        System.out.printf(
                Locale.ROOT,
                "%s: %,d rows (%,d refused), %,d MiB, read and checked in %.1f s; %d MiB of heap in use at the end of sending%n",
                file.getFileName(),
                records.report().rows(),
                records.report().refusedRows(),
                Files.size(file) >> 20,
                seconds,
                heap.get() >> 20);
    }

    private static LocalDate day(int row) {
        return LocalDate.of(2020, 1, 1).plusDays(row / ASSETS);
    }

    private static Path csv(Path folder, String name, int rows, boolean german) throws IOException {
        Path file = folder.resolve(name + ".csv");
        String separator = german ? ";" : ",";
        var dates = german ? DateTimeFormatter.ofPattern("dd.MM.uuuu", Locale.ROOT) : DateTimeFormatter.ISO_LOCAL_DATE;
        var numbers = new DecimalFormat(
                german ? "#,##0.00" : "0.00", DecimalFormatSymbols.getInstance(german ? Locale.GERMANY : Locale.ROOT));
        try (BufferedWriter out = Files.newBufferedWriter(file, german ? Charset.forName("windows-1252") : UTF_8)) {
            out.append(String.join(separator, HEADERS)).append('\n');
            for (int row = 0; row < rows; row++) {
                boolean failure = row % 7 == 0;
                out.append(String.join(
                                separator,
                                "loader-" + row % ASSETS,
                                dates.format(day(row)),
                                failure ? "failure" : "reading",
                                numbers.format(1000 + row / 1250.0),
                                failure ? numbers.format(row % 9000) + (german ? " €" : "") : "",
                                failure ? "Simulated fault number " + row : ""))
                        .append('\n');
            }
        }
        return file;
    }

    /** Every row has a description of its own, which is what a workbook's reader must keep in memory. */
    private static Path xlsx(Path folder, int rows) throws IOException {
        Path file = folder.resolve("workbook.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                var book = new Workbook(out, "Fettle", "1.0")) {
            Worksheet sheet = book.newWorksheet("Records");
            IntStream.range(0, HEADERS.size()).forEach(it -> sheet.value(0, it, HEADERS.get(it)));
            for (int row = 1; row <= rows; row++) {
                sheet.value(row, 0, "loader-" + row % ASSETS);
                sheet.value(row, 1, day(row));
                sheet.style(row, 1).format("dd/mm/yyyy").set();
                sheet.value(row, 2, "failure");
                sheet.value(row, 3, 1000 + row / 1250.0);
                sheet.value(row, 4, row % 9000);
                sheet.value(row, 5, "Simulated fault number " + row + ", hose replaced");
                if (row % 10_000 == 0) {
                    sheet.flush();
                }
            }
        }
        return file;
    }
}
