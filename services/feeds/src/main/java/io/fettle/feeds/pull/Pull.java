package io.fettle.feeds.pull;

import java.time.Duration;

/** The work of one feed, which one thread does step by step. */
interface Pull extends AutoCloseable {
    /** Connects if it must, takes what has come, and answers how long to rest. What a failure leaves unfinished comes again. */
    Duration step();

    /** From another thread: cuts short any wait for the server. */
    void abort();

    @Override
    void close();
}
