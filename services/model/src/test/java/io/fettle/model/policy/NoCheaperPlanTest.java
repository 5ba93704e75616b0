package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Roots;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On random used assets of every family, no other plan that the policy could have chosen is cheaper. */
class NoCheaperPlanTest {
    private static final double SLACK = 1e-7;

    private final Random random = new Random(11);

    private double nearby(double value) {
        return value * Math.exp(random.nextGaussian() * Math.pow(10, random.nextDouble(-3, 0)));
    }

    static Stream<Policy> repeating() {
        return Stream.of(new Periodic(), new LifeExtension(0.1), new AgeReplacement(null));
    }

    @ParameterizedTest
    @MethodSource("repeating")
    void noOtherIntervalAndNoOtherTiming(Policy policy) {
        for (int i = 0; i < 60; i++) {
            Situation situation = Examples.used(random);
            Answer plan = policy.plan(situation);
            for (int tries = 0; tries < 20; tries++) {
                assertThat(policy.every(
                                        situation,
                                        nearby(requireNonNullElse(
                                                plan.measures().interval(), 2000.0)))
                                .measures()
                                .costRate())
                        .as("%s", situation)
                        .isGreaterThan(plan.measures().costRate() * (1 - SLACK));
            }
            assertThat(Timing.curve(policy, situation, plan))
                    .allSatisfy(point -> assertThat(point.extraCost()).isGreaterThan(-1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void noOtherUpkeep(AgeReplacement.Upkeep.Response response) {
        for (int i = 0; i < 40; i++) {
            Situation situation = Examples.used(random);
            double k = random.nextDouble(0.1, 3);
            Measures plan = new AgeReplacement(new AgeReplacement.Upkeep(response, k, 0.7, null))
                    .plan(situation)
                    .measures();
            for (int tries = 0; tries < 10; tries++) {
                double m = nearby(Math.max(0.01, plan.upkeepRate()));
                double divisor = 0.7
                                * (response == AgeReplacement.Upkeep.Response.EXPONENTIAL
                                        ? Math.exp(-k * m)
                                        : 1 / (1 + k * m))
                        + 0.3;
                var kept = new Situation(
                        situation.law().withScale(situation.law().scale() / divisor),
                        situation.costs(),
                        situation.state(),
                        1);
                assertThat(new AgeReplacement(null).plan(kept).measures().costRate() + m)
                        .isGreaterThan(plan.costRate() * (1 - SLACK));
            }
        }
    }

    @Test
    void noOtherPeriodOrNumberOfPeriods() {
        for (int i = 0; i < 90; i++) {
            Situation situation = Examples.used(random);
            double p = random.nextDouble();
            var policy = new IneffectivePeriodic(p, null, null);
            Answer plan = policy.plan(situation);
            Lifetime law = situation.law();
            for (int n = 1; n < 60; n++) {
                for (double x = 5; x < Math.min(1e5, law.risesUntil() / n); x *= 1.07) {
                    double failures =
                            p * (n * (n - 1) / 2.0 * x * (law.hazard(x) - law.hazard(0)) + n * law.cumulativeHazard(x))
                                    + (1 - p) * law.cumulativeHazard(n * x);
                    double rate = (1000 * situation.state().riskFactor() * failures
                                    + (n - 1) * situation.costs().pm()
                                    + situation.costs().replacement())
                            / (n * x);
                    assertThat(rate > plan.measures().costRate() * (1 - SLACK))
                            .as("%s, p %s, N %s, x %s", situation, p, n, x)
                            .isTrue();
                }
            }
            // From the present state, one action fewer or more is no better.
            for (int count = 1;
                    !plan.actions().isEmpty() && count < plan.actions().size() + 3;
                    count++) {
                int last = count - 1;
                List<Action> other = IntStream.range(0, count)
                        .mapToObj(n -> Action.at(
                                n == last ? ActionKind.REPLACEMENT : ActionKind.PM,
                                plan.actions().get(0).after()
                                        + n * plan.measures().interval()))
                        .toList();
                assertThat(policy.assess(situation, plan, other)
                                .extraOver(policy.assess(situation, plan, plan.actions()))
                                .orElseThrow())
                        .isGreaterThan(-1e-6);
            }
        }
    }

    @Test
    void noOtherSpacingOrNumberUnderWarranty() {
        for (int i = 0; i < 60; i++) {
            Situation situation = Examples.used(random);
            double left = random.nextDouble(200, 4000);
            var policy = new Warranty(
                    situation.state().age() + left,
                    random.nextDouble(0.3, 1),
                    random.nextDouble(0.05),
                    random.nextDouble(0.01),
                    null);
            Answer plan = policy.plan(situation);
            for (int count = 0; count < plan.actions().size() + 4; count++) {
                for (int tries = 0; tries < 40; tries++) {
                    double spacing = nearby(left / Math.max(1, count));
                    List<Action> other = IntStream.range(0, count)
                            .mapToObj(n -> Action.pmAt(
                                    Math.max(0, spacing - situation.state().sincePm()) + n * spacing))
                            .toList();
                    assertThat(policy.assess(situation, plan, other).cost())
                            .as("%s, %s", policy, situation)
                            .isGreaterThan(plan.measures().expectedCost() * (1 - SLACK));
                }
            }
        }
    }

    @Test
    void noOtherTimesAreLikelierAndNoFewerPmsSuffice() {
        for (int i = 0; i < 150; i++) {
            double length = random.nextDouble(300, 4000);
            Situation situation =
                    Examples.used(random).with(Schedule.of(List.of(Mission.of(length, random.nextDouble(0.7, 2)))));
            var policy = new MissionReliability(
                    0.1, random.nextDouble(0.6, 0.97), i % 4 == 0 ? 0 : Math.pow(10, random.nextDouble(-8, -6)), 5);
            Answer plan = policy.plan(situation);
            boolean feasible = plan.verdict() == Verdict.OPTIMAL;
            for (int tries = 0; tries < 150; tries++) {
                int count = random.nextInt(1 + (feasible ? plan.actions().size() : 5));
                List<Action> other = IntStream.range(0, count)
                        .mapToDouble(n -> Math.min(
                                length,
                                feasible && count == plan.actions().size()
                                        ? nearby(plan.actions().get(n).after() + 0.01)
                                        : random.nextDouble(length)))
                        .sorted()
                        .mapToObj(Action::pmAt)
                        .toList();
                assertThat(policy.assess(situation, plan, other)
                                .answer()
                                .measures()
                                .successProbability())
                        .as("%s, %s, %s", policy, situation, other)
                        .isLessThan(
                                feasible && count < plan.actions().size()
                                        ? policy.requiredProbability()
                                        : plan.measures().successProbability() + SLACK);
            }
        }
    }

    private static double price(LeasePolicy policy, Situation situation, double[] choice) {
        var lease = new Lease(policy, situation);
        List<Action> pms = lease.pms(choice);
        return lease.allows(pms)
                ? lease.answer(Verdict.FIXED, pms).measures().expectedCost()
                : Double.POSITIVE_INFINITY;
    }

    private static double allowedCost(LeasePolicy policy, Situation situation) {
        Answer plan = policy.plan(situation);
        assertThat(new Lease(policy, situation).allows(plan.actions())).isTrue();
        return plan.measures().expectedCost();
    }

    @Test
    void noOtherSystematicEffectiveness() {
        for (int i = 0; i < 40; i++) {
            Situation situation = Examples.used(random).with(Examples.missions(random, 5));
            var policy = new LeaseSystematic(Examples.curve(random), random.nextDouble(0.06, 0.12), null);
            double cost = allowedCost(policy, situation);
            for (double rho = 0; rho <= 1; rho += 1.0 / 64) {
                assertThat(price(policy, situation, new double[] {rho, rho, rho, rho, rho}))
                        .isGreaterThan(cost * (1 - SLACK));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 9})
    void everyChoiceOfLevelsIsTried(int missions) {
        for (int i = 0; i < (missions > 8 ? 3 : 12); i++) {
            Situation used = Examples.used(random);
            Situation situation = new Situation(
                            missions > 8 ? new Weibull(random.nextDouble(1.5, 3), 1000) : used.law(),
                            used.costs(),
                            used.state(),
                            1)
                    .with(Examples.missions(random, missions));
            var policy = new LeaseSporadic(Examples.levels(random), random.nextDouble(0.01, 0.05), null);
            double[] options = {-1, 0.25, 0.6, 0.9};
            double best = IntStream.range(0, 1 << (2 * missions))
                    .mapToDouble(code -> price(
                            policy,
                            situation,
                            IntStream.range(0, missions)
                                    .mapToDouble(gap -> options[(code >> (2 * gap)) & 3])
                                    .toArray()))
                    .min()
                    .orElseThrow();
            assertThat(allowedCost(policy, situation)).isCloseTo(best, withinPercentage(missions > 8 ? 0.5 : 1e-4));
        }
    }

    /** A search that shares nothing with the optimiser: random steps from a random start in each subset, squeezed into the limit. */
    @Test
    void noSubsetOfAShortLeaseIsCheaperWhereTheLimitBinds() {
        for (int i = 0; i < 60; i++) {
            Situation used = Examples.used(random);
            Lifetime law =
                    used.law() instanceof Gamma && i % 4 > 0 ? new Weibull(random.nextDouble(1.1, 2), 600) : used.law();
            Situation situation = new Situation(law, used.costs(), used.state(), 1).with(Examples.missions(random, 4));
            var policy = new LeaseSporadic(Examples.curve(random), random.nextDouble(0.005, 0.06), null);
            double cost = allowedCost(policy, situation);
            for (int subset = 1; subset < 16; subset++) {
                int gaps = subset;
                double[] best = IntStream.range(0, 4)
                        .mapToDouble(gap -> ((gaps >> gap) & 1) == 0 ? -1 : random.nextDouble())
                        .toArray();
                double lowest = Double.POSITIVE_INFINITY;
                for (int step = 0; step < 250; step++) {
                    double reach = Math.pow(10, -step / 100.0);
                    double[] other = squeezed(
                            policy,
                            situation,
                            Arrays.stream(best)
                                    .map(it ->
                                            it < 0 ? it : Math.max(0, Math.min(1, it + reach * random.nextGaussian())))
                                    .toArray());
                    double price = price(policy, situation, other);
                    best = price < lowest ? other : best;
                    lowest = Math.min(lowest, price);
                }
                assertThat(lowest)
                        .as("%s, %s, %s", policy, situation, Arrays.toString(best))
                        .isGreaterThan(cost * (1 - 1e-6));
            }
        }
    }

    private static double[] squeezed(LeaseSporadic policy, Situation situation, double[] choice) {
        double share = Roots.lastWhere(it -> Arrays.stream(choice)
                        .filter(rho -> rho >= 0)
                        .map(rho -> policy.service().duration(rho * it))
                        .sum()
                <= policy.downtimeShare() * situation.schedule().span());
        return Arrays.stream(choice).map(rho -> rho < 0 ? rho : rho * share).toArray();
    }

    @Test
    void noSmallChangeToALongLeaseSavesATenthOfAPercent() {
        for (int i = 0; i < 12; i++) {
            Situation situation = Examples.used(random).with(Examples.missions(random, 30));
            var policy = new LeaseSporadic(Examples.curve(random), random.nextDouble(0.01, 0.05), null);
            double cost = allowedCost(policy, situation);
            double[] choice = new double[30];
            Arrays.fill(choice, -1);
            policy.plan(situation).actions().forEach(pm -> choice[pm.beforeMission()] = pm.effectiveness());
            for (int gap = 0; gap < 29; gap++) {
                for (double[] pair : List.of(
                        new double[] {choice[gap + 1], choice[gap]},
                        new double[] {-1, choice[gap + 1]},
                        new double[] {random.nextDouble(), choice[gap + 1]})) {
                    double[] other = choice.clone();
                    System.arraycopy(pair, 0, other, gap, 2);
                    assertThat(price(policy, situation, squeezed(policy, situation, other)))
                            .as("%s, %s", policy, situation)
                            .isGreaterThan(cost * 0.999);
                }
            }
        }
    }
}
