package io.fettle.feeds.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fettle.domain.feed.Message;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.JsonMapping;
import io.fettle.feeds.read.Report;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A sample to read as a feed would, with nothing stored.
 *
 * @param mapping enough for a webhook, Kafka or MQTT
 * @param source instead of a mapping, for a feed of any kind
 */
public record FeedTrial(
        @Nullable JsonMapping mapping,
        @Nullable Source source,
        String sample,
        @Nullable String topic,
        @Nullable String key) {

    public FeedTrial {
        if ((mapping == null) == (source == null)) {
            throw new InvalidField("mapping", "or source must be given, and not both");
        }
    }

    public Batch run(Instant now) {
        Source reader = source != null ? source : new Webhook(requireNonNull(mapping));
        Batch batch = reader.readOrRefuse(new Message(sample.getBytes(UTF_8), topic, key), now);
        return batch.withLacksOf(batch.reports().stream().map(Report::device).collect(Collectors.toSet()));
    }
}
