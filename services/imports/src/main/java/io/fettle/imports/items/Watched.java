package io.fettle.imports.items;

import io.fettle.domain.catalog.ConditionSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The signals that a class or an item learns from, as far as an import needs to know. */
public record Watched(List<String> signals) {

    public static @Nullable Watched of(@Nullable ConditionSpec condition) {
        return condition == null ? null : new Watched(condition.signals());
    }
}
