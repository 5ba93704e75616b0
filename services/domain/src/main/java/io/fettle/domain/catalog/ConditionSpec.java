package io.fettle.domain.catalog;

import io.fettle.domain.condition.SignalScale;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Optional;

/** @param signals the symptoms whose effects on the hazard are learned. One named {@code fault:P0301} counts a fault code */
public record ConditionSpec(List<String> signals) {
    public static final int MOST_SIGNALS = 100;
    

    public ConditionSpec {
        if (signals.size() > MOST_SIGNALS) {
            throw new InvalidField("signals", "must be at most " + MOST_SIGNALS);
        }
        for (int i = 0; i < signals.size(); i++) {
            String signal = signals.get(i);
            Text.requireId("signals[" + i + "]", signal);
            if (signals.indexOf(signal) < i) {
                throw new InvalidField("signals", "has " + Text.quoted(signal) + " twice");
            }
            try {
                var unused = codesOf(signal);
            } catch (InvalidField invalid) {
                throw new InvalidField("signals[" + i + "]", invalid.problem());
            }
        }
    }

    /** The codes that a signal counts. Empty for a sensor's. */
    public static Optional<CodePattern> codesOf(String signal) {
        return SignalScale.isCount(signal) ? Optional.of(new CodePattern(signal.substring(SignalScale.COUNT.length()))) : Optional.empty();
    }

    
}
