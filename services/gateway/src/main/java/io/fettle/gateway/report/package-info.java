/** The owner's reports, as the API and the pages both give them. */
package io.fettle.gateway.report;
