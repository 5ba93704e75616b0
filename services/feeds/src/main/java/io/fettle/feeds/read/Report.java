package io.fettle.feeds.read;

import io.fettle.domain.feed.Reading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one device said.
 *
 * @param device its id in the outside system
 * @param name what people there call it
 * @param lacks why it has no meter, which is a fault only of a device that has never had one
 */
public record Report(
        String device,
        @Nullable String name,
        List<Reading> readings,
        @Nullable String lacks) {
    public Report(String device, @Nullable String name, List<Reading> readings) {
        this(device, name, readings, null);
    }
}
