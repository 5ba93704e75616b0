package io.fettle.domain.order;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What people have written on an order, which no plan changes.
 *
 * @param title only for one that was raised by hand
 * @param mechanic the account that it is given to
 * @param vendor the outside firm that does it, and so takes no bay and no van
 * @param reference its number in another system
 * @param ticked those of its tasks that are done
 */
public record Handling(
        @Nullable String title,
        @Nullable String mechanic,
        @Nullable String vendor,
        @Nullable String reference,
        @Nullable List<String> ticked) {
    public static final Handling NONE = new Handling(null, null, null, null, null);

    public boolean hasTicked(String task) {
        return ticked != null && ticked.contains(task);
    }

    static void requireLabel(String field, @Nullable String text) {
        Text.requireAtMost(field, text, Text.LONGEST_ID);
        if (text != null && text.isBlank()) {
            throw new InvalidField(field, "must not be blank");
        }
    }

    static void requireOneDoer(@Nullable String mechanic, @Nullable String vendor) {
        Text.requireId("mechanic", mechanic);
        requireLabel("vendor", vendor);
        if (mechanic != null && vendor != null) {
            throw new InvalidField("vendor", "must not stand beside a mechanic");
        }
    }
}
