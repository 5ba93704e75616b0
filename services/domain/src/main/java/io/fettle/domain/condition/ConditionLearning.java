package io.fettle.domain.condition;

import io.fettle.common.text.Figures;
import io.fettle.model.lifetime.Weibull;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Learns from a class's lives whether its signals foretell failures better than age does, and if so when to call a unit in. */
public final class ConditionLearning {
    public static final int FEWEST_FAILURES = 10;

    /** The signals must beat age by this many standard errors, and by this much log-likelihood, since the best of several settings is judged. */
    private static final double SURE = 2;

    private static final double LEAST_GAIN = 3;

    /** A signal with a smaller share is slight. */
    private static final double VITAL = 0.05;

    public record Learned(ConditionReport report, @Nullable ConditionModel model) {}

    /**
     * @param costRatio as in {@link ControlLimit}
     * @param leastSmoothing what the lives' points have had already, by being merged
     */
    public record Terms(double costRatio, double leastSmoothing) {}

    private final List<String> names;
    private final List<UnitLife> lives;
    private final Terms terms;
    private final SignalSurvey survey;

    /** @param names of the points' values */
    public ConditionLearning(List<String> names, List<UnitLife> lives, Terms terms) {
        this.names = names;
        this.lives = lives;
        this.terms = terms;
        survey = new SignalSurvey(names, lives);
    }

    public Learned learn() {
        int recorded = lives.stream().mapToInt(UnitLife::failures).sum();
        if (survey.usable().isEmpty()) {
            return recorded == 0
                    ? tooFew(0)
                    : unused(
                            ConditionReport.Verdict.NO_USABLE_SIGNAL,
                            "Every signal is constant, or missing in the lives that failed.",
                            0);
        }
        var search = new HazardSearch(lives, survey.usable(), terms.leastSmoothing());
        int failures = search.failures();
        if (failures < FEWEST_FAILURES) {
            return tooFew(failures);
        }
        Optional<HazardSearch.Trial> byAge = search.byAge();
        Optional<HazardSearch.Trial> best = byAge.flatMap(it -> search.best());
        Optional<SymptomHazard> hazard = best.filter(it -> beats(it, byAge.orElseThrow()))
                .flatMap(it -> search.fit(it.setting()))
                .filter(it -> !it.terms().isEmpty());
        if (hazard.isEmpty()) {
            return unused(
                    ConditionReport.Verdict.NO_BETTER_THAN_AGE,
                    "The signals foresaw " + Figures.count(failures, "failure")
                            + " no better than age alone did, beyond what luck explains." + unheard(failures),
                    failures);
        }
        return used(search, best.orElseThrow(), byAge.orElseThrow(), hazard.get(), failures);
    }

    private static boolean beats(HazardSearch.Trial trial, HazardSearch.Trial byAge) {
        var gains = new SummaryStatistics();
        IntStream.range(0, trial.byLife().size())
                .forEach(i ->
                        gains.addValue(trial.byLife().get(i) - byAge.byLife().get(i)));
        return gains.getSum() > Math.max(LEAST_GAIN, SURE * Math.sqrt(gains.getN() * gains.getVariance()));
    }

    private Learned used(
            HazardSearch search,
            HazardSearch.Trial best,
            HazardSearch.Trial byAge,
            SymptomHazard hazard,
            int failures) {
        Smoothing smoothing = best.setting().smoothing();
        var shares = new SignalShares(hazard, survey.usable());
        List<LimitReplay.Path> paths = new ArrayList<>();
        for (UnitLife life : lives) {
            List<SignalSpan> spans = SignalSpan.of(life, survey.usable(), smoothing);
            if (!spans.isEmpty()) {
                spans.forEach(shares::add);
                paths.add(new LimitReplay.Path(life, spans, hazard));
            }
        }
        var replay = new LimitReplay(paths, hazard, terms.costRatio());
        ControlLimit limit = replay.limit(startingLimit(byAge.fits().get(0).base()));
        List<SignalFinding> findings = shares.findings(VITAL);
        List<Integer> kept = hazard.terms().stream()
                .map(SymptomHazard.Term::signal)
                .distinct()
                .sorted()
                .toList();
        var model = new ConditionModel(
                kept.stream().map(it -> survey.usable().get(it).scale()).toList(),
                IntStream.range(0, kept.size())
                        .filter(i -> findings.get(kept.get(i)).role() == SignalFinding.Role.MATTERS)
                        .boxed()
                        .toList(),
                smoothing,
                new SymptomHazard(
                        hazard.base(),
                        hazard.youngest(),
                        hazard.terms().stream()
                                .map(it -> new SymptomHazard.Term(kept.indexOf(it.signal()), it.around(), it.effect()))
                                .toList()),
                limit,
                limit.cycle() == null
                        ? new TimeToLimit(List.of())
                        : TimeToLimit.of(replay.outcomes(limit), hazard, limit),
                FailureOutlook.of(
                        paths,
                        hazard,
                        lives.stream().mapToDouble(UnitLife::usage).average().orElseThrow()));
        Optional<ControlLimit.Cycle> cycle = Optional.ofNullable(limit.cycle());
        return new Learned(
                new ConditionReport(
                        ConditionReport.Verdict.IN_USE,
                        "The signals foresaw " + Figures.count(failures, "failure")
                                + " better than age alone did, each by a fit that had not seen it." + unheard(failures),
                        failures,
                        inOrder(findings.stream()),
                        Math.exp(Math.min(30, (best.total() - byAge.total()) / failures)),
                        search.foreseen(best),
                        search.foreseen(byAge),
                        smoothing.usage(),
                        limit.hazard(),
                        cycle.map(ControlLimit.Cycle::meanLength).orElse(null),
                        cycle.map(ControlLimit.Cycle::failures).orElse(null)),
                model);
    }

    /** The rate of a cycle with one failure in it, which no policy that pays can exceed. */
    private double startingLimit(Weibull byAge) {
        return (terms.costRatio() + 1) / ControlLimit.Cycle.meanOf(byAge);
    }

    private String unheard(int failures) {
        int others = lives.stream().mapToInt(UnitLife::failures).sum() - failures;
        return others == 0 ? "" : " Another " + others + " came while the signals were silent.";
    }

    private Learned tooFew(int failures) {
        return unused(
                ConditionReport.Verdict.TOO_FEW_FAILURES,
                "Learning from signals needs " + FEWEST_FAILURES
                        + " failures that came while they were measured, and the class has " + failures + ".",
                failures);
    }

    private Learned unused(ConditionReport.Verdict verdict, String reason, int failures) {
        List<SignalFinding> findings = inOrder(survey.usable().stream()
                .filter(it -> verdict != ConditionReport.Verdict.TOO_FEW_FAILURES)
                .map(it -> SignalFinding.passedOver(it.scale().signal(), SignalFinding.Role.NO_EFFECT, null)));
        return new Learned(ConditionReport.unused(verdict, reason, failures, findings), null);
    }

    /** The largest shares first. */
    private List<SignalFinding> inOrder(Stream<SignalFinding> usable) {
        return Stream.concat(usable, survey.passedOver().stream())
                .sorted(Comparator.comparingDouble((SignalFinding it) -> -Objects.requireNonNullElse(it.share(), -1.0))
                        .thenComparingInt(it -> names.indexOf(it.signal())))
                .toList();
    }
}
