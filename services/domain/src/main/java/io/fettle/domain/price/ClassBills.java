package io.fettle.domain.price;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.model.Require;
import io.fettle.model.policy.Costs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The incidents of a class's assets, for the machine's own clock and for each item with its positions together. */
public final class ClassBills {
    /** Every change replans the class, so a cost that is followed stands until its bills have moved by this share. */
    private static final double NEAR = 0.02;

    private final AssetClass owner;
    private final Map<String, List<Incident>> byClock = new HashMap<>();

    public ClassBills(AssetClass owner) {
        this.owner = owner;
    }

    /** @param steps one asset's, in order and with their bills */
    public void add(List<Step> steps) {
        Incidents.of(steps, owner)
                .forEach((clock, incidents) -> byClock.computeIfAbsent(
                                AssetClass.idOf(
                                        owner.id(),
                                        owner.programme()
                                                .one(clock)
                                                .map(it -> it.item().id())
                                                .orElse(null)),
                                it -> new ArrayList<>())
                        .addAll(incidents));
    }

    public List<PriceCheck> checks() {
        return Stream.concat(
                        PriceCheck.of(owner, "The machine itself", of(owner)).stream(),
                        owner.spec().allItems().stream()
                                .flatMap(item ->
                                        PriceCheck.of(owner.item(item), item.label(), of(owner.item(item))).stream()))
                .toList();
    }

    /** The actual costs that the class, or one of its items, is to plan by from now on. */
    public Costs toFollow(AssetClass clock) {
        return PriceKind.costs(kind -> ActualPrice.of(kind, of(clock), clock.spec())
                .filter(ActualPrice::isEnough)
                .map(actual -> kind.in(clock.actualCosts())
                        .filter(was -> Math.abs(actual.mean() - was) <= NEAR * was)
                        .orElse(Math.min(Require.LARGEST, Math.max(0.01, Figures.money(actual.mean()))))));
    }

    private List<Incident> of(AssetClass clock) {
        return byClock.getOrDefault(clock.id(), List.of());
    }
}
