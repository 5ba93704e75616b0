/** The export of all classes and events, and the way back in. */
@NullMarked
package io.fettle.imports.archive;

import org.jspecify.annotations.NullMarked;
