package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.Require;
import io.fettle.model.policy.Limits;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The most that may pass between two services, whichever comes first.
 *
 * @param usage on the meter that the ages count in
 * @param meters on others
 */
public record ServiceLimits(
        @Nullable Double usage,
        @Nullable Integer months,
        @Nullable List<OnMeter> meters) {
    /** @param id absent for the main meter */
    public record OnMeter(@Nullable String id, double usage) {
        public OnMeter {
            Text.requireId("id", id);
            Require.between("usage", usage, 1e-9, Require.LARGEST);
        }

        public String meterId() {
            return requireNonNullElse(id, MeterSpec.MAIN);
        }
    }

    public ServiceLimits {
        if (usage != null || months != null || meters == null || meters.isEmpty()) {
            var unused = new Limits(usage, months);
        }
    }

    /** Those that a policy can keep by itself. */
    public Optional<Limits> own() {
        return usage == null && months == null ? Optional.empty() : Optional.of(new Limits(usage, months));
    }
}
