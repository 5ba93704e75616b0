package io.fettle.domain.order;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Due;
import io.fettle.model.InvalidField;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An order that a person raises.
 *
 * @param item whose clock its job restarts; without one it restarts none
 */
public record OrderRequest(
        String assetId,
        String title,
        @Nullable Duration duration,
        @Nullable String item,
        @Nullable Instant dueAt,
        @Nullable List<String> tasks,
        @Nullable String mechanic,
        @Nullable String vendor,
        @Nullable String reference,
        @Nullable String by) {
    public OrderRequest {
        Text.requireId("assetId", assetId);
        Text.requireId("item", item);
        var unused = new OrderEdit(title, duration, dueAt, tasks, mechanic, vendor, reference, null, by);
    }

    public WorkOrder raise(UUID id, Briefings briefings, String account, Instant now) {
        Optional<ItemClock> clock = Optional.ofNullable(item)
                .map(it -> briefings
                        .programme()
                        .one(it)
                        .orElseThrow(() -> new InvalidField(
                                "item",
                                "must be an item of the asset, with its position; "
                                        + Spelling.hint(
                                                it,
                                                briefings.programme().clocks().stream()
                                                        .map(ItemClock::id)
                                                        .toList()))));
        Briefing briefing = clock.map(it -> briefings
                        .of(it)
                        .orElseThrow(() -> new InvalidField("item", "is one that the asset goes without")))
                .orElseGet(briefings::own);
        JobKind kind = clock.isEmpty()
                ? JobKind.OTHER
                : briefing.policy().ignoresMinorFailures() ? JobKind.REPLACEMENT : JobKind.PM;
        return new WorkOrder(
                id,
                assetId,
                1,
                kind,
                WorkOrder.Status.OPEN,
                Due.on(dueAt, false),
                briefing.of(kind).asking(duration, tasks),
                new Handling(title, mechanic, vendor, reference, null),
                Hold.NONE,
                Slot.NONE,
                Work.NONE,
                now,
                new Stamp(Stamp.Change.RAISED, now, account, by, "Raised by hand."));
    }
}
