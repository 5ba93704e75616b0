/** Pushing back, with 429, when more is asked than a process can hold. */
@NullMarked
package io.fettle.gateway.load;

import org.jspecify.annotations.NullMarked;
