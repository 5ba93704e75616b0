package io.fettle.store.imports;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks which of a file's rows earlier imports had, as they are or otherwise.
 *
 * @param layout a digest of the file's headers
 * @param assets those whose registrations and newest events are wanted
 */
public record RowQuestion(String layout, List<Probe> rows, List<String> assets) {
    public static final int MOST = 1000;

    /**
     * @param id as it would be sent
     * @param item empty for a failure or a job without one, and absent for any other event
     * @param near when to list the stored rows of its asset and time, and those of its order number
     */
    public record Probe(
            String id,
            String assetId,
            Instant time,
            @Nullable String item,
            Near near) {
        public Probe {
            Text.requireId("id", id);
            Text.requireId("assetId", assetId);
            Text.requireAtMost("item", item, Text.LONGEST_ID);
            Event.requireCredible("time", time);
            if (RowId.parse(id).isEmpty()) {
                throw new InvalidField("id", "is not that of a row");
            }
        }

        public RowId rowId() {
            return RowId.parse(id).orElseThrow();
        }
    }

    public enum Near {
        NEVER,
        UNLESS_KNOWN,
        ALWAYS
    }

    public RowQuestion {
        Text.requireId("layout", layout);
        Require.between("rows", rows.size(), 0, MOST);
        Require.between("assets", assets.size(), 0, MOST);
        assets.forEach(it -> Text.requireId("assets", it));
    }
}
