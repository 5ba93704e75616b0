/** What the server keeps of imports: their events, their mappings and uploaded files. */
@NullMarked
package io.fettle.imports.runs;

import org.jspecify.annotations.NullMarked;
