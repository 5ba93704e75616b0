package io.fettle.feeds.spec;

import io.fettle.feeds.read.JsonMapping;

/** Any JSON, posted to Fettle. */
public record Webhook(JsonMapping mapping) implements Source.Mapped {}
