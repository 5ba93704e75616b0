package io.fettle.gateway.store;

import io.fettle.common.json.Json;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.store.depot.DepotView;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** A depot, as a planner defined it. */
@Entity
@Immutable
@Table(name = "depot")
public class DepotRow {
    @Id
    String id;

    String spec;

    DepotView view() {
        return new DepotView(id, Json.readOwn(spec, DepotSpec.class));
    }
}
