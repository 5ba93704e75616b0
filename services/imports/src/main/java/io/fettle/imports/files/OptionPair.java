package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.imports.table.Names;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;

/** An option of the form {@code LEFT=RIGHT}. */
record OptionPair(String option, String left, String right) {
    /** @param sign where the equals sign stands, or -1 */
    static OptionPair of(String flag, String form, String text, int sign) {
        if (sign < 0) {
            throw new InvalidField(flag, "takes " + form + ", but got " + Text.quoted(text));
        }
        return new OptionPair(flag + " " + Text.brief(text), text.substring(0, sign), text.substring(sign + 1));
    }

    <E extends Enum<E>> E left(Class<E> type) {
        return PublicName.parse(type, "the field in " + option, Names.folded(left));
    }

    <E extends Enum<E>> E right(Class<E> type) {
        return PublicName.parse(type, "the event in " + option, Names.folded(right));
    }
}
