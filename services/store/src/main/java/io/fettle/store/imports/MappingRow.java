package io.fettle.store.imports;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;

/** A saved mapping. */
@Entity
@Table(name = "import_mapping")
public class MappingRow {
    @Id
    String name;

    @ColumnTransformer(write = "cast(? as json)")
    String document;
}
