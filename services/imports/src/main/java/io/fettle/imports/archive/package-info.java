/** The export of all classes and events, and the way back in. */
package io.fettle.imports.archive;
