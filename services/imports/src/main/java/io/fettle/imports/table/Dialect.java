package io.fettle.imports.table;

import io.fettle.common.text.Text;
import io.fettle.imports.table.Dates.Order;
import io.fettle.imports.table.Numbers.Mark;
import io.fettle.model.InvalidField;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has said about how a file is written. Whatever is absent is found from the file. */
public record Dialect(
        @Nullable Order dateOrder,
        @Nullable Mark decimal,
        @Nullable String sheet,
        @Nullable String encoding) {
    public static final Dialect UNKNOWN = new Dialect(null, null, null, null);

    public Dialect {
        Text.requireAtMost("sheet", sheet, Text.LONGEST_ID);
        if (encoding != null && !(encoding.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(encoding))) {
            throw new InvalidField(
                    "encoding",
                    "must be one such as utf-8, windows-1251 or shift_jis, but is " + Text.quoted(encoding));
        }
    }

    /** This, with its gaps filled from the other. */
    public Dialect over(Dialect other) {
        return new Dialect(
                dateOrder == null ? other.dateOrder : dateOrder,
                decimal == null ? other.decimal : decimal,
                sheet == null ? other.sheet : sheet,
                encoding == null ? other.encoding : encoding);
    }
}
