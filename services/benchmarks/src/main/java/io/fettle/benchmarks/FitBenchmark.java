package io.fettle.benchmarks;

import io.fettle.model.PublicName;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one Weibull fit with its confidence intervals, warm and on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx512m"})
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 2, time = 1)
public class FitBenchmark {
    /** So many simulated events, or the path of a file with asset,time,event. */
    @Param({"260", "1000000"})
    public String events = "";

    @Param({"minimal", "kijima-2"})
    public String repair = "";

    private History history = new History(Map.of());

    @Setup
    public void load() throws IOException {
        Map<String, List<Observation>> assets = new HashMap<>();
        if (events.matches("\\d+")) {
            var random = new Random(1);
            for (int asset = 0; asset < Integer.parseInt(events) / 5; asset++) {
                assets.put("a" + asset, simulated(random));
            }
        } else {
            Files.readAllLines(Path.of(events)).stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .forEach(cells -> assets.computeIfAbsent(cells[0], id -> new ArrayList<>())
                            .add(new Observation(
                                    Double.parseDouble(cells[1]),
                                    PublicName.parse(Observation.Kind.class, "event", cells[2]),
                                    1)));
        }
        history = new History(assets);
    }

    @Benchmark
    public Fit.Fitted fit() {
        var form =
                new Form(Form.Family.WEIBULL, PublicName.parse(RepairEffect.class, "repair", repair), Form.Pm.PERFECT);
        return Fitter.fit(history, form).fitted().orElseThrow();
    }

    /** Five failures under a Weibull law of shape 2.5, with repairs that halve the virtual age. */
    private static List<Observation> simulated(Random random) {
        List<Observation> failures = new ArrayList<>();
        double time = 0;
        double worn = 0;
        while (failures.size() < 5) {
            double failsAt = Math.pow(Math.pow(worn, 2.5) + random.nextExponential(), 0.4);
            time += failsAt - worn;
            worn = failsAt / 2;
            failures.add(new Observation(1000 * time, Observation.Kind.FAILURE, 1));
        }
        return failures;
    }
}
