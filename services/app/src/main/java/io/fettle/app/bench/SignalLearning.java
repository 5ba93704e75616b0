package io.fettle.app.bench;

import io.fettle.app.trouble.Trouble;
import io.fettle.domain.asset.MeterSample;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.DerivedRows;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fit.SymptomTable;
import io.fettle.store.history.EventTopic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long the learner takes to read a class's samples of 20 signals from PostgreSQL, and to learn from them. */
final class SignalLearning {
    record Timed(int samples, int failures, double readSeconds, double seconds) {}

    private SignalLearning() {}

    /** The samples are stored as the tracker would, but with no events, which would take minutes. */
    static Timed measure(BenchServer server, int mostSamples, long seed) {
        var fleet = new SensorFleet("learned-" + mostSamples, true, seed);
        server.define(fleet.classId(), fleet.classDocument());
        List<SensorFleet.Machine> machines = new ArrayList<>();
        Instant now = Instant.now();
        int samples = 0;
        for (var next = fleet.failed(now); samples + next.failsAt() <= mostSamples; next = fleet.failed(now)) {
            machines.add(next);
            samples += next.failsAt() - 1;
        }
        EventTopic.publish(
                server.kafka,
                machines.stream()
                        .flatMap(it -> Stream.concat(fleet.opening(it), fleet.failure(it).stream()))
                        .toList());
        server.rest();
        machines.forEach(machine -> server.database.run(sql -> store(sql, fleet, machine)));
        return learn(server, fleet.classId(), samples);
    }

    private static void store(Sql sql, SensorFleet fleet, SensorFleet.Machine machine) {
        var rows = new DerivedRows(sql);
        IntStream.range(1, machine.failsAt()).forEach(hour -> {
            Instant time = machine.timeAt(hour);
            List<SignalSample.Value> values = fleet.values(machine, hour).entrySet().stream()
                    .map(it -> new SignalSample.Value(it.getKey(), it.getValue(), false))
                    .toList();
            rows.add(
                    machine.id(),
                    new MeterSample(MeterSpec.MAIN, new SignalSample(time, time, time, machine.meterAt(hour), values)));
        });
        rows.send();
    }

    private static Timed learn(BenchServer server, String classId, int samples) {
        long start = System.nanoTime();
        SymptomEvidence evidence = server.database.snapshot(sql -> {
            Catalog catalog = new CatalogCache().current(sql);
            var table = new SymptomTable(sql);
            // Its count is an estimate, and over a million it would read only half.
            return table.evidence(
                    catalog.get(classId), catalog, Math.min(samples, table.samples(catalog.get(classId))));
        });
        double read = BenchServer.secondsSince(start);
        ConditionReport report = evidence.learn(new ConditionFit.Basis(1, 0, samples, Instant.now()))
                .report();
        if (report.verdict() != ConditionReport.Verdict.IN_USE) {
            throw new Trouble("nothing was learned from the simulated signals: " + report.reason());
        }
        return new Timed(samples, report.failures(), read, BenchServer.secondsSince(start));
    }
}
