package io.fettle.store.depot;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;

/** A depot, as a planner defined it. */
@Entity
@Table(name = "depot")
public class DepotRow {
    @Id
    String id;

    @ColumnTransformer(write = "cast(? as json)")
    String spec;
}
