package io.fettle.domain.planning;

import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.catalog.MeterSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One clock of a machine, planned as if there were no others.
 *
 * @param item absent for the machine's own
 */
public record ClockDecision(Optional<TrackedItem> item, PlanDecision alone) {
    /** What stands for the machine's own clock where an id is needed. No item's can be this. */
    public static final String OWN = ".";

    public String id() {
        return item.map(TrackedItem::id).orElse(OWN);
    }

    public @Nullable String itemId() {
        return item.map(TrackedItem::id).orElse(null);
    }

    public String meterId() {
        return item.map(it -> it.clock().item().meterId()).orElse(MeterSpec.MAIN);
    }

    /** Its usage for each unit on the main meter; 0 where that is not known. */
    public double perUnit() {
        return item.map(TrackedItem::perUnit).orElse(1.0);
    }

    boolean isMandatory() {
        return item.filter(it -> it.clock().isMandatory()).isPresent();
    }

    boolean isBroken() {
        return alone.subject().asset().breakdown() != null;
    }

    List<String> includes() {
        return item.map(it -> List.copyOf(it.clock().includes())).orElse(List.of());
    }
}
