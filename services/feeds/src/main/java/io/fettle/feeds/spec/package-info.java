/** What an admin says about a feed. */
package io.fettle.feeds.spec;
