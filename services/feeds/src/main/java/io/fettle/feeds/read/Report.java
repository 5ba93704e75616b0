package io.fettle.feeds.read;

import io.fettle.domain.feed.Reading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one device said.
 *
 * @param device its id in the outside system
 * @param name what people there call it
 */
public record Report(String device, @Nullable String name, List<Reading> readings) {}
