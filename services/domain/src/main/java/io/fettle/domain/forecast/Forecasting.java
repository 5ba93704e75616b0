package io.fettle.domain.forecast;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.model.InvalidField;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Horizon;
import io.fettle.model.forecast.Tallies;
import io.fettle.model.forecast.Tally;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Forecasts an asset from its plan, and decides whether that is news. It reads no clock and no database. */
public final class Forecasting {
    private static final Logger LOG = LoggerFactory.getLogger(Forecasting.class);

    /**
     * @param reviewAt when time alone will have outdated it
     * @param news the revision to publish, if there is one
     */
    public record Made(
            String assetId,
            Horizon horizon,
            Tallies tallies,
            Map<String, Tallies> byItem,
            ForecastBasis basis,
            @Nullable Instant reviewAt,
            Optional<AssetForecast> news) {

        public Optional<YearAhead> yearAhead() {
            return basis.announced().standing().yearAhead(tallies.whole(), horizon.firstMonth());
        }
    }

    private record Outcome(
            Standing standing,
            Costing.Shares shares,
            @Nullable String problem) {
        Tallies tallies() {
            return shares.machine();
        }
    }

    private final Plan plan;
    private final Horizon horizon;
    private final boolean withSaving;

    public Forecasting(Plan plan, Instant now) {
        this(plan, now, TallyFormat.STORED_MONTHS, true);
    }

    /** With no saving, and for any number of months from those that are published on. */
    public Forecasting(Plan plan, Instant now, int months) {
        this(plan, now, months, false);
    }

    private Forecasting(Plan plan, Instant now, int months, boolean withSaving) {
        this.withSaving = withSaving;
        this.plan = plan;
        horizon = new Horizon(now.atZone(plan.terms().timeZone()), Math.max(months, AssetForecast.MONTHS));
    }

    /** @param decided absent for an asset that has lost its state */
    public Made of(
            Optional<PlanDecision> decided, List<CurrentOrder> orders, ClassSpec spec, Optional<ForecastBasis> before) {
        Outcome outcome = plan.status() == Plan.Status.PLANNED
                ? attempt(decided.orElseThrow(), orders)
                : empty(
                        plan.status() == Plan.Status.RETIRED ? Standing.RETIRED : Standing.NONE,
                        plan.status() == Plan.Status.RETIRED ? null : plan.reason());
        Optional<TrackedAsset> asset = decided.map(it -> it.subject().asset());
        Tally tally = outcome.tallies().whole();
        Optional<ForecastBasis.Announced> last = before.map(ForecastBasis::announced);
        var fresh = new ForecastBasis.Announced(
                last.map(ForecastBasis.Announced::revision).orElse(0L) + 1,
                plan.terms(),
                asset.map(TrackedAsset::depot).orElse(null),
                outcome.standing(),
                horizon.firstMonth().toString(),
                IntStream.range(0, AssetForecast.MONTHS)
                        .mapToObj(month -> Figures.significant(
                                month == 0
                                        ? tally.get(0, Figure.PM) + tally.get(0, Figure.REPLACEMENT)
                                        : tally.cost(month),
                                4))
                        .toList());
        Optional<ForecastBasis.Announced> standing = last.filter(it -> !it.differsFrom(fresh));
        return new Made(
                plan.assetId(),
                horizon,
                outcome.tallies(),
                outcome.shares().byItem(),
                ForecastBasis.of(plan, asset, spec, standing.orElse(fresh)),
                plan.status() == Plan.Status.PLANNED
                        ? Collections.min(List.of(Days.after(horizon.startOf(0), 1), horizon.startOf(1)))
                        : null,
                standing.isPresent() ? Optional.empty() : Optional.of(document(fresh, outcome)));
    }

    private AssetForecast document(ForecastBasis.Announced announced, Outcome outcome) {
        List<Tally> tally = List.of(outcome.tallies().whole());
        return new AssetForecast(
                plan.assetId(),
                announced.revision(),
                horizon.startOf(0),
                plan.terms(),
                announced.depot(),
                plan.revision(),
                outcome.standing(),
                outcome.problem(),
                IntStream.range(0, AssetForecast.MONTHS)
                        .mapToObj(month -> new MonthlyBudget(
                                horizon.firstMonth().plusMonths(month).toString(),
                                plan.terms().currency(),
                                Budget.ofMonth(tally, month),
                                null))
                        .toList(),
                Budget.ofFirst(tally, AssetForecast.MONTHS));
    }

    private Outcome attempt(PlanDecision decided, List<CurrentOrder> orders) {
        try {
            var costing = new Costing(decided, orders);
            return new Outcome(costing.standing(), costing.forecast(horizon.months(), withSaving), null);
        } catch (RuntimeException failure) {
            if (!(failure instanceof InvalidField)) {
                LOG.warn("Asset {} cannot be forecast", Text.quoted(plan.assetId()), failure);
            }
            return empty(Standing.NONE, "The asset cannot be forecast: " + Text.why(failure));
        }
    }

    private static Outcome empty(Standing standing, @Nullable String problem) {
        return new Outcome(
                standing,
                new Costing.Shares(new Tallies(new Tally(AssetForecast.MONTHS), Map.of()), Map.of()),
                problem);
    }
}
