package io.fettle.domain.ledger;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A repair of wear, and whether the same item failed again.
 *
 * @param item with its position
 * @param time that of its job, or else of its failure
 * @param backAt the first failure of that item after it
 * @param backCost what that failure and its job cost, where that is known
 */
public record RepairOutcome(
        String classId,
        @Nullable String depot,
        String item,
        Instant time,
        @Nullable Instant backAt,
        @Nullable Double backCost) {}
