package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fettle.app.page.SvgChart;
import io.fettle.app.simulate.MemoryOffice;
import io.fettle.app.simulate.SavingsChart;
import io.fettle.app.simulate.Simulation;
import io.fettle.app.simulate.TrialInWords;
import io.fettle.app.simulate.VisitSimulation;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.simulator.programme.MachineModel;
import io.fettle.simulator.trial.Result;
import io.fettle.simulator.trial.Trial;
import io.fettle.simulator.trial.VisitTrial;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description =
                "Run a simulated fleet on Fettle's advice and on fixed rules, and compare what each really costs. Needs no server.",
        footer =
                "%nWith no FILE or --world, it runs periodic-varied.%n%nExample: fettle simulate schemas/examples/world.json --report savings.html")
final class SimulateCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A class as JSON, or a world that holds one; - for standard input.")
    @Nullable
    Path file;

    @Option(
            names = "--world",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Built-in worlds: a policy's name with -even or -varied, periodic-weak, periodic-gamma, or all.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--machine",
            split = ",",
            paramLabel = "NAME",
            description =
                    "In place of worlds, compare ways to plan the visits of a machine of several items: excavator or truck.")
    List<String> machines = new ArrayList<>();

    @Option(
            names = "--assets",
            split = ",",
            paramLabel = "N",
            description = "The sizes of fleet; the default is 20,500.")
    List<Integer> sizes = List.of(20, 500);

    @Option(
            names = "--fleets",
            paramLabel = "N",
            description =
                    "How many fleets of each size; by default 1 from 200 assets, and else at least 5 that hold 200.")
    @Nullable
    Integer fleets;

    @Option(names = "--years", paramLabel = "N", description = "In place of the world's, which is 10 by default.")
    @Nullable
    Integer years;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result; the default is 1.")
    long seed = 1;

    @Option(
            names = "--forecasts",
            description = "Also see how often a month's cost lies within its forecast's range. This is slower.")
    boolean forecasts;

    @Option(
            names = "--lenders",
            split = ",",
            paramLabel = "X",
            description =
                    "Also run Fettle borrowing from a class whose machines last X times as long; 1 is a like one.")
    List<Double> lenders = new ArrayList<>();

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page with a chart.")
    @Nullable
    Path report;

    @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also write the chart alone.")
    @Nullable
    Path chart;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Require.between("--years", years, 1, World.MOST_YEARS);
        if (sizes.isEmpty()) {
            throw new InvalidField("--assets", "must give at least one size");
        }
        if (!machines.isEmpty()) {
            return compareVisits();
        }
        List<Trial> trials = worlds().stream()
                .map(world -> years == null ? world : world.lasting(years))
                .flatMap(world -> sizes.stream()
                        .distinct()
                        .map(assets -> new Trial(
                                world,
                                assets,
                                requireNonNullElse(fleets, Trial.usualFleets(assets)),
                                seed,
                                forecasts,
                                lenders)))
                .toList();
        requireWritable("--report", report);
        requireWritable("--chart", chart);
        if (report != null && chart != null && isSame(report, chart)) {
            throw new InvalidField("--chart", "must not name the same file as --report");
        }
        List<Result> results = new ArrayList<>();
        for (Trial trial : trials) {
            try (var bars = new Bars()) {
                String part = trial.world().name() + ", " + Figures.count(trial.assets(), "asset");
                output.note("Simulating " + Text.printable(part) + " (" + (trials.indexOf(trial) + 1) + " of "
                        + trials.size() + ")");
                results.addAll(trial.run(MemoryOffice::new, bars.counting("", trial.work())));
            }
        }
        var simulation = new Simulation(seed, results);
        output.show(simulation, () -> {
            TrialInWords.of(results).forEach(this::show);
            TextTable.of(TrialInWords.key(results), Set.of()).lines().forEach(output::line);
            output.line("\n" + TrialInWords.CAVEAT);
        });
        if (report != null) {
            Files.writeString(report, simulation.html());
        }
        if (chart != null) {
            Files.writeString(chart, new SavingsChart(results).svg(SvgChart.WIDE));
        }
        return 0;
    }

    private int compareVisits() {
        if (file != null
                || !names.isEmpty()
                || fleets != null
                || forecasts
                || !lenders.isEmpty()
                || report != null
                || chart != null) {
            throw new InvalidField("--machine", "goes only with --assets, --years, --seed and --json");
        }
        List<VisitTrial> trials = machines.stream()
                .distinct()
                .map(name -> new VisitTrial(
                        MachineModel.named("--machine", name),
                        Collections.max(sizes),
                        requireNonNullElse(years, 10),
                        seed))
                .toList();
        var simulation = new VisitSimulation(
                seed, trials.stream().flatMap(trial -> trial.run().stream()).toList());
        output.show(simulation, () -> {
            TextTable.of(simulation.rows(), VisitSimulation.FIGURES).lines().forEach(output::line);
            output.line("\n" + VisitSimulation.KEY);
        });
        return 0;
    }

    private List<World> worlds() throws IOException {
        List<World> worlds = new ArrayList<>();
        if (file != null) {
            worlds.add(Worlds.read(Json.parse(InputFile.document(file).getBytes(UTF_8)), "your-class"));
        }
        (names.isEmpty() && file == null ? List.of("periodic-varied") : names)
                .forEach(name ->
                        worlds.addAll(name.equals("all") ? Worlds.builtIn() : List.of(Worlds.named("--world", name))));
        List<World> different = worlds.stream().distinct().toList();
        if (different.stream().map(World::name).distinct().count() < different.size()) {
            throw new InvalidField("name", "must not be that of a world that --world names");
        }
        return different;
    }

    /** A run can take minutes, so this is checked before it. */
    private void requireWritable(String option, @Nullable Path target) throws IOException {
        OutputFile.requireWritable(option, target);
        if (target != null && file != null && isSame(target, file)) {
            throw new InvalidField(option, "must not name the world's own file");
        }
    }

    private static boolean isSame(Path one, Path other) throws IOException {
        boolean both = Files.exists(one) && Files.exists(other);
        return both
                ? Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private void show(TrialInWords trial) {
        output.line(Text.printable(trial.heading()));
        output.line(trial.basis() + "\n");
        TextTable.of(trial.rows(), TrialInWords.FIGURES).lines().forEach(output::line);
        output.line("");
        trial.findings().forEach(output::line);
        output.line("");
    }
}
