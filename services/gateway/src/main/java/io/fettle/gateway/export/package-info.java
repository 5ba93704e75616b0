/** Work orders for calendars and spreadsheets. */
package io.fettle.gateway.export;
