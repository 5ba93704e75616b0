package io.fettle.store.asset;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.MeterFacts;
import io.fettle.domain.wear.ItemWear;
import io.fettle.domain.wear.WearState;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One asset's steps on their way to its wear. It starts from the planner's checkpoint where that still holds, and else from the last replacement. */
public final class WearFold {

    /** A checkpoint lies this far back, or up to twice as far, since late events rewrite the newest steps. */
    private static final int STEPS_BACK = 16;

    /**
     * @param laws the stamp of the classes that it was folded under
     * @param writtenAt that of the last step in it
     */
    public record Checkpoint(
            String laws,
            Instant writtenAt,
            WearState wear,
            @Nullable List<ItemWear.Saved> items) {}

    private final AssetUsage usage;
    private final Catalog catalog;
    private final String laws;
    private final int from;
    private final ItemWear items;
    private WearState wear;
    private Optional<Checkpoint> checkpoint;
    private Optional<String> problem = Optional.empty();

    /** @param standing a checkpoint whose steps have not been rewritten */
    WearFold(AssetUsage usage, List<String> classIds, Catalog catalog, Optional<Checkpoint> standing) {
        this.usage = usage;
        this.catalog = catalog;
        List<ItemOverride> overrides = usage.facts().itemLog().overrides();
        laws = catalog.stampOf(classIds) + (overrides.isEmpty() ? "" : " " + Json.write(overrides));
        int first = usage.facts().steps().first();
        checkpoint = standing.filter(it -> it.laws().equals(laws) && it.wear().steps() > first);
        wear = checkpoint.map(Checkpoint::wear).orElse(WearState.before(first));
        from = wear.steps();
        items = new ItemWear(usage, catalog, checkpoint.map(Checkpoint::items).orElse(List.of()));
    }

    /** The further meters whose steps it needs, from their last replacement of the whole machine on. */
    List<MeterFacts> otherMeters() {
        return usage.facts().otherMeters().stream()
                .filter(it -> items.needs(it.id()))
                .toList();
    }

    /** The number of the first step that it needs. */
    int from() {
        return from;
    }

    /** The number after the last. */
    int until() {
        return usage.facts().steps().count();
    }

    Optional<Checkpoint> checkpoint() {
        return checkpoint;
    }

    Optional<String> problem() {
        return problem;
    }

    void add(Row row) {
        attempt(() -> {
                    Step step = StepTable.read(row);
                    items.add(MeterSpec.MAIN, step);
                    wear = wear.through(step, catalog);
                    return wear;
                })
                .filter(it -> it.steps() == (until() / STEPS_BACK - 1) * STEPS_BACK)
                .flatMap(it -> items.saved())
                .ifPresent(saved -> checkpoint = Optional.of(
                        new Checkpoint(laws, row.instant("written_at"), wear, saved.isEmpty() ? null : saved)));
    }

    void add(String meterId, Row row) {
        attempt(() -> StepTable.read(row)).ifPresent(step -> items.add(meterId, step));
    }

    /** Empty if there is a {@link #problem}, as when an age overflows. */
    Optional<TrackedAsset> finish() {
        return attempt(() -> items.addedTo(wear.of(usage, catalog)));
    }

    private <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return problem.isPresent() ? Optional.empty() : Optional.of(work.get());
        } catch (DatabaseFailure failure) {
            throw failure;
        } catch (RuntimeException failure) {
            problem = Optional.of("Its ages cannot be derived: " + Text.why(failure));
            return Optional.empty();
        }
    }
}
