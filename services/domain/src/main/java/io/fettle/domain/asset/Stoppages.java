package io.fettle.domain.asset;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What keeps a machine from going out, besides a major failure and a mandatory item.
 *
 * @param down the failures that it cannot work with, oldest first
 * @param unchecked its last return, while the check of that is still to be done
 */
public record Stoppages(
        List<Down> down, @Nullable Held held, @Nullable Return unchecked) {
    public static final Stoppages NONE = new Stoppages(List.of(), null, null);

    /** Of more, the oldest are forgotten. */
    private static final int MOST_DOWN = 100;

    /**
     * @param failure the digest of the key of that failure, or of the job that was failed
     * @param code where it is a fault code that has the machine down
     */
    public record Down(
            long failure,
            Instant since,
            @Nullable String item,
            @Nullable String code) {}

    public record Held(Instant since, @Nullable String reason) {}

    public record Return(Instant since, String missionId) {}

    public boolean isDownBy(long failure) {
        return down.stream().anyMatch(it -> it.failure() == failure);
    }

    public Stoppages with(Down more) {
        return new Stoppages(
                Stream.concat(down.stream().skip(down.size() < MOST_DOWN ? 0 : 1), Stream.of(more))
                        .toList(),
                held,
                unchecked);
    }

    public Stoppages without(Predicate<Down> mended) {
        return new Stoppages(down.stream().filter(mended.negate()).toList(), held, unchecked);
    }

    public Stoppages with(Held hold) {
        return new Stoppages(down, hold, unchecked);
    }

    public Stoppages awaiting(@Nullable Return check) {
        return new Stoppages(down, held, check);
    }
}
