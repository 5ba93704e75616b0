/** Finds the item that a row of a file is about, and suggests one where nobody has said. */
package io.fettle.imports.items;
