/** The export of all classes and events, and the way back in. */
@NullMarked
package io.fettle.gateway.archive;

import org.jspecify.annotations.NullMarked;
