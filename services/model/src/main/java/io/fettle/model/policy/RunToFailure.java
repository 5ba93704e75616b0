package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.PmEffect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * No planned work. Failures are still fitted and forecast, and a limit still calls for a PM.
 *
 * @param replace true where a failure ends the unit, which is then replaced; otherwise repairs are minimal
 */
public record RunToFailure(@Nullable Boolean replace) implements Policy {
    @Override
    public Answer optimum(Situation situation) {
        return every(situation, null);
    }

    @Override
    public Answer every(Situation situation, @Nullable Double interval) {
        return pricing(situation).every(situation, interval);
    }

    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        return pricing(situation).assess(situation, plan, actions);
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Perfect();
    }

    @Override
    public String describe(Answer best, Words words) {
        return "it runs until it fails";
    }

    @Override
    public boolean needsLifetime() {
        return false;
    }

    @Override
    public boolean plansPms() {
        return false;
    }

    @Override
    public double majorShare() {
        return ignoresMinorFailures() ? 1 : 0;
    }

    @Override
    public boolean ignoresMinorFailures() {
        return Boolean.TRUE.equals(replace);
    }

    /** A policy with the same kind of failure, which this one is a limiting case of. */
    private Policy pricing(Situation situation) {
        Costs costs = situation.costs();
        boolean priced = situation.lifetime() != null
                && costs.majorFailure() != null
                && requireNonNullElse(costs.replacement(), 0.0) > 0;
        return ignoresMinorFailures() && priced ? new AgeReplacement(null) : new Periodic();
    }
}
