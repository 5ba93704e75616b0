/** {@code fettle bench}: a simulated fleet's load on a whole Fettle, and the references that it is measured against. */
package io.fettle.app.bench;
