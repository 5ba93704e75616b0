package io.fettle.domain.catalog;

import io.fettle.common.text.Text;
import org.jspecify.annotations.Nullable;

/** A meter beside a class's main one, such as the odometer of a truck that counts hours. */
public record MeterSpec(
        String id,
        UsageUnit unit,
        @Nullable Double usagePerDay,
        @Nullable Double maxUsagePerDay) {
    /** What stands for the main meter where an id is needed. No id can be this. */
    public static final String MAIN = "";

    public MeterSpec {
        Text.requireId("id", id);
        ClassSpec.requirePace(unit, usagePerDay, maxUsagePerDay);
    }
}
