/** Backups of the data folder of {@code fettle up}, as tar.gz files. */
package io.fettle.app.backup;
