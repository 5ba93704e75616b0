/** The feeds that Fettle goes to: makers' servers, Kafka topics and MQTT brokers. */
package io.fettle.feeds.pull;
