/** The budget. */
package io.fettle.gateway.page.forecast;
