package io.fettle.benchmarks;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.review.Review;
import io.fettle.domain.review.ReviewedAsset;
import io.fettle.domain.review.Reviewer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/** The review of 500 simulated assets over ten years, each on a hire a month at a severity of its own, in a cold JVM. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx512m", "-XX:+UseSerialGC"})
public class ReviewBenchmark {
    private static final Instant START = Instant.parse("2015-01-01T00:00:00Z");
    private static final int ASSETS = 500;
    private static final int DAYS = 3652;
    private static final double HOURS_A_DAY = 8;
    private static final String PERIODIC =
            "\"policy\": {\"type\": \"periodic\"}, \"costs\": {\"pm\": 400, \"repair\": 2000}";

    @Param({"periodic", "lease-sporadic", "ten items"})
    public String kind = "periodic";

    private Catalog catalog = new Catalog(Map.of());
    private List<ReviewedAsset> assets = List.of();

    @Setup
    public void simulate() {
        int items = kind.equals("ten items") ? 10 : 0;
        String fields = switch (kind) {
            case "periodic" -> PERIODIC;
            case "lease-sporadic" -> """
                "costs": {"repair": 2000}, "policy": {"type": "lease-sporadic", "service": {"curve": "linear", "fixedCost": 200, "variableCost": 400}}""";
            default ->
                IntStream.range(0, items)
                        .mapToObj(item -> "{\"id\": \"" + item + "\", " + PERIODIC + "}")
                        .collect(Collectors.joining(
                                ", ", "\"policy\": {\"type\": \"run-to-failure\"}, \"items\": [", "]"));
        };
        ClassSpec spec = Json.read(
                Json.parse(("{\"usageUnit\": \"hours\", \"currency\": \"EUR\", " + fields + "}")
                        .getBytes(StandardCharsets.UTF_8)),
                ClassSpec.class);
        catalog = catalog.with("loader", new AssetClass.Version(START, spec));
        var random = new SplittableRandom(1);
        assets = Stream.generate(() -> history(items, random)).limit(ASSETS).toList();
    }

    @Benchmark
    public Review review() {
        return new Reviewer(catalog.get("loader"), catalog, assets).review(ASSETS, START, share -> {});
    }

    /** Each clock has a Weibull law of shape 2.5, and a PM at two thirds of its scale. The items' scales rise from the machine's 1,500 hours. */
    private static ReviewedAsset history(int items, SplittableRandom random) {
        List<Step> steps = new ArrayList<>();
        double[] ages = new double[Math.max(1, items)];
        double[] wear = new double[ages.length];
        double severity = 1;
        add(steps, 0, severity, Step.Kind.CHANGE, -1, 0);
        for (int day = 1; day <= DAYS; day++) {
            for (int clock = 0; clock < ages.length; clock++) {
                double scale = 1500.0 * (1 + clock);
                double before = Math.pow(wear[clock] / scale, 2.5);
                wear[clock] += HOURS_A_DAY * Math.pow(severity, 1 / 2.5);
                ages[clock] += HOURS_A_DAY;
                if (random.nextDouble() < Math.pow(wear[clock] / scale, 2.5) - before) {
                    add(steps, day, severity, Step.Kind.FAILURE, items == 0 ? -1 : clock, random.nextDouble(500, 3500));
                } else if (ages[clock] > scale * 2 / 3) {
                    add(steps, day, severity, Step.Kind.PM, items == 0 ? -1 : clock, random.nextDouble(500, 700));
                    ages[clock] = 0;
                    wear[clock] = 0;
                }
            }
            if (day % 30 == 1) {
                add(steps, day, severity, Step.Kind.MISSION, -1, 0);
                severity = Math.exp(0.4 * random.nextGaussian());
            }
        }
        return new ReviewedAsset(Map.of(MeterSpec.MAIN, steps), Set.of());
    }

    /** @param item negative for the machine's own clock */
    private static void add(List<Step> steps, int day, double severity, Step.Kind kind, int item, double cost) {
        var bill = new Step.Bill(cost, null, null, 0, null);
        var step = new Step(
                steps.size(),
                kind,
                "loader",
                Days.after(START, day),
                new Step.Run(HOURS_A_DAY * day, severity, 1, day > 0),
                null,
                bill);
        steps.add(item < 0 ? step : step.on(new ItemWork(Integer.toString(item), kind, null, null, null, null), bill));
    }
}
