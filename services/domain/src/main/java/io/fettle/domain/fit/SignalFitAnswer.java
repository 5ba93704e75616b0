package io.fettle.domain.fit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.model.fitting.AgeAlone;
import io.fettle.model.fitting.Backtest;
import io.fettle.model.fitting.BestInterval;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.SignalEffect;
import io.fettle.model.fitting.SignalFit;
import io.fettle.model.fitting.SignalHistory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a history says about a failure law, and about the effects of signals on it.
 *
 * @param law that at the reference values
 * @param effects what one unit of each signal adds to the log of the hazard
 * @param ageAlone absent unless there is a fit both with the signals and without
 */
public record SignalFitAnswer(
        @JsonUnwrapped FitAnswer law,
        @Nullable Map<String, Double> effects,
        @Nullable Map<String, Double> reference,
        @Nullable List<SignalEffect> signals,
        @Nullable AgeAlone ageAlone) {

    /** Each family is fitted for the ranking, and gamma's slowly. */
    private static final int MOST_RANKED = 5000;

    /** Of a fit that has no signals. */
    public static SignalFitAnswer of(FitAnswer law) {
        return new SignalFitAnswer(law, null, null, null, null);
    }

    public static SignalFitAnswer of(
            SignalHistory history, Form form, SignalFit fit, Optional<FitAnswer.Prices> prices, boolean withBacktest) {
        if (!(fit.fit() instanceof Fit.Fitted fitted)) {
            return of(FitAnswer.of(history.history(), form, fit.fit(), prices, false));
        }
        List<String> warnings = new ArrayList<>();
        // A plan for one fixed value of a symptom would be wrong: the value moves, and the next unit starts healthy.
        Optional<BestInterval> optimum = prices.flatMap(
                price -> fit.byAge().fitted().flatMap(it -> BestInterval.of(it, price.pm(), price.repair())));
        if (prices.isPresent()) {
            warnings.add(
                    optimum.isPresent()
                            ? "The best interval is that of a plan by age alone, with perfect PMs and minimal repairs."
                            : "By age alone and under these costs, no PM pays.");
        }
        FitAnswer law = FitAnswer.of(
                history.history(),
                fitted,
                Optional.empty(),
                ranking(history, form, fit),
                withBacktest ? Backtest.withSignals(history, form) : null,
                warnings);
        return new SignalFitAnswer(
                law.withOptimum(optimum.orElse(null)),
                byName(fit.effects(), SignalEffect::effect),
                byName(fit.effects(), SignalEffect::reference),
                fit.effects(),
                fit.againstAge().orElse(null));
    }

    /** The families, each with the signals and with the form's effects of repairs and PMs. */
    private static List<FitAnswer.Ranked> ranking(SignalHistory history, Form form, SignalFit own) {
        if (history.stretches() > MOST_RANKED) {
            return List.of();
        }
        return Stream.of(Form.Family.values())
                .filter(family -> family == form.family()
                        || family != Form.Family.GAMMA
                        || !history.history().hasSeverities())
                .map(family -> family == form.family()
                        ? own
                        : SignalFit.of(history, new Form(family, form.repair(), form.pm())))
                .flatMap(fit -> fit.fit().fitted().stream()
                        .map(it -> new FitAnswer.Ranked(
                                it.estimate().form(),
                                it.logLikelihood(),
                                fit.aic().orElseThrow())))
                .sorted(Comparator.comparingDouble(FitAnswer.Ranked::aic))
                .toList();
    }

    private static Map<String, Double> byName(List<SignalEffect> effects, ToDoubleFunction<SignalEffect> figure) {
        Map<String, Double> figures = new LinkedHashMap<>();
        effects.forEach(it -> figures.put(it.signal(), figure.applyAsDouble(it)));
        return figures;
    }
}
