package io.fettle.store.fleet;

import io.fettle.domain.plan.Risk;
import io.fettle.domain.planning.Listing;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.plan.ListingTable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Each asset's risk at the planner's last look. It moves while a plan stands, so plans that are read and the list by risk both take it from here. */
public record RiskQueries(Sql sql) {
    public record Ranked(Listing listing, Risk risk) {}

    private record Found(Listing listing, Optional<Risk> risk, double rank) {}

    /** By asset. */
    public Map<String, Risk> of(Collection<String> assetIds) {
        Map<String, Risk> all = new HashMap<>();
        if (!assetIds.isEmpty()) {
            sql.forEachLarge(
                    "select asset_id, risk from wear where asset_id = any(?)",
                    row -> row.readableJson("risk", Risk.class).ifPresent(it -> all.put(row.text("asset_id"), it)),
                    assetIds);
        }
        return all;
    }

    /** The likeliest to fail first. */
    public Page<Ranked> ranked(@Nullable String classId, @Nullable String depot, Paging paging) {
        Paging.Cursor after = paging.after();
        List<Found> rows = sql.listLarge(
                """
                select listing.*, risk, top.risk_rank from (
                    select asset_id, risk_rank from wear join listing using (asset_id)
                    where (?::text is null or class_id = ?) and (?::text is null or coalesce(depot, ?) = ?) and (-risk_rank, asset_id) > (-?::float8, ?)
                    order by risk_rank desc, asset_id limit ?) as top
                join listing using (asset_id) join wear using (asset_id) order by top.risk_rank desc, asset_id
                """,
                row -> new Found(ListingTable.read(row), row.readableJson("risk", Risk.class), row.real("risk_rank")),
                classId,
                classId,
                depot,
                Scope.NONE,
                depot,
                after == null ? Double.MAX_VALUE : after.rank(),
                paging.afterId(),
                paging.rowsWanted());
        return paging.page(rows, it -> new Paging.Cursor(it.listing().assetId(), it.rank(), 0))
                .flatMap(it -> it.risk().map(risk -> new Ranked(it.listing(), risk)));
    }
}
