package io.fettle.store.plan;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.asset.TypicalMissions;
import io.fettle.store.catalog.CatalogSource;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads assets with all that is needed to plan them. */
public record PlanningSubjects(Sql sql, CatalogSource classes, Instant now) {

    /** In the order of these ids. An asset that has no state, or a damaged one, is passed over. */
    public List<PlanningSubject> read(List<String> assetIds) {
        Map<String, AssetStates.State> states = new AssetStates(sql, classes).readable(assetIds);
        Map<String, PlanTable.Stored> plans = new PlanTable(sql).read(assetIds);
        Catalog catalog = classes.current(sql);
        var typical = new TypicalMissions(sql);
        return assetIds.stream()
                .flatMap(id -> Stream.ofNullable(states.get(id)))
                .flatMap(it -> it.asset().stream())
                .map(asset -> new PlanningSubject(
                        asset,
                        asset.specIn(catalog),
                        typical.of(asset, asset.specIn(catalog)),
                        Optional.ofNullable(plans.get(asset.id()))
                                .flatMap(PlanTable.Stored::published)
                                .filter(it -> it.basis().equals(PlanBasis.of(asset)))
                                .map(PublishedPlan::plan),
                        now))
                .toList();
    }
}
