package io.fettle.store.history;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Rejection;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads rejections. A list holds only the start of each value, so that a page of large records stays small. */
public record RejectionLog(Sql sql) {
    private static final int SHOWN_BYTES = 16_384;

    private record Listed(long seq, Rejection rejection) {}

    public Page<Rejection> oldestFirst(Paging paging) {
        return page("seq > ? order by seq", paging.afterSeq(), paging);
    }

    public Page<Rejection> newestFirst(Paging paging) {
        return page("seq < ? order by seq desc", paging.beforeSeq(), paging);
    }

    /** The bytes of each rejection on that page of {@link #oldestFirst}. */
    public List<Integer> sizes(Paging paging) {
        return sql.list(
                "select octet_length(document::text) + least(octet_length(value), ?) as size from rejection where seq > ? order by seq limit ?",
                row -> (int) row.number("size"),
                SHOWN_BYTES,
                paging.afterSeq(),
                paging.rowsWanted());
    }

    public Optional<byte[]> wholeValue(UUID id) {
        return sql.first("select value from rejection where id = ?", row -> row.bytes("value"), id);
    }

    private Page<Rejection> page(String range, long from, Paging paging) {
        List<Listed> rows = sql.listLarge(
                "select seq, document, substr(value, 1, ?) as head from rejection where " + range + " limit ?",
                RejectionLog::read,
                SHOWN_BYTES,
                from,
                paging.rowsWanted());
        return paging.page(rows, it -> Paging.Cursor.of(it.seq()), Listed::rejection);
    }

    private static Listed read(Row row) {
        byte[] head = row.bytes("head");
        return new Listed(
                row.number("seq"),
                Json.readOwn(row.text("document"), Rejection.class).showing(head, head.length));
    }
}
