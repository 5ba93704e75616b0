package io.fettle.domain.forecast;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ExpectedUse;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.Law;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Horizon;
import io.fettle.model.forecast.Projection;
import io.fettle.model.forecast.Prospect;
import io.fettle.model.forecast.Tallies;
import io.fettle.model.forecast.Tally;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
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
            ForecastBasis basis,
            @Nullable Instant reviewAt,
            Optional<AssetForecast> news) {}

    private record Outcome(
            Standing standing, Tallies tallies, @Nullable String problem) {}

    private final Plan plan;
    private final Horizon horizon;

    public Forecasting(Plan plan, Instant now) {
        this(plan, now, TallyFormat.MOST_MONTHS + 1);
    }

    /** For fewer months than are stored, but no fewer than are published. */
    public Forecasting(Plan plan, Instant now, int months) {
        this.plan = plan;
        horizon = new Horizon(now.atZone(plan.terms().timeZone()), Math.max(months, AssetForecast.MONTHS));
    }

    /** @param decided absent for an asset that has lost its state */
    public Made of(Optional<PlanDecision> decided, ClassSpec spec, Optional<ForecastBasis> before) {
        Outcome outcome = plan.status() == Plan.Status.PLANNED
                ? attempt(decided.orElseThrow())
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

    private Outcome attempt(PlanDecision decided) {
        try {
            return project(decided);
        } catch (RuntimeException failure) {
            if (!(failure instanceof InvalidField)) {
                LOG.warn("Asset {} cannot be forecast", Text.quoted(plan.assetId()), failure);
            }
            return empty(Standing.NONE, "The asset cannot be forecast: " + Text.why(failure));
        }
    }

    /** An asset that has broken down is taken to be replaced now, and to go on as a new one. */
    private Outcome project(PlanDecision decided) {
        PlanningSubject subject = decided.subject();
        ClassSpec spec = subject.spec();
        Advice advice = decided.followed()
                .map(PlanDecision.Followed::advice)
                .orElseGet(() -> Advice.of(new PlanningSubject(
                        subject.asset().replacedAt(subject.now()),
                        spec,
                        subject.typical(),
                        Optional.empty(),
                        subject.now())));
        TrackedAsset asset = advice.subject().asset();
        Exposure exposure = asset.exposure();
        Double riskShape = exposure.riskShape();
        var projection = new Projection(
                spec.law().orElse(null),
                decided
                        .fittedLaw()
                        .filter(it -> spec.learnsLifetime())
                        .map(FittedLaw::errors)
                        .orElse(List.of())
                        .stream()
                        .map(error -> new Law(
                                error.lifetime(),
                                spec.law().orElseThrow().repairEffect(),
                                errorOfEffectiveness(error, decided, spec)))
                        .toList(),
                riskShape == null ? 0 : 1 / (riskShape + exposure.seen()));
        Tallies tallies = projection.of(
                prospect(
                        advice,
                        decided.followed().map(PlanDecision.Followed::chosen).orElse(advice.answer())),
                horizon,
                asset.id().hashCode());
        if (decided.followed().isEmpty()) {
            double cost = subject.policy().priceOf(advice.situation(), Action.at(ActionKind.REPLACEMENT, 0));
            tallies.whole().add(0, Figure.REPLACEMENT, cost);
            tallies.whole().add(0, Figure.CERTAIN, cost);
        }
        boolean usageKnown = !advice.outlook().silent()
                && (advice.outlook().usualPerDay().isPresent() || !advice.mode().runsBetweenMissions());
        return new Outcome(
                !usageKnown ? Standing.NO_USAGE : spec.lifetime() == null ? Standing.NO_LIFETIME : Standing.WHOLE,
                tallies,
                null);
    }

    /** An effectiveness that the class has been given since the fit does not err with it. */
    private static double errorOfEffectiveness(FittedLaw.Fitted error, PlanDecision decided, ClassSpec spec) {
        double inUse = spec.law().orElseThrow().repairEffectiveness();
        Double moved = error.repairEffectiveness();
        return moved != null
                        && decided.fittedLaw()
                                .map(FittedLaw::law)
                                .map(FittedLaw.Fitted::repairEffectiveness)
                                .equals(Optional.of(inUse))
                ? moved
                : inUse;
    }

    private Prospect prospect(Advice advice, Answer chosen) {
        PlanningSubject subject = advice.subject();
        TrackedAsset asset = subject.asset();
        ClassSpec spec = subject.spec();
        double idle = advice.origin() - asset.usage();
        return new Prospect(
                new Prospect.Regime(
                        subject.lifelongPolicy(), spec.limits(), asset.policy() == null ? spec.pmEffect() : null),
                advice.policy(),
                advice.situation().with(asset.state()),
                idle == 0
                        ? chosen
                        : chosen.with(chosen.actions().stream()
                                .map(it -> it.movedTo(it.offset() + idle, it.beforeMission()))
                                .toList()),
                asset.cycle().lifeStart().atZone(spec.zone()),
                asset.cycle().start().atZone(spec.zone()),
                ExpectedUse.of(advice, horizon.end()),
                !spec.followsCalendar());
    }

    private static Outcome empty(Standing standing, @Nullable String problem) {
        return new Outcome(standing, new Tallies(new Tally(AssetForecast.MONTHS), Map.of()), problem);
    }
}
