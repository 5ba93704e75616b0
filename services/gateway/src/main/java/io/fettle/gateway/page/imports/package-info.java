/** Uploading a file, seeing how it is read, and the list of imports. */
@NullMarked
package io.fettle.gateway.page.imports;

import org.jspecify.annotations.NullMarked;
