package io.fettle.domain.fit;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.ItemLog;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.ItemSteps;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Gathers what a meter's steps say about one item's lifetime. Each position counts as an asset of its own. */
public final class ItemEvidence {
    private final AssetClass owner;
    private final Catalog catalog;
    private final List<ItemClock> clocks;
    private final Evidence.Gatherer gatherer;

    /** @param item one of a class's present items */
    public ItemEvidence(AssetClass item, Catalog catalog, Evidence.Dates dates, Instant now) {
        this.catalog = catalog;
        owner = catalog.get(item.classId());
        clocks = clocksOf(item, catalog);
        gatherer = new Evidence.Gatherer(item, dates, now);
    }

    /** Empty for an item that its class no longer has. */
    public static List<ItemClock> clocksOf(AssetClass item, Catalog catalog) {
        return catalog.get(item.classId()).programme().clocks().stream()
                .filter(it -> it.item().id().equals(item.itemId()))
                .toList();
    }

    /** Of whole histories that are at hand. */
    public static Evidence of(AssetClass item, Catalog catalog, Collection<Tracking.Result> histories, Instant now) {
        List<Step> work = histories.stream()
                .flatMap(it -> it.steps().stream())
                .filter(it -> it.isWorkOf(item.classId()))
                .toList();
        var evidence = new ItemEvidence(item, catalog, Evidence.Dates.of(Optional.empty(), work, now), now);
        for (Tracking.Result history : histories) {
            evidence.add(history.asset(), history.stepsOn(evidence.meterId()));
        }
        return evidence.evidence();
    }

    public String meterId() {
        return clocks.isEmpty() ? MeterSpec.MAIN : clocks.get(0).item().meterId();
    }

    /** @param steps on the item's meter, from the first on */
    public void add(AssetUsage asset, List<Step> steps) {

        List<Step> tail = asset.tail(meterId());
        for (ItemClock clock : clocks) {
            Optional<ItemSteps> found = stepsOf(clock, asset, owner, catalog);
            if (found.isPresent() && !tail.isEmpty() && !steps.isEmpty()) {
                ItemSteps own = found.get();
                gatherer.nextAsset(asset.facts().id() + (clocks.size() > 1 ? " " + clock.id() : ""));
                steps.forEach(step -> gatherer.add(own.see(step)));
                if (steps.size() == tail.get(0).number()) {
                    gatherer.close(tail.stream().map(own::see).toList());
                }
            }
        }
    }

    /** Empty where the asset goes without that clock. */
    public static Optional<ItemSteps> stepsOf(ItemClock clock, AssetUsage asset, AssetClass owner, Catalog catalog) {
        ItemLog log = asset.facts().itemLog();
        return Optional.of(clock)
                .filter(it -> log.has(it, owner.programme()))
                .map(it -> new ItemSteps(
                        it,
                        owner,
                        log.overrideOf(it, owner.programme())
                                .map(ItemOverride::policy)
                                .orElse(null),
                        catalog));
    }

    public Evidence evidence() {
        return gatherer.evidence();
    }
}
