package io.fettle.imports.files;

import io.fettle.common.text.Digest;
import io.fettle.store.imports.RowAnswer;
import io.fettle.store.imports.RowId;
import java.io.Closeable;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.io.IOUtils;

/** Gives a file's events their ids, in the order of its rows. Once it has seen them all, it knows which stored rows the file repeats. */
final class RowNumbers implements Closeable {
    /**
     * @param id has the order number in its digest, so that two orders with the same content are two events in any two files
     * @param unnumbered what its id would be without its order number, as in a file that 0.1.0 read
     */
    record Ids(RowId id, Optional<RowId> unnumbered) {}

    private final Occurrences plain;
    private final Occurrences numbered;
    private final Occurrences withItems;
    private boolean hasOrders;

    RowNumbers(long events) throws IOException {
        plain = new Occurrences(events);
        numbered = new Occurrences(events);
        withItems = new Occurrences(events);
    }

    Ids next(FileRow row, RowEvent fact) {
        String digest = fact.digest();
        String order = row.order();
        if (fact.use() == RowEvent.Use.WITHDRAWN) {
            return new Ids(new RowId(digest, 1, null).under(order), Optional.empty());
        }
        var unnumbered = new RowId(digest, plain.next(digest), fact.itemCell(row.row()));
        if (order == null) {
            return new Ids(unnumbered, Optional.empty());
        }
        hasOrders = true;
        String own = joined(digest, order);
        return new Ids(new RowId(own, numbered.next(own), null).under(order), Optional.of(unnumbered.under(order)));
    }

    /** As {@link #next}, for the questions that follow. */
    void remember(FileRow row) {
        for (RowEvent fact : row.facts()) {
            Ids ids = next(row, fact);
            String item = fact.data().item();
            if (item != null && fact.use() != RowEvent.Use.WITHDRAWN) {
                withItems.next(joined(ids.unnumbered().orElse(ids.id()).digest(), item));
            }
        }
    }

    /** Whether a row of the file has that one's id. */
    boolean sends(RowAnswer.Stored stored) {
        RowId id = RowId.parse(stored.version().rowId()).orElseThrow();
        String item = stored.item();
        return numbered.count(id.digest()) >= id.number()
                || ((stored.order() == null || !hasOrders)
                        && plain.count(id.digest()) >= id.number()
                        && (item == null || withItems.count(joined(id.digest(), item)) > 0));
    }

    /** Whether a row of the file says what that one does, which may have been given its order number after it was stored. */
    boolean repeats(RowAnswer.Stored stored) {
        String order = stored.order();
        return sends(stored)
                || (order != null
                        && numbered.count(joined(
                                        RowId.parse(stored.version().rowId())
                                                .orElseThrow()
                                                .digest(),
                                        order))
                                > 0);
    }

    private static String joined(String digest, String other) {
        return HexFormat.of().formatHex(Digest.of(digest + " " + other), 0, 16);
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(plain, numbered, withItems);
    }
}
