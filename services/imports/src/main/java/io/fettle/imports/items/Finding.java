package io.fettle.imports.items;

import org.jspecify.annotations.Nullable;

/**
 * The item of one failure or job, and who says so.
 *
 * @param item absent for the machine as a whole
 * @param cell the row's text in the item column, if that decided
 * @param lacking a name that the row was given, and its class does not have
 */
public record Finding(
        Basis basis,
        @Nullable String item,
        @Nullable String cell,
        @Nullable String lacking) {
    public static final Finding NONE = new Finding(Basis.UNCONFIRMED, null, null, null);

    public enum Basis {
        COLUMN,
        CONFIRMATION,
        RULE,
        UNCONFIRMED
    }
}
