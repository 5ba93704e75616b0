package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.price.PriceCheck;
import io.fettle.domain.price.PriceKind;
import io.fettle.gateway.page.classes.ClassPreview;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import io.fettle.store.review.ClassRecords;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pump's PM costs 400 and its repair is typed in at 500, so its best interval is 1,000 · √(400 / repair). */
class ActualCostsIT {
    private static final String TYPED = "'costs': {'repair': 500, 'pm': 400}";
    private static final String FOLLOWING = TYPED + ", 'followActualCosts': true";

    private final Rig rig = new Rig();
    private List<Event> repairs;

    @BeforeEach
    void twentyDearRepairs() {
        rig.define("pump", TYPED);
        rig.send(Rig.on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"));
        repairs = failures(-29, 8000);
        rig.send(repairs);
    }

    private static List<Event> failures(double firstDay, double cost) {
        return IntStream.range(0, 20)
                .mapToObj(i -> Rig.on(
                        firstDay + i / 20.0,
                        "failure.occurred",
                        "'repaired': true, 'cost': " + cost + ", 'meter': " + (30 + firstDay + i / 20.0)))
                .toList();
    }

    private PriceCheck repair() {
        return rig
                .database
                .snapshot(sql -> new ClassRecords(
                                sql, new CatalogCache().current(sql).get("pump"))
                        .bills()
                        .checks())
                .stream()
                .filter(it -> it.kind() == PriceKind.REPAIR)
                .findFirst()
                .orElseThrow();
    }

    private void assertPlannedAt(double repairCost) {
        assertThat(rig.plan().measures().interval()).isCloseTo(1000 * Math.sqrt(400 / repairCost), within(1e-6));
        assertThat(repair().inUse()).isEqualTo(repairCost);
    }

    @Test
    void thePlanFollowsTheBillsOnlyWhenAskedAndEveryChangeOfThem() {
        assertThat(repair().apart()).isTrue();
        assertThat(repair().actual().mean()).isEqualTo(8000);
        assertPlannedAt(500);

        rig.define("pump", FOLLOWING);
        assertPlannedAt(8000);
        assertThat(rig.shownPlan(rig.plan().assetId()).reason())
                .contains("follows its actual costs", "8,000 EUR a repair");

        rig.send(failures(-20, 2000));
        assertPlannedAt(5000);

        rig.send(repairs.stream().map(it -> Documents.retraction(it, day(0))).toList());
        assertPlannedAt(2000);

        rig.define("pump", TYPED);
        assertPlannedAt(500);
    }

    @Test
    void theFitsBestIntervalIsAtThePricesThatPlansUse() {
        String learning = ", 'learning': {'risk': false}";
        rig.send(IntStream.range(0, 8)
                .boxed()
                .flatMap(i -> Stream.of(
                        Documents.event("worn" + i, day(-200), "asset.registered", "'classId': 'pump', 'meter': 0"),
                        Documents.event(
                                "worn" + i,
                                day(-10),
                                "failure.occurred",
                                "'repaired': true, 'meter': " + (600 + 40 * i))))
                .toList());
        rig.send(repairs.stream().map(it -> Documents.retraction(it, day(0))).toList());
        rig.define("pump", TYPED + learning);
        FitInUse before = new Fits(rig.database).inUse("pump");

        rig.define("pump", "'costs': {'repair': 8000, 'pm': 400}" + learning);

        FitInUse after = new Fits(rig.database).inUse("pump");
        Lifetime law = after.answer().lifetime();
        assertThat(after.number()).isEqualTo(before.number());
        assertThat(after.answer().optimum().interval())
                .isCloseTo(law.scale() * Math.pow(400 / (8000 * (law.shape() - 1)), 1 / law.shape()), within(1e-6));
    }

    @Test
    void thePreviewShowsWhatFollowingWillCost() {
        ClassPreview preview = rig.preview("pump", FOLLOWING);
        rig.define("pump", FOLLOWING);

        assertThat(preview.costAfter()).isCloseTo(rig.plan().yearAhead().cost(), within(1.0));
    }

    @Test
    void anItemFollowsItsOwnBillsWithoutTheStop() {
        rig.define(
                "pump",
                TYPED
                        + ", 'visit': {'cost': 100}, 'items': [{'id': 'oil', 'followActualCosts': true, 'costs': {'pm': 50}, 'policy': {'type': 'fixed-interval', 'interval': 500}}]");
        rig.send(IntStream.range(0, 5)
                .mapToObj(i -> Rig.on(
                        -10 + i, "maintenance.done", "'kind': 'pm', 'item': 'oil', 'cost': 380, 'meter': " + (30 + i)))
                .toList());

        AssetClass owner = rig.database.snapshot(new CatalogCache()::current).get("pump");
        assertThat(owner.priceOf("oil", JobKind.PM)).contains(280.0);
        assertThat(owner.priceOf(null, JobKind.REPAIR)).contains(500.0);
    }
}
