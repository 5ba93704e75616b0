package io.fettle.domain.order;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.PlanBasis;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Briefs the jobs of one asset: its own, and its items'. */
public final class Briefings {
    /** A job's own and its included tasks are then well within what Kafka takes. */
    private static final int MOST_INCLUDED_TASKS = 200;

    private final PlanBasis basis;
    private final AssetClass assetClass;
    private final @Nullable String assetName;
    private final @Nullable String depot;

    /** @param basis that of its plan */
    public Briefings(PlanBasis basis, Catalog catalog, @Nullable String assetName, @Nullable String depot) {
        this.basis = basis;
        this.assetName = assetName;
        this.depot = depot;
        assetClass = catalog.atVersion(basis.classId(), basis.classVersion()).get(basis.classId());
    }

    public Programme programme() {
        return assetClass.programme();
    }

    public Briefing own() {
        return new Briefing(basis.own(), assetClass.spec(), assetName, depot);
    }

    /** Empty where the asset goes without that item, or its ages cannot be derived. */
    public Optional<Briefing> of(ItemClock clock) {
        return basis.of(clock).map(own -> {
            List<ItemClock> included = programme().clocks().stream()
                    .filter(it ->
                            clock.includes().contains(it.id()) && basis.of(it).isPresent())
                    .toList();
            return new Briefing(
                    own,
                    assetClass.item(clock.item()).spec(),
                    assetName,
                    depot,
                    new ItemBrief(
                            clock.id(),
                            clock.label(),
                            clock.item().meter(),
                            included.isEmpty()
                                    ? null
                                    : included.stream().map(ItemClock::label).toList(),
                            clock.isMandatory() ? true : null,
                            null,
                            null),
                    included.stream()
                            .flatMap(it -> assetClass
                                    .item(it.item())
                                    .spec()
                                    .tasksOf(
                                            it.item().policy().ignoresMinorFailures()
                                                    ? JobKind.REPLACEMENT
                                                    : JobKind.PM)
                                    .stream())
                            .limit(MOST_INCLUDED_TASKS)
                            .toList());
        });
    }

    /** For the repair of a failure. It is the machine's where the failure leaves the position open, and waits where the item is not known. */
    public Optional<Briefing> ofFailed(Optional<String> item) {
        return item.filter(it -> programme().named(it).isEmpty()).isPresent()
                ? Optional.empty()
                : item.flatMap(programme()::one).flatMap(this::of).or(() -> Optional.of(own()));
    }
}
