package io.fettle.domain.thinning;

import io.fettle.domain.asset.Fault;
import io.fettle.domain.catalog.FaultCode;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps each code's first and last report of a day, and those at which it comes on or clears. Only their count depends on the others. */
final class FaultRepeats {
    private FaultRepeats() {}

    /** @param lastOther the time of the last event of another kind, such as a repair, after which a code can begin a new fault */
    static void keepNews(List<OldEvent> events, Instant lastOther) {
        Map<FaultCode, OldEvent> lasts = new HashMap<>();
        for (OldEvent event : events) {
            if (event.data() instanceof EventData.FaultReported report) {
                OldEvent last = lasts.put(FaultCode.of(report.code()), event);
                if (last == null || !last.time().isAfter(lastOther.plus(Fault.AFTER_REPAIR))) {
                    event.keepWhole();
                } else if (last.data() instanceof EventData.FaultReported before && differ(before, report)) {
                    last.keepWhole();
                    event.keepWhole();
                }
            }
        }
        lasts.values().forEach(OldEvent::keepWhole);
    }

    private static boolean differ(EventData.FaultReported one, EventData.FaultReported other) {
        return one.hasCleared() != other.hasCleared() || (one.description() == null) != (other.description() == null);
    }
}
