package io.fettle.store.message;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** What a user has chosen for one channel. How its delivery stands is not mapped, since the dispatcher writes that. */
@Entity
@Table(name = "recipient")
public class RecipientRow {
    @Id
    String id;

    String account;
    String channel;
    String address;

    @Nullable
    String hook;

    @Column(name = "set_by_admin")
    boolean setByAdmin;

    String[] alerts;
    String[] depots;
    boolean digest;

    @Column(name = "digest_hour")
    int digestHour;
}
