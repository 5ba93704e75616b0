package io.fettle.domain.catalog;

import io.fettle.common.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * What is done about the fault codes that match.
 *
 * @param code a {@link CodePattern}
 * @param item the one that the fault is about. In an item's own rule, one of its positions
 * @param description what the code means, for a report that does not say
 */
public record FaultRule(
        String code,
        Action action,
        @Nullable String item,
        @Nullable String description) {

    /** Each does what the one before it does, and more. */
    public enum Action {
        IGNORE,
        NOTE,
        ORDER,
        DOWN;

        public boolean needsRepair() {
            return this == ORDER || this == DOWN;
        }
    }

    public FaultRule {
        Text.requireId("code", code);
        var unused = new CodePattern(code);
        Text.requireId("item", item);
        Text.requireAtMost("description", description, Text.LONGEST_ID);
    }
}
