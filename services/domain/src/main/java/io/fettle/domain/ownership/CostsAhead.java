package io.fettle.domain.ownership;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.forecast.Forecasting;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import io.fettle.model.forecast.Horizon;
import io.fettle.model.forecast.Tally;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A machine's forecast over as many months as are asked for. */
public record CostsAhead(Tally tally, Horizon horizon) {
    static final double DAYS_A_YEAR = 365.25;

    /** @throws Conflict where the forecast is not whole, since a part of the costs would mislead */
    static CostsAhead of(PlanningSubject subject, List<CurrentOrder> orders, int months) {
        PlanDecision decided = Planning.trial(subject);
        Forecasting.Made made = new Forecasting(decided.plan(), subject.now(), months)
                .of(Optional.of(decided), orders, subject.spec(), Optional.empty());
        AssetForecast forecast = made.news().orElseThrow();
        return switch (forecast.standing()) {
            case WHOLE -> new CostsAhead(made.tallies().whole(), made.horizon());
            case NO_LIFETIME ->
                throw new Conflict("Its failures cannot be forecast until its class has a lifetime, given or learned.");
            case NO_USAGE ->
                throw new Conflict(
                        "Its usage cannot be forecast: its meter is silent, or its usage a day is not known.");
            case RETIRED -> throw new Conflict("It is retired.");
            case NONE -> throw new Conflict(requireNonNullElse(forecast.problem(), "It has no plan."));
        };
    }

    /** From now to the end of so many months, of which the first is what is left of this one. */
    double years(int months) {
        return Days.between(horizon.startOf(0), horizon.startOf(months)) / DAYS_A_YEAR;
    }

    /** What the figures of that class leave out, or hold beside the workshop's bills. */
    public static List<String> caveats(AssetClass owner) {
        ClassSpec spec = owner.spec();
        String lawless = owner.lawlessItems().map(ItemSpec::label).collect(Collectors.joining(", "));
        return Stream.of(
                        Optional.of("The class lacks a price for some of its work, which counts as free.")
                                .filter(it -> owner.withItems()
                                        .filter(clock -> clock.itemId() != null || spec.hasOwnClock())
                                        .anyMatch(clock -> clock.spec().lifetime() != null
                                                && !clock.spec()
                                                        .pricesAllOf(
                                                                clock.spec().policy()))),
                        Optional.of("No failures are forecast for the items that have no lifetime: " + lawless + ".")
                                .filter(it -> !lawless.isEmpty()),
                        Optional.of("The costs hold the class's cost of standing still during work.")
                                .filter(it -> spec.downtimeCostPerDay() != null))
                .flatMap(Optional::stream)
                .toList();
    }
}
