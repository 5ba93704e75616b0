package io.fettle.tracker.life;

import io.fettle.platform.event.Event;

/** An event with its row in the history. */
public record Recorded(long seq, Event event) {
    public Entry entry() {
        return new Entry(seq, event.time(), event.data());
    }
}
