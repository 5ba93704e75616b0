package io.fettle.gateway.feed.spec;

import io.fettle.gateway.feed.read.JsonMapping;

/** Any JSON, posted to Fettle. */
public record Webhook(JsonMapping mapping) implements Source.Mapped {}
