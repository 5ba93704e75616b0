/** Turns what a feed sends into readings. Nothing here touches a network, a database or a clock. */
package io.fettle.feeds.read;
