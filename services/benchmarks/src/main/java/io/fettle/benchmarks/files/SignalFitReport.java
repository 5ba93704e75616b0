package io.fettle.benchmarks.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.imports.files.HistoryFile;
import io.fettle.imports.table.Dialect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.SignalFit;
import io.fettle.model.fitting.SignalHistory;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Prints the figures on fits with signals of {@code docs/benchmarks.md}. */
public final class SignalFitReport {
    private static final Form WEIBULL = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.PERFECT);
    private static final int ROWS = 1_000_000;
    private static final List<String> SIGNALS =
            IntStream.range(0, 20).mapToObj(j -> "s" + j).toList();

    /** A Weibull law whose scale follows the signals is the same model as one whose hazard does. */
    private static final String LIFELINES = """
            import statistics, sys, time, lifelines, pandas
            table = pandas.read_csv(sys.argv[1])[["time", "event", "entry", *sys.argv[2:]]]
            times = []
            for _ in range(6):
                start = time.perf_counter()
                fit = lifelines.WeibullAFTFitter().fit(table, "time", "event", entry_col="entry")
                times.append(1000 * (time.perf_counter() - start))
            print(f"lifelines {lifelines.__version__}: first {times[0]:.0f} ms, then a median of"
                  f" {statistics.median(times[1:]):.0f} ms; log-likelihood {fit.log_likelihood_:.3f}")
            """;

    private SignalFitReport() {}

    /**
     * @param arguments none for a million simulated rows; or a Python that has lifelines, a file with time,event,entry,
     *     and its signals. One simulated file alone is measured in this JVM
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 0) {
            large();
        } else if (arguments.length == 1) {
            measure(Path.of(arguments[0]));
        } else {
            compare(arguments[0], Path.of(arguments[1]), List.of(arguments).subList(2, arguments.length));
        }
    }

    private static void compare(String python, Path file, List<String> signals)
            throws IOException, InterruptedException {
        SignalHistory history = read(file, signals);
        double[] times = new double[41];
        double log = 0;
        for (int run = 0; run < times.length; run++) {
            long start = System.nanoTime();
            log = SignalFit.of(history, WEIBULL).fit().fitted().orElseThrow().logLikelihood();
            times[run] = (System.nanoTime() - start) / 1e6;
        }
        double first = times[0];
        Arrays.sort(times, 1, times.length);
        System.out.printf(
                Locale.ROOT,
                "Fettle: first %.0f ms, then a median of %.1f ms; log-likelihood %.3f%n",
                first,
                times[times.length / 2],
                log);
        run(Stream.concat(Stream.of(python, "-c", LIFELINES, file.toString()), signals.stream())
                .toList());
    }

    private static void large() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("fettle-signals");
        try {
            for (Path file : List.of(readings(folder), lives(folder))) {
                run(List.of(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SignalFitReport.class.getName(),
                        file.toString()));
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static void measure(Path file) throws IOException {
        SignalHistory history = read(file, SIGNALS);
        long read = ManagementFactory.getRuntimeMXBean().getUptime();
        SignalFit fit = SignalFit.of(history, WEIBULL);
        long done = ManagementFactory.getRuntimeMXBean().getUptime();
        System.out.printf(
                Locale.ROOT,
                "%s: %d MiB, %,d failures; read in %.1f s and fitted in %.1f s; the first effect is %.3f, and was simulated as 0.5%n",
                file.getFileName(),
                Files.size(file) >> 20,
                history.history().failures(),
                read / 1e3,
                (done - read) / 1e3,
                fit.effects().get(0).effect());
    }

    private static SignalHistory read(Path file, List<String> signals) throws IOException {
        return ((HistoryFile.Timed) HistoryFile.read(
                        file,
                        new HistoryFile.Options(Dialect.UNKNOWN, List.of(), List.of(), signals, null),
                        note -> {}))
                .history();
    }

    /** Machines of 200 rows, each of which holds new values, and is a failure if one came within 10 hours. */
    private static Path readings(Path folder) throws IOException {
        Path file = folder.resolve("readings.csv");
        var random = new Random(1);
        try (BufferedWriter out = Files.newBufferedWriter(file, UTF_8)) {
            out.append("asset,time,event,").append(String.join(",", SIGNALS)).append('\n');
            for (int machine = 0; machine < ROWS / 200; machine++) {
                double time = 0;
                boolean failed = false;
                for (int row = 0; row < 200; row++) {
                    out.append(
                            "m" + machine + "," + Math.rint(1000 * time) / 1000 + (failed ? ",failure" : ",reading"));
                    double next = failureAfter(time, values(out, random), random);
                    failed = next < time + 10;
                    time = Math.min(next, time + 10);
                }
            }
        }
        return file;
    }

    private static Path lives(Path folder) throws IOException {
        Path file = folder.resolve("lives.csv");
        var random = new Random(2);
        try (BufferedWriter out = Files.newBufferedWriter(file, UTF_8)) {
            out.append("time,event,").append(String.join(",", SIGNALS)).append('\n');
            for (int row = 0; row < ROWS; row++) {
                var cells = new StringBuilder();
                double life = failureAfter(0, values(cells, random), random);
                out.append(Math.ceil(1000 * Math.min(life, 1000)) / 1000 + (life < 1000 ? ",1" : ",0"))
                        .append(cells);
            }
        }
        return file;
    }

    /** Writes the rest of a row, and gives its multiplier: the first three signals have an effect of 0.5. */
    private static double values(Appendable out, Random random) throws IOException {
        double sum = 0;
        for (int j = 0; j < SIGNALS.size(); j++) {
            double value = Math.rint(100 * random.nextGaussian(5, 1)) / 100;
            out.append(',').append(Double.toString(value));
            sum += j < 3 ? 0.5 * (value - 5) : 0;
        }
        out.append('\n');
        return Math.exp(sum);
    }

    /** Under a Weibull law of shape 2 and scale 1,000. */
    private static double failureAfter(double age, double multiplier, Random random) {
        return Math.sqrt(age * age + 1e6 * random.nextExponential() / multiplier);
    }

    private static void run(List<String> command) throws IOException, InterruptedException {
        new ProcessBuilder(command).inheritIO().start().waitFor();
    }
}
