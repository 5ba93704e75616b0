package io.fettle.store.plan;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.CallInPrices;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.ItemEvidence;
import io.fettle.domain.fit.Learning;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.domain.price.ClassBills;
import io.fettle.domain.usage.AgeingRules;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.InitialClass;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.asset.TypicalMissions;
import io.fettle.store.catalog.CatalogSource;
import io.fettle.store.fit.EvidenceTable;
import io.fettle.store.fit.RefitTable;
import io.fettle.store.fit.SymptomTable;
import io.fettle.store.history.HistoryTable;
import io.fettle.store.review.ClassRecords;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A class as saving an edit would leave it, with nothing written: its histories derived again where the edit changes them, its law
 * fitted again, and its assets' wear folded under that. Its statements must see one snapshot.
 */
public final class EditTrial {

    /** Some seconds' work. A larger class keeps its stored steps. */
    private static final int MOST_REPLAYED = 300_000;

    private static final int MOST_ASSETS = 3000;

    private final Sql sql;
    private final Instant now;
    private final Map<String, Tracking.Result> replayed = new LinkedHashMap<>();
    private final boolean whole;
    private final Catalog catalog;
    private final AssetClass edited;

    /** No step has been derived under the draft, and all are to be folded under it. */
    private record Draft(Catalog catalog) implements CatalogSource {
        @Override
        public Catalog current(Sql sql) {
            return catalog;
        }

        @Override
        public Catalog forSteps(Catalog current, AssetFacts asset) {
            return catalog;
        }
    }

    public EditTrial(Sql sql, Catalog present, String classId, ClassSpec draft, Instant now) {
        this.sql = sql;
        this.now = now;
        Catalog saved = withActualCosts(present.with(classId, new AssetClass.Version(now, draft)), classId);
        AssetClass unfitted = saved.get(classId);
        boolean rewrites = AgeingRules.rewritesHistory(present.get(classId).configured(), draft);
        Optional<List<String>> assets =
                rewrites ? new HistoryTable(sql).assetsWithin(classId, MOST_ASSETS, MOST_REPLAYED) : Optional.empty();
        whole = !rewrites || assets.isPresent();
        assets.ifPresent(ids -> ids.forEach(id -> replay(id, saved).ifPresent(it -> replayed.put(id, it))));
        Catalog fitted = saved;
        for (AssetClass learner :
                unfitted.withItems().filter(AssetClass::learns).toList()) {
            fitted = fitted.with(refitted(learner, saved, assets.isPresent()));
        }
        catalog = fitted;
        edited = catalog.get(classId);
    }

    private Catalog withActualCosts(Catalog typed, String classId) {
        List<AssetClass> following = typed.get(classId)
                .withItems()
                .filter(it -> it.spec().followsActualCosts())
                .toList();
        if (following.isEmpty()) {
            return typed;
        }
        ClassBills bills = new ClassRecords(sql, typed.get(classId)).bills();
        Catalog priced = typed;
        for (AssetClass clock : following) {
            priced = priced.with(clock.following(bills.toFollow(clock)));
        }
        return priced;
    }

    public AssetClass edited() {
        return edited;
    }

    /** False where the edit changes how usage is read from the events, and they are too many to go through now. */
    public boolean isWhole() {
        return whole;
    }

    /** By id. An edit leaves no plan standing. */
    public Map<String, PlanningSubject> subjects(List<String> assetIds) {
        var typical = new TypicalMissions(sql);
        Map<String, PlanningSubject> subjects = new HashMap<>();
        new AssetStates(sql, new Draft(catalog))
                .readable(assetIds)
                .forEach((id, state) -> Optional.ofNullable(replayed.get(id))
                        .map(history -> WearState.ofWhole(history, catalog))
                        .or(state::asset)
                        .ifPresent(asset -> subjects.put(
                                id,
                                new PlanningSubject(
                                        asset,
                                        asset.specIn(catalog),
                                        typical.of(asset, asset.specIn(catalog)),
                                        Optional.empty(),
                                        now))));
        return subjects;
    }

    private AssetClass refitted(AssetClass unfitted, Catalog saved, boolean fromReplay) {
        Evidence evidence = !fromReplay
                ? new EvidenceTable(sql).of(unfitted, saved, now)
                : unfitted.itemId() == null
                        ? Evidence.of(unfitted, replayed.values(), now)
                        : ItemEvidence.of(unfitted, saved, replayed.values(), now);
        Optional<FittedLaw> newest = new RefitTable(sql).newest(unfitted.id());
        ConditionFit condition =
                SymptomEvidence.isWanted(unfitted) ? condition(unfitted, saved, newest, fromReplay) : null;
        Optional<FittedLaw> use = new Learning(unfitted, evidence, newest, condition, now)
                .decide()
                .use();
        return unfitted.using(use, unfitted.pinned());
    }

    /** Learning takes seconds, so what is known stands unless the edit changes the histories or the prices. */
    private ConditionFit condition(AssetClass unfitted, Catalog saved, Optional<FittedLaw> newest, boolean fromReplay) {
        double ratio = CallInPrices.ratioOf(unfitted.unfitted());
        return newest.map(FittedLaw::condition)
                .filter(it -> !fromReplay && it.isPricedAt(ratio))
                .orElseGet(() -> {
                    var table = new SymptomTable(sql);
                    SymptomEvidence evidence = fromReplay
                            ? SymptomEvidence.of(unfitted, saved, replayed.values())
                            : table.evidence(unfitted, saved, table.samples(unfitted));
                    return evidence.learn(new ConditionFit.Basis(unfitted.version(), 0, 0, now));
                });
    }

    private Optional<Tracking.Result> replay(String assetId, Catalog under) {
        var history = new HistoryTable(sql);
        var initial = new InitialClass(under);
        history.identities(assetId, MOST_REPLAYED, initial::add);
        return initial.entry().map(entry -> {
            Tracking tracking = Tracking.starting(assetId, entry, initial.classIds(), history.start(assetId), under);
            history.replay(assetId, Instant.MIN, tracking::add);
            return tracking.finish();
        });
    }
}
