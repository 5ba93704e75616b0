package io.fettle.gateway.assets;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.model.fitting.Frailty;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetSearch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Finds the assets that fail far more than both their class's law and the rest of their class. In a large class some would by luck alone, so the list is cut by
 * Benjamini and Hochberg's rule, which keeps such assets to a tenth of it on average.
 */
public final class RiskyAssets {
    private static final double FALSE_SHARE = 0.1;

    /** "Far more" is at least this many times the expected failures, and this many. */
    private static final int FAR = 2;

    private static final Comparator<RiskyAsset> LEAST_LIKELY =
            Comparator.comparingDouble(RiskyAsset::chance).thenComparing(RiskyAsset::assetId);

    private RiskyAssets() {}

    public static Page<RiskyAsset> page(Sql sql, AssetClass assetClass, Paging paging) {
        var seen = new DoubleSummaryStatistics();
        var expected = new DoubleSummaryStatistics();
        List<AssetSearch.Failures> aboveLaw = new ArrayList<>();
        new AssetSearch(sql).failuresIn(assetClass.classId(), assetClass.itemId(), it -> {
            seen.accept(it.seen());
            expected.accept(it.expected());
            if (it.seen() >= FAR * Math.max(1, it.expected())) {
                aboveLaw.add(it);
            }
        });
        List<RiskyAsset> suspects = new ArrayList<>();
        for (AssetSearch.Failures it : aboveLaw) {
            // Where the law is too kind to the whole class, the rest say what is usual.
            double others = expected.getSum() - it.expected();
            double usual = it.expected() * (others > 0 ? Math.max(1, (seen.getSum() - it.seen()) / others) : 1);
            if (it.seen() >= FAR * usual) {
                suspects.add(risky(it, usual, assetClass));
            }
        }
        suspects.sort(LEAST_LIKELY);
        int count = suspects.size();
        while (count > 0 && suspects.get(count - 1).chance() > FALSE_SHARE * count / seen.getCount()) {
            count--;
        }
        Paging.Cursor after = paging.after();
        return paging.page(
                suspects.stream()
                        .limit(count)
                        .filter(it -> after == null
                                || LEAST_LIKELY.compare(it, new RiskyAsset(after.id(), null, 0, 0, 1, after.rank()))
                                        > 0)
                        .limit(paging.rowsWanted())
                        .toList(),
                it -> new Paging.Cursor(it.assetId(), it.chance(), 0),
                it -> it);
    }

    private static RiskyAsset risky(AssetSearch.Failures asset, double usual, AssetClass assetClass) {
        int seen = asset.seen();
        double expected = asset.expected();
        return new RiskyAsset(
                asset.id(),
                asset.depot(),
                seen,
                expected,
                assetClass
                        .riskShape()
                        .map(shape -> Frailty.riskFactor(shape, seen, expected))
                        .orElse(1.0),
                Frailty.chanceOf(seen, usual));
    }
}
