/** The pages on which to browse the API. */
package io.fettle.gateway.page.reference;
