package io.fettle.store.asset;

import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;

/** Saves a track now and then, so that a late event need not replay a whole history. The larger the track, the more seldom. */
public final class Checkpoints {
    public static final BinaryFormat<Track> FORMAT = new BinaryFormat<>(Track.class);

    private static final int FEWEST_EVENTS = 64;

    /** The smallest event takes more than twice this in the history. */
    private static final int BYTES_AN_EVENT = 50;

    /** The events since the last checkpoint, and how many there must be before it is worth trying again. */
    public record Spacing(long events, long wanted) {
        public static final Spacing START = new Spacing(0, FEWEST_EVENTS);
    }

    public record Saved(Instant time, ByteBuffer track) {}

    private long events;
    private long wanted;

    public Checkpoints(Spacing from) {
        events = from.events();
        wanted = from.wanted();
    }

    public Spacing spacing() {
        return new Spacing(events, wanted);
    }

    public void count() {
        events++;
    }

    /** Ask after the last event of each time, so that the answers do not depend on how the events arrived. */
    public Optional<Saved> offer(Tracking tracking) {
        if (events < wanted) {
            return Optional.empty();
        }
        Track track = tracking.pause();
        byte[] packed = FORMAT.pack(track);
        if (packed.length > events * BYTES_AN_EVENT) {
            wanted = Math.max(packed.length / BYTES_AN_EVENT, events + events / 2);
            return Optional.empty();
        }
        events = 0;
        wanted = FEWEST_EVENTS;
        return Optional.of(new Saved(track.time(), ByteBuffer.wrap(packed)));
    }
}
