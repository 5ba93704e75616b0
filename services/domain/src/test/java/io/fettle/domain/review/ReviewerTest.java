package io.fettle.domain.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewerTest {
    private static final String PERIODIC = "'policy': {'type': 'periodic'}, 'costs': {'pm': 400, 'repair': 2000}";

    private static List<ReviewedAsset> fleet(String fields, double interval, long seed) {
        return new SimulatedFleet(new SimulatedFleet.World("", fields, false, interval, false, 4, 3), seed).assets();
    }

    private static Review.Item only(String fields, Histories... histories) {
        return Histories.review(
                        fields, Stream.of(histories).map(Histories::asset).toList())
                .items()
                .get(0);
    }

    @Test
    void whatWasObservedIsCountedAndWhatWasForeseenFollowsTheLaw() {
        Review.Item item = only(
                Histories.KNOWN_LAW,
                Histories.cycles(10, 800, 300.0, 2500.0, 300, 790).at(8000, Step.Kind.DAMAGE, 70.0));

        assertThat(item.observed()).isEqualTo(new ObservedWork(8000, 10, 0, 20, 0, 800.0, 53_070, 3000, 50_000, 70, 0));
        assertThat(item.advice()).allSatisfy(it -> assertThat(it.interval()).isCloseTo(400, within(1e-9)));
        assertThat(item.foresight().expected()).isCloseTo(10 * 0.8 * 0.8, within(1e-9));
        assertThat(item.foresight().years())
                .extracting(Foresight.Year::failures)
                .containsExactly(9, 9, 2);
        // The last fifth of each cycle is the riskiest, and holds the failure at 790 hours and not that at 300. But the
        // first month is rated alone, and ends at 310.
        assertThat(item.foresight().riskiestFifth()).isEqualTo(11 / 20.0);
        assertThat(item.foresight().inWords()).contains("expected 6 failures, and 20 came", "poor forecast");
        assertThat(item.comparison().asRun()).isEqualTo(new Review.Side(10, 20, 53_000));
        assertThat(item.comparison().advised().cost()
                        + item.comparison().saving().amount())
                .isCloseTo(53_000, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void nothingThatHappensLaterChangesTheAdviceOfATime(long seed) {
        String fields = PERIODIC + ", 'followActualCosts': true";
        Instant cut = Days.after(SimulatedFleet.START, 700);
        List<ReviewedAsset> real = fleet(fields, 1500, seed);
        List<ReviewedAsset> calmer = real.stream()
                .map(asset -> new ReviewedAsset(
                        Map.of(
                                "",
                                asset.on("").stream()
                                        .map(it -> it.time().isAfter(cut) ? it.as(Step.Kind.CHANGE) : it)
                                        .toList()),
                        Set.of()))
                .toList();
        Function<List<ReviewedAsset>, List<String>> early =
                assets -> Histories.review(fields, assets).items().get(0).advice().stream()
                        .filter(it -> it.from().isBefore(LocalDate.ofInstant(cut, ZoneOffset.UTC)))
                        .map(it -> it.from() + " " + it.failures() + " " + it.advice())
                        .toList();

        assertThat(early.apply(real)).isNotEmpty().isEqualTo(early.apply(calmer));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'ineffective-periodic', 'effectiveProbability': 0.8}",
                "{'type': 'warranty', 'horizon': 5000, 'effectiveness': 0.8, 'then': {'type': 'periodic'}}",
                "{'type': 'life-extension', 'majorShare': 0.05}",
                "{'type': 'lease-minimal'}",
                "{'type': 'lease-sporadic', 'service': {'curve': 'linear', 'fixedCost': 200, 'variableCost': 400}}",
                "{'type': 'mission-reliability', 'requiredProbability': 0.99, 'majorShare': 0.05}",
                "{'type': 'fixed-interval', 'months': 6}",
                "{'type': 'run-to-failure'}"
            })
    void everyPolicyIsReplayed(String policy) {
        String costs =
                "'costs': {'pm': 400, 'repair': 2000, 'replacement': 4000, 'majorFailure': 9000}, 'lifetime': {'family': 'weibull', 'shape': 2.5, 'scale': 1500}, 'policy': ";
        Review.Compared both = Histories.review(costs + policy, fleet(costs + "{'type': 'lease-minimal'}", 1800, 1))
                .items()
                .get(0)
                .comparison();

        // The fleet's own 1,800 hours are far too long, so any policy that plans PMs does more of them, and has fewer
        // failures.
        boolean plansPms = !policy.contains("minimal");
        assertThat(both.advised().jobs() > both.asRun().jobs()).isEqualTo(plansPms);
        assertThat(both.advised().failures() < both.asRun().failures()).isEqualTo(plansPms);
        assertThat(both.saving().amount())
                .isBetween(both.saving().p10(), both.saving().p90());
    }

    @Test
    void aHistoryThatCannotTellSaysWhyAndKeepsWhatItCarries() {
        Review.Item noFailures = only(PERIODIC, Histories.cycles(20, 400, 300.0, null));
        Review.Item few = only(Histories.KNOWN_LAW, Histories.cycles(9, 800, 300.0, null, 700));
        Review.Item young = only(Histories.KNOWN_LAW, Histories.cycles(4, 800, 300.0, null, 300, 500, 700));
        Review.Item unpriced =
                only("'policy': {'type': 'run-to-failure'}", Histories.cycles(12, 800, null, null, 300, 500, 700));

        assertThat(List.of(noFailures, few, young, unpriced)).allSatisfy(it -> {
            assertThat(it.verdict()).isEqualTo(Review.Verdict.CANNOT_TELL);
            assertThat(it.comparison()).isNull();
        });
        assertThat(noFailures.summary()).contains("no failure");
        assertThat(noFailures.observed().paid()).isEqualTo(6000);
        assertThat(few.summary()).contains("they hold 9");
        assertThat(young.summary()).contains("less than a year");
        assertThat(young.foresight().failures()).isEqualTo(12);
        assertThat(unpriced.summary()).contains("a PM has no price");
        assertThat(unpriced.foresight()).isNotNull();
        assertThat(Histories.review(PERIODIC, List.of()).summary())
                .containsExactly("The class has no history yet. Import one, and review again.");
    }

    @Test
    void failuresThatFollowTheJobsAreNotCountedAsASaving() {
        Review.Item item = only(PERIODIC, Histories.cycles(15, 800, 400.0, 2000.0, 5, 20, 90, 400));

        assertThat(item.summary()).contains("just after a job", "The planned jobs cost 6,000 EUR");
        assertThat(item.comparison()).isNull();
    }

    @Test
    void daysCountUntilTheRecordsEndUnlessAnAssetHasFallenSilent() {
        Function<Integer, ReviewedAsset> failing = times -> new ReviewedAsset(
                Map.of(
                        "",
                        IntStream.rangeClosed(0, times)
                                .mapToObj(i -> new Step(
                                        i,
                                        i == 0 ? Step.Kind.CHANGE : Step.Kind.FAILURE,
                                        "pump",
                                        Days.after(Histories.START, 10 * i),
                                        new Step.Run(10 * i, 1, 1, i > 0),
                                        null,
                                        null))
                                .toList()),
                Set.of());
        Review review = Histories.review(
                PERIODIC + ", 'usageUnit': 'days'",
                Stream.of(50, 45, 20, 1).map(failing).toList());

        assertThat(review.items().get(0).observed().usage()).isEqualTo(500 + 500 + 200 + 500);
        assertThat(review.notes()).singleElement().asString().contains("1 asset stop");
    }

    @Test
    void theFirstLinesNameABillThatMakesTheResultAndARuleThatWouldHaveToChange() {
        Review review = Histories.review(
                Histories.KNOWN_LAW.replace("{'type': 'periodic'}", "{'type': 'fixed-interval', 'interval': 800}"),
                List.of(Histories.cycles(10, 800, 300.0, 2000.0, 500, 700)
                        .at(8600, Step.Kind.FAILURE, 2e6)
                        .asset()));

        assertThat(String.join(" ", review.summary()))
                .contains(
                        "One bill, of 2,000,000 EUR on 2022-05-10, is 98%",
                        "in place of today's fixed rule, for: The machine itself");
    }

    @Test
    void adviceThatRestsOnWhatWasNeverTriedIsKeptOutOfTheTotal() {
        Review longer = Histories.review(
                Histories.KNOWN_LAW.replace("320", "9000"),
                List.of(Histories.cycles(60, 200, 9000.0, 2000.0, 70, 170).asset()));
        Review neverServiced = Histories.review(PERIODIC, fleet(PERIODIC, 1e9, 1));

        assertThat(longer.summary().get(1)).startsWith("The records cannot tell: the advice runs units past");
        assertThat(neverServiced.summary().get(1)).startsWith("The records cannot tell: the advice is to do PMs");
        assertThat(List.of(longer, neverServiced)).allSatisfy(it -> {
            assertThat(it.saving()).isNull();
            assertThat(it.items().get(0).comparison()).isNotNull();
        });
    }
}
