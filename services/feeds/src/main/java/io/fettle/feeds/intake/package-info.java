/** Feeds and their devices in the database, and the way of a reading from there to Kafka. */
package io.fettle.feeds.intake;
