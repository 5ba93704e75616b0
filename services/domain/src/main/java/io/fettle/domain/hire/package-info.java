/** A machine's hires, which of them clash, and whether it may go out. */
package io.fettle.domain.hire;
