package io.fettle.store.access;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A program's token. */
@Entity
@Table(name = "api_token")
public class TokenRow {
    @Id
    UUID id;

    @Column(insertable = false, updatable = false)
    long seq;

    String name;
    String role;

    @Nullable
    String lessee;

    String digest;

    @Column(name = "created_at")
    Instant createdAt;

    /** Requests write it, in SQL. */
    @Column(name = "last_used_at", insertable = false, updatable = false)
    @Nullable
    Instant lastUsedAt;

    @Column(name = "revoked_at")
    @Nullable
    Instant revokedAt;
}
