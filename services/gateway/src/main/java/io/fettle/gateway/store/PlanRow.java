package io.fettle.gateway.store;

import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.paging.Paging;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** A plan, as the planner keeps it. */
@Entity
@Immutable
@Table(name = "plan")
public class PlanRow {
    @Id
    @Column(name = "asset_id")
    String assetId;

    @Column(name = "class_id")
    String classId;

    double urgency;

    String document;

    int bytes;

    public Paging.Cursor cursor() {
        return new Paging.Cursor(assetId, urgency, 0);
    }

    public Plan plan() {
        return UnreadableRow.parse(document, Plan.class);
    }
}
