package io.fettle.model.visits;

import org.jspecify.annotations.Nullable;

/**
 * How an item fares in the long run when it is planned with the others.
 *
 * @param interval between its jobs, in its own usage; absent where they do not repeat
 * @param visitShare the share of the visit cost that one of its planned jobs bears on average
 */
public record ItemRhythm(String id, @Nullable Double interval, double visitShare) {}
