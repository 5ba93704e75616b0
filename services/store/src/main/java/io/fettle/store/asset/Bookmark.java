package io.fettle.store.asset;

import io.fettle.domain.asset.Step;
import io.fettle.domain.usage.LastPlannedUsage;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import java.time.Instant;
import java.util.List;

/**
 * Where the tracker left an asset.
 *
 * @param openSteps those in the table that later events may still change
 * @param openFlags whether there are such flags
 */
public record Bookmark(
        Track track,
        List<Step> openSteps,
        boolean openFlags,
        LastPlannedUsage lastPlanned,
        Checkpoints.Spacing spacing) {
    public static final BinaryFormat<Bookmark> PACKING = new BinaryFormat<>(Bookmark.class);

    public static Bookmark of(Tracking.Result result, LastPlannedUsage lastPlanned, Checkpoints.Spacing spacing) {
        return new Bookmark(
                result.track(),
                result.steps().stream()
                        .filter(it -> it.number() >= result.track().steps())
                        .toList(),
                result.flags().stream().anyMatch(it -> it.decidedAt().equals(Instant.MAX)),
                lastPlanned,
                spacing);
    }

    /** How many of the open steps stand as they are, at the start of these. */
    public int keptOf(List<Step> steps) {
        int kept = 0;
        while (kept < Math.min(openSteps.size(), steps.size())
                && openSteps.get(kept).equals(steps.get(kept))) {
            kept++;
        }
        return kept;
    }
}
