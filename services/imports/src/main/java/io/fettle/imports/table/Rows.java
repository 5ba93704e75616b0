package io.fettle.imports.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** The rows of a file or a sheet that are not empty, one at a time. */
interface Rows extends Closeable {

    Optional<TableRow> next() throws IOException;
}
