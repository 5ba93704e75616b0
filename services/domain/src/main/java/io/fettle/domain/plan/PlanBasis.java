package io.fettle.domain.plan;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.model.policy.Policy;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plan was made from. While it stays the same, the published plan is kept unless a clearly better one appears.
 *
 * @param policy the asset's own, if it has one
 */
public record PlanBasis(
        String classId,
        int classVersion,
        @Nullable Policy policy,
        Cycle cycle,
        @Nullable Items items) {
    /** @param jobs how many jobs and registrations have named an item */
    public record Items(int jobs, List<Item> clocks) {}

    public record Item(String id, @Nullable Policy policy, Cycle cycle) {}

    public static PlanBasis of(TrackedAsset asset) {
        OtherClocks others = asset.others();
        List<Item> items = others.items().stream()
                .flatMap(item -> item.asset().map(it -> new Item(item.id(), it.policy(), it.cycle())).stream())
                .toList();
        return new PlanBasis(
                asset.classId(),
                asset.classVersion(),
                asset.policy(),
                asset.cycle(),
                items.isEmpty() && others.itemJobs() == 0 ? null : new Items(others.itemJobs(), items));
    }

    public int itemJobs() {
        return items == null ? 0 : items.jobs();
    }

    /** That of the machine's own clock alone. */
    public PlanBasis own() {
        return new PlanBasis(classId, classVersion, policy, cycle, null);
    }

    /** That of one item, as if it were a machine of its own. */
    public Optional<PlanBasis> of(ItemClock clock) {
        return Stream.ofNullable(items)
                .flatMap(it -> it.clocks().stream())
                .filter(it -> it.id().equals(clock.id()))
                .findFirst()
                .map(it -> new PlanBasis(
                        AssetClass.idOf(classId, clock.item().id()), classVersion, it.policy(), it.cycle(), null));
    }
}
