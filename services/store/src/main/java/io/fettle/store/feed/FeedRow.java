package io.fettle.store.feed;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** What an admin says about a feed. Its lease and its health are not mapped, since the running feed writes those. */
@Entity
@Table(name = "feed")
public class FeedRow {
    @Id
    String id;

    @ColumnTransformer(write = "cast(? as json)")
    String source;

    @Nullable
    String secret;

    @Column(name = "more_secrets")
    @Nullable
    String moreSecrets;

    boolean enabled;
    boolean pulled;
}
