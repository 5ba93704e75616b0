package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.Event;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.fit.DutyEffect;
import io.fettle.domain.fit.Refit;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.assets.RiskyAssets;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Verdict;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import io.fettle.store.history.PastHires;
import io.fettle.store.progress.ImportHolds;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every pump here runs 10 hours a day, from new on day −100 to 1,000 hours on day 0. */
class LearningStoriesIT {
    private static final String FIT_ALONE = "'learning': {'risk': false}";
    private static final String RISK_ALONE = "'learning': {'fit': false, 'riskShape': 2}";
    private static final String NO_LIFETIME = FIT_ALONE + ", 'lifetime': null, 'baseline': {'interval': 1500}";

    private final Rig rig = new Rig();
    private final Fits fits = new Fits(rig.database);

    private static Event at(String asset, double hours, String type, String data) {
        return Documents.event(
                asset, day(hours / 10 - 100), type, "'meter': " + hours + (data.isEmpty() ? "" : ", " + data));
    }

    private static Event failure(String asset, double hours) {
        return at(asset, hours, "failure.occurred", "");
    }

    private static List<Event> each(int count, IntFunction<Event> event) {
        return IntStream.range(0, count).mapToObj(event).toList();
    }

    /** Failures of ten pumps in turn, at the quantiles of a power law, which a fit of them should then find. */
    private static List<Event> failures(int count, double shape) {
        return each(count, i -> failure("p" + i % 10, 1000 * Math.pow((i + 0.5) / count, 1 / shape)));
    }

    private static List<Event> retractions(List<Event> mistakes) {
        return mistakes.stream().map(it -> Documents.retraction(it, day(0))).toList();
    }

    private void fleet(int pumps, String changes) {
        rig.define("pump", changes);
        rig.track(each(pumps, i -> at("p" + i, 0, "asset.registered", "'classId': 'pump'")));
        rig.send(each(pumps, i -> at("p" + i, 1000, "meter.read", "")));
    }

    private FitInUse fit() {
        return fits.inUse("pump");
    }

    private Lifetime law() {
        return requireNonNull(fit().answer().lifetime());
    }

    private Refit refit() {
        return requireNonNull(fit().lastRefit());
    }

    private List<ClassFit> kept() {
        return fits.list("pump", Paging.of(null, null)).items();
    }

    /** Barlow and Hunter's closed form, at the pump's costs. */
    private static double bestInterval(Lifetime law) {
        return law.scale() * Math.pow(400 / (2500 * (law.shape() - 1)), 1 / law.shape());
    }

    private void assertPlannedWith(int number, Lifetime law) {
        Plan plan = rig.plan("p0");
        assertThat(fit().number()).isEqualTo(number);
        assertThat(plan.terms().fit()).isEqualTo(number);
        assertThat(plan.reason()).contains("fit " + number);
        assertThat(plan.measures().interval()).isCloseTo(bestInterval(law), withinPercentage(0.01));
    }

    /** Half of the pumps run at a load of 70 and fail three times as often as the others, at 30. */
    @Test
    void aLoadsEffectIsLearnedWithoutTheTrackerAndTellsHowHardEachLesseeWorks() {
        fleet(10, FIT_ALONE + ", 'severity': {'signal': 'load', 'mapping': {'type': 'learned'}, 'holdHours': 2160}");
        rig.track(each(
                10,
                i -> at(
                        "p" + i,
                        0.001,
                        "mission.started",
                        "'missionId': 'm', 'lessee': '" + (i < 5 ? "hard" : "light") + "'")));
        rig.track(each(
                20,
                i -> at(
                        "p" + i / 2,
                        0.001 + i % 2 * 500,
                        "signal.measured",
                        "'signal': 'load', 'value': " + (i < 10 ? 70 : 30))));
        rig.track(each(10, i -> at("p" + i, 999, "mission.ended", "'missionId': 'm'")));
        rig.track(each(150, i -> failure("p" + i % 5, 998 * Math.sqrt((i + 0.5) / 150))));
        rig.track(each(50, i -> failure("p" + (5 + i % 5), 998 * Math.sqrt((i + 0.5) / 50))));
        rig.finishTracking();
        List<String> written = rig.texts("select max(written_at)::text from step");
        rig.settle();
        assertThat(rig.texts("select max(written_at)::text from step")).isEqualTo(written);
        DutyEffect duty = requireNonNull(fit().answer().duty());
        assertThat(duty.slope()).isCloseTo(Math.log(3) / 40, withinPercentage(5));
        double hard = Math.exp(duty.slope() * (70 - duty.reference()));
        assertThat(rig.asset("p0").pace().severity()).isCloseTo(hard, withinPercentage(0.1));
        assertThat(rig.asset("p0").state().virtualAge())
                .isCloseTo(1000 * Math.pow(hard, 1 / law().shape()), withinPercentage(0.1));
        assertThat(rig.plan("p0").reason()).contains("harder work");
        assertThat(rig.database
                        .transaction(sql -> new PastHires(sql)
                                .page(new CatalogCache().current(sql).get("pump"), Paging.of(null, null)))
                        .items())
                .satisfiesExactly(
                        it -> assertThat(it.severity()).isCloseTo(hard, withinPercentage(1)),
                        it -> assertThat(it.severity()).isCloseTo(1 / hard, withinPercentage(1)));
        rig.define("pump", FIT_ALONE);
        rig.settle();
        assertThat(fit().answer().duty()).isNull();
        assertThat(rig.asset("p0").state().virtualAge()).isCloseTo(1000, within(1e-6));
    }

    @Test
    void nothingIsLearnedBeforeAFailureHoweverLongTheFleetHasRun() {
        fleet(20, "'learning': {'riskShape': 2}");
        assertThat(kept()).isEmpty();
        assertThat(fit().source()).isEqualTo(FitInUse.Source.CONFIGURED);
        assertThat(fit().answer().reason()).contains("No failure", "configured lifetime");
        assertThat(rig.asset("p0").state().riskFactor()).isEqualTo(1);
        assertThat(rig.plan("p0").terms().fit()).isNull();
        assertThat(rig.plan("p0").measures().interval()).isCloseTo(Documents.PUMP_INTERVAL, within(1e-3));
    }

    @Test
    void aClassWithNoLifetimeRunsOnItsBaselineUntilItsFailuresCarryAFit() {
        fleet(10, NO_LIFETIME);
        List<Event> failures = failures(40, 3);
        rig.send(failures.subList(0, 3));
        assertThat(fit().source()).isEqualTo(FitInUse.Source.NONE);
        assertThat(fit().answer().reason()).contains("has 3", "present rule");
        Plan waiting = rig.plan("p0");
        assertThat(waiting.flags()).contains(Plan.Flag.AWAITING_FIT);
        assertThat(waiting.reason()).contains("no lifetime", "baseline");
        assertThat(waiting.nextAction().orElseThrow().due().dueUsage()).isEqualTo(1500);

        rig.send(failures.subList(3, 40));
        assertThat(law().shape()).isCloseTo(3, withinPercentage(2));
        assertThat(law().cumulativeHazard(1000)).isCloseTo(4, withinPercentage(1));
        assertThat(rig.plan("p0").flags()).doesNotContain(Plan.Flag.AWAITING_FIT);
        assertPlannedWith(1, law());
    }

    @Test
    void aClassWithNoLifetimeAndNoBaselineSaysWhatItRunsOn() {
        fleet(1, NO_LIFETIME.replace("'baseline': {'interval'", "'limits': {'usage'"));
        assertThat(fit().answer().reason()).contains("runs on its limits");
        rig.define("pump", FIT_ALONE + ", 'lifetime': null");
        assertThat(fit().answer().reason()).contains("no PMs are planned");
        assertThat(rig.plan("p0").status()).isEqualTo(Plan.Status.WAITING);
    }

    @Test
    void everyFitIsKeptAndAPinnedOneStaysUntilItIsUnpinned() {
        fleet(10, FIT_ALONE);
        rig.send(failures(20, 3));
        Lifetime first = law();
        assertPlannedWith(1, first);
        rig.send(failures(61, 3));
        assertPlannedWith(2, law());

        assertThat(fits.pin("pump", 1).pinned()).isTrue();
        rig.settle();
        assertPlannedWith(1, first);
        rig.send(failures(120, 3));
        assertPlannedWith(1, first);
        assertThat(refit().outcome()).isEqualTo(Refit.Outcome.PINNED);
        assertThat(kept())
                .extracting(ClassFit::number, it -> it.answer().failures())
                .containsExactly(tuple(3, 201), tuple(2, 81), tuple(1, 20));

        fits.unpin("pump");
        rig.settle();
        assertPlannedWith(3, law());
        assertThat(law().cumulativeHazard(1000)).isCloseTo(20.1, withinPercentage(4));
    }

    @Test
    void aNewFitChangesAgesAtOnceAndLeavesTheTrackerAlone() {
        fleet(10, FIT_ALONE);
        rig.send(
                at("harsh", 0, "asset.registered", "'classId': 'pump'"),
                at("harsh", 0, "conditions.changed", "'severity': 4"));
        rig.send(each(20, i -> at("harsh", 5 * (i + 1), "meter.read", "")));
        assertThat(rig.asset("harsh").state().virtualAge()).isCloseTo(200, within(1e-9));

        rig.track(failures(60, 4));
        assertThat(rig.learn()).isTrue();
        double shape = law().shape();
        assertThat(shape).isGreaterThan(3);
        rig.track(List.of(at("p0", 1005, "meter.read", "")));
        assertThat(rig.asset("p0").fit()).isEqualTo(1);
        assertThat(rig.tracker.rederive()).isFalse();
        assertThat(rig.asset("harsh").state().virtualAge()).isCloseTo(100 * Math.pow(4, 1 / shape), within(1e-9));
    }

    @Test
    void aFitThatWouldStopPmsWaitsForApproval() {
        fleet(10, FIT_ALONE);
        rig.send(at("a", 0, "asset.registered", "'classId': 'pump'"));
        rig.send(failures(100, 0.6));
        assertThat(fit().awaitingApproval()).isEqualTo(1);
        assertThat(fit().source()).isEqualTo(FitInUse.Source.CONFIGURED);
        assertThat(rig.plan("p0").measures().interval()).isCloseTo(Documents.PUMP_INTERVAL, within(1e-3));
        assertThatThrownBy(() -> fits.approve("pump", 2)).isInstanceOf(Conflict.class);

        assertThat(fits.approve("pump", 1).awaitingApproval()).isNull();
        rig.settle();
        assertThat(rig.plan().verdict()).isEqualTo(Verdict.NO_PM_PAYS);
        rig.send(failures(51, 0.6));
        assertThat(fit().number()).as("PMs have stopped already").isEqualTo(2);
    }

    @Test
    void aClassWithNoPmsToStopNeedsNoApproval() {
        fleet(10, FIT_ALONE + ", 'lifetime': null, 'baseline': null");
        rig.send(failures(100, 0.6));
        assertThat(fit().awaitingApproval()).isNull();
        assertThat(rig.plan("p0").verdict()).isEqualTo(Verdict.NO_PM_PAYS);
    }

    @Test
    void aFitOfPartOfAnImportGivesWayWithoutApproval() {
        rig.database.run(sql -> ImportHolds.hold(sql, UUID.randomUUID(), List.of("p0"), rig.clock.instant()));
        fleet(10, FIT_ALONE + ", 'lifetime': null, 'baseline': null");
        rig.send(failures(20, 3));
        assertThat(rig.plan("p0").nextAction()).isPresent();

        rig.send(failures(200, 0.5));
        assertThat(fit().awaitingApproval()).isNull();
        assertThat(rig.plan("p0").verdict()).isEqualTo(Verdict.NO_PM_PAYS);
    }

    @Test
    void aFailedRefitKeepsTheLastGoodFitAndShowsWhy() {
        fleet(10, NO_LIFETIME);
        List<Event> failures = failures(20, 3);
        rig.send(failures);
        Lifetime good = law();
        // With every failure at the greatest age seen, a steeper law is always likelier.
        rig.track(each(20, i -> failure("p" + i % 10, 1000)));
        rig.send(retractions(failures));
        assertThat(refit().outcome()).isEqualTo(Refit.Outcome.FAILED);
        assertThat(refit().reason()).contains("no finite maximum");
        assertThat(kept()).hasSize(1);
        assertPlannedWith(1, good);
    }

    @Test
    void recordsThatStartLateGetAWarningUntilTheClassSaysSinceWhen() {
        fleet(10, FIT_ALONE);
        rig.send(each(30, i -> at("p" + i % 10, 250 * (1 + i / 10), "maintenance.done", "'kind': 'pm'")));
        rig.send(each(100, i -> failure("p" + i % 10, 750 + 250 * Math.sqrt((i + 0.5) / 100))));
        assertThat(law().cumulativeHazard(250)).isCloseTo(100 / 40.0, withinPercentage(7));
        assertThat(fit().answer().warnings()).anyMatch(it -> it.contains("failuresRecordedSince"));

        rig.define("pump", FIT_ALONE + ", 'failuresRecordedSince': '" + day(-25) + "'");
        assertThat(law().cumulativeHazard(250)).isCloseTo(100 / 10.0, withinPercentage(7));
        assertThat(fit().answer().warnings()).isEmpty();
        assertThat(rig.asset("p0").exposure().expected()).isCloseTo(law().cumulativeHazard(250), within(1e-6));
    }

    @Test
    void aUsedAssetWithNoWordOfItsLastServiceJoinsFitsFromItsFirstPm() {
        rig.define("pump", "'learning': {}");
        rig.send(
                at("a", 500, "asset.registered", "'classId': 'pump'"),
                at("known", 500, "asset.registered", "'classId': 'pump', 'sincePm': 100"),
                failure("a", 600));
        assertThat(rig.plan().flags()).contains(Plan.Flag.SERVICE_HISTORY_UNKNOWN);
        assertThat(rig.plan().reason()).contains("service history is unknown");
        assertThat(rig.plan("known").flags()).doesNotContain(Plan.Flag.SERVICE_HISTORY_UNKNOWN);
        assertThat(kept()).isEmpty();
        assertThat(fit().answer().reason()).contains("used asset", "its last service");

        rig.send(at("a", 700, "maintenance.done", "'kind': 'pm'"), failure("a", 1000));
        assertThat(rig.plan().flags()).doesNotContain(Plan.Flag.SERVICE_HISTORY_UNKNOWN);
        assertThat(refit().failures()).isEqualTo(1);
        assertThat(rig.asset().exposure().seen()).isEqualTo(1);
    }

    @Test
    void ageReplacementLearnsOnlyFromMajorFailuresAndFitsNoRiskShape() {
        fleet(
                10,
                "'learning': {}, 'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 1000, 'majorFailure': 9000}");
        rig.send(failures(30, 2));
        assertThat(kept()).isEmpty();
        assertThat(fit().answer().reason()).contains("only major");
        rig.send(each(6, i -> at("p" + i, 500 + 80 * i, "failure.occurred", "'kind': 'major'")));
        assertThat(fit().answer().failures()).isEqualTo(6);
        assertThat(fit().riskShape()).isNull();
        assertThat(rig.asset("p9").state().riskFactor()).isEqualTo(1);
    }

    @Test
    void retractedFailuresAreUnlearned() {
        fleet(10, "'learning': {}");
        List<Event> failures = failures(40, 3);
        rig.send(failures);
        rig.send(retractions(failures.subList(0, 20)));
        assertThat(fit().answer().failures()).isEqualTo(20);
        rig.send(retractions(failures.subList(20, 40)));
        assertThat(fit().source()).isEqualTo(FitInUse.Source.CONFIGURED);
        assertThat(kept()).hasSize(2);
        assertThat(rig.plan("p0").terms().fit()).isNull();
        assertThat(rig.plan("p0").measures().interval()).isCloseTo(Documents.PUMP_INTERVAL, within(1e-3));
    }

    @Test
    void aFailureWithNoAgeIsLeftOutAndSaysSo() {
        fleet(10, FIT_ALONE + ", 'repairEffect': 'kijima-2'");
        List<Event> failures = new ArrayList<>(failures(30, 2));
        failures.addAll(List.of(failure("p0", 0), failure("p1", 555), failure("p1", 555)));
        rig.send(failures);
        assertThat(fit().answer().failures()).isEqualTo(31);
        assertThat(fit().answer().repairEffectiveness()).isBetween(0.0, 1.0);
        assertThat(fit().answer().warnings()).anyMatch(it -> it.contains("2 failures"));
    }

    @Test
    void switchingLearningOffAndOnTakesEffectWithNoNewEvent() {
        fleet(10, "");
        rig.send(failures(40, 3));
        assertThat(kept()).isEmpty();
        rig.define("pump", FIT_ALONE);
        assertPlannedWith(1, law());
        rig.define("pump", "");
        assertThat(fit().number()).isNull();
        assertThat(rig.plan("p0").terms().fit()).isNull();
    }

    @Test
    void aPinEndsWhenTheLifetimeIsNoLongerLearned() {
        fleet(10, "'learning': {}");
        rig.send(failures(40, 3));
        fits.pin("pump", 1);
        rig.define("pump", "'learning': {'fit': false}");
        assertThat(fit().pinned()).isFalse();
        assertThat(fit().number()).isEqualTo(2);
    }

    @Test
    void anImportedAssetFallsDueByTheFitOfTheImportThoughThePlannerWasQuicker() {
        rig.database.run(sql -> ImportHolds.hold(sql, UUID.randomUUID(), List.of("p0"), rig.clock.instant()));
        fleet(10, FIT_ALONE);
        rig.send(failures(100, 3));
        assertThat(rig.plan("p0").nextAction().orElseThrow().due().dueUsage())
                .isCloseTo(bestInterval(law()), withinPercentage(0.01));
    }

    @Test
    void aFailureMovesItsAssetsPlanByTheRiskFactorUntilAReplacement() {
        fleet(2, RISK_ALONE);
        rig.send(failure("p0", 300), at("p0", 500, "maintenance.done", "'kind': 'pm'"), failure("p0", 700));
        // Two cycles of 500 hours expect 0.25 each, and one of 1,000 expects 1.
        double risk = (2 + 2) / (2 + 0.5);
        assertThat(rig.asset("p0").state().riskFactor()).isCloseTo(risk, within(1e-9));
        assertThat(rig.asset("p1").state().riskFactor()).isCloseTo(2 / 3.0, within(1e-9));
        assertThat(rig.plan("p0").measures().interval())
                .isCloseTo(bestInterval(new Weibull(2, 1000)) / Math.sqrt(risk), within(1e-3));
        assertThat(rig.plan("p0").reason()).contains("2 failures", "1.6 times");

        rig.send(at("p0", 1000, "maintenance.done", "'kind': 'replacement'"));
        assertThat(rig.asset("p0").state().riskFactor()).isEqualTo(1);
        assertThat(rig.plan("p0").measures().interval()).isCloseTo(Documents.PUMP_INTERVAL, within(1e-3));
    }

    @Test
    void theRiskyListHoldsTheLemonsInServiceButNotTheUnlucky() {
        fleet(20, RISK_ALONE);
        // Each pump is expected to fail once. Of 20, one with two failures is no surprise.
        rig.send(Stream.of(
                        each(7, i -> failure("p0", 100 * (i + 1))),
                        each(9, i -> failure("p1", 100 * (i + 1))),
                        each(2, i -> failure("p2", 100 * (i + 1))),
                        each(9, i -> failure("p3", 100 * (i + 1))),
                        List.of(at("p3", 1000, "asset.retired", "")))
                .flatMap(List::stream)
                .toList());
        Page<RiskyAsset> first = riskyAssets(Paging.of(null, "1"));
        Page<RiskyAsset> rest = riskyAssets(Paging.of(first.next(), null));
        assertThat(first.items()).extracting(RiskyAsset::assetId).containsExactly("p1");
        assertThat(rest.items()).extracting(RiskyAsset::assetId).containsExactly("p0");
        RiskyAsset lemon = rest.items().get(0);
        assertThat(lemon.riskFactor()).isCloseTo((2 + 7) / (2 + 1.0), within(1e-9));
        double upToSix = 1 + 1 + 1 / 2.0 + 1 / 6.0 + 1 / 24.0 + 1 / 120.0 + 1 / 720.0;
        assertThat(lemon.chance()).isCloseTo(1 - upToSix / Math.E, within(1e-12));
    }

    private Page<RiskyAsset> riskyAssets(Paging paging) {
        return rig.database.transaction(sql -> RiskyAssets.page(sql, fits.classOf(sql, "pump"), paging));
    }
}
