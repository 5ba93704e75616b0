package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A policy's plan. Policies that repeat for ever list their next action; the others list them all. */
public record Answer(Verdict verdict, List<Action> actions, Measures measures) {
    /** Acting that saves less than this share of the cost of doing nothing does not pay. */
    private static final double LEAST_SAVING = 1e-9;

    public Answer {
        actions = List.copyOf(actions);
    }

    public Optional<Action> next() {
        return actions.stream().findFirst();
    }

    public Answer with(Verdict other) {
        return new Answer(other, actions, measures);
    }

    public Answer with(List<Action> others) {
        return new Answer(verdict, others, measures);
    }

    /** The cost of one maintenance cycle, which is the yardstick for whether a saving matters. */
    public Optional<Double> cycleCost() {
        Double rate = measures.costRate();
        Double interval = measures.interval();
        return rate != null && interval != null
                ? Optional.of(rate * interval)
                : Optional.ofNullable(measures.expectedCost()).map(cost -> cost / (actions.size() + 1));
    }

    /** The sooner actions of this optimum and of a limit's plan, with the figures of the shorter interval. */
    Answer cappedBy(Answer ruled) {
        if (actions.isEmpty()) {
            return ruled;
        }
        Double interval = measures.interval();
        Answer sooner = ruled.actions.get(0).offset() < actions.get(0).offset() ? ruled : this;
        return new Answer(
                verdict,
                sooner.actions,
                interval == null || requireNonNull(ruled.measures.interval()) < interval ? ruled.measures : measures);
    }

    /** A PM every {@code interval} from the last one, or none for null. */
    static Answer ruled(Situation situation, @Nullable Double interval, Measures measures) {
        return interval == null
                ? new Answer(Verdict.NO_PM_PAYS, List.of(), measures)
                : new Answer(
                        Verdict.FIXED,
                        List.of(Action.pmAt(interval - situation.state().sincePm())),
                        measures);
    }

    static boolean pays(double cost, double doingNothing) {
        return cost < doingNothing * (1 - LEAST_SAVING);
    }
}
