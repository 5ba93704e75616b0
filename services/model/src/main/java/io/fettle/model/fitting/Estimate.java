package io.fettle.model.fitting;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Hazards;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import org.jspecify.annotations.Nullable;

/** A model with its numbers. An effectiveness that the form does not fit is unused. */
public record Estimate(Form form, Lifetime lifetime, double repairEffectiveness, double pmEffectiveness) {
    /** Sees each observed stretch of a history, with the states at its start and just before the entry that ends it. */
    interface Watcher {
        void stretch(int index, AssetState start, AssetState end);
    }

    /** Ages every asset through its history, by the same calculation as the tracker and the policies. */
    void walk(History history, Watcher watcher) {
        PmEffect pm = form.pm().of(pmEffectiveness);
        for (int asset = 0; asset < history.assets(); asset++) {
            AssetState state = AssetState.NEW;
            for (int i = history.firsts[asset]; i < history.firsts[asset + 1]; i++) {
                AssetState end = Ageing.run(lifetime, state, history.usages[i], history.severities[i]);
                if (history.observed[i]) {
                    watcher.stretch(i, state, end);
                }
                History.Effect known = history.effects[i];
                state = known != null && !(form.fitsPms() && known instanceof History.AssumedEffect)
                        ? known.apply(lifetime, end)
                        : switch (history.kinds[i]) {
                            case FAILURE -> form.repair().apply(end, repairEffectiveness);
                            case PM -> pm.apply(lifetime, end, null);
                            case REPLACEMENT -> AssetState.NEW;
                            case START, END -> end;
                        };
            }
        }
    }

    /** The failures expected in the part of a stretch that lies between those usages from its start. */
    double expected(History history, int index, AssetState start, double from, double to) {
        double severity = history.severities[index];
        return Ageing.expectedFailures(
                lifetime, Ageing.run(lifetime, start, from, severity), to - from, severity, history.working[index]);
    }

    /** The failures expected in all that was observed. */
    public double expected(History history) {
        return likelihood(history).exposure();
    }

    Likelihood likelihood(History history) {
        return likelihood(history, null);
    }

    /** @param byStretch where to note each stretch's expected failures, if they are wanted */
    Likelihood likelihood(History history, double @Nullable [] byStretch) {
        var law = new Hazards(lifetime);
        var logIntensity = new LogSum();
        double[] exposure = {0};
        walk(history, (i, start, end) -> {
            double severity = history.severities[i];
            double expected = history.working[i] == 1
                    ? Ageing.failuresBetween(law, start, end, severity)
                    : expected(history, i, start, 0, history.usages[i]);
            exposure[0] += expected;
            if (byStretch != null) {
                byStretch[i] = expected;
            }
            if (history.kinds[i] == Observation.Kind.FAILURE) {
                logIntensity.add(Ageing.intensity(law, end, severity, history.working[i]));
            }
        });
        return new Likelihood(logIntensity.value(), exposure[0]);
    }

    /** The two sums of a point process's log-likelihood: the log intensity at failures, and the intensity's integral. */
    record Likelihood(double logIntensity, double exposure) {
        double log() {
            return logIntensity - exposure;
        }
    }
}
