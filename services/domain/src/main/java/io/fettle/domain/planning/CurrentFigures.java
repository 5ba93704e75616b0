package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.plan.Condition;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.Reason;
import io.fettle.domain.plan.Reason.Topic;
import io.fettle.domain.plan.YearAhead;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Saving;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The figures of a plan that move while the plan stands. They are put into it when it is published, and again whenever it is read. */
public final class CurrentFigures {

    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

    private CurrentFigures() {}

    public static Plan withCost(Plan plan, Optional<YearAhead> year, ClassSpec spec) {
        var words = new ClassWords(spec);
        return plan.costing(
                year.orElse(null),
                plan.parts()
                        .restating(
                                Set.of(Topic.COST, Topic.SAVING),
                                Stream.concat(
                                        Topic.COST.saying(year.map(it -> "From now to the end of "
                                                + MONTH.format(YearMonth.parse(it.lastMonth()))
                                                + ", this plan is expected to cost "
                                                + words.money(Figures.money(it.cost()))
                                                + ".")),
                                        Topic.SAVING.saying(year.flatMap(it -> saving(plan, it, words))))));
    }

    public static Plan withFailureRate(Plan plan, Exposure exposure) {
        return plan.status() == Plan.Status.PLANNED
                ? plan.because(plan.parts().restating(Set.of(Topic.FAILURE_RATE), failureRate(exposure)))
                : plan;
    }

    /** @param now by item, with "" for the machine's own clock */
    public static Plan withConditions(Plan plan, Map<String, Condition> now, ClassSpec spec) {
        Optional<Condition> own = Optional.ofNullable(plan.condition()).map(it -> now.getOrDefault("", it));
        Plan current = plan.with(
                plan.items() == null
                        ? null
                        : plan.allItems().stream()
                                .map(item -> Optional.ofNullable(now.get(item.id()))
                                        .map(item::with)
                                        .orElse(item))
                                .toList(),
                plan.visits(),
                own.orElse(null));
        return own.isEmpty()
                ? current
                : current.because(plan.parts().restating(Set.of(Topic.CONDITION), condition(own, spec)));
    }

    static Stream<Reason.Part> condition(Optional<Condition> condition, ClassSpec spec) {
        return Topic.CONDITION.saying(condition.map(it -> new ConditionInWords(it, spec).sentences()));
    }

    static Stream<Reason.Part> failureRate(Exposure exposure) {
        return Topic.FAILURE_RATE.saying(Optional.of(Listing.shownRisk(exposure.riskFactor()))
                .filter(risk -> risk != 1)
                .map(risk -> "This asset has had " + Figures.count(exposure.seen(), "failure")
                        + " where its class would have " + Figures.number(Figures.significant(exposure.expected(), 2))
                        + ", so it is taken to fail " + Figures.number(risk) + " times as often."));
    }

    /** Only against a baseline. Nobody runs a fleet with no planned work at all, so a saving against that would mislead. */
    private static Optional<String> saving(Plan plan, YearAhead year, ClassWords words) {
        FixedInterval baseline = words.spec().baseline();
        Double saving = year.saving();
        if (saving == null || !words.spec().hasBaseline()) {
            return Optional.empty();
        }
        String other = baseline == null || !words.spec().allItems().isEmpty()
                ? "the items' baselines"
                : "the baseline, a PM " + baseline.inWords(words);
        double amount = Figures.money(saving);
        if (amount == 0) {
            return Optional.of("That is the same as " + other + ".");
        }
        String share = year.mean()
                .map(Saving::share)
                .map(it -> " (" + words.percent(Figures.significant(Math.abs(it), 2)) + ")")
                .orElse("");
        Double rate = plan.measures().costRate();
        Double baselineRate = plan.baselineCostRate();
        boolean paysLater = amount < 0 && rate != null && baselineRate != null && rate < baselineRate;
        return Optional.of(
                "That is " + words.money(Math.abs(amount)) + share + (amount > 0 ? " less than " : " more than ")
                        + other + "." + (paysLater ? " The plan pays over a longer time." : "")
                        + (amount < 0 && !words.spec().allItems().isEmpty()
                                ? " Over one year, a rule can cost less just by putting work off."
                                : "")
                        + (amount < 0 && words.spec().policy().servicesBetweenMissions()
                                ? " The baseline services during missions too, and the plan only between them."
                                : ""));
    }
}
