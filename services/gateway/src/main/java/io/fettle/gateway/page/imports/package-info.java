/** Uploading a file, seeing how it is read, and the list of imports. */
package io.fettle.gateway.page.imports;
