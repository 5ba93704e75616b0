package io.fettle.domain.scenario;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RenewalCycle;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every policy that a scenario has the inputs for, cheapest first, on one basis.
 *
 * @param horizon the usage that an expected cost covers
 */
public record Comparison(Basis basis, @Nullable Double horizon, List<Ranked> ranking, List<LeftOut> notCompared) {
    public enum Basis {
        /** The long-run cost for each unit of usage. */
        COST_RATE,
        /** The cost from now to the end of the missions, or else of the warranty. */
        EXPECTED_COST
    }

    /** @param extraCost what it costs more than the cheapest */
    public record Ranked(Policy policy, Verdict verdict, double cost, double extraCost) {}

    public record LeftOut(String policy, String reason) {}

    /** Each policy takes the fields of the scenario's own that it knows, unless the scenario gives one of its type. */
    public static Comparison of(Scenario scenario) {
        Situation situation = scenario.situation();
        scenario.usable(scenario.onlyPolicy(), situation).plan(situation);
        List<Mission> horizon = situation.schedule().missions().isEmpty()
                ? scenario.onlyPolicy().horizonOf(situation)
                : situation.schedule().missions();
        List<Policy> given = Stream.of(
                        Stream.of(scenario.onlyPolicy()),
                        Stream.ofNullable(scenario.alternatives()).flatMap(List::stream),
                        Stream.<Policy>ofNullable(scenario.baseline()))
                .flatMap(policies -> policies)
                .distinct()
                .toList();
        List<Ranked> priced = new ArrayList<>();
        List<LeftOut> leftOut = new ArrayList<>();
        for (Class<?> type : PublicName.members(Policy.class)) {
            List<Supplier<Policy>> ofType = given.stream()
                    .filter(type::isInstance)
                    .<Supplier<Policy>>map(policy -> () -> policy)
                    .toList();
            for (Supplier<Policy> candidate : ofType.isEmpty()
                    ? List.<Supplier<Policy>>of(() -> borrowing(scenario.onlyPolicy(), type))
                    : ofType) {
                try {
                    priced.add(price(candidate.get(), scenario, situation, horizon));
                } catch (InvalidField unfit) {
                    leftOut.add(new LeftOut(PublicName.of(type), Text.why(unfit)));
                }
            }
        }
        priced.sort(Comparator.comparingDouble(Ranked::cost));
        return new Comparison(
                horizon.isEmpty() ? Basis.COST_RATE : Basis.EXPECTED_COST,
                horizon.isEmpty()
                        ? null
                        : horizon.stream().mapToDouble(Mission::duration).sum(),
                priced.stream()
                        .map(it -> new Ranked(
                                it.policy(),
                                it.verdict(),
                                it.cost(),
                                it.cost() - priced.get(0).cost()))
                        .toList(),
                leftOut);
    }

    private static Policy borrowing(Policy own, Class<?> type) {
        try {
            return Json.readOwn(Json.tree(own).put("type", PublicName.of(type)), Policy.class);
        } catch (InvalidField lacking) {
            throw new InvalidField("", "its " + Text.why(lacking) + "; give the policy under alternatives");
        }
    }

    private static Ranked price(Policy candidate, Scenario scenario, Situation situation, List<Mission> horizon) {
        Policy policy = scenario.usable(candidate, situation);
        Answer plan = policy.plan(situation);
        if (plan.verdict() == Verdict.INFEASIBLE) {
            throw new InvalidField("", "it has no feasible plan");
        }
        if (policy.plansOneMission()) {
            throw new InvalidField("", "it meets a requirement on one mission, and does not minimise a cost");
        }
        if (plan.measures().cost().isEmpty()) {
            throw new InvalidField(
                    "",
                    plan.actions().isEmpty() && RenewalCycle.of(situation).isPresent()
                            ? "its long-run cost grows without limit"
                            : "its cost needs lifetime, costs.pm and costs.repair");
        }
        double cost = (horizon.isEmpty()
                        ? Optional.ofNullable(plan.measures().costRate())
                        : policy.costOver(situation, horizon))
                .orElseThrow(() -> new InvalidField(
                        "",
                        plan.measures().costRate() == null
                                ? "its cost is a total up to a horizon of its own"
                                : "it has only a long-run rate, which pays for renewals beyond this horizon"));
        return new Ranked(candidate, plan.verdict(), cost, 0);
    }
}
