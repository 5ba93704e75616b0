package io.fettle.gateway.forecast;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.forecast.Standing;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.model.forecast.Tally;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;

/** The stored forecasts of a class's assets, added up from now on. */
final class ClassSum {
    final AssetClass assetClass;
    final YearMonth firstMonth;
    final Tally tally;
    private final Map<Standing, Integer> byStanding = new EnumMap<>(Standing.class);
    private final double now;
    private final double monthStart;
    private final double monthEnd;

    ClassSum(AssetClass assetClass, Instant now, int months) {
        this.assetClass = assetClass;
        ZoneId zone = assetClass.spec().zone();
        firstMonth = YearMonth.from(now.atZone(zone));
        tally = new Tally(months);
        this.now = now.toEpochMilli() / 1e3;
        monthStart = firstMonth.atDay(1).atStartOfDay(zone).toEpochSecond();
        monthEnd = firstMonth.plusMonths(1).atDay(1).atStartOfDay(zone).toEpochSecond();
    }

    /** @param madeAt in epoch seconds */
    void add(Standing standing, int storedFirstMonth, double madeAt, byte[] figures) {
        byStanding.merge(standing, 1, Integer::sum);
        double shareLeft = madeAt >= now ? 1 : (monthEnd - now) / (monthEnd - Math.max(madeAt, monthStart));
        TallyFormat.addTo(tally, figures, storedFirstMonth - TallyFormat.numberOf(firstMonth), shareLeft);
    }

    /** Those that are not retired. */
    int assets() {
        return byStanding.values().stream().mapToInt(count -> count).sum() - count(Standing.RETIRED);
    }

    int count(Standing standing) {
        return byStanding.getOrDefault(standing, 0);
    }

    /** Counted from a month that may be the one before its own first, in a zone further west. */
    Tally from(YearMonth first) {
        return tally.delayed(TallyFormat.numberOf(firstMonth) - TallyFormat.numberOf(first));
    }
}
