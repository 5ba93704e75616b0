package io.fettle.domain.fit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.fitting.Backtest;
import io.fettle.model.fitting.BestInterval;
import io.fettle.model.fitting.Estimate;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.InspectedLife;
import io.fettle.model.fitting.InspectionFitter;
import io.fettle.model.fitting.Range;
import io.fettle.model.fitting.Trend;
import io.fettle.model.fitting.Uncertainty;
import io.fettle.model.forecast.Projection;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Periodic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a history says about a class's failure law.
 *
 * @param reason why there are no numbers, if there are none
 * @param duty only in a server's fit, of a class that leaves its duty signal's effect to be learned
 * @param confidence 95% intervals
 * @param models every form that the history can carry, by AIC
 * @param optimum with costs, the best interval between perfect PMs; absent where none pays
 */
public record FitAnswer(
        Verdict verdict,
        @Nullable String reason,
        int assets,
        int failures,
        @Nullable Lifetime lifetime,
        @Nullable Double repairEffectiveness,
        @Nullable Double pmEffectiveness,
        @Nullable DutyEffect duty,
        @Nullable Double logLikelihood,
        @Nullable Confidence confidence,
        @Nullable Trend trend,
        List<Ranked> models,
        @Nullable BestInterval optimum,
        @Nullable Backtest backtest,
        List<String> warnings) {
    /** Up to 54 forms are fitted for the ranking, some of them slow. */
    private static final int MOST_RANKED = 5000;

    /** Under a severity, a gamma law must be inverted numerically at every row. */
    private static final int MOST_RANKED_WITH_GAMMA = 150;

    public enum Verdict {
        FITTED,
        NOT_IDENTIFIABLE
    }

    public record Confidence(
            Range shape,
            Range scale,
            @Nullable Range repairEffectiveness,
            @Nullable Range pmEffectiveness) {}

    public record Ranked(@JsonUnwrapped Form form, double logLikelihood, double aic) {}

    /** The two costs that the best interval depends on. */
    public record Prices(double pm, double repair) {
        /** Empty where the class's policy has no such interval, or a price is missing. */
        static Optional<Prices> of(ClassSpec spec) {
            Costs costs = spec.wholeCosts();
            Double pm = costs.pm();
            Double repair = costs.repair();
            return spec.policy().repeatsPerfectPms()
                            && costs.repairGrowth() == 0
                            && spec.policyOf(null).equals(spec.policy())
                            && !(spec.policy() instanceof Periodic periodic && periodic.discountRate() != null)
                            && pm != null
                            && pm > 0
                            && repair != null
                    ? Optional.of(new Prices(pm, repair))
                    : Optional.empty();
        }
    }

    public static FitAnswer without(String reason, int assets, int failures, @Nullable Trend trend) {
        return new FitAnswer(
                Verdict.NOT_IDENTIFIABLE,
                reason,
                assets,
                failures,
                null,
                null,
                null,
                null,
                null,
                null,
                trend,
                List.of(),
                null,
                null,
                List.of());
    }

    /** A fit outlasts a change of prices, and its best interval does not. */
    public FitAnswer atPricesOf(ClassSpec spec, FittedLaw fit) {
        Optional<BestInterval> now = Optional.ofNullable(lifetime)
                .flatMap(law -> Prices.of(spec)
                        .flatMap(prices -> BestInterval.of(
                                law,
                                fit.errors().stream()
                                        .map(FittedLaw.Fitted::lifetime)
                                        .toList(),
                                Projection.NUDGE,
                                prices.pm(),
                                prices.repair())));
        boolean stands = now.filter(it -> optimum != null && Math.abs(it.costRate() / optimum.costRate() - 1) < 1e-9)
                .isPresent();
        return stands ? this : withOptimum(now.orElse(null));
    }

    FitAnswer withOptimum(@Nullable BestInterval best) {
        return new FitAnswer(
                verdict,
                reason,
                assets,
                failures,
                lifetime,
                repairEffectiveness,
                pmEffectiveness,
                duty,
                logLikelihood,
                confidence,
                trend,
                models,
                best,
                backtest,
                warnings);
    }

    FitAnswer withDuty(@Nullable DutyEffect effect) {
        return new FitAnswer(
                verdict,
                reason,
                assets,
                failures,
                lifetime,
                repairEffectiveness,
                pmEffectiveness,
                effect,
                logLikelihood,
                confidence,
                trend,
                models,
                optimum,
                backtest,
                warnings);
    }

    /** With the ranking of other models, where the history is short enough. */
    public static FitAnswer of(History history, Form form, Fit fit, Optional<Prices> prices, boolean withBacktest) {
        if (!(fit instanceof Fit.Fitted fitted)) {
            return without(
                    ((Fit.NotIdentifiable) fit).reason(),
                    history.assets(),
                    history.failures(),
                    Trend.of(history).orElse(null));
        }
        boolean ranked = history.entries() <= MOST_RANKED;
        List<String> warnings = new ArrayList<>();
        if (!ranked) {
            warnings.add("Models are ranked only for histories of up to " + Figures.count(MOST_RANKED, "row")
                    + "; compare others by their log-likelihood.");
        }
        boolean withGamma = !history.hasSeverities() || history.entries() <= MOST_RANKED_WITH_GAMMA;
        Form.Family[] families = Stream.of(Form.Family.values())
                .filter(it -> withGamma || it != Form.Family.GAMMA)
                .toArray(Form.Family[]::new);
        if (ranked && !withGamma) {
            warnings.add("The ranking leaves out the gamma family, which is slow to fit under severities.");
        }
        List<Ranked> models = ranked
                ? Fitter.ranking(history, families).stream()
                        .map(it -> new Ranked(it.estimate().form(), it.logLikelihood(), it.aic()))
                        .toList()
                : List.of();
        return of(history, fitted, prices, models, withBacktest ? Backtest.of(history, form) : null, warnings);
    }

    /** Of failures that were found at inspections, which allow no test of a trend. */
    public static FitAnswer of(List<InspectedLife> lives, Form.Family family, Optional<Prices> prices) {
        int units = lives.stream().mapToInt(InspectedLife::count).sum();
        int failures = (int) InspectionFitter.failures(lives);
        Fit fit = InspectionFitter.fit(lives, family);
        if (!(fit instanceof Fit.Fitted fitted)) {
            return without(((Fit.NotIdentifiable) fit).reason(), units, failures, null);
        }
        List<Ranked> models = Stream.of(Form.Family.values())
                .filter(it -> lives.size() <= MOST_RANKED)
                .flatMap(it -> InspectionFitter.fit(lives, it).fitted().stream())
                .sorted(Comparator.comparingDouble(Fit.Fitted::aic))
                .map(it -> new Ranked(it.estimate().form(), it.logLikelihood(), it.aic()))
                .toList();
        return of(new Extent(units, failures, null), fitted, prices, models, null, List.of());
    }

    public static FitAnswer of(
            History history,
            Fit.Fitted fitted,
            Optional<Prices> prices,
            List<Ranked> models,
            @Nullable Backtest backtest,
            List<String> moreWarnings) {
        return of(
                new Extent(
                        history.assets(), history.failures(), Trend.of(history).orElse(null)),
                fitted,
                prices,
                models,
                backtest,
                moreWarnings);
    }

    private record Extent(
            int assets, int failures, @Nullable Trend trend) {}

    private static FitAnswer of(
            Extent records,
            Fit.Fitted fitted,
            Optional<Prices> prices,
            List<Ranked> models,
            @Nullable Backtest backtest,
            List<String> moreWarnings) {
        Estimate estimate = fitted.estimate();
        Form form = estimate.form();
        Uncertainty sure = fitted.uncertainty();
        Optional<BestInterval> optimum = prices.flatMap(it -> BestInterval.of(fitted, it.pm(), it.repair()));
        List<String> warnings = new ArrayList<>(fitted.warnings());
        warnings.addAll(moreWarnings);
        if (prices.isPresent() && optimum.isEmpty()) {
            warnings.add("Under this law and these costs, no PM pays.");
        } else if (prices.isPresent() && (form.fitsRepairs() || form.fitsPms())) {
            warnings.add("The best interval takes future repairs as minimal and PMs as perfect.");
        }
        return new FitAnswer(
                Verdict.FITTED,
                null,
                records.assets(),
                records.failures(),
                estimate.lifetime(),
                form.fitsRepairs() ? estimate.repairEffectiveness() : null,
                form.fitsPms() ? estimate.pmEffectiveness() : null,
                null,
                fitted.logLikelihood(),
                new Confidence(
                        sure.shape(),
                        sure.scale(),
                        sure.repairEffectiveness().orElse(null),
                        sure.pmEffectiveness().orElse(null)),
                records.trend(),
                models,
                optimum.orElse(null),
                backtest,
                warnings);
    }
}
