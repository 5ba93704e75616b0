package io.fettle.feeds.spec;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.feed.Message;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.SignalField;
import io.fettle.feeds.read.TraccarPost;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Traccar server, which posts its positions and events to Fettle.
 *
 * @param distance the attribute to take distance from
 * @param signals each field is the name of an attribute of a position
 * @param failureAlarms the alarms that count as failures
 */
public record Traccar(
        TraccarPost.@Nullable Odometer distance,
        @Nullable List<SignalField> signals,
        @Nullable List<String> failureAlarms)
        implements Source {

    public Traccar {
        SignalField.requireDistinct(signals);
        if (failureAlarms != null && !failureAlarms.stream().allMatch(it -> it.matches("\\w{1,50}"))) {
            throw new InvalidField("failureAlarms", "must be Traccar's names of alarms, such as fault");
        }
    }

    @Override
    public Batch read(Message message, Instant now) {
        return new TraccarPost(
                        requireNonNullElse(distance, TraccarPost.Odometer.ODOMETER),
                        requireNonNullElse(signals, List.of()),
                        requireNonNullElse(failureAlarms, List.of()))
                .read(message, now);
    }
}
