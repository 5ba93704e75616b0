package io.fettle.domain.access;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import org.jspecify.annotations.Nullable;

/**
 * A role, with all that it needs to be applied.
 *
 * @param lessee for that role alone: its name in bookings
 */
public record Grant(UserRole role, @Nullable String lessee) {
    public Grant {
        Text.requireId("lessee", lessee);
        if ((role == UserRole.LESSEE) != (lessee != null)) {
            throw new InvalidField(
                    "lessee", lessee == null ? "is missing: the role needs it" : "goes only with the role lessee");
        }
    }

    public static Grant of(String role, @Nullable String lessee) {
        return new Grant(PublicName.parse(UserRole.class, "role", role), lessee);
    }
}
