/** Bookings, the PMs between them, and quotes. */
package io.fettle.gateway.page.leases;
