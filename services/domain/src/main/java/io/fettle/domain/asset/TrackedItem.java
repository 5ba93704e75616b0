package io.fettle.domain.asset;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.ItemClock;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One of an asset's items, with all that it takes to plan it like a machine.
 *
 * @param asset absent where its ages cannot be derived. Its class is the item, and its usage that of the item's meter
 * @param problem why it is absent
 * @param perUnit its usage for each unit on the main meter; 0 where that is not known
 */
public record TrackedItem(
        ItemClock clock,
        ClassSpec spec,
        Optional<FittedLaw> fittedLaw,
        Optional<TrackedAsset> asset,
        Optional<String> problem,
        double perUnit) {
    public String id() {
        return clock.id();
    }

    public TrackedItem changed(UnaryOperator<TrackedAsset> change) {
        return new TrackedItem(clock, spec, fittedLaw, asset.map(change), problem, perUnit);
    }
}
