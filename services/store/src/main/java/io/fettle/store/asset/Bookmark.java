package io.fettle.store.asset;

import io.fettle.domain.asset.MeterSteps;
import io.fettle.domain.asset.Step;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.LastPlannedUsage;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * Where the tracker left an asset.
 *
 * @param openSteps those in the table that later events may still change
 * @param openFlags whether there are such flags
 * @param facts a checksum of the {@link AssetFacts} that are stored
 * @param lastPlanned for the main meter, and then each other
 * @param openOnMeters the open steps of each further meter
 */
public record Bookmark(
        Track track,
        List<Step> openSteps,
        boolean openFlags,
        int facts,
        List<LastPlannedUsage> lastPlanned,
        Checkpoints.Spacing spacing,
        List<MeterSteps> openOnMeters) {
    static final BinaryFormat<Bookmark> FORMAT = new BinaryFormat<>(Bookmark.class);
    private static final BinaryFormat<AssetFacts> FACTS = new BinaryFormat<>(AssetFacts.class);

    public static int checksumOf(AssetFacts facts) {
        var checksum = new CRC32C();
        checksum.update(FACTS.pack(facts));
        return (int) checksum.getValue();
    }

    public static Bookmark of(
            Tracking.Result result, int facts, List<LastPlannedUsage> lastPlanned, Checkpoints.Spacing spacing) {
        return new Bookmark(
                result.track(),
                result.steps().stream()
                        .filter(it -> it.number() >= result.track().steps())
                        .toList(),
                result.flags().stream().anyMatch(it -> it.decidedAt().equals(Instant.MAX)),
                facts,
                lastPlanned,
                spacing,
                IntStream.range(0, result.meterSteps().size())
                        .mapToObj(i -> {
                            MeterSteps all = result.meterSteps().get(i);
                            int settled = result.track().others().get(i).steps();
                            return new MeterSteps(
                                    all.meterId(),
                                    all.steps().stream()
                                            .filter(it -> it.number() >= settled)
                                            .toList());
                        })
                        .toList());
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
