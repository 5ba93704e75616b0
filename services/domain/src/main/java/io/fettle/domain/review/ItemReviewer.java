package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.price.ActualPrice;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Reviews one item, or the machine's own clock: what was observed, the advice of each time, and then as much as its records can tell. */
final class ItemReviewer {
    /** Advice that runs units past the ages on record for more than this share of their usage cannot be judged by the records. */
    private static final double MOST_UNSEEN = 0.1;

    /** Under a falling hazard, the model blames failures on the jobs before them. Past this share, that decides the result. */
    private static final double MOST_BLAMED = 0.02;

    /** @param savings that of each replay, where its records can tell */
    record Reviewed(Review.Item item, Optional<double[]> savings) {}

    /**
     * What all the items of a review share.
     *
     * @param legs how many each item may walk through, over all its replays
     */
    record Setting(Instant start, Instant end, long legs, RandomGenerator random) {}

    private final Optional<ItemSpec> item;
    private final ClassSpec typed;
    private final ClassSpec spec;
    private final List<Timeline> timelines;
    private final PastAdvice past;
    private final ItemInWords words;
    private final List<String> notes = new ArrayList<>();
    private List<Review.Advised> advice = List.of();
    private @Nullable Foresight foresight;

    /** @param paysStops whether its jobs have no others to share a stop with */
    ItemReviewer(Optional<ItemSpec> item, ClassSpec typed, List<Timeline> timelines, boolean paysStops) {
        this.item = item;
        this.typed = typed;
        this.timelines = timelines;
        spec = learning(typed.following(adviserOf(typed, timelines)), typed.learnsLifetime());
        past = new PastAdvice(spec, timelines, paysStops);
        words = new ItemInWords(spec);
    }

    /** A fixed rule leaves nothing to advise, so the policy that would choose its interval is tried in its place. */
    private static Policy adviserOf(ClassSpec typed, List<Timeline> timelines) {
        Policy policy = typed.policy();
        if (policy.needsLifetime()) {
            return policy;
        }
        List<Leg> failed = timelines.stream()
                .flatMap(it -> it.legs().stream())
                .filter(it -> it.fails(typed))
                .toList();
        boolean fatal =
                !failed.isEmpty() && failed.stream().allMatch(it -> it.step().kind() == Step.Kind.MAJOR_FAILURE);
        return policy.ignoresMinorFailures() || fatal ? new AgeReplacement(null) : new Periodic();
    }

    /** What another class has learned by today would be hindsight, so nothing is borrowed. */
    private static ClassSpec learning(ClassSpec spec, boolean fits) {
        ClassSpec.Learning given = spec.learning();
        return given == null
                ? spec
                : spec.with(new ClassSpec.Learning(
                        fits || spec.lifetime() == null,
                        given.risk(),
                        given.riskShape(),
                        given.pmEffectiveness(),
                        null));
    }

    Reviewed review(Setting setting, DoubleConsumer progress) {
        try {
            return attempt(setting, progress);
        } catch (InvalidField beyondComputing) {
            return untold(
                    "The records cannot tell: the advice is so far from what the fleet did that it cannot be replayed ("
                            + beyondComputing.getMessage() + ").");
        }
    }

    private Reviewed attempt(Setting setting, DoubleConsumer progress) {
        long failures = timelines.stream()
                .flatMap(it -> it.legs().stream())
                .filter(it -> it.fails(spec))
                .count();
        if (failures == 0) {
            return untold(words.noFailures(ObservedWork.of(timelines)));
        }
        NavigableMap<Instant, PastAdvice.Period> periods =
                past.periods(setting.start(), setting.end(), done -> progress.accept(done / 2));
        List<AdvisedUnit> units = past.units(periods, setting.end());
        foresight = Foresight.of(units, spec.zone()).orElse(null);
        if (item.filter(it -> Boolean.TRUE.equals(it.mandatory())).isPresent()
                && !typed.policy().needsLifetime()) {
            return untold("It is mandatory, and a rule fixes its interval, so there is nothing to advise.");
        }
        advice = periods.values().stream()
                .filter(PastAdvice.Period::advises)
                .map(words::advised)
                .toList();
        notes.addAll(words.onTerms(typed));
        if (failures < Fitter.FEW_FAILURES) {
            return untold("The records cannot tell: it takes " + Fitter.FEW_FAILURES
                    + " failures to judge any advice, and they hold " + failures + ".");
        }
        if (Days.between(setting.start(), setting.end()) < 365) {
            return untold("The records cannot tell: they cover less than a year.");
        }
        if (units.stream()
                        .flatMapToDouble(it ->
                                it.advised().mapToDouble(i -> it.legs().get(i).usage()))
                        .sum()
                == 0) {
            return untold(words.noAdvice(periods.lastEntry().getValue()));
        }
        ClassSpec judging = learning(spec, true);
        return past.fit(judging, Days.after(setting.end(), 1))
                .map(fit -> judged(
                        fit.appliedTo(judging).wear(),
                        new ItemComparison(fit.appliedTo(judging), fit, units)
                                .compare(
                                        setting.end(),
                                        setting.legs(),
                                        setting.random(),
                                        done -> progress.accept(0.5 + done / 2))))
                .orElseGet(() -> untold("The records cannot tell: no failure law fits them."));
    }

    private Reviewed judged(Lifetime law, ItemComparison.Result result) {
        ObservedWork observed = ObservedWork.of(timelines);
        Review.Compared both = result.figures();
        if (!law.wearsOutInService()
                && both.prevented() - both.added() > MOST_BLAMED * both.asRun().failures()) {
            return untold(words.jobsBlamed(observed));
        }
        notes.addAll(words.onComparison(result, observed));
        Optional<String> doubt = Optional.of(words.unseen(result))
                .filter(it -> result.unseenShare() > MOST_UNSEEN)
                .or(() -> Optional.of(words.untriedPms(result)).filter(it -> result.pms() > 0 && !pmsWereTried()));
        SavingRange saving = result.figures().saving();
        return new Reviewed(
                item(
                        doubt.isPresent() ? Review.Verdict.CANNOT_TELL : saving.verdict(),
                        doubt.orElseGet(
                                () -> words.verdict(saving, result.figures().from())),
                        result.figures()),
                Optional.of(result.savings()).filter(it -> doubt.isEmpty()));
    }

    private boolean pmsWereTried() {
        return spec.policy().ignoresMinorFailures()
                || timelines.stream()
                                .flatMap(it -> it.legs().stream())
                                .filter(it -> it.step().kind() == Step.Kind.PM)
                                .count()
                        >= ActualPrice.ENOUGH;
    }

    private Reviewed untold(String why) {
        return new Reviewed(item(Review.Verdict.CANNOT_TELL, why, null), Optional.empty());
    }

    private Review.Item item(Review.Verdict verdict, String summary, Review.@Nullable Compared comparison) {
        return new Review.Item(
                item.map(ItemSpec::id).orElse(null),
                item.map(ItemSpec::label).orElse("The machine itself"),
                spec.usageUnit(),
                PublicName.of(spec.policy().getClass()),
                verdict,
                summary,
                ObservedWork.of(timelines),
                advice,
                comparison,
                foresight,
                List.copyOf(notes));
    }
}
