package io.fettle.gateway.view;

import io.fettle.domain.plan.Condition;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.Risk;
import io.fettle.domain.planning.Listing;
import io.fettle.store.fleet.RiskQueries;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset in the list by risk.
 *
 * @param item the one that is likeliest to fail; absent for the machine's own clock
 * @param condition that clock's; absent where it goes by age alone
 * @param dueAt of the asset's next job
 * @see Risk
 */
public record RankedAsset(
        String assetId,
        @Nullable String name,
        String classId,
        @Nullable String depot,
        @Nullable Double failureChance,
        @Nullable String item,
        @Nullable Condition condition,
        @Nullable Instant dueAt,
        List<Plan.Flag> flags,
        Instant assessedAt) {
    public static RankedAsset of(RiskQueries.Ranked ranked) {
        Listing line = ranked.listing();
        Risk risk = ranked.risk();
        return new RankedAsset(
                line.assetId(),
                line.name(),
                line.classId(),
                line.depot(),
                risk.failureChance(),
                risk.item(),
                risk.worst().orElse(null),
                line.dueAt(),
                line.flags(),
                risk.at());
    }
}
