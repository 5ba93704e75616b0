package io.fettle.gateway.report;

import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.ReportScope;
import io.fettle.store.fleet.TenureQueries;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The share of their calendar time in the fleet that machines were not down. */
public final class FleetAvailability {
    private static final Comparator<TenureQueries.Uptime> LEAST_FIRST = Comparator.comparingDouble(
                    FleetAvailability::availability)
            .thenComparing(TenureQueries.Uptime::assetId)
            .thenComparing(TenureQueries.Uptime::classId);

    /**
     * @param days that its assets were in the fleet, added up
     * @param daysFailed down by a failure or a fault code, with any work meanwhile
     * @param daysWorkedOn down only for an order's work
     * @param availability absent where the records hold no downtime at all
     */
    public record ClassUptime(
            String classId,
            int assets,
            double days,
            double daysFailed,
            double daysWorkedOn,
            int stops,
            @Nullable Double availability) {}

    /** @param availability absent where its class's is */
    public record AssetUptime(
            String assetId,
            @Nullable String assetName,
            String classId,
            double days,
            double daysFailed,
            double daysWorkedOn,
            int stops,
            @Nullable Double availability) {}

    private FleetAvailability() {}

    static ReportContent<ClassUptime, AssetUptime> of(Sql sql, ReportScope scope) {
        List<TenureQueries.Uptime> assets = new TenureQueries(sql, scope).uptime();
        List<ClassUptime> classes = assets.stream()
                .collect(Collectors.groupingBy(TenureQueries.Uptime::classId, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(it -> total(it.getKey(), it.getValue()))
                .toList();
        Set<String> blank = classes.stream()
                .filter(it -> it.availability() == null)
                .map(ClassUptime::classId)
                .collect(Collectors.toCollection(TreeSet::new));

        Optional<String> note = classes.isEmpty()
                ? Optional.of("No machine was in the fleet in these months.")
                : ClassNote.of(
                        blank.stream(),
                        "The records of %s hold no downtime in these months, which does not show that there was none. It is known only where a failure stops a machine until a later job, or an order is started before it is completed.");
        return new ReportContent<>(
                classes,
                ReportContent.named(
                        sql,
                        assets,
                        LEAST_FIRST,
                        TenureQueries.Uptime::assetId,
                        (it, name) -> new AssetUptime(
                                it.assetId(),
                                name.orElse(null),
                                it.classId(),
                                it.days(),
                                it.daysFailed(),
                                it.daysWorkedOn(),
                                it.stops(),
                                blank.contains(it.classId()) ? null : Double.valueOf(availability(it)))),
                note.stream().toList());
    }

    private static ClassUptime total(String classId, List<TenureQueries.Uptime> assets) {
        double days = assets.stream().mapToDouble(TenureQueries.Uptime::days).sum();
        double failed =
                assets.stream().mapToDouble(TenureQueries.Uptime::daysFailed).sum();
        double workedOn =
                assets.stream().mapToDouble(TenureQueries.Uptime::daysWorkedOn).sum();
        return new ClassUptime(
                classId,
                assets.size(),
                days,
                failed,
                workedOn,
                assets.stream().mapToInt(TenureQueries.Uptime::stops).sum(),
                failed + workedOn > 0 ? Double.valueOf(Math.max(0, 1 - (failed + workedOn) / days)) : null);
    }

    private static double availability(TenureQueries.Uptime asset) {
        return Math.max(0, 1 - (asset.daysFailed() + asset.daysWorkedOn()) / asset.days());
    }
}
