package io.fettle.model.visits;

import io.fettle.model.policy.ActionKind;
import org.jspecify.annotations.Nullable;

/**
 * One item's job in a visit.
 *
 * @param alone when it would have been done on its own: by the item's own plan, within its limits
 * @param includedIn the outermost job of the visit that covers this one
 */
public record VisitJob(
        String id, ActionKind kind, double alone, @Nullable String includedIn) {}
