package io.fettle.feeds.pull;

import io.fettle.domain.feed.Message;
import java.util.List;

/** One connection to a broker. What has not been acknowledged when it closes comes again on the next. */
interface Subscription extends AutoCloseable {
    void open();

    /** What has come, after a short wait if nothing had. */
    List<Message> receive();

    /** All that has been received. It fails if the connection has been lost. */
    void acknowledge();

    /** From another thread: cuts short any long wait for the broker. */
    default void abort() {}

    @Override
    void close();
}
