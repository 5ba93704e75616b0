package io.fettle.domain.advice;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Symptoms;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.CallInPrices;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.domain.condition.TimeToLimit;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.domain.plan.Condition;
import io.fettle.domain.plan.Plan;
import io.fettle.model.Require;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a clock's symptoms make of its policy's answer.
 *
 * @param byAge what the policy would have been asked without them. Forecasts and baselines start from this
 * @param steered what stands in for the policy's own question and answer, where the symptoms time the next job
 * @param toLimit the law of the usage until the limit, with the due point as its median
 */
public record ConditionAdvice(
        Condition condition,
        ConditionModel model,
        UnitHealth health,
        Situation byAge,
        Optional<Steered> steered,
        Optional<Weibull> toLimit) {
    private static final int MOST_SIGNALS = 5;

    /** A due point stays put while the chance of reaching the limit before it is within this of a half, and within less in the last tenth of a life. */
    private static final double FAR_OFF = 0.35;

    private static final double CLOSE = 0.1;

    /** Or while it is within this share of the usage left. */
    private static final double NEAR = 0.05;

    /** @param replacesAge whether every later job is called by the limit too, and not only this one */
    public record Steered(Situation situation, Answer answer, boolean replacesAge) {}

    /** Empty unless its class plans by symptoms. */
    static Optional<ConditionAdvice> of(
            PlanningSubject subject, Policy policy, UsageOutlook outlook, Situation byAge, Answer best) {
        TrackedAsset asset = subject.asset();
        Symptoms symptoms = asset.symptoms();
        if (symptoms == null || subject.spec().condition() == null) {
            return Optional.empty();
        }
        UnitHealth health = symptoms.healthOf(asset);
        boolean heard = health.heardFor() >= 0;
        Optional<CallInPrices> prices = CallInPrices.of(subject.spec(), policy)
                .filter(it -> heard && policy.plansPms() && !policy.followsMissions() && !subject.keepsToPresentRule());
        Optional<WatchedLife> life = prices.flatMap(it -> WatchedLife.of(symptoms.model(), policy, it, byAge, best));
        Optional<Weibull> fresh = health.toLimit().filter(it -> heard);
        Optional<Condition> standing = subject.standing().map(Plan::condition);
        Optional<Double> due = heard && health.isPastLimit()
                ? Optional.of(reachedAt(asset, health, standing))
                : fresh.map(law -> expectedAt(
                        asset,
                        law,
                        life.map(WatchedLife::interval).orElse(Double.MAX_VALUE),
                        usageWithin(subject.spec().leadDays(), subject, outlook),
                        standing));
        Optional<Steered> steered = due.map(it -> it - asset.usage())
                .flatMap(offset -> life.map(it -> it.steered(offset, health))
                        .or(() -> prices.filter(it -> health.isPastLimit())
                                .flatMap(it -> calledIn(byAge, best, it.kind(), offset))));
        Condition.State state = !heard
                ? Condition.State.SILENT
                : health.isPastLimit() ? Condition.State.PAST_LIMIT : Condition.State.BELOW_LIMIT;
        return Optional.of(new ConditionAdvice(
                new Condition(
                        state,
                        asset.usage(),
                        steered.isPresent(),
                        heard ? Double.valueOf(Figures.significant(health.hazard(), 3)) : null,
                        Figures.significant(health.shownLimit(), 3),
                        chance(subject, outlook, heard ? Optional.of(health) : Optional.empty())
                                .orElse(null),
                        due.map(it -> reach(it, fresh, asset, outlook)).orElse(null),
                        shown(health.signals())),
                symptoms.model(),
                health,
                byAge,
                steered,
                fresh.map(law -> TimeToLimit.withMedian(law.shape(), due.orElseThrow() - asset.usage()))));
    }

    public boolean isPastLimit() {
        return condition.state() == Condition.State.PAST_LIMIT;
    }

    public boolean replacesAge() {
        return steered.filter(Steered::replacesAge).isPresent();
    }

    /** The usage after which it needs another look, though its values hold no surprise: ever sooner as the limit nears, and at once while a value awaits the next. */
    public Optional<Double> usageToNextLook() {
        if (!condition.unconfirmed().isEmpty()) {
            return Optional.of(0.0);
        }
        return Stream.concat(
                        Stream.of(health.heardFor()).filter(it -> it >= 0),
                        toLimit.stream().map(it -> quantile(it, 0.1) / 8))
                .filter(it -> it < Require.LARGEST)
                .min(Double::compare);
    }

    private static double reachedAt(TrackedAsset asset, UnitHealth health, Optional<Condition> standing) {
        return standing.filter(it -> it.state() == Condition.State.PAST_LIMIT)
                .map(Condition::due)
                .map(Condition.Reach::usage)
                .filter(it -> it <= asset.usage())
                .orElse(asset.usage() - health.pastLimit());
    }

    /** @param lead the usage within which a job gets its order */
    private static double expectedAt(
            TrackedAsset asset, Weibull law, double most, double lead, Optional<Condition> standing) {
        double left = Math.min(most, quantile(law, 0.5));
        double leeway = left < 0.1 * asset.state().sincePm() ? CLOSE : FAR_OFF;
        double low = left * Math.min(quantile(law, 0.5 - leeway) / quantile(law, 0.5), 1 - NEAR);
        double high = Math.min(most, Math.max(quantile(law, 0.5 + leeway), (1 + NEAR) * left));
        double step = Math.pow(10, Math.floor(Math.log10(left)) - 2);
        return standing.map(Condition::due)
                .map(Condition.Reach::usage)
                // A healthy unit must not get an order just by running up to a point that was set long ago.
                .filter(it -> it - asset.usage() > lead || left < 2 * lead)
                .filter(it -> it - asset.usage() >= low && it - asset.usage() <= high)
                .orElse(Figures.significant(Math.floor((asset.usage() + left) / step) * step, 11));
    }

    private static Condition.Reach reach(double due, Optional<Weibull> law, TrackedAsset asset, UsageOutlook outlook) {
        double earliest = law.map(it -> Math.min(due, asset.usage() + Figures.significant(quantile(it, 0.1), 2)))
                .orElse(due);
        double latest = law.map(it -> Math.max(due, asset.usage() + Figures.significant(quantile(it, 0.9), 2)))
                .orElse(due);
        Function<Double, Optional<Instant>> date =
                usage -> law.flatMap(it -> outlook.dateOf(usage)).map(it -> it.truncatedTo(ChronoUnit.SECONDS));
        return new Condition.Reach(
                due,
                earliest,
                latest,
                date.apply(earliest).orElse(null),
                date.apply(latest).orElse(null));
    }

    /** Under a policy that goes on by age or by rule, the limit only brings the next job forward. */
    private static Optional<Steered> calledIn(Situation byAge, Answer best, ActionKind kind, double offset) {
        if (best.next().filter(it -> it.offset() <= offset).isPresent()) {
            return Optional.empty();
        }
        Action first = best.next().map(it -> it.movedTo(offset, null)).orElse(Action.at(kind, offset));
        Answer sooner = best.with(
                Stream.concat(Stream.of(first), best.actions().stream().skip(1)).toList());
        return Optional.of(new Steered(
                byAge, best.verdict() == Verdict.NO_PM_PAYS ? sooner.with(Verdict.OPTIMAL) : sooner, false));
    }

    /** @param health empty to go by age */
    static Optional<Double> chance(PlanningSubject subject, UsageOutlook outlook, Optional<UnitHealth> health) {
        TrackedAsset asset = subject.asset();
        return Optional.of(usageWithin(Condition.DAYS, subject, outlook))
                .filter(it -> outlook.usualPerDay().isPresent()
                        && !outlook.undated()
                        && subject.spec().lifetime() != null)
                .map(it -> health.map(own -> own.failureChance(it))
                        .orElseGet(() -> -Math.expm1(-subject.spec()
                                .expectedFailures(
                                        asset.state(), it, asset.pace().severity(), 1))))
                .filter(Double::isFinite)
                .map(it -> Math.rint(1000 * it) / 1000);
    }

    private static double usageWithin(double days, PlanningSubject subject, UsageOutlook outlook) {
        return outlook.usageAt(Days.after(subject.now(), days)) - outlook.usageAt(subject.now());
    }

    private static List<UnitHealth.Signal> shown(List<UnitHealth.Signal> all) {
        return Stream.concat(
                        all.stream().limit(MOST_SIGNALS),
                        all.stream().skip(MOST_SIGNALS).filter(it -> it.sensor() != UnitHealth.Sensor.HEARD))
                .map(it -> new UnitHealth.Signal(
                        it.signal(),
                        Figures.significant(it.value(), 6),
                        it.lastValue(),
                        Figures.significant(it.whenNew(), 6),
                        Figures.significant(it.factor(), 2),
                        it.unusual(),
                        it.sensor()))
                .toList();
    }

    private static double quantile(Weibull law, double share) {
        return law.ageOfHazard(-Math.log1p(-share));
    }
}
