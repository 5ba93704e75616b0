package io.fettle.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.bench.Bench;
import io.fettle.app.bench.BenchReport;
import io.fettle.app.bench.Traffic;
import io.fettle.app.client.FettleClient;
import io.fettle.app.embedded.Embedded;
import io.fettle.app.local.Environment;
import io.fettle.app.local.Ports;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.server.Foreground;
import io.fettle.app.server.Settings;
import io.fettle.app.trouble.Trouble;
import io.fettle.domain.catalog.Programme;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Load a scratch Fettle, with its own PostgreSQL and Kafka, with a simulated fleet, and measure it.",
        footer =
                "%nA whole run takes about 25 minutes and 15 GB of disk.%n%nExample: fettle bench --assets 10000 --seconds 60")
final class BenchCommand implements Callable<Integer> {
    @Option(names = "--assets", paramLabel = "N", description = "The size of the fleet. Default: ${DEFAULT-VALUE}.")
    int assets = 100_000;

    @Option(
            names = "--items",
            paramLabel = "N",
            description = "How many services and parts each machine has. Default: ${DEFAULT-VALUE}.")
    int items;

    @Option(
            names = "--reports",
            paramLabel = "HOW",
            description =
                    "How assets report: hourly, signals (hourly, with a signal on each reading) or frequent (seconds apart). Default: ${DEFAULT-VALUE}.")
    String reports = "hourly";

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to hold the load. Default: ${DEFAULT-VALUE}.")
    int seconds = 600;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Events a second to hold. Default: as many as leave plans about 20 s behind.")
    @Nullable
    Integer rate;

    @Option(
            names = "--parts",
            split = ",",
            paramLabel = "PART",
            description = "Any of refit, latency, throughput, growth, items, signals and learner. Default: all.")
    List<String> partNames = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--scratch",
            paramLabel = "FOLDER",
            description = "Where to make the data folder, which is deleted afterwards. Default: ~/.fettle.")
    @Nullable
    Path scratch;

    @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also draw the load and the lag over time.")
    @Nullable
    Path chart;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Require.between("--assets", assets, Bench.FEWEST_ASSETS, 5_000_000);
        Require.between("--items", items, 0, Programme.MOST_ITEMS);
        Require.between("--seconds", seconds, 3, 86_400);
        Require.between("--rate", requireNonNullElse(rate, 1), 1, 1_000_000);
        OutputFile.requireWritable("--chart", chart);
        var bench = new Bench(
                assets,
                items,
                PublicName.parse(Traffic.Reports.class, "--reports", reports),
                seconds,
                rate,
                seed,
                Fettle.chosenOrAll(Bench.Part.class, "--parts", partNames));
        Settings settings = Settings.fromEnvironment();
        try (var foreground = new Foreground()) {
            Path folder = Files.createTempDirectory(
                            scratch != null ? scratch : PrivateFiles.folder(Environment.home()), "bench")
                    .toRealPath();
            foreground.own(() -> PathUtils.deleteDirectory(folder));
            List<Integer> ports = Ports.free(2, Set.of());
            Embedded embedded = Embedded.start(foreground, folder, ports.get(0), ports.get(1));
            String token = UUID.randomUUID().toString();
            var client = new FettleClient(embedded.url(), token);
            var outcome = new FutureTask<>(() -> show(bench.run(embedded, client, output::note)));
            embedded.serve(token, settings, () -> {
                outcome.run();
                Quarkus.asyncExit();
                return List.of();
            });
            return outcome.get(0, TimeUnit.SECONDS);
        } catch (ExecutionException | InterruptedException | TimeoutException failure) {
            throw new Trouble("the benchmark did not finish", failure);
        }
    }

    private int show(BenchReport report) throws IOException {
        output.show(report, () -> TextTable.of(report.rows(), Set.of()).lines().forEach(output::line));
        Optional<String> svg = report.chart();
        if (chart != null && svg.isPresent()) {
            Files.writeString(chart, svg.get());
        }
        return 0;
    }
}
