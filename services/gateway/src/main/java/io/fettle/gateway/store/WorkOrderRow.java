package io.fettle.gateway.store;

import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.paging.Paging;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A work order, as the dispatcher keeps it. */
@Entity
@Immutable
@Table(name = "work_order")
public class WorkOrderRow {
    @Id
    long seq;

    UUID id;

    @Column(name = "asset_id")
    String assetId;

    @Nullable
    String depot;

    String status;

    String document;

    public Paging.Cursor cursor() {
        return Paging.Cursor.of(seq);
    }

    public WorkOrder order() {
        return UnreadableRow.parse(document, WorkOrder.class);
    }
}
