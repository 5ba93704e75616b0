package io.fettle.domain.catalog;

import io.fettle.common.text.Text;
import io.fettle.domain.condition.SignalScale;
import io.fettle.model.InvalidField;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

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

    /** Whether that class or item names a signal for its own clock. */
    public static boolean namesSignals(ClassSpec spec) {
        return spec.condition() != null && !spec.condition().signals().isEmpty();
    }

    /** The signals of all the clocks that count on that meter. A position may have its own, such as {@code heat/left}. */
    public static Set<String> namedOn(ClassSpec spec, String meterId) {
        Set<String> all = new HashSet<>();
        if (spec.condition() != null && meterId.equals(MeterSpec.MAIN)) {
            all.addAll(spec.condition().signals());
        }
        for (ItemSpec item : spec.allItems()) {
            ConditionSpec own = item.condition();
            if (own != null && item.meterId().equals(meterId)) {
                all.addAll(own.signals());
                Objects.requireNonNullElse(item.positions(), List.<String>of())
                        .forEach(position -> own.signals().stream()
                                .filter(it -> !SignalScale.isCount(it))
                                .forEach(it -> all.add(it + "/" + position)));
            }
        }
        return all;
    }

    /** The codes that a signal counts. Empty for a sensor's. */
    public static Optional<CodePattern> codesOf(String signal) {
        return SignalScale.isCount(signal)
                ? Optional.of(new CodePattern(signal.substring(SignalScale.COUNT.length())))
                : Optional.empty();
    }
}
