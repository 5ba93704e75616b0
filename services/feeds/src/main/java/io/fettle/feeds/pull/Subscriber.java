package io.fettle.feeds.pull;

import io.fettle.common.list.Parts;
import io.fettle.domain.feed.Message;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.Intake;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes in a broker's messages, and only then acknowledges them. After any failure it subscribes afresh, so none is lost. */
final class Subscriber extends FeedThread {
    /** Readings can take a hundred times the room of their messages. */
    private static final int BYTES_AT_ONCE = 1 << 20;

    private final Supplier<Subscription> subscriptions;

    private volatile @Nullable Subscription current;

    Subscriber(Feed feed, Supplier<Subscription> subscriptions, Intake intake) {
        super(feed, intake);
        this.subscriptions = subscriptions;
    }

    @Override
    Duration step() {
        try {
            Subscription subscription = Optional.ofNullable(current).orElseGet(this::subscribe);
            List<Message> messages = subscription.receive();
            Parts.of(messages, BYTES_AT_ONCE, it -> it.body().length).forEach(some -> intake.receive(feed, some));
            subscription.acknowledge();
            return Duration.ZERO;
        } catch (RuntimeException | Error failure) {
            disconnect();
            throw failure;
        }
    }

    @Override
    void abort() {
        Optional.ofNullable(current).ifPresent(Subscription::abort);
    }

    @Override
    void disconnect() {
        Subscription closing = current;
        current = null;
        if (closing != null) {
            closing.close();
        }
    }

    private Subscription subscribe() {
        Subscription fresh = subscriptions.get();
        current = fresh;
        fresh.open();
        health.connected();
        return fresh;
    }
}
