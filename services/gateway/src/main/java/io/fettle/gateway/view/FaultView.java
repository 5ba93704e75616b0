package io.fettle.gateway.view;

import io.fettle.domain.asset.Fault;
import io.fettle.domain.catalog.FaultRule;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.FaultTable;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the API and on pages.
 *
 * @param open whether it waits for a repair, or is a note that is still active
 * @param down whether it keeps the machine from going out
 * @param onsets how often the code has come on
 */
public record FaultView(
        String code,
        @Nullable String description,
        @Nullable String item,
        FaultRule.Action action,
        State state,
        boolean open,
        boolean down,
        Instant since,
        Instant lastReportedAt,
        long reports,
        long onsets,
        @Nullable Instant clearedAt,
        @Nullable Instant endedAt,
        @Nullable UUID workOrderId) {

    public enum State {
        ACTIVE,
        CLEARED,
        QUIET,
        REPAIRED,
        REPLACED,
        RETIRED
    }

    /** The open ones first, and of each the newest. */
    public static List<FaultView> of(Sql sql, String assetId, Instant now) {
        var table = new FaultTable(sql);
        return table.of(assetId).stream()
                .map(it -> of(it, it.action().needsRepair() ? table.orderOf(assetId, it) : Optional.empty(), now))
                .sorted(Comparator.comparing(FaultView::open)
                        .thenComparing(FaultView::since)
                        .reversed())
                .toList();
    }

    private static FaultView of(Fault fault, Optional<UUID> order, Instant now) {
        Fault.Reports reports = fault.reports();
        State state = stateOf(fault, now);
        return new FaultView(
                fault.code(),
                fault.description(),
                fault.item(),
                fault.action(),
                state,
                state == State.ACTIVE || fault.awaitsRepair(),
                fault.keepsDown(),
                reports.first(),
                reports.last(),
                reports.count(),
                reports.onsets(),
                reports.clearedAt(),
                Optional.ofNullable(fault.end()).map(Fault.End::at).orElse(null),
                order.orElse(null));
    }

    private static State stateOf(Fault fault, Instant now) {
        Fault.End end = fault.end();
        if (end != null && end.by() != Fault.Ending.LAPSED) {
            return State.valueOf(end.by().name());
        }
        if (fault.reports().clearedAt() != null) {
            return State.CLEARED;
        }
        return end != null || fault.reports().areQuietAt(now) ? State.QUIET : State.ACTIVE;
    }
}
