package io.fettle.store.access;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A user. */
@Entity
@Table(name = "account")
public class UserRow {
    @Id
    String name;

    String role;

    @Nullable
    String lessee;

    /** Its hash. */
    String password;

    @Column(name = "created_at")
    Instant createdAt;
}
