package io.fettle.gateway.store;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.model.PublicName;
import io.fettle.platform.database.UnreadableRow;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Optional;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** An asset, as the tracker keeps it. */
@Entity
@Immutable
@Table(name = "asset")
public class AssetRow {
    @Id
    String id;

    String status;

    @Nullable
    String problem;

    @Column(name = "class_id")
    @Nullable
    String classId;

    @Nullable
    String depot;

    @Nullable
    String state;

    int bytes;

    public String id() {
        return id;
    }

    public AssetStatus status() {
        return PublicName.parse(AssetStatus.class, "status", status);
    }

    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    public Optional<TrackedAsset> tracked() {
        return Optional.ofNullable(state).map(json -> UnreadableRow.parse(json, TrackedAsset.class));
    }
}
