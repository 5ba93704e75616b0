/** What the server keeps of imports: their events, their mappings and uploaded files. */
@NullMarked
package io.fettle.gateway.imports;

import org.jspecify.annotations.NullMarked;
