package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.PmEffect;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A policy of perfect PMs that repeat for ever, with minimal repairs in between. */
sealed interface RenewalPolicy extends Policy permits Periodic, FixedInterval {
    @Override
    default Answer every(Situation situation, @Nullable Double interval) {
        Double rate = RenewalCycle.general(this, situation)
                .map(cycle -> cycle.from(0)
                        .after(requireNonNullElse(interval, Double.POSITIVE_INFINITY))
                        .rate())
                .or(() -> RenewalCycle.of(situation)
                        .map(cycle -> interval == null ? cycle.costRateWithoutPm() : cycle.costRate(interval)))
                .filter(Double::isFinite)
                .orElse(null);
        return Answer.ruled(situation, interval, Measures.longRun(interval, rate));
    }

    @Override
    default Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        Double rate = plan.measures().costRate();
        Double cost = actions.isEmpty() || rate == null
                ? null
                : RenewalCycle.general(this, situation)
                        .map(cycle -> cycle.costToGo(situation, plan, actions) - cycle.plannedCost())
                        .or(() -> RenewalCycle.of(situation)
                                .map(cycle -> cycle.costOfWaiting(actions.get(0).after(), rate)))
                        .orElse(null);
        return new Assessment(plan.with(actions), cost, situation.keepsLimit(actions, 0));
    }

    @Override
    default Optional<Double> costOver(Situation situation, List<Mission> missions) {
        double end = missions.stream().mapToDouble(Mission::duration).sum();
        double severity = missions.stream()
                        .mapToDouble(it -> it.duration() * it.severity())
                        .sum()
                / end;
        Answer plan = plan(new Situation(
                situation.lifetime(),
                situation.costs(),
                situation.state(),
                severity,
                Schedule.NONE,
                situation.limit()));
        List<Action> pms = plan.next()
                .map(first -> Journey.evenPms(
                        first.offset(), requireNonNull(plan.measures().interval()), end))
                .orElse(List.of());
        return Optional.of(pms.size() * situation.pmCost()
                + Journey.expected(situation, missions, pms, pmEffect(), situation.mix(MajorShare.NONE))
                        .repairs());
    }

    @Override
    default boolean repeatsPerfectPms() {
        return true;
    }

    @Override
    default PmEffect pmEffect() {
        return new PmEffect.Perfect();
    }
}
