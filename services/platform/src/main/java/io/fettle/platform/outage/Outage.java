package io.fettle.platform.outage;

/** The database or Kafka is known to be down, so nothing was tried, or waited for. */
public final class Outage extends RuntimeException {
    private static final long serialVersionUID = 1;

    Outage(String why) {
        super(why, null, false, false);
    }
}
