/** A depot's week, and its orders. */
package io.fettle.gateway.page.workshop;
