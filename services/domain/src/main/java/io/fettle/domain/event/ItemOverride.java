package io.fettle.domain.event;

import io.fettle.common.text.Text;
import io.fettle.model.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * How one asset departs from its class in one item. With only its id, it does not.
 *
 * @param absent true where the asset goes without the item
 * @param policy its own, in place of the class's
 */
public record ItemOverride(
        String id, @Nullable Boolean absent, @Nullable Policy policy) {
    public ItemOverride {
        Text.requireId("id", id);
    }

    public boolean leavesOut() {
        return Boolean.TRUE.equals(absent);
    }

    public boolean changesNothing() {
        return !leavesOut() && policy == null;
    }
}
