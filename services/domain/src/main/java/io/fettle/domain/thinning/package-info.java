/** Decides which old readings, signals and fault codes to keep, and checks what that does to wear. */
package io.fettle.domain.thinning;
