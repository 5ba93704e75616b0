package io.fettle.gateway.page.feeds;

import io.fettle.feeds.intake.FeedView;
import io.fettle.model.PublicName;

/** The kinds of feed, as people choose between them. Their public names are the types of {@code Source}. */
public enum FeedKind {
    AEMP("ISO 15143-3 (AEMP 2.0)", "Hours, distance and load, fetched from a maker of construction machines."),
    TRACCAR("Traccar", "Positions and events that your Traccar server forwards."),
    WEBHOOK("Webhook", "Any JSON that another system posts to Fettle."),
    KAFKA("Kafka topic", "Any JSON on a topic, in Fettle's cluster or in another."),
    MQTT("MQTT broker", "Any JSON that devices publish to a broker.");

    private final String label;
    private final String about;

    FeedKind(String label, String about) {
        this.label = label;
        this.about = about;
    }

    static FeedKind of(FeedView feed) {
        return PublicName.parse(FeedKind.class, "kind", feed.kind());
    }

    public String label() {
        return label;
    }

    public String about() {
        return about;
    }

    public boolean isMapped() {
        return this != AEMP && this != TRACCAR;
    }

    public boolean isPosted() {
        return this == TRACCAR || this == WEBHOOK;
    }
}
