package io.fettle.model.fitting;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;

/** A model with its numbers. An effectiveness that the form does not fit is unused. */
public record Estimate(Form form, Lifetime lifetime, double repairEffectiveness, double pmEffectiveness) {
    /** Sees each observed stretch of a history, with the state at its start. */
    interface Watcher {
        void stretch(int index, AssetState start);
    }

    /** Ages every asset through its history, by the same calculation as the tracker and the policies. */
    void walk(History history, Watcher watcher) {
        PmEffect pm = form.pm().of(pmEffectiveness);
        for (int asset = 0; asset < history.assets(); asset++) {
            AssetState state = AssetState.NEW;
            int end = history.firsts[asset + 1];
            for (int i = history.firsts[asset]; i < end; i++) {
                if (history.observed[i]) {
                    watcher.stretch(i, state);
                }
                if (i + 1 < end) {
                    state = Ageing.run(lifetime, state, history.usages[i], history.severities[i]);
                    state = switch (history.kinds[i]) {
                        case FAILURE -> form.repair().apply(state, repairEffectiveness);
                        case PM -> pm.apply(lifetime, state, null);
                        case REPLACEMENT -> AssetState.NEW;
                        case START, END -> state;
                    };
                }
            }
        }
    }

    /** The failures expected in the part of a stretch that lies between those usages from its start. */
    double expected(History history, int index, AssetState start, double from, double to) {
        double severity = history.severities[index];
        return Ageing.expectedFailures(lifetime, Ageing.run(lifetime, start, from, severity), to - from, severity);
    }

    Likelihood likelihood(History history) {
        double[] sums = new double[2];
        walk(history, (i, start) -> {
            double severity = history.severities[i];
            sums[1] += Ageing.expectedFailures(lifetime, start, history.usages[i], severity);
            if (history.kinds[i] == Observation.Kind.FAILURE) {
                sums[0] += Math.log(severity
                        * lifetime.hazard(
                                Ageing.functionalAge(lifetime, start.virtualAge(), severity) + history.usages[i]));
            }
        });
        return new Likelihood(sums[0], sums[1]);
    }

    /** The two sums of a point process's log-likelihood: the log intensity at failures, and the intensity's integral. */
    record Likelihood(double logIntensity, double exposure) {
        double log() {
            return logIntensity - exposure;
        }
    }
}
