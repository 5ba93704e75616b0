package io.fettle.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.gateway.forecast.Forecasts;
import io.fettle.gateway.view.Forecast;
import io.fettle.planner.Planner;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.tracker.intake.Arrival;
import io.fettle.tracker.intake.Tracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A fleet's 12-month forecast with its actual costs, from the embedded PostgreSQL to JSON. A thousand assets with a failure or a
 * PM in each of the last 13 months are tracked and planned, and their rows copied to make up the fleet.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx1g"})
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 3, time = 2)
public class ForecastBenchmark {
    private static final Instant NOW = Instant.parse("2026-05-25T12:00:00Z");
    private static final int ORIGINALS = 1000;
    private static final int CLASSES = 20;
    private static final List<String> POLICIES = List.of(
            "'periodic'",
            "'fixed-interval', 'interval': 500",
            "'life-extension', 'majorShare': 0.1",
            "'age-replacement'");

    /** In whole thousands. */
    @Param("100000")
    public int assets;

    private final CatalogCache classes = new CatalogCache();
    private final PGSimpleDataSource source = new PGSimpleDataSource();
    private final Database database = new Database(source);
    private final List<AutoCloseable> cleanUp = new ArrayList<>();

    @Setup
    public void load() throws IOException, SQLException {
        Path folder = Files.createTempDirectory("fettle-benchmark");
        cleanUp.add(() -> PathUtils.deleteDirectory(folder));
        var postgres = new EmbeddedPostgres(folder, Ports.free(1, Set.of()).get(0));
        cleanUp.add(0, postgres);
        postgres.start();
        DatabaseAddress address = postgres.address();
        address.migrate();
        source.setUrl(address.url());
        source.setUser(address.user());
        source.setPassword(address.password());
        // As the server has it.
        source.setPrepareThreshold(0);

        database.run(ForecastBenchmark::defineClasses);
        Clock clock = Clock.fixed(NOW, ZoneOffset.UTC);
        new Tracker(database, clock).store(history(), sql -> {});
        var planner = new Planner(database, clock);
        boolean more = true;
        while (more) {
            more = planner.plan();
        }
        database.run(sql -> {
            copy(sql, "forecast", "n");
            copy(sql, "step", "time");
        });
        try (Connection connection = source.getConnection()) {
            // What autovacuum would have done by now.
            new Sql(connection).update("vacuum analyze");
            new Sql(connection).update("checkpoint");
        }
        Forecast forecast = read();
        int failures =
                forecast.actuals().stream().mapToInt(Forecast.Actual::failures).sum();
        if (forecast.assets() != assets
                || failures < 5L * assets
                || forecast.notes().size() > 1) {
            throw new IllegalStateException("The fleet is not as meant: " + forecast);
        }
    }

    @TearDown
    public void stop() throws Exception {
        for (AutoCloseable step : cleanUp) {
            step.close();
        }
    }

    /** It signs in to the database each time, which the server's pool spares it. */
    @Benchmark
    public String fleet() {
        return Json.write(read());
    }

    private Forecast read() {
        var fleet = new io.fettle.store.fleet.Scope(null, null, null, null);
        return database.snapshot(sql -> Forecasts.of(sql, classes.current(sql), fleet, 12, NOW));
    }

    private static void defineClasses(Sql sql) {
        for (int n = 0; n < CLASSES; n++) {
            String spec = """
                    {'usageUnit': 'hours', 'currency': '%s', 'timeZone': '%s', 'policy': {'type': %s},
                     'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000},
                     'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000, 'majorFailure': 9000}}
                    """.formatted(
                            n < 15 ? "EUR" : "USD",
                            n < 15 ? "Europe/Paris" : "America/Chicago",
                            POLICIES.get(n % POLICIES.size()));
            sql.update(
                    "insert into class_version (class_id, version, created_at, spec) values (?, 1, ?, ?::json)",
                    "class-" + n,
                    NOW,
                    spec.replace('\'', '"'));
        }
    }

    private static List<Arrival> history() {
        var random = new Random(1);
        List<Arrival> events = new ArrayList<>();
        for (int asset = 0; asset < ORIGINALS; asset++) {
            add(
                    events,
                    asset,
                    0,
                    "asset.registered",
                    "'classId': 'class-" + asset % CLASSES + "', 'depot': 'depot-" + asset % 7 + "'");
            for (int month = 0; month < 13; month++) {
                boolean fails = random.nextBoolean();
                add(
                        events,
                        asset,
                        30 * (month + random.nextDouble()),
                        fails ? "failure.occurred" : "maintenance.done",
                        fails ? "'cost': " + random.nextInt(5000) : "'kind': 'pm', 'cost': 400");
            }
        }
        return events;
    }

    /** The history starts 390 days ago, and runs 10 hours a day. */
    private static void add(List<Arrival> events, int asset, double day, String type, String data) {
        String event =
                "{'specversion': '1.0', 'source': '/benchmark', 'id': '%s', 'subject': 'asset-%s', 'time': '%s', 'type': 'fettle.%s', 'data': {'meter': %s, %s}}"
                        .formatted(events.size(), asset, Days.after(NOW, day - 390), type, 10 * day, data);
        events.add(new Arrival(
                "topic",
                new ConsumerRecord<>(
                        "fettle.events",
                        0,
                        events.size(),
                        null,
                        event.replace('\'', '"').getBytes(UTF_8))));
    }

    /** @param order the one in which a running server would have written the rows */
    private void copy(Sql sql, String table, String order) {
        String columns = sql.one(
                "select string_agg(column_name, ', ') as names from information_schema.columns where table_name = ? and table_schema = current_schema",
                row -> row.text("names"),
                table);
        sql.update(
                "insert into %s (%s) select %s from %s, generate_series(2, ?) as n order by %s"
                        .formatted(table, columns, columns.replace("asset_id", "asset_id || '-' || n"), table, order),
                assets / ORIGINALS);
    }
}
