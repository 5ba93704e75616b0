/** Gathers the values of symptoms into hourly samples, under no failure law. */
package io.fettle.domain.usage.symptom;
