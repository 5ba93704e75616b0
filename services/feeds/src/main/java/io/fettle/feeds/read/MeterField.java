package io.fettle.feeds.read;

import io.fettle.common.text.Text;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.model.InvalidField;
import org.jspecify.annotations.Nullable;

/**
 * A meter in a message.
 *
 * @param unit what it always counts in
 * @param unitField where the message says that instead
 * @param meterId which of the class's meters it is; absent for the first whose unit fits
 */
public record MeterField(
        String field,
        @Nullable MeterUnit unit,
        @Nullable String unitField,
        @Nullable String meterId) {
    public MeterField {
        FieldPath.require("field", field);
        FieldPath.require("unitField", unitField);
        Text.requireId("meterId", meterId);
        if ((unit == null) == (unitField == null)) {
            throw new InvalidField("unit", "or unitField must be given, and not both");
        }
    }
}
