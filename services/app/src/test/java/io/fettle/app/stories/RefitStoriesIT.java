package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.load.Admission;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.catalog.AdoptionTable;
import io.fettle.store.catalog.CatalogCache;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new fit costs, and what it changes. Each pump has run 100 hours, and its best interval is 0.4 of its law's scale. */
class RefitStoriesIT {

    private final Rig rig = new Rig();

    @BeforeEach
    void threePumpsUnderAFit() {
        rig.define("pump", "'learning': {'risk': false}");
        rig.send(Stream.of("a", "b", "c")
                .flatMap(id -> Stream.of(
                        Documents.event(id, day(-10), "asset.registered", "'classId': 'pump', 'meter': 0"),
                        Documents.event(id, day(0), "meter.read", "'meter': 100")))
                .toList());
        adopt(1, new Weibull(2, 2000));
        rig.settle();
        rig.database.run(sql -> sql.update("delete from outbox"));
    }

    private void adopt(int number, Lifetime lifetime) {
        var law = new FittedLaw(number, 50, new FittedLaw.Fitted(lifetime, null), null, List.of(), null);
        rig.database.run(sql -> {
            sql.update("insert into class_fit values ('pump', ?, ?::json, '{}')", number, Json.write(law));
            AdoptionTable.adopt(sql, new CatalogCache().current(sql).get("pump"), number, true, sql.startedAt());
        });
    }

    private List<String> rowVersions() {
        return rig.texts(
                "select xmin from plan union all select xmin from listing union all select xmin from asset union all select xmin from track");
    }

    private double inView(String column) {
        return Double.parseDouble(rig.texts("select " + column + " from asset_ages where asset_id = 'a'")
                .get(0));
    }

    @Test
    void aFitThatMovesNoPlanWritesAndSendsNone() {
        List<String> before = rowVersions();
        adopt(2, new Weibull(2, 2001));
        rig.settle();

        assertThat(rowVersions()).isEqualTo(before);
        assertThat(rig.texts("select payload from outbox")).isEmpty();
        assertThat(rig.plan().terms().fit()).isEqualTo(1);
        Plan shown = new Assets(rig.database, rig.clock, new Admission()).plan("a");
        assertThat(shown.terms().fit()).isEqualTo(2);
        assertThat(shown.revision()).isEqualTo(rig.plan().revision());
        assertThat(shown.reason()).contains("also holds under fit 2");
        assertThat(rig.texts("select distinct basis ->> 'fit' from forecast")).containsExactly("2");
    }

    @Test
    void everyPlanThatMovesComesBeforeAnyForecastAndAfterLiveOnes() {
        adopt(2, new Weibull(2, 1000));
        assertThat(rig.planner.followRefits()).isTrue();
        assertThat(rig.tracker.rederive()).isFalse();
        rig.track(List.of(Documents.event("c", day(0.1), "maintenance.done", "'kind': 'pm', 'meter': 101")));
        assertThat(rig.planner.plan()).isTrue();

        assertThat(rig.next().dueUsage()).isEqualTo(400);
        assertThat(rig.texts("select topic || ' ' || key || ' ' || bulk from outbox"))
                .containsExactlyInAnyOrder(
                        "fettle.plans c false",
                        "fettle.forecasts c false",
                        "fettle.plans a true",
                        "fettle.plans b true");
        rig.settle();
        assertThat(rig.count("outbox where topic = 'fettle.forecasts' and bulk"))
                .isEqualTo(2);
    }

    @Test
    void theViewOfAgesFollowsReadingsThatThePlannerNeverSees() {
        rig.send(on(0, "conditions.changed", "'severity': 4"), on(0.1, "meter.read", "'meter': 101"));
        adopt(2, new Weibull(4, 2000));
        rig.settle();
        rig.track(List.of(on(0.11, "meter.read", "'meter': 101.1")));
        assertThat(rig.planner.plan()).isFalse();

        // At four times the hazard, a law of shape 4 wears √2 times as fast.
        double virtualAge = 100 + 1.1 * Math.sqrt(2);
        assertThat(inView("virtual_age")).isCloseTo(virtualAge, within(1e-9));
        assertThat(inView("functional_age")).isCloseTo(virtualAge / Math.sqrt(2), within(1e-9));
        assertThat(inView("since_pm")).isCloseTo(101.1, within(1e-9));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(virtualAge, within(1e-9));
    }

    @Test
    void theViewOfAgesFollowsTheCalendarWhereAClassCountsDays() {
        rig.define("van", "'usageUnit': 'days', 'usagePerDay': null");
        rig.send(Documents.event("van", day(-100), "asset.registered", "'classId': 'van'"));
        assertThat(rig.texts(
                        "select round((virtual_age - extract(epoch from now() - ?::timestamptz) / 86400)::numeric, 6) from asset_ages where asset_id = 'van'",
                        day(-100)))
                .containsExactly("0.000000");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 21_000})
    void aLongLifeIsFoldedFromACheckpointUntilItsStepsOrItsLawChange(int changes) {
        // Each hour is followed by a change of conditions, so half of them pass at severity 4.

        String id = "long";
        rig.send(Stream.concat(
                        Stream.of(Documents.event(id, day(-1000), "asset.registered", "'classId': 'pump', 'meter': 0")),
                        IntStream.rangeClosed(1, changes)
                                .mapToObj(n -> Documents.event(
                                        id,
                                        day(n / 22.0 - 1000),
                                        "conditions.changed",
                                        "'meter': " + n + ", 'severity': " + (n % 2 == 1 ? 4 : 1))))
                .toList());
        assertThat(stepsToFold(id)).isBetween(16, 32);
        assertThat(rig.asset(id).state().virtualAge()).isCloseTo(changes / 2.0 * (1 + 2), withinPercentage(1e-8));

        rig.track(List.of(Documents.event(id, day(2.5 / 22 - 1000), "maintenance.done", "'kind': 'pm', 'meter': 2.5")));
        rig.finishTracking();
        assertThat(stepsToFold(id)).isGreaterThan(changes);
        assertThat(rig.asset(id).state().virtualAge()).isCloseTo(changes / 2.0 * (1 + 2) - 3.5, withinPercentage(1e-8));
        rig.settle();
        assertThat(stepsToFold(id)).isBetween(16, 32);

        adopt(2, new Weibull(1, 2000));
        assertThat(rig.asset(id).state().virtualAge()).isCloseTo(changes / 2.0 * (1 + 4) - 5.5, withinPercentage(1e-8));
    }

    @Test
    void anAssetWhoseStepsChangeWhileItIsReadIsReadAgain() {
        rig.send(on(0, "failure.occurred", "'meter': 100"));
        TrackedAsset read = rig.database.transaction(sql -> {
            var states = new AssetStates(sql, new CatalogCache());
            List<AssetStates.Unfolded> begun = states.begin(List.of("a"), false);
            rig.track(List.of(on(-5, "maintenance.done", "'kind': 'pm', 'meter': 50")));
            return states.fold(begun, false).get("a").asset().orElseThrow();
        });
        assertThat(read.cycle().jobs()).isOne();
        assertThat(read.state().sincePm()).isEqualTo(50);
    }

    @Test
    void aFitThatLeavesThePlanButMovesItsSavingIsNews() {
        rig.define("pump", "'learning': {'risk': false}, 'baseline': {'interval': 3000}");
        long revision = rig.plan().revision();
        // By Barlow and Hunter's formula, this law has the same best interval, and costs 1.7% less. The baseline costs
        // more.
        double shape = 2.035;
        adopt(2, new Weibull(shape, 800 / Math.pow(400 / (2500 * (shape - 1)), 1 / shape)));
        rig.settle();
        assertThat(rig.next().dueUsage()).isEqualTo(800);
        assertThat(rig.plan().revision()).isEqualTo(revision + 1);
    }

    @Test
    void aForecastThatWaitsIsNotLostToAReading() {
        rig.track(List.of(on(0.1, "asset.updated", "'depot': 'north'")));
        rig.database.run(sql -> sql.update("update stale_mark set lane = 1"));
        assertThat(rig.planner.plan()).isTrue();
        rig.send(on(1.5, "meter.read", "'meter': 115"));
        assertThat(rig.texts("select depot from forecast where asset_id = 'a'")).containsExactly("north");
    }

    @ParameterizedTest
    @ValueSource(strings = {"update asset set state = '7' where id = 'a'", "delete from step where asset_id = 'a'"})
    void aDamagedAssetHidesNoOtherFromAList(String damage) {
        rig.database.run(sql -> sql.update(damage));
        assertThat(new Assets(rig.database, rig.clock, new Admission())
                        .plans(null, Paging.of(null, null))
                        .items())
                .extracting(Plan::assetId)
                .containsExactly("b", "c");
    }

    @Test
    void aDamagedStateHealsWithinADayOfReadings() {
        rig.database.run(sql -> sql.update("update asset set state = '7' where id = 'a'"));
        rig.send(on(1, "meter.read", "'meter': 110"));
        assertThat(rig.asset().usage()).isEqualTo(110);
    }

    private int stepsToFold(String id) {
        return rig.database.transaction(sql -> new AssetStates(sql, new CatalogCache())
                .begin(List.of(id), false)
                .get(0)
                .steps());
    }
}
