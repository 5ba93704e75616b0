package io.fettle.model.policy;

import io.fettle.model.lifetime.Lifetime;

/**
 * The failures between two renewals, which come at {@code weight} times the lifetime's hazard at the functional age.
 *
 * @param failureCost of one failure
 * @param endsCycle whether a failure renews the asset; otherwise it is repaired minimally
 */
public record RenewalRisk(Lifetime lifetime, double weight, double failureCost, boolean endsCycle) {}
