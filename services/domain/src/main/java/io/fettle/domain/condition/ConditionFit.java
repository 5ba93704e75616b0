package io.fettle.domain.condition;

import io.fettle.common.time.Days;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a fit keeps of a class's symptoms.
 *
 * @param model absent unless they beat age
 */
public record ConditionFit(
        Basis basis, ConditionReport report, @Nullable ConditionModel model) {
    /**
     * What it was learned from. Learning takes seconds, so it is done again only once this has moved.
     *
     * @param samples a count that grows with the class's samples
     */
    public record Basis(int classVersion, int failures, long samples, Instant at) {
        private static final double MORE_FAILURES = 0.05;
        private static final double MORE_SAMPLES = 0.1;
        private static final double LONGEST_DAYS = 30;

        public boolean standsFor(Basis now) {
            return classVersion == now.classVersion
                    && now.failures >= failures
                    && now.failures - failures <= MORE_FAILURES * failures
                    && now.samples >= samples
                    && now.samples - samples <= MORE_SAMPLES * samples
                    && Days.between(at, now.at) < LONGEST_DAYS;
        }
    }

    /** Whether its limit was set for that ratio of costs. */
    public boolean isPricedAt(double costRatio) {
        return model == null || model.limit().costRatio() == costRatio;
    }
}
