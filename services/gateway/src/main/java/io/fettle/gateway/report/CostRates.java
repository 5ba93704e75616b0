package io.fettle.gateway.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.ledger.BillSum;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.BillQueries;
import io.fettle.store.fleet.ReportScope;
import io.fettle.store.fleet.TenureQueries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was spent for each unit of usage, on the usage of the same months. */
public final class CostRates {
    private static final Comparator<Ranked> HIGHEST_FIRST = Comparator.comparingDouble((Ranked it) -> -it.rank())
            .thenComparing(it -> it.asset().assetId())
            .thenComparing(it -> it.of().classId());

    /**
     * @param costWithoutUsage that of the assets whose meters show no usage, which {@code costPerUnit} leaves out
     * @param costPerUnit absent where there is no usage, or no failure or job has a cost
     */
    public record ClassRate(
            String classId,
            String currency,
            UsageUnit usageUnit,
            int assets,
            double cost,
            double usage,
            double costWithoutUsage,
            @Nullable Double costPerUnit,
            int events,
            int unpriced) {}

    /** @param timesClass its cost for each unit, divided by its class's */
    public record AssetRate(
            String assetId,
            @Nullable String assetName,
            String classId,
            String currency,
            UsageUnit usageUnit,
            double cost,
            double usage,
            @Nullable Double costPerUnit,
            @Nullable Double timesClass,
            int events,
            int unpriced) {}

    private record Figured(String assetId, BillSum sum, double usage) {
        Figured plus(Figured other) {
            return new Figured(assetId, sum.plus(other.sum), usage + other.usage);
        }
    }

    /** @param rank negative infinity for an asset that has no rate */
    private record Ranked(Figured asset, ClassRate of, double rank) {}

    private CostRates() {}

    static ReportContent<ClassRate, AssetRate> of(Sql sql, ReportScope scope) {
        Map<String, Map<String, Figured>> byClass = new TreeMap<>();
        BiConsumer<String, Figured> add = (classId, it) ->
                byClass.computeIfAbsent(classId, id -> new HashMap<>()).merge(it.assetId(), it, Figured::plus);
        new BillQueries(sql, scope)
                .byAsset()
                .forEach(it -> add.accept(it.classId(), new Figured(it.assetId(), it.sum(), 0)));
        new TenureQueries(sql, scope)
                .usage()
                .forEach(it -> add.accept(it.classId(), new Figured(it.assetId(), BillSum.NONE, it.usage())));

        List<ClassRate> classes = new ArrayList<>();
        List<Ranked> ranked = new ArrayList<>();
        byClass.forEach((classId, assets) -> {
            ClassRate rate = classRate(classId, scope.spec(classId), assets.values());
            classes.add(rate);
            assets.values()
                    .forEach(it -> ranked.add(
                            new Ranked(it, rate, requireNonNullElse(timesClass(it, rate), Double.NEGATIVE_INFINITY))));
        });

        return new ReportContent<>(
                classes,
                ReportContent.named(sql, ranked, HIGHEST_FIRST, it -> it.asset().assetId(), CostRates::row),
                notes(classes));
    }

    private static ClassRate classRate(String classId, ClassSpec spec, Collection<Figured> assets) {
        BillSum sum = assets.stream().map(Figured::sum).reduce(BillSum.NONE, BillSum::plus);
        double usage = assets.stream().mapToDouble(Figured::usage).sum();
        double idle = assets.stream()
                .filter(it -> it.usage() == 0)
                .mapToDouble(it -> it.sum().cost())
                .sum();
        return new ClassRate(
                classId,
                spec.currency(),
                spec.usageUnit(),
                assets.size(),
                ScheduleCost.inCents(sum.cost()),
                usage,
                ScheduleCost.inCents(idle),
                sum.cost() == 0 ? null : ReportContent.share(sum.cost() - idle, usage),
                sum.events(),
                Math.max(0, sum.unpriced()));
    }

    private static @Nullable Double perUnit(Figured asset, ClassRate of) {
        boolean unknown = of.costPerUnit() == null
                || (asset.sum().cost() == 0 && asset.sum().unpriced() > 0);
        return unknown ? null : ReportContent.share(asset.sum().cost(), asset.usage());
    }

    private static @Nullable Double timesClass(Figured asset, ClassRate of) {
        Double own = perUnit(asset, of);
        return own == null ? null : ReportContent.share(own, requireNonNull(of.costPerUnit()));
    }

    private static AssetRate row(Ranked it, Optional<String> name) {
        BillSum sum = it.asset().sum();
        return new AssetRate(
                it.asset().assetId(),
                name.orElse(null),
                it.of().classId(),
                it.of().currency(),
                it.of().usageUnit(),
                ScheduleCost.inCents(sum.cost()),
                it.asset().usage(),
                perUnit(it.asset(), it.of()),
                timesClass(it.asset(), it.of()),
                sum.events(),
                Math.max(0, sum.unpriced()));
    }

    private static List<String> notes(List<ClassRate> classes) {
        Function<Predicate<ClassRate>, Stream<String>> which =
                test -> classes.stream().filter(test).map(ClassRate::classId);
        return classes.isEmpty()
                ? List.of("No machine was in the fleet in these months.")
                : Stream.of(
                                ClassNote.of(
                                        which.apply(it -> it.cost() == 0),
                                        "No cost is on record in these months for %s, so there is no rate."),
                                ClassNote.of(
                                        which.apply(it -> it.usage() == 0),
                                        "The meters show no usage in these months for %s, so there is no rate."),
                                ClassNote.of(
                                        which.apply(it -> it.usage() > 0 && it.costWithoutUsage() != 0),
                                        "In %s, some machines have costs and no usage. The class's rate leaves them out."),
                                ClassNote.of(
                                        which.apply(it -> it.cost() != 0 && it.unpriced() > 0),
                                        "In %s, some failures or jobs have no cost, so the true rate may be higher."))
                        .flatMap(Optional::stream)
                        .toList();
    }
}
