package io.fettle.domain.forecast;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.plan.YearAhead;
import io.fettle.model.forecast.Tally;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The stored forecasts of some of a class's assets, added up from now on. */
public final class ClassSum {

    private final AssetClass assetClass;
    private final YearMonth firstMonth;
    private final Tally tally;
    private final Map<Standing, Integer> byStanding = new EnumMap<>(Standing.class);
    private final double now;
    private final double monthStart;
    private final double monthEnd;

    public ClassSum(AssetClass assetClass, Instant now, int months) {
        this.assetClass = assetClass;
        ZoneId zone = assetClass.spec().zone();
        firstMonth = YearMonth.from(now.atZone(zone));
        tally = new Tally(months);
        this.now = now.toEpochMilli() / 1e3;
        monthStart = firstMonth.atDay(1).atStartOfDay(zone).toEpochSecond();
        monthEnd = firstMonth.plusMonths(1).atDay(1).atStartOfDay(zone).toEpochSecond();
    }

    /** One asset's year ahead, by the same sum. */
    public static Optional<YearAhead> yearAhead(AssetClass assetClass, StoredTally stored, Instant now) {
        var sum = new ClassSum(assetClass, now, YearAhead.MONTHS);
        sum.add(stored);
        return stored.standing().yearAhead(sum.tally, sum.firstMonth);
    }

    public void add(StoredTally stored) {
        byStanding.merge(stored.standing(), 1, Integer::sum);
        double shareLeft =
                stored.madeAt() >= now ? 1 : (monthEnd - now) / (monthEnd - Math.max(stored.madeAt(), monthStart));
        int offset = stored.firstMonth() - TallyFormat.numberOf(firstMonth);
        TallyFormat.addTo(tally, stored.near(), offset, shareLeft);
        if (stored.later() != null) {
            TallyFormat.addTo(tally, stored.later(), offset + TallyFormat.NEAR_MONTHS, shareLeft);
        }
    }

    public AssetClass assetClass() {
        return assetClass;
    }

    public YearMonth firstMonth() {
        return firstMonth;
    }

    public Tally tally() {
        return tally;
    }

    /** Those that are not retired. */
    public int assets() {
        return byStanding.values().stream().mapToInt(count -> count).sum() - count(Standing.RETIRED);
    }

    public int count(Standing standing) {
        return byStanding.getOrDefault(standing, 0);
    }

    /** Counted from a month that may be the one before its own first, in a zone further west. */
    public Tally from(YearMonth first) {
        return tally.delayed(TallyFormat.numberOf(firstMonth) - TallyFormat.numberOf(first));
    }
}
