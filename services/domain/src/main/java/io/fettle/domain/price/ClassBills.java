package io.fettle.domain.price;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.model.Require;
import io.fettle.model.policy.Costs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** For whoever relies on the class's forecast. Empty unless it goes by a typed cost that its bills contradict. */
    public Optional<String> warning() {
        List<PriceCheck> parted = checks().stream().filter(PriceCheck::misleads).toList();
        return parted.stream()
                .findFirst()
                .map(it -> "These figures go by typed costs of the class " + Text.quoted(owner.id())
                        + " that its bills contradict: "
                        + (it.item() == null ? "" : "for " + it.name() + ", ") + "a "
                        + it.kind().noun() + " has cost "
                        + money(requireNonNull(it.actual()).mean()) + ", and not " + money(requireNonNull(it.typed()))
                        + (parted.size() > 1 ? ", among others" : "")
                        + ". Follow the actual costs, on the class's page.");
    }

    private String money(double amount) {
        return Figures.number(Figures.money(amount)) + " " + owner.spec().currency();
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
