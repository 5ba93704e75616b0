package io.fettle.domain.order;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a workshop needs to know of a job, apart from when it is due.
 *
 * @param timeZone the class's
 * @param duration in working time
 * @param corrective whether a failure calls for it
 * @param failure the one that a repair mends
 */
public record Brief(
        String classId,
        @Nullable String assetName,
        @Nullable String depot,
        UsageUnit usageUnit,
        String currency,
        ZoneId timeZone,
        Duration duration,
        List<String> tasks,
        boolean corrective,
        @Nullable Failure failure) {
    /** A class's tasks can be most of an order's size, so all of its orders in memory share one copy. */
    public Brief {
        tasks = tasks.stream().map(String::intern).toList();
    }

    /** A failure's event, and what it said. */
    public record Failure(
            String source,
            String id,
            Instant time,
            @Nullable String description,
            @Nullable Double cost) {

        public static Failure of(Event event) {
            var said = (EventData.FailureOccurred) event.data();
            return new Failure(event.source(), event.id(), event.time(), said.description(), said.cost());
        }

        public EventData.FailureKey key() {
            return new EventData.FailureKey(source, id);
        }
    }
}
