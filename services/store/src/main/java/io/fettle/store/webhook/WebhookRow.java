package io.fettle.store.webhook;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A webhook. A delivery can disable or pause it, and an edit sets both anew. */
@Entity
@Table(name = "webhook")
public class WebhookRow {
    @Id
    String id;

    String url;
    String[] events;

    @Nullable
    String depot;

    boolean enabled;
    String secret;

    String method;

    @Nullable
    String template;

    /** Sealed. */
    @Nullable
    String headers;

    @Column(name = "header_names")
    String[] headerNames;

    @Column(name = "earlier_secret")
    @Nullable
    String earlierSecret;

    @Column(name = "earlier_until")
    @Nullable
    Instant earlierUntil;

    @Column(name = "paused_until")
    @Nullable
    Instant pausedUntil;
}
