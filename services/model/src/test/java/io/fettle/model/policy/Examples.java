package io.fettle.model.policy;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lease.Service;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.LogLogistic;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The settings of the papers' examples, and random ones. */
final class Examples {
    static final Service SCHUTZ_SERVICE = new Service(Service.Curve.POWER, 300.0, 600.0, 2.0, 8.0, null);

    private Examples() {}

    static Situation fresh(Lifetime law, Double repair, Double pm, Double replacement, Double majorFailure) {
        return new Situation(law, new Costs(repair, pm, replacement, majorFailure), AssetState.NEW, 1);
    }

    static Situation schutz() {
        return fresh(new Weibull(2.5, 300), 500.0, null, null, null)
                .with(Schedule.of(List.of(
                        Mission.of(106, 1.24),
                        Mission.of(107, 1.48),
                        Mission.of(82, 1.41),
                        Mission.of(104, 1.42),
                        Mission.of(108, 1.28),
                        Mission.of(121, 1.12))));
    }

    /** A law of any family whose mean life is about 1,000. */
    static Lifetime law(Random random) {
        double shape = random.nextDouble(1.2, 4.5);
        return List.of(
                        new Weibull(shape, 1100),
                        new Gamma(1 + shape, 1000 / (1 + shape)),
                        new TruncatedLogistic(Math.exp(1 + shape), 1000 / (1 + shape)),
                        new Gompertz(Math.exp(-shape), 1200 / shape),
                        new Lognormal(1 / (1 + shape), 1000),
                        new LogLogistic(2 + shape, 1000))
                .get(random.nextInt(6));
    }

    /** A used asset, with costs for every policy. */
    static Situation used(Random random) {
        double since = random.nextDouble(0, 400);
        var state = new AssetState(
                since + random.nextDouble(300, 900),
                since + random.nextDouble(0, 300),
                since,
                0,
                random.nextDouble(0.6, 2),
                since);
        return new Situation(
                law(random),
                new Costs(
                        1000.0,
                        random.nextDouble(30, 300),
                        random.nextDouble(600, 3000),
                        random.nextDouble(5000, 20_000)),
                state,
                1);
    }

    static Schedule missions(Random random, int count) {
        return Schedule.of(IntStream.range(0, count)
                .mapToObj(n -> Mission.of(random.nextDouble(100, 600), random.nextDouble(0.6, 2.5)))
                .toList());
    }

    static Service curve(Random random) {
        return new Service(
                random.nextBoolean() ? Service.Curve.POWER : Service.Curve.LINEAR,
                random.nextDouble(5, 150),
                random.nextDouble(20, 500),
                random.nextDouble(0, 8),
                random.nextDouble(5, 40),
                null);
    }

    static Service levels(Random random) {
        return new Service(
                null,
                null,
                null,
                null,
                null,
                List.of(
                        new Service.Level("A", 0.25, random.nextDouble(20, 80), random.nextDouble(3, 9)),
                        new Service.Level("B", 0.6, random.nextDouble(80, 200), random.nextDouble(9, 20)),
                        new Service.Level("C", 0.9, random.nextDouble(200, 400), random.nextDouble(20, 40))));
    }
}
