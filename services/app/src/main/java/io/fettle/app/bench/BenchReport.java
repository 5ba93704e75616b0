package io.fettle.app.bench;

import io.fettle.common.text.Figures;
import io.fettle.model.PublicName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run has measured. Parts that were left out are absent.
 *
 * @param references before the load and after it
 * @param heapMib the most that has outlived a collection, for Fettle, Kafka and the benchmark together
 */
public record BenchReport(
        int assets,
        int items,
        Traffic.Reports reports,
        int cores,
        Throughput.@Nullable Held throughput,
        List<References.Rates> references,
        Latency.@Nullable Spread latency,
        Latency.@Nullable Replanning refit,
        Latency.@Nullable Replanning everydayRefit,
        List<Growth.Burst> bursts,
        Growth.@Nullable Histories histories,
        ReadingCost.@Nullable Compared readings,
        SignalCost.@Nullable Compared signals,
        List<SignalLearning.Timed> learning,
        long heapMib,
        long heapLimitMib) {
    /** Each figure, with its value. The first row holds the headings. */
    public List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Figure", "Measured"));
        if (throughput != null) {
            addThroughput(throughput, rows);
        }
        if (latency != null) {
            rows.add(List.of(
                    "PM sent to plan read, at " + Figures.number(latency.eventsASecond()) + " events a second",
                    inWords(latency)));
        }
        addRefit("a refit that moves every plan", refit, rows);
        addRefit("a refit of 1%", everydayRefit, rows);
        bursts.forEach(it -> rows.add(List.of(
                "Each event of a burst, among " + Figures.count(it.assets(), "asset") + " with "
                        + brief(it.eventsAnAsset()) + " events each",
                brief(it.microseconds()) + " µs")));
        if (histories != null) {
            Growth.Single old = histories.old();
            Growth.Single fresh = histories.fresh();
            String against = ", after " + Figures.count(old.pastEvents(), "event") + " against a new asset";
            rows.add(List.of("A reading stored" + against, ratio(old.reading(), fresh.reading(), "ms")));
            rows.add(List.of("A late reading stored" + against, ratio(old.lateReading(), fresh.lateReading(), "ms")));
            rows.add(List.of("A PM planned" + against, ratio(old.pm(), fresh.pm(), "ms")));
        }
        if (readings != null) {
            ReadingCost.Cost many = readings.many();
            ReadingCost.Cost one = readings.one();
            rows.add(List.of(
                    "A reading planned, on a machine of " + many.items() + " items against one of " + one.items(),
                    ratio(many.mean(), one.mean(), "µs")));
            rows.add(List.of("  in the median burst", ratio(many.median(), one.median(), "µs")));
        }
        if (signals != null) {
            rows.add(List.of(
                    "An event of 20 signals planned, against a reading",
                    ratio(signals.signals().mean(), signals.reading().mean(), "µs")));
            rows.add(List.of(
                    "  in the median burst",
                    ratio(signals.signals().median(), signals.reading().median(), "µs")));
        }
        learning.forEach(it -> rows.add(List.of(
                "Learning from " + Figures.count(it.samples(), "sample") + " of 20 signals, with "
                        + Figures.count(it.failures(), "failure"),
                brief(it.seconds()) + " s, of which " + brief(it.readSeconds()) + " s to read them")));
        rows.add(List.of("Heap in use", heapMib + " of " + Figures.number((double) heapLimitMib) + " MiB"));
        return rows;
    }

    /** The load and the lag over time, one above the other, as an SVG file. */
    public Optional<String> chart() {
        return Optional.ofNullable(throughput).map(it -> new LoadChart(it.samples()).svg());
    }

    private static void addRefit(String what, Latency.@Nullable Replanning it, List<List<String>> rows) {
        if (it != null) {
            rows.add(List.of(
                    "Planning the class again after " + what,
                    brief(it.planSeconds()) + " s, with " + Figures.count(it.revisedPlans(), "plan") + " revised"));
            rows.add(List.of("  until its forecasts have followed", brief(it.seconds()) + " s"));
            rows.add(List.of(
                    "  PM sent to plan read meanwhile, at " + it.live().eventsASecond() + " events a second",
                    inWords(it.live())));
        }
    }

    private void addThroughput(Throughput.Held held, List<List<String>> rows) {
        rows.add(List.of(
                "Events a second (" + PublicName.of(reports) + "), held for " + held.seconds()
                        + " s and planned to the last",
                brief(held.eventsASecond())));
        rows.add(List.of(
                "  plans behind events",
                "median " + brief(held.medianLag()) + " s, longest " + brief(held.longestLag()) + " s"));
        for (References.Rates it : references) {
            String history = ", on a history of " + Figures.count(it.eventsInHistory(), "event");
            rows.add(List.of(
                    "  against the plain consumer" + history,
                    brief(held.eventsASecond() / it.plainConsumer()) + " × its " + brief(it.plainConsumer())));
            rows.add(List.of(
                    "  against COPY" + history,
                    brief(held.eventsASecond() / it.copy()) + " × its " + brief(it.copy())));
        }
        rows.add(List.of(
                "Disk for each event",
                held.databaseBytes() + " B in PostgreSQL (" + held.historyBytes() + " B of history), "
                        + held.kafkaBytes() + " B in Kafka"));
    }

    private static String inWords(Latency.Spread it) {
        return "median " + brief(it.median()) + " s, p99 " + brief(it.p99()) + " s, longest " + brief(it.longest())
                + " s, of " + Figures.number(it.timedPms());
    }

    private static String ratio(double time, double other, String unit) {
        return brief(time / other) + " × (" + brief(time) + " " + unit + " against " + brief(other) + ")";
    }

    private static String brief(double value) {
        return Figures.number(Figures.significant(value, 3));
    }
}
