package io.fettle.store.catalog;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.hibernate.annotations.ColumnTransformer;

/** One version of a class. */
@Entity
@Table(name = "class_version")
public class ClassVersionRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long seq;

    @Column(name = "class_id")
    String classId;

    int version;

    @Column(name = "created_at")
    Instant createdAt;

    @ColumnTransformer(write = "cast(? as json)")
    String spec;

    protected ClassVersionRow() {}

    public ClassVersionRow(String classId, int version, Instant createdAt, ClassSpec spec) {
        this.classId = classId;
        this.version = version;
        this.createdAt = createdAt.truncatedTo(ChronoUnit.MICROS);
        this.spec = Json.write(spec);
    }

    public ClassView view() {
        return new ClassView(classId, version, Json.readOwn(spec, ClassSpec.class));
    }
}
