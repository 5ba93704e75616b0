package io.fettle.store.asset;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.wear.WearState;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One asset's steps on their way to its wear. It starts from the planner's checkpoint where that still holds, and else from the last replacement. */
public final class WearFold {

    /** A checkpoint lies this far back, or up to twice as far, since late events rewrite the newest steps. */
    private static final int STEPS_BACK = 16;

    /**
     * @param laws the stamp of the classes that it was folded under
     * @param writtenAt that of the last step in it
     */
    public record Checkpoint(String laws, Instant writtenAt, WearState wear) {}

    private final AssetUsage usage;
    private final Catalog catalog;
    private final String laws;
    private final int from;
    private WearState wear;
    private Optional<Checkpoint> checkpoint;
    private Optional<String> problem = Optional.empty();

    /** @param standing a checkpoint whose steps have not been rewritten */
    WearFold(AssetUsage usage, List<String> classIds, Catalog catalog, Optional<Checkpoint> standing) {
        this.usage = usage;
        this.catalog = catalog;
        laws = catalog.stampOf(classIds);
        int first = usage.facts().steps().first();
        checkpoint = standing.filter(it -> it.laws().equals(laws) && it.wear().steps() > first);
        wear = checkpoint.map(Checkpoint::wear).orElse(WearState.before(first));
        from = wear.steps();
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

    void add(Row step) {
        attempt(() -> wear = wear.through(StepTable.read(step), catalog))
                .filter(it -> it.steps() == (until() / STEPS_BACK - 1) * STEPS_BACK)
                .ifPresent(it -> checkpoint = Optional.of(new Checkpoint(laws, step.instant("written_at"), it)));
    }

    /** Empty if there is a {@link #problem}, as when an age overflows. */
    Optional<TrackedAsset> finish() {
        return attempt(() -> wear.of(usage, catalog));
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
