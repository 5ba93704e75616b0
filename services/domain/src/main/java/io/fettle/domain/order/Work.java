package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.Payer;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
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
            @Nullable List<OtherMeter> meters,
            @Nullable Double partsCost,
            @Nullable Double labourCost,
            @Nullable Payer payer) {
        public static final Report BLANK = new Report(null, null, null, null, null, null);

        public Report(
                @Nullable Double meter,
                @Nullable Double cost,
                @Nullable Double effectiveness,
                @Nullable String notes,
                @Nullable Boolean passed,
                @Nullable List<OtherMeter> meters) {
            this(meter, cost, effectiveness, notes, passed, meters, null, null, null);
        }

        /** What an event from outside said of the job, whose failure had that estimate. */
        public static Report of(EventData.MaintenanceDone job, double estimate) {
            Double cost = job.wholeCost() != null || job.cost() == null
                    ? job.wholeCost()
                    : Double.valueOf(job.cost() + estimate);
            return new Report(
                    job.meterId() == null ? job.meter() : null,
                    cost == null || cost < 0 ? null : cost,
                    job.effectiveness(),
                    job.description(),
                    job.passed(),
                    null,
                    null,
                    null,
                    job.payer());
        }

        /** Whether its cost is just its parts and labour. */
        public boolean isSummed() {
            return Objects.equals(cost, sum(partsCost, labourCost));
        }

        /** In cents. Absent where both are. */
        static @Nullable Double sum(@Nullable Double parts, @Nullable Double labour) {
            return parts == null && labour == null
                    ? null
                    : Double.valueOf(
                            Math.rint(100 * (requireNonNullElse(parts, 0.0) + requireNonNullElse(labour, 0.0))) / 100);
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
