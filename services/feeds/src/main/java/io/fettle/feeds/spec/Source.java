package io.fettle.feeds.spec;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.fettle.common.text.Text;
import io.fettle.domain.feed.Message;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.JsonMapping;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Where a feed's readings come from, and in which form. It holds no secret. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Source permits Aemp, Traccar, Source.Mapped {
    /** @throws InvalidField if the message or page as a whole cannot be read */
    Batch read(Message message, Instant now);

    /** As {@link #read}, with a fault for a message that cannot be read at all. */
    default Batch readOrRefuse(Message message, Instant now) {
        try {
            return read(message, now);
        } catch (InvalidField unreadable) {
            return Batch.refused(Text.why(unreadable));
        }
    }

    /** Whether Fettle goes to it. Otherwise it posts to Fettle. */
    default boolean isPulled() {
        return false;
    }

    /** The hosts that Fettle connects to. */
    default List<Host> hosts() {
        return List.of();
    }

    /** Who gets to see the secret; absent if there is none. A stored secret is never sent to anyone else. */
    default Optional<String> secretGoesTo() {
        return Optional.empty();
    }

    default boolean takesClientSecret() {
        return false;
    }

    /** Refuses it if it would take the messages or the offsets of another feed's source. */
    default void requireApartFrom(String otherId, Source other) {}

    default String kind() {
        return PublicName.of(getClass());
    }

    /** One that sends a user's own JSON. */
    sealed interface Mapped extends Source permits Webhook, Kafka, Mqtt {
        JsonMapping mapping();

        @Override
        default Batch read(Message message, Instant now) {
            return mapping().read(message, now);
        }
    }

    /** @param field the one that names it */
    record Host(String field, String name) {}
}
