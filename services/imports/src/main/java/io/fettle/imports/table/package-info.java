/** Tables as people save them, in CSV, TSV or xlsx: their rows, headers, numbers and dates. */
@NullMarked
package io.fettle.imports.table;

import org.jspecify.annotations.NullMarked;
