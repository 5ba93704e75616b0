package io.fettle.gateway.page.asset;

import io.fettle.domain.event.EventType;
import io.fettle.domain.event.JobKind;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.HistoryItem;
import java.util.List;
import java.util.stream.Stream;

/** Which of an asset's events its page lists. */
public enum HistoryFilter {
    /** All but the older values of its signals and reports of its fault codes. */
    USUAL("Everything"),
    PM("PMs"),
    JOBS("All jobs"),
    FAILURES("Failures"),
    FAULT_CODES("Fault codes"),
    READINGS("Readings"),
    HIRES("Hires"),
    CHANGES("Changes to the asset"),
    CORRECTIONS("Corrections"),
    ALL("Everything, with each measurement");

    private final String label;

    HistoryFilter(String label) {
        this.label = label;
    }

    static List<Choice> choices(boolean signals) {
        return Stream.of(values())
                .filter(it -> signals || (it != ALL && it != FAULT_CODES))
                .map(it -> new Choice(Shown.key(it), it.label))
                .toList();
    }

    /** As part of the page's address. */
    public String query() {
        return this == USUAL ? "" : "&events=" + Shown.key(this);
    }

    Page<HistoryItem> page(EventHistory history, String assetId, boolean signals, Paging paging) {
        if (this == USUAL && signals) {
            return history.pageWithoutSignals(assetId, paging);
        }
        if (this == USUAL || this == ALL) {
            return history.page(assetId, paging);
        }
        List<EventType> types = Stream.of(EventType.values())
                .filter(it -> of(it) == (this == PM ? JOBS : this))
                .toList();
        return history.pageOf(assetId, types, this == PM ? Shown.key(JobKind.PM) : null, paging);
    }

    private static HistoryFilter of(EventType type) {
        return switch (type) {
            case MAINTENANCE_DONE -> JOBS;
            case FAILURE_OCCURRED -> FAILURES;
            case FAULT_REPORTED -> FAULT_CODES;
            case METER_READ, METER_REPLACED -> READINGS;
            case MISSION_BOOKED, MISSION_CANCELLED, MISSION_STARTED, MISSION_ENDED, CONDITIONS_CHANGED -> HIRES;
            case ASSET_REGISTERED, ASSET_UPDATED, ASSET_HELD, ASSET_RELEASED, ASSET_RETIRED -> CHANGES;
            case EVENT_RETRACTED, MAINTENANCE_RATED, ITEM_ASSIGNED -> CORRECTIONS;
            case SIGNAL_MEASURED, SIGNALS_MEASURED -> ALL;
        };
    }
}
