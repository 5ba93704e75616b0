/** The pages of the owner's reports. */
package io.fettle.gateway.page.reports;
