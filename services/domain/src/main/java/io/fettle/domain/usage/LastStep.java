package io.fettle.domain.usage;

import io.fettle.domain.asset.Step;
import io.fettle.model.ageing.AssetState;

/**
 * An asset at the end of its last step.
 *
 * @param first the number of the last replacement
 * @param count how many steps there have been
 */
public record LastStep(int first, int count, double usage, double age) {

    public static final LastStep NONE = new LastStep(0, 0, 0, 0);

    public LastStep after(Step step) {
        double until = step.run().until();
        if (step.kind() == Step.Kind.REPLACEMENT) {
            return new LastStep(step.number(), step.number() + 1, until, 0);
        }
        AssetState restated = step.effect() == null ? null : step.effect().restated();
        return new LastStep(first, step.number() + 1, until, restated == null ? age + (until - usage) : restated.age());
    }
}
