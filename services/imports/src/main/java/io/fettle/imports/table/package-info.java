/** Tables as people save them, in CSV, TSV or xlsx: their rows, headers, numbers and dates. */
package io.fettle.imports.table;
