package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that a correction empties, since one that it leaves out keeps its value. */
record Cleared(@Nullable List<String> fields) {
    static void require(@Nullable List<String> fields, List<String> known) {
        for (String field : requireNonNullElse(fields, List.<String>of())) {
            if (!known.contains(field)) {
                throw new InvalidField(
                        "clear", "cannot name " + Text.quoted(field) + "; " + Spelling.hint(field, known));
            }
        }
    }

    boolean has(String field) {
        return fields != null && fields.contains(field);
    }

    <T> @Nullable T value(String field, @Nullable T given, @Nullable T before) {
        return given != null || has(field) ? given : before;
    }
}
