package io.fettle.feeds.read;

import io.fettle.common.text.Text;
import io.fettle.model.Require;
import java.util.List;
import java.util.Optional;

/**
 * The fuel that a model burns at full load, from its data sheet. A machine's load is its own rate as a share of this.
 *
 * @param model as snapshots give it, in any letter case
 */
public record FullLoad(String model, double litresPerHour) {

    public FullLoad {
        Text.requireId("model", model);
        Require.between("litresPerHour", litresPerHour, 0.1, 10_000);
    }

    static Optional<Double> of(String model, List<FullLoad> all) {
        return all.stream()
                .filter(it -> it.model.strip().equalsIgnoreCase(model))
                .findFirst()
                .map(FullLoad::litresPerHour);
    }
}
