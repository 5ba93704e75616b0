package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.plan.Reason;
import io.fettle.domain.plan.Reason.Topic;
import io.fettle.model.PublicName;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says which figures a plan was made from, and where they came from.
 *
 * @param fittedLaw that of the fit which the asset was aged under
 */
record SourcesInWords(Advice advice, Optional<FittedLaw> fittedLaw, ClassWords words) {
    Stream<Reason.Part> parts() {
        return Stream.of(
                        Topic.LAST_SERVICE.saying(Stream.of(history(), unrenewed(), guess())),
                        Topic.DUTY.saying(Stream.of(signal(), severity())),
                        Topic.PRICES.saying(Optional.of(given())),
                        Topic.LIFETIME.saying(
                                fitted().or(() -> lifetime().map(it -> "The class is given " + it + "."))),
                        CurrentFigures.failureRate(advice.subject().asset().exposure()))
                .flatMap(parts -> parts);
    }

    private String given() {
        Costs costs = advice.situation().costs();
        TrackedAsset asset = advice.subject().asset();
        List<String> figures = new ArrayList<>();
        Optional.ofNullable(costs.pm()).ifPresent(cost -> figures.add(words.money(cost) + " a PM"));
        Optional.ofNullable(costs.repair())
                .ifPresent(cost -> figures.add(words.money(cost) + " a repair"
                        + (costs.repairGrowth() > 0 ? " and " + words.rate(costs.repairGrowth()) + " of age" : "")));
        Optional.ofNullable(costs.replacement()).ifPresent(cost -> figures.add(words.money(cost) + " a replacement"));
        Optional.ofNullable(costs.majorFailure())
                .ifPresent(cost -> figures.add(words.money(cost) + " a major failure"));

        return "Version " + asset.classVersion() + " of class " + Text.quoted(asset.classId())
                + (figures.isEmpty()
                        ? " gives no costs."
                        : (words.spec().followsActualCosts()
                                        ? " follows its actual costs where it has enough bills, which gives "
                                        : " gives ")
                                + String.join(", ", figures)
                                + (words.spec().downtimeCostPerDay() == null
                                        ? "."
                                        : ", each with the cost of standing still."));
    }

    private Optional<String> fitted() {
        return fittedLaw
                .filter(it -> it.law() != null && words.spec().learnsLifetime())
                .map(it -> "Its fit " + it.number() + ", to " + Figures.count(it.failures(), "failure") + ", gives "
                        + lifetime().orElseThrow() + ".");
    }

    private Optional<String> lifetime() {
        return Optional.ofNullable(advice.byAge().lifetime())
                .map(law -> "a " + PublicName.of(law.getClass()) + " lifetime of shape " + words.number(law.shape())
                        + " and scale " + words.usage(law.scale()));
    }

    private Optional<String> signal() {
        TrackedAsset asset = advice.subject().asset();
        MeasuredSeverity sensed = asset.sensed();
        if (sensed == null || advice.situation().lifetime() == null) {
            return Optional.empty();
        }
        String opening = "The signal " + Text.quoted(sensed.last().signal());
        if (sensed.isSilentAt(advice.subject().now())) {
            return Optional.of(opening + " has been silent since "
                    + words.day(sensed.last().measuredAt()) + ", so further use counts at the stated severity, "
                    + words.number(sensed.stated()) + ".");
        }
        if (asset.severity() == sensed.stated()) {
            return Optional.empty();
        }
        double severity = Figures.significant(asset.severity(), 2);
        String lately = "a severity of about " + words.number(severity) + " lately, so the asset wears ";
        return Optional.of(opening + " shows "
                + (severity > 1
                        ? "harder work than normal, " + lately + "faster" + effect(", which brings its work forward")
                        : severity < 1
                                ? "lighter work than normal, " + lately + "more slowly"
                                        + effect(", which lets its work wait")
                                : "normal work")
                + ".");
    }

    /** Wear moves no job of a fixed interval. */
    private String effect(String onThePlan) {
        return advice.best().verdict() == Verdict.OPTIMAL ? onThePlan : "";
    }

    private Optional<String> severity() {
        Situation situation = advice.situation();
        return situation.severity() == 1
                        || situation.lifetime() == null
                        || !advice.mode().runsBetweenMissions()
                ? Optional.empty()
                : Optional.of(
                        (advice.subject().asset().sensed() == null ? "The severity, " : "The severity expected ahead, ")
                                + words.number(situation.severity()) + ", comes from the asset's "
                                + (advice.outlook().followsBookings() ? "bookings and " : "") + "recent use.");
    }

    private Optional<String> history() {
        return Optional.of(
                        "Its service history is unknown, so its wear is taken to be that of an asset that never had a PM. Give its usage since the last one to say otherwise.")
                .filter(it -> advice.subject().asset().exposure().historyUnknown());
    }

    /** A registration that gives no virtual age leaves it at the age, however recent the last PM. */
    private Optional<String> unrenewed() {
        TrackedAsset asset = advice.subject().asset();
        AssetState state = asset.state();
        double before = state.age() - state.sincePm();
        return Optional.of("It is taken to be as worn as its whole age, although its last PM was "
                        + words.usage(state.sincePm())
                        + " ago. If that PM removed wear, register it again with its wear-equivalent age.")
                .filter(it -> asset.cycle().jobs() == 0
                        && advice.situation().lifetime() != null
                        && before > 0
                        && state.virtualAge() - state.sincePm() >= 0.99 * before);
    }

    private Optional<String> guess() {
        return Optional.of(advice.subject())
                .filter(PlanningSubject::monthsCountFromGuess)
                .map(it ->
                        "Its months count from " + words.day(it.asset().cycle().start())
                                + ", which is a guess: give the date of its last service.");
    }
}
