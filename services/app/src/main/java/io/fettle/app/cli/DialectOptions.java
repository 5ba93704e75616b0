package io.fettle.app.cli;

import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.model.PublicName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user can say about how a table is written, where the file leaves it open. */
final class DialectOptions {
    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where 1.234 could be either.")
    @Nullable
    String decimal;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook, or the section of a file that has several.")
    @Nullable
    String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1251. UTF-8, UTF-16 and Windows-1252 need no naming.")
    @Nullable
    String encoding;

    Dialect with(@Nullable String dateOrder) {
        return new Dialect(
                constant(Dates.Order.class, "--date-order", dateOrder),
                constant(Numbers.Mark.class, "--decimal", decimal),
                sheet,
                encoding);
    }

    static <E extends Enum<E>> @Nullable E constant(Class<E> type, String option, @Nullable String name) {
        return name == null ? null : PublicName.parse(type, option, Names.folded(name));
    }
}
