/** The pages on which feeds are set up and watched, and their devices adopted. */
package io.fettle.gateway.page.feeds;
