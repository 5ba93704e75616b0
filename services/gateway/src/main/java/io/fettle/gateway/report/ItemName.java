package io.fettle.gateway.report;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.ledger.Ledger;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An item as reports show it: under its present id, whatever its events called it.
 *
 * @param id absent for the machine as a whole, as is {@code name}
 */
record ItemName(
        String classId, @Nullable String id, @Nullable String name) {
    static final Comparator<ItemName> IN_ORDER =
            Comparator.comparing(ItemName::classId).thenComparing(it -> requireNonNullElse(it.name, ""));

    /** With all of its positions as one. An item that the class lacks goes by its id. */
    static ItemName whole(AssetClass owner, @Nullable String named) {
        if (named == null || named.equals(Ledger.WHOLE_MACHINE)) {
            return new ItemName(owner.id(), null, null);
        }
        return owner.programme().named(named).stream()
                .findFirst()
                .map(it -> new ItemName(owner.id(), it.item().id(), it.item().label()))
                .orElse(new ItemName(owner.id(), named, named));
    }

    /** With its position, where that is named. */
    static ItemName exact(AssetClass owner, @Nullable String named) {
        return Optional.ofNullable(named)
                .flatMap(owner.programme()::one)
                .map(it -> new ItemName(owner.id(), it.id(), it.label()))
                .orElseGet(() -> whole(owner, named));
    }
}
