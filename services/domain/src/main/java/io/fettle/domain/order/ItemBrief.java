package io.fettle.domain.order;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Which item a job is for, and the visit that it is part of. All is absent where a class has neither.
 *
 * @param meterId the meter that the job's due point is on; absent for the main one
 * @param includes the names of the jobs that it does too
 * @param visitDuration what the stop itself takes, once for all of its jobs
 */
public record ItemBrief(
        @Nullable String item,
        @Nullable String itemName,
        @Nullable String meterId,
        @Nullable List<String> includes,
        @Nullable Boolean mandatory,
        @Nullable UUID visitId,
        @Nullable Duration visitDuration) {
    public static final ItemBrief NONE = new ItemBrief(null, null, null, null, null, null, null);

    ItemBrief in(@Nullable UUID visit, @Nullable Duration stop) {
        return new ItemBrief(item, itemName, meterId, includes, mandatory, visit, stop);
    }
}
