package io.fettle.app.simulate;

import io.fettle.common.text.Figures;
import io.fettle.simulator.trial.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of one trial, for people. */
public record TrialInWords(List<Result> results) {
    public static final String CAVEAT =
            "All of this is simulated. Every strategy keeps to the class's limits. ± gives 95% intervals.";

    /** The columns of {@link #rows} that hold figures. */
    public static final Set<Integer> FIGURES = Set.of(1, 2, 3, 4, 5, 6, 7);

    /** What the strategies are; the first row holds the headings. */
    public static List<List<String>> key(List<Result> results) {
        List<List<String>> key = new ArrayList<>(List.of(
                List.of("Strategy", "Is"),
                List.of("repair-only", "No planned maintenance"),
                List.of(Result.BEST_FIXED, "The fixed interval that cost each fleet least, in hindsight"),
                List.of("half-, double-fixed", "Half and twice that interval"),
                List.of("paper", "The policy's plan for a new asset, never changed"),
                List.of(Result.FETTLE, "Following Fettle as it learns; the mean over its priors")));
        Stream.of(
                        List.of(Result.BASELINE, "The class's baseline"),
                        List.of(Result.SAFE_FIXED, "The best that assures as many missions of their chance"))
                .filter(row -> results.stream().anyMatch(it -> it.strategy().equals(row.get(0))))
                .forEach(key::add);
        if (results.stream().anyMatch(it -> it.strategy().startsWith(Result.FETTLE + "-"))) {
            key.add(List.of("fettle-prior-X", "Fettle, from the class's lifetime with its scale times X"));
        }
        if (results.stream().anyMatch(it -> it.lender() != null)) {
            key.add(List.of(
                    Result.BORROWING + "X", "Fettle, borrowing from a class whose machines last X times as long"));
        }
        key.add(List.of(Result.ORACLE, "Fettle, told the true law"));
        return key;
    }

    public static List<TrialInWords> of(List<Result> results) {
        return results.stream()
                .collect(Collectors.groupingBy(
                        it -> it.assets() + " " + it.world(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(TrialInWords::new)
                .toList();
    }

    public String heading() {
        Result any = results.get(0);
        return any.world() + ": " + Figures.count(any.fleets(), "fleet") + " of " + Figures.count(any.assets(), "asset")
                + " for " + Figures.count(any.years(), "year");
    }

    public String basis() {
        Result any = results.get(0);
        return "Costs are in " + any.currency() + " for an asset and a year, "
                + (any.countedFromMonth() == 0
                        ? "over the whole run, learning included: its first half held under 200 failures a fleet."
                        : "after the first " + Figures.count(any.countedFromMonth(), "month")
                                + ", in which Fettle saw 200 failures.");
    }

    /** The first holds the headings. */
    public List<List<String>> rows() {
        List<Column> columns = Stream.of(
                        new Column("Strategy", Result::name),
                        new Column(
                                "Cost",
                                it -> Figures.number(it.cost()) + " ± "
                                        + Figures.number(Figures.significant(it.margin(), 2))),
                        new Column(
                                "Over best-fixed",
                                it -> it.strategy().equals(Result.BEST_FIXED) ? "" : excess(it.overBestFixed())),
                        new Column(
                                "Over oracle",
                                it -> it.strategy().equals(Result.ORACLE) ? "" : excess(it.overOracle())),
                        new Column("Learning", it -> number(it.learningCost())),
                        new Column("Interval", it -> number(it.interval())),
                        new Column("Missions succeeded", it -> percent(it.missionSuccess())),
                        new Column("Assured", it -> percent(it.missionsAssured())))
                .filter(column ->
                        results.stream().anyMatch(it -> !column.cell().apply(it).isEmpty()))
                .toList();
        return Stream.concat(
                        Stream.of(columns.stream().map(Column::heading).toList()),
                        results.stream()
                                .map(it -> columns.stream()
                                        .map(column -> column.cell().apply(it))
                                        .toList()))
                .toList();
    }

    public List<String> findings() {
        Result fettle = results.stream()
                .filter(it -> it.strategy().equals(Result.FETTLE))
                .findFirst()
                .orElseThrow();
        List<String> findings = new ArrayList<>();
        if (results.stream().allMatch(it -> it.cost() == 0)) {
            findings.add("Nothing cost anything: the class has no costs, or the run is too short for its lifetime.");
        }
        Optional.ofNullable(fettle.churn())
                .filter(it -> it.orders() > 0)
                .ifPresent(churn -> findings.add(String.format(
                        Locale.ROOT,
                        "Fettle's due dates moved by over a week %.2f times an order (%.2f once it was raised), and %.1f%% of orders were cancelled.",
                        (double) churn.dueDateMoves() / churn.orders(),
                        (double) churn.orderMoves() / churn.orders(),
                        100.0 * churn.cancelledOrders() / churn.orders())));
        Optional.ofNullable(fettle.forecastCoverage())
                .ifPresent(shares -> findings.add(String.format(
                        Locale.ROOT,
                        "The real cost lay between p10 and p90 in %.0f%% of months when forecast as they began, and in %.0f%% over all leads up to a year.",
                        100 * shares.get(0),
                        100
                                * shares.stream()
                                        .mapToDouble(share -> share)
                                        .average()
                                        .orElseThrow())));
        return findings;
    }

    private record Column(String heading, Function<Result, String> cell) {}

    private static String percent(@Nullable Double share) {
        return share == null ? "" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }

    private static String number(@Nullable Double value) {
        return value == null ? "" : Figures.number(value);
    }

    static String excess(Result.@Nullable Excess excess) {
        if (excess == null) {
            return "";
        }
        return excess.share() > 9
                ? Figures.number(Figures.significant(1 + excess.share(), 2)) + " times"
                : String.format(
                        Locale.ROOT,
                        "%+.1f%% ± %.1f",
                        Math.rint(1000 * excess.share()) / 10 + 0.0,
                        100 * excess.margin());
    }
}
