package io.fettle.domain.order;

import io.fettle.common.text.Text;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has been done of a job.
 *
 * @param report absent where an event, and not a step of the order, said that it was done
 */
public record Work(
        @Nullable Instant startedAt,
        @Nullable Instant doneAt,
        @Nullable Report report) {
    public static final Work NONE = new Work(null, null, null);

    public record Report(
            @Nullable Double meter,
            @Nullable Double cost,
            @Nullable Double effectiveness,
            @Nullable String notes,
            @Nullable Boolean passed,
            @Nullable List<OtherMeter> meters) {
        public Report(
                @Nullable Double meter, @Nullable Double cost, @Nullable Double effectiveness, @Nullable String notes) {
            this(meter, cost, effectiveness, notes, null, null);
        }
    }

    /** What one of the asset's further meters showed. */
    public record OtherMeter(String id, double meter) {
        public OtherMeter {
            Text.requireId("id", id);
            Require.notNegative("meter", meter);
        }
    }
}
