package io.fettle.app.bench;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.client.FettleClient;
import io.fettle.app.embedded.Embedded;
import io.fettle.common.text.Figures;
import io.fettle.platform.database.Database;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the benchmark, part by part.
 *
 * @param items how many each machine has
 */
public record Bench(
        int assets,
        int items,
        Traffic.Reports reports,
        int seconds,
        @Nullable Integer rate,
        long seed,
        Set<Part> parts) {
    /** Fewer have too few failures for two fits. */
    public static final int FEWEST_ASSETS = 2000;

    /** More than any machine is expected to hold. Hourly events start early enough not to overtake the clock at this rate. */
    private static final int FASTEST = 25_000;

    public enum Part {
        REFIT,
        LATENCY,
        THROUGHPUT,
        GROWTH,
        ITEMS,
        SIGNALS,
        LEARNER
    }

    public BenchReport run(Embedded embedded, FettleClient client, Consumer<String> progress)
            throws IOException, SQLException {
        try (var heap = new HeapWatch();
                var connections = embedded.database().pool(2)) {
            long heldEvents = parts.contains(Part.THROUGHPUT) ? (long) seconds * requireNonNullElse(rate, FASTEST) : 0;
            long hours = reports == Traffic.Reports.FREQUENT ? 0 : 5 + (100_000L + heldEvents) / assets;
            var traffic = new Traffic(
                    "/bench",
                    BenchClass.underLoad(items),
                    reports,
                    assets,
                    seed,
                    Instant.now().minus(Duration.ofHours(hours)));
            var server = new BenchServer(embedded, new Database(connections), client, traffic);
            var growth = new Growth(server);
            int tenth = assets / 10;
            List<Growth.Burst> bursts = new ArrayList<>();

            progress.accept("Loading " + Figures.count(assets, "simulated asset"));
            // The fleet arrives under a law that is 30% too hopeful, so that the true one moves every plan.
            server.growTo(Math.max(tenth, FEWEST_ASSETS / 4));
            server.pin(server.scaledFit(server.newestFit(), 1.3));
            if (parts.contains(Part.GROWTH)) {
                progress.accept("Warming up, and timing bursts in a tenth of the fleet");
                growth.burst(tenth);
                bursts.add(growth.burst(tenth));
            }
            server.growTo(assets);

            Latency.Replanning replanning = null;
            Latency.Replanning everyday = null;
            if (parts.contains(Part.REFIT)) {
                progress.accept("Planning the class again after a refit");
                int fit = server.newestFit();
                replanning = new Latency(server).afterRefit(fit);
                progress.accept("Planning it again after a refit that moves the scale by 1%");
                everyday = new Latency(server).afterRefit(server.scaledFit(fit, 1.01));
            }
            Latency.Spread latency = null;
            if (parts.contains(Part.LATENCY)) {
                progress.accept("Timing plans at 1,000 events a second");
                latency = new Latency(server).steady(Math.min(60, seconds));
            }
            if (parts.contains(Part.GROWTH)) {
                progress.accept("Timing bursts in the whole fleet");
                bursts.add(growth.burst(tenth));
            }
            Throughput.Held held = null;
            List<References.Rates> references = new ArrayList<>();
            if (parts.contains(Part.THROUGHPUT)) {
                progress.accept("Measuring the references");
                References both = References.on(server, reports, seed);
                server.rest();
                references.add(both.measure());
                progress.accept("Holding the load for " + seconds + " s");
                held = new Throughput(
                                server, rate != null ? rate : references.get(0).copy() / 8, rate == null)
                        .hold(seconds);
                progress.accept("Measuring the references again");
                server.rest();
                references.add(both.measure());
            }
            Growth.Histories histories = null;
            if (parts.contains(Part.GROWTH)) {
                progress.accept("Timing bursts again, and single events of a new asset and an old one");
                bursts.add(growth.burst(tenth));
                histories = growth.histories(seed);
            }
            ReadingCost.Compared readings = null;
            if (parts.contains(Part.ITEMS)) {
                progress.accept("Timing readings on machines of one item and of many");
                readings = ReadingCost.measure(server, reports, seed);
            }
            SignalCost.Compared signals = null;
            if (parts.contains(Part.SIGNALS)) {
                progress.accept("Timing events of 20 signals against readings");
                signals = SignalCost.measure(server, seed);
            }
            List<SignalLearning.Timed> learning = new ArrayList<>();
            if (parts.contains(Part.LEARNER)) {
                progress.accept("Learning from samples of 20 signals");
                Stream.of(50_000, 1_000_000)
                        .forEach(samples -> learning.add(SignalLearning.measure(server, samples, seed)));
            }
            return new BenchReport(
                    assets,
                    items,
                    reports,
                    Runtime.getRuntime().availableProcessors(),
                    held,
                    references,
                    latency,
                    replanning,
                    everyday,
                    bursts,
                    histories,
                    readings,
                    signals,
                    learning,
                    heap.mostMib(),
                    Runtime.getRuntime().maxMemory() >> 20);
        }
    }
}
