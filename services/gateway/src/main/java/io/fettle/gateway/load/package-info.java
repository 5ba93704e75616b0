/** Pushing back, with 429, when more is asked than a process can hold. */
package io.fettle.gateway.load;
