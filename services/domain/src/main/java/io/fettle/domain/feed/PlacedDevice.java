package io.fettle.domain.feed;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;

/**
 * A device, and which events its readings are.
 *
 * <p>An event's id comes from its content, so a repeat is a plain duplicate. It also names the device, and what that counted before any offset.
 * So the history is enough to give a reading to another asset later, and no second copy is kept.
 *
 * @param firstAsset the one that has its id, or its match from before there were placements. While there is no offset, its events there have
 *     the digest alone for an id, as those that were stored then have
 */
public record PlacedDevice(String feedId, String id, String firstAsset, Placements placements) {
    private static final String NAMED = "n";

    public String source() {
        return "/fettle/feeds/" + feedId;
    }

    /** What the ids that name it start with. Only the devices of one asset must differ in it. */
    public String tag() {
        return digest(id, 4) + "_";
    }

    public PlacedDevice with(Placements others) {
        return new PlacedDevice(feedId, id, firstAsset, others);
    }

    /** It need not exist. */
    public String assetAt(Instant time) {
        return Objects.requireNonNullElse(placements.at(time).assetId(), id);
    }

    /** @param meters those of the class of {@link #assetAt} the reading's time */
    public Optional<Event> eventOf(Reading reading, ClassMeters meters) {
        Instant time = reading.time();
        String counted = reading instanceof Reading.Meter it
                ? "_" + it.value() + "_" + it.unit().symbol() + (it.meterId() == null ? "" : "_" + NAMED)
                : "";
        return reading.dataFor(meters)
                .flatMap(plain -> placements
                        .at(time)
                        .shift(plain)
                        .map(data -> event(assetAt(time), time, data, data.equals(plain), counted)));
    }

    public Event registration(String assetId, Instant time, EventData.AssetRegistered data) {
        return event(assetId, time, data, placements.at(time).meters().isEmpty(), "");
    }

    /**
     * The reverse of {@link #eventOf}.
     *
     * @param meters those of the class of the event's asset, if it still has one
     */
    public Optional<Reading> readingOf(Event event, Optional<ClassMeters> meters) {
        Instant time = event.time();
        EventData data = event.data();
        if (data instanceof EventData.MeterRead read) {
            String[] parts = event.id().split("_", -1);
            return parts.length < 4
                    ? meters.flatMap(it -> it.readingOf(time, read))
                    : Optional.of(new Reading.Meter(
                            time,
                            Double.parseDouble(parts[2]),
                            MeterUnit.spelt("id", parts[3]),
                            parts.length > 4 ? Objects.requireNonNullElse(read.meterId(), ClassMeters.MAIN) : null));
        } else if (data instanceof EventData.SignalMeasured it) {
            return Optional.of(new Reading.Signal(time, it.signal(), it.value()));
        } else if (data instanceof EventData.SignalsMeasured it) {
            return Optional.of(new Reading.Signals(time, it.values()));
        } else if (data instanceof EventData.FaultReported it) {
            return Optional.of(new Reading.Code(time, it.code(), it.description(), !it.hasCleared()));
        } else if (data instanceof EventData.FailureOccurred it) {
            return Optional.ofNullable(it.description()).map(words -> new Reading.Failure(time, words));
        }
        return Optional.empty();
    }

    private Event event(String assetId, Instant time, EventData data, boolean unshifted, String counted) {
        String content =
                String.join("\n", assetId, time.toString(), EventType.of(data).cloudEventType(), Json.write(data));
        return new Event(
                source(),
                unshifted && assetId.equals(firstAsset) ? digest(content, 16) : tag() + digest(content, 12) + counted,
                assetId,
                time,
                data);
    }

    private static String digest(String text, int bytes) {
        return HexFormat.of().formatHex(Digest.of(text), 0, bytes);
    }
}
