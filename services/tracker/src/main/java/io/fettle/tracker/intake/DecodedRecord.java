package io.fettle.tracker.intake;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A record, with the event that it holds or else why it holds none. */
record DecodedRecord(Arrival arrival, @Nullable Event event, String problem) {
    static DecodedRecord of(Arrival arrival, Instant now) {
        try {
            return new DecodedRecord(arrival, arrival.read(now), "");
        } catch (InvalidField invalid) {
            return new DecodedRecord(arrival, null, Text.why(invalid));
        }
    }

    /**
     * Parts of at most so many assets. All of an asset's records are in one part, in their order, and so are all that share an id:
     * the first of those then stands, whatever asset the others name.
     */
    static List<List<DecodedRecord>> inParts(List<DecodedRecord> all, int assetsAPart) {
        if (all.size() <= assetsAPart) {
            return List.of(all);
        }
        Map<Event.Key, List<DecodedRecord>> byKey = new HashMap<>(2 * all.size());
        Map<String, List<DecodedRecord>> byAsset = new HashMap<>();
        List<List<DecodedRecord>> parts = new ArrayList<>();
        Function<String, List<DecodedRecord>> lastPart = assetId -> {
            if (byAsset.size() % assetsAPart == 0) {
                parts.add(new ArrayList<>());
            }
            return parts.get(parts.size() - 1);
        };
        for (DecodedRecord it : all) {
            Event event = it.event;
            (event == null
                            ? byAsset.computeIfAbsent("", lastPart)
                            : byKey.computeIfAbsent(
                                    event.key(), key -> byAsset.computeIfAbsent(event.assetId(), lastPart)))
                    .add(it);
        }
        return parts;
    }
}
