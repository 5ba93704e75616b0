package io.fettle.domain.ledger;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.usage.Waypoint;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset's time in one class and depot.
 *
 * @param until absent while it lasts, as is {@code lastUsage}
 * @param usages that at its start, and then at the start of each later month, as far as that is known
 */
public record Tenure(
        String classId,
        @Nullable String depot,
        Instant since,
        @Nullable Instant until,
        YearMonth firstMonth,
        List<Double> usages,
        @Nullable Double lastUsage) {

    boolean lastsPast(Instant time) {
        return until == null || until.isAfter(time);
    }

    /** @param waypoints in order of time */
    static List<Tenure> along(List<Waypoint> waypoints, Catalog catalog) {
        List<Waypoint> line = waypoints.stream()
                .filter(it -> it.kind() != Waypoint.Kind.FAULT_DOWN && it.kind() != Waypoint.Kind.FAULT_UP)
                .toList();
        List<Tenure> tenures = new ArrayList<>();
        int start = -1;
        for (int i = 0; i < line.size(); i++) {
            Waypoint.Kind kind = line.get(i).kind();
            if (kind == Waypoint.Kind.PLACED || kind == Waypoint.Kind.RETIRED) {
                if (start >= 0 && !isEmpty(line.get(start), line.get(i))) {
                    tenures.add(of(line.subList(start, i + 1), true, catalog));
                }
                start = kind == Waypoint.Kind.PLACED ? i : -1;
            }
        }
        if (start >= 0) {
            tenures.add(of(line.subList(start, line.size()), false, catalog));
        }
        return tenures;
    }

    private static boolean isEmpty(Waypoint from, Waypoint to) {
        return from.time().equals(to.time()) && from.usage() == to.usage();
    }

    private static Tenure of(List<Waypoint> line, boolean ended, Catalog catalog) {
        Waypoint first = line.get(0);
        Waypoint last = line.get(line.size() - 1);
        String classId = requireNonNull(first.classId());
        ZoneId zone = catalog.get(classId).spec().zone();
        YearMonth firstMonth = YearMonth.from(first.time().atZone(zone));
        List<Double> usages = new ArrayList<>(List.of(first.usage()));
        int next = 1;
        while (next < line.size()) {
            Instant start = firstMonth
                    .plusMonths(usages.size())
                    .atDay(1)
                    .atStartOfDay(zone)
                    .toInstant();
            Waypoint before = line.get(next - 1);
            Waypoint after = line.get(next);
            if (after.time().isBefore(start)) {
                next++;
            } else {
                double share = Days.between(before.time(), start) / Days.between(before.time(), after.time());
                usages.add(before.usage() + share * (after.usage() - before.usage()));
            }
        }
        return new Tenure(
                classId,
                first.depot(),
                first.time(),
                ended ? last.time() : null,
                firstMonth,
                List.copyOf(usages),
                ended ? Double.valueOf(last.usage()) : null);
    }
}
