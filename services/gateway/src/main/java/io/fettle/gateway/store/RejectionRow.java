package io.fettle.gateway.store;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Rejection;
import io.fettle.platform.paging.Paging;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;

/** A rejection, with only the start of its value, so that a page of large records stays small. */
@Entity
@Immutable
@Table(name = "rejection")
public class RejectionRow {
    @Id
    long seq;

    String document;

    @Formula("substr(value, 1, 16384)")
    byte[] head;

    @Formula("least(octet_length(value), 16384)")
    int headBytes;

    public Paging.Cursor cursor() {
        return Paging.Cursor.of(seq);
    }

    public Rejection rejection() {
        return Json.readOwn(document, Rejection.class).showing(head, head.length);
    }
}
