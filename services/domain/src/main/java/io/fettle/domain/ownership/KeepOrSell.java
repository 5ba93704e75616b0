package io.fettle.domain.ownership;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Ownership;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.model.Require;
import io.fettle.model.forecast.Figure;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds a machine against a line of new ones that do the same work, each kept for its cheapest life. What the machine itself was bought for
 * is spent either way, and plays no part.
 *
 * @param years how selling it after each further year would turn out
 */
public record KeepOrSell(
        @JsonUnwrapped SaleAdvice advice,
        Ownership ownership,
        int horizonYears,
        List<SaleYear> years,
        List<String> notes) {
    public static final int USUAL_HORIZON_YEARS = 20;
    private static final int MOST_HORIZON_YEARS = 40;

    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

    /**
     * @param month at whose end it would be sold
     * @param maintenance the forecast's cost of the twelve months that end with that one
     * @param annualCost the equivalent annual cost of keeping it until then
     * @param saving against selling now, in today's money
     * @param successorAnnualCost that of a new machine which is bought now and kept until then
     */
    public record SaleYear(
            String month,
            double ageYears,
            double resale,
            double maintenance,
            double annualCost,
            double saving,
            double successorAnnualCost) {}

    /** @param orders the current ones of its clocks */
    public static KeepOrSell of(
            PlanningSubject subject, List<CurrentOrder> orders, MachineAge age, Ownership terms, int horizonYears) {
        requireHorizon(horizonYears);
        try {
            CostsAhead own = CostsAhead.of(subject, orders, 12 * horizonYears);
            var successor = new PlanningSubject(
                    subject.asset().replacedAt(subject.now()),
                    subject.spec(),
                    subject.typical(),
                    Optional.empty(),
                    subject.now());
            return compared(subject, own, CostsAhead.of(successor, List.of(), 12 * horizonYears), age, terms);
        } catch (Conflict unforeseeable) {
            return new KeepOrSell(
                    SaleAdvice.unknown(subject, Text.why(unforeseeable)), terms, horizonYears, List.of(), List.of());
        }
    }

    public static void requireHorizon(int years) {
        Require.between("horizonYears", years, 3, MOST_HORIZON_YEARS);
    }

    private static KeepOrSell compared(
            PlanningSubject subject, CostsAhead own, CostsAhead fresh, MachineAge age, Ownership terms) {
        EconomicLife kept = EconomicLife.of(terms, age.years(), terms.resaleAt(age.years()), own);
        EconomicLife bought = EconomicLife.of(terms, 0, terms.purchasePrice(), fresh);
        int life = bought.cheapestLife();
        double bar = bought.annualCost(life);
        int keep = kept.bestKeep(bar);
        int horizonYears = kept.months() / 12;
        IntFunction<YearMonth> lastOf = months -> own.horizon().firstMonth().plusMonths(months - 1);

        SaleAdvice.SaleVerdict verdict = keep == 0
                ? SaleAdvice.SaleVerdict.SELL_NOW
                : kept.isAtHorizon(keep) ? SaleAdvice.SaleVerdict.KEEP : SaleAdvice.SaleVerdict.KEEP_UNTIL;
        boolean dated = verdict == SaleAdvice.SaleVerdict.KEEP_UNTIL;
        String words = keep == 0
                ? "Sell now. However long it is kept, it costs more a year than a new one."
                : dated
                        ? "Keep until the end of %s, when it is %s years old."
                                .formatted(
                                        MONTH.format(lastOf.apply(keep)),
                                        Figures.number(Math.rint(10 * kept.age(keep)) / 10))
                        : "Keep it. No age within the horizon of %d years is clearly cheaper.".formatted(horizonYears);
        TrackedAsset asset = subject.asset();
        var advice = new SaleAdvice(
                asset.id(),
                asset.name(),
                asset.classId(),
                subject.spec().currency(),
                verdict,
                words,
                age.years(),
                age.estimated(),
                kept.resale(0),
                dated ? lastOf.apply(keep).toString() : null,
                dated ? Double.valueOf(kept.age(keep)) : null,
                kept.saving(keep, bar),
                kept.annualCost(12),
                bar,
                bought.age(life));
        List<SaleYear> years = IntStream.rangeClosed(1, horizonYears)
                .map(year -> 12 * year)
                .mapToObj(months -> new SaleYear(
                        lastOf.apply(months).toString(),
                        kept.age(months),
                        kept.resale(months),
                        IntStream.range(months - 12, months)
                                .mapToDouble(own.tally()::cost)
                                .sum(),
                        kept.annualCost(months),
                        kept.saving(months, bar),
                        bought.annualCost(months)))
                .toList();
        List<String> notes = Stream.of(
                        Optional.of(
                                        "It came used, so its age is an estimate from its usage and its pace. Give its age if you know it.")
                                .filter(it -> age.estimated()),
                        Optional.of(
                                        "A new machine is cheapest when kept to the end of the horizon. A longer horizon may make it cheaper still, and the sale earlier.")
                                .filter(it -> bought.isAtHorizon(life)),
                        Optional.of(
                                        "The forecast renews the machine as a whole, at its class's price of a replacement. That counts as a rebuild here: its resale value goes on by its age.")
                                .filter(it -> subject.spec().allItems().isEmpty()
                                        && fresh.tally().total(Figure.REPLACED) >= 0.5))
                .flatMap(Optional::stream)
                .toList();
        return new KeepOrSell(advice, terms, horizonYears, years, notes);
    }

    public KeepOrSell noting(List<String> more) {
        return new KeepOrSell(
                advice,
                ownership,
                horizonYears,
                years,
                Stream.concat(notes.stream(), more.stream()).toList());
    }
}
