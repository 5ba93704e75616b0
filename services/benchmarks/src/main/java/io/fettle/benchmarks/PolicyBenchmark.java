package io.fettle.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.domain.scenario.Scenario;
import io.fettle.model.PublicName;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Schedule;
import io.fettle.model.policy.Situation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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

/** The time of one plan, warm and on one thread. Every call has another scale and risk factor, so no result is reused. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class PolicyBenchmark {
    private static final int RANKING_CALLS = 30;

    /** A case by its name; the case of a policy whose time is the median; or so many missions under a limit that binds. */
    @Param({
        "periodic-0",
        "age-replacement-0",
        "median:ineffective-periodic",
        "median:warranty",
        "median:lease-systematic",
        "median:lease-sporadic",
        "median:mission-reliability",
        "median:life-extension",
        "median:age-replacement",
        "restoration-1",
        "mission-share-1",
        "growing-repair-1",
        "life-both-1",
        "discounted-periodic-1",
        "discounted-replacement-1",
        "lognormal-1",
        "log-logistic-1",
        "gompertz-1",
        "missions:50",
        "missions:200",
        "missions:1000"
    })
    public String work = "";

    private final Random random = new Random(1);
    private Policy policy = new Periodic();
    private Situation base = new Situation(null, Costs.UNKNOWN, AssetState.NEW, 1);

    @Setup
    public void choose() throws IOException {
        Map<String, Scenario> cases = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("cases/policies.jsonl")));
        if (!work.startsWith("median:")) {
            lines.addAll(Files.readAllLines(Path.of("cases/general.jsonl")));
        }
        for (String line : lines) {
            JsonNode json = Json.parse(line.getBytes(UTF_8));
            cases.put(json.get("name").asText(), Json.read(json.get("scenario"), Scenario.class));
        }
        String detail = work.substring(work.indexOf(':') + 1);
        if (work.startsWith("median:")) {
            use(median(cases.values().stream()
                    .filter(it -> PublicName.of(requireNonNull(it.policy()).getClass())
                            .equals(detail))
                    .toList()));
        } else if (work.startsWith("missions:")) {
            use(requireNonNull(cases.get("sporadic-200-missions-0.025")));
            base = base.with(Schedule.of(
                    Stream.generate(() -> Mission.of(random.nextDouble(80, 125), random.nextDouble(1, 1.5)))
                            .limit(Integer.parseInt(detail))
                            .toList()));
        } else {
            use(requireNonNull(cases.get(work)));
        }
    }

    @Benchmark
    public Answer plan() {
        Lifetime law = requireNonNull(base.lifetime());
        AssetState was = base.state();
        var state = new AssetState(
                was.age(),
                was.virtualAge(),
                was.sincePm(),
                was.hazardOffset(),
                was.riskFactor() * random.nextDouble(0.99, 1.01),
                was.gainedSinceAction());
        return policy.plan(new Situation(
                law.withScale(law.scale() * random.nextDouble(0.99, 1.01)),
                base.costs(),
                state,
                base.severity(),
                base.schedule(),
                null));
    }

    /** By the fastest of several rounds of calls, so that the first cases do not pay for the compiler. */
    private Scenario median(List<Scenario> scenarios) {
        Map<Scenario, Long> fastest = new HashMap<>();
        for (int round = 0; round < RANKING_CALLS; round++) {
            for (Scenario scenario : scenarios) {
                use(scenario);
                long start = System.nanoTime();
                requireNonNull(plan());
                fastest.merge(scenario, System.nanoTime() - start, Math::min);
            }
        }
        return scenarios.stream()
                .sorted(Comparator.comparing(it -> fastest.getOrDefault(it, 0L)))
                .toList()
                .get(scenarios.size() / 2);
    }

    private void use(Scenario scenario) {
        policy = scenario.onlyPolicy();
        base = scenario.situation();
    }
}
