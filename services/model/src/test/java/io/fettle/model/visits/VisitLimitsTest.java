package io.fettle.model.visits;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.IneffectivePeriodic;
import io.fettle.model.policy.LifeExtension;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Warranty;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random machines of mixed policies, paces, limits and inclusions. A failure names its seed. */
class VisitLimitsTest {
    private static final double REACH = 8000;
    private static final double ROUNDING = 1e-5;
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Test
    void noVisitPassesALimitOrAFixedInterval() {
        IntStream.range(0, 300).forEach(VisitLimitsTest::check);
    }

    private static VisitRequest machine(int seed) {
        var random = new Random(seed * 7919L);
        List<VisitItem> items = new ArrayList<>();
        int count = 1 + random.nextInt(9);
        while (items.size() < count) {
            items.add(item(random, items.size()));
        }
        double visitCost = random.nextInt(5) == 0 ? 0 : spread(random, 1, 5000);
        Double horizon = seed % 25 == 0 ? Double.valueOf(REACH / 4) : null;
        List<VisitJob> published = items.stream()
                .filter(item -> random.nextBoolean())
                .map(item -> new VisitJob(item.id(), ActionKind.PM, 0, null))
                .toList();
        Visit standing = random.nextInt(3) > 0 ? null : new Visit(random.nextDouble(-50, 300), published, 0);
        return new VisitRequest(items, visitCost, random.nextInt(4) == 0, horizon, REACH, standing);
    }

    private static void check(int seed) {
        VisitRequest request = machine(seed);
        List<Visit> visits = Visits.plan(request).visits();
        String name = "seed " + seed;
        assertThat(visits)
                .as(name)
                .hasSizeLessThan(Visits.MOST)
                .allMatch(it -> it.saving() >= 0 && !it.jobs().isEmpty());
        assertThat(visits.stream().map(Visit::after).toList())
                .as(name)
                .isSorted()
                .doesNotHaveDuplicates();
        for (VisitItem item : request.items()) {
            check(name + ", item " + item.id(), item, visits, requireNonNullElse(request.horizon(), REACH));
        }
    }

    private static void check(String name, VisitItem item, List<Visit> visits, double end) {
        List<Visit> own =
                visits.stream().filter(it -> it.ids().contains(item.id())).toList();
        assertThat(own).as(name).allMatch(visit -> visit.ids().containsAll(item.includes()));
        if (item.tied()) {
            item.plan().actions().stream()
                    .map(action -> action.after() / item.pace())
                    .filter(time -> time < end)
                    .forEach(time -> assertThat(own)
                            .as(name)
                            .anySatisfy(visit -> assertThat(visit.after()).isCloseTo(time, within(ROUNDING))));
            return;
        }
        FixedInterval rule = item.policy() instanceof FixedInterval fixed ? fixed : null;
        double interval = rule == null ? NONE : requireNonNullElse(rule.interval(), NONE) / item.pace();
        boolean anchored = rule != null && Boolean.TRUE.equals(rule.anchored());
        double limit = Math.min(
                anchored ? NONE : interval, requireNonNullElse(item.situation().limit(), NONE) / item.pace());
        double since = item.situation().state().sincePm() / item.pace();
        double deadline = Math.min(Math.min(limit, interval) - since, requireNonNullElse(item.latest(), NONE));
        for (Visit visit : own) {
            assertThat(visit.after()).as(name).isLessThanOrEqualTo(Math.max(0, deadline) + ROUNDING);
            deadline = visit.after() + Math.min(limit, requireNonNullElse(item.longest(), NONE));
            if (anchored) {
                deadline = Math.min(
                        deadline, (Math.floor((visit.after() + since) / interval + 0.25) + 1) * interval - since);
            }
        }
        assertThat(deadline).as(name).isGreaterThan(end - ROUNDING);
    }

    private static VisitItem item(Random random, int number) {
        double pace = random.nextBoolean() ? 1 : spread(random, 0.01, 100);
        double scale = spread(random, 500, 6000) * pace;
        double shape = random.nextDouble(0.8, 5);
        double price = spread(random, 50, 900);
        Policy policy = List.of(
                        new Periodic(),
                        new Periodic(),
                        new FixedInterval(scale / 3, null, false),
                        new FixedInterval(scale / 3, null, true),
                        new FixedInterval(null, 12, false),
                        new AgeReplacement(null),
                        new LifeExtension(0.3),
                        new IneffectivePeriodic(0.8, null, 4),
                        new Warranty(2 * scale, 0.8, null, null, random.nextBoolean() ? new Periodic() : null))
                .get(random.nextInt(9));
        boolean bare = !policy.needsLifetime() && random.nextBoolean();
        double age = random.nextDouble(0.45) * scale;
        var situation = new Situation(
                        bare
                                ? null
                                : random.nextInt(8) == 0
                                        ? new Gamma(shape + 1, scale / shape)
                                        : new Weibull(shape, scale),
                        bare ? Costs.UNKNOWN : new Costs(price * spread(random, 2, 12), price, 3 * price, 20 * price),
                        AssetState.used(age, age, age).withRiskFactor(spread(random, 0.5, 2)),
                        spread(random, 0.5, 2))
                .limitedTo(random.nextInt(4) == 0 ? Double.valueOf(scale * random.nextDouble(0.1, 1)) : null);
        List<String> includes = IntStream.range(0, number)
                .filter(other -> random.nextInt(8) == 0)
                .mapToObj(String::valueOf)
                .toList();
        boolean dated = random.nextInt(3) == 0;
        return new VisitItem(
                String.valueOf(number),
                policy,
                situation,
                policy.plan(situation),
                pace,
                dated ? Double.valueOf(random.nextDouble(-100, 1500)) : null,
                dated && random.nextInt(4) > 0 ? Double.valueOf(spread(random, 200, 3000)) : null,
                includes,
                random.nextInt(10) == 0);
    }

    private static double spread(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
