/** What the server keeps of imports: their events, their mappings and uploaded files. */
package io.fettle.imports.runs;
