/** Knowing that the database or Kafka is down, without waiting for it. */
@NullMarked
package io.fettle.platform.outage;

import org.jspecify.annotations.NullMarked;
