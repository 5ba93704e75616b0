package io.fettle.app.bench;

import io.fettle.app.client.FettleClient;
import io.fettle.app.embedded.Embedded;
import io.fettle.common.text.Figures;
import io.fettle.platform.database.Database;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the benchmark, part by part. */
public record Bench(int assets, int seconds, @Nullable Integer rate, long seed, Set<Part> parts) {
    /** Fewer have too few failures for two fits. */
    public static final int FEWEST_ASSETS = 2000;

    public enum Part {
        REFIT,
        LATENCY,
        THROUGHPUT,
        GROWTH
    }

    public BenchReport run(Embedded embedded, FettleClient client, Consumer<String> progress)
            throws IOException, SQLException {
        try (var heap = new HeapWatch();
                var connections = embedded.database().pool(2)) {
            var stand = new BenchServer(
                    embedded, new Database(connections), client, new Traffic("/bench", assets, seed, Instant.now()));
            var growth = new Growth(stand);
            int tenth = assets / 10;
            List<Growth.Burst> bursts = new ArrayList<>();

            progress.accept("Loading " + Figures.count(assets, "simulated asset"));
            // The fit of the first few is kept while the rest arrive, so that there is a better one to take up.
            stand.growTo(Math.max(tenth, FEWEST_ASSETS / 4));
            stand.takeUpNewestFit();
            if (parts.contains(Part.GROWTH)) {
                progress.accept("Warming up, and timing bursts in a tenth of the fleet");
                growth.burst(tenth);
                bursts.add(growth.burst(tenth));
            }
            stand.growTo(assets);

            Latency.Replanning replanning = null;
            if (parts.contains(Part.REFIT)) {
                progress.accept("Planning the class again after a refit");
                replanning = new Latency(stand).afterRefit();
            }
            Latency.Spread latency = null;
            if (parts.contains(Part.LATENCY)) {
                progress.accept("Timing plans at 1,000 events a second");
                latency = new Latency(stand).steady(Math.min(60, seconds));
            }
            if (parts.contains(Part.GROWTH)) {
                progress.accept("Timing bursts in the whole fleet");
                bursts.add(growth.burst(tenth));
            }
            Throughput.Held held = null;
            List<References.Rates> references = new ArrayList<>();
            if (parts.contains(Part.THROUGHPUT)) {
                progress.accept("Measuring the references");
                References both = References.on(stand, seed);
                stand.rest();
                references.add(both.measure());
                progress.accept("Holding the load for " + seconds + " s");
                held = new Throughput(
                                stand, rate != null ? rate : references.get(0).copy() / 10, rate == null)
                        .hold(seconds);
                progress.accept("Measuring the references again");
                stand.rest();
                references.add(both.measure());
            }
            Growth.Histories histories = null;
            if (parts.contains(Part.GROWTH)) {
                progress.accept("Timing bursts again, and single events of a new asset and an old one");
                bursts.add(growth.burst(tenth));
                histories = growth.histories(seed);
            }
            return new BenchReport(
                    assets,
                    Runtime.getRuntime().availableProcessors(),
                    held,
                    references,
                    latency,
                    replanning,
                    bursts,
                    histories,
                    heap.mostMib(),
                    Runtime.getRuntime().maxMemory() >> 20);
        }
    }
}
