package io.fettle.domain.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IncidentsTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final ClassSpec SPEC =
            Json.read(Json.parse("""
        {"usageUnit": "hours", "currency": "EUR", "policy": {"type": "run-to-failure"}, "costs": {"repair": 500}, "visit": {"cost": 100},
         "items": [{"id": "oil", "formerIds": ["lube"], "policy": {"type": "run-to-failure"}}, {"id": "drive", "positions": ["left", "right"], "policy": {"type": "run-to-failure"}}]}
        """.getBytes(java.nio.charset.StandardCharsets.UTF_8)), ClassSpec.class);
    private static final AssetClass OWNER = new Catalog(Map.of())
            .with("pump", new AssetClass.Version(START, SPEC))
            .get("pump");

    private static Step step(double day, String item, Step.Kind kind, Double cost, long failure) {
        var bill = new Step.Bill(cost, null, null, failure, null);
        var step = new Step(0, kind, "pump", Days.after(START, day), new Step.Run(day, 1, 1, true), null, bill);
        return item == null ? step : step.on(new ItemWork(item, kind, null, null, null, null), bill);
    }

    @Test
    void aFailureCostsAllTheWorkThatItCaused() {
        List<Incident> own = Incidents.of(
                        List.of(
                                step(1, null, Step.Kind.FAILURE, 400.0, 7),
                                step(2, null, Step.Kind.DAMAGE, null, 8),
                                step(3, null, Step.Kind.REPAIR, 650.0, 7),
                                step(4, null, Step.Kind.REPAIR, 90.0, 8),
                                step(5, null, Step.Kind.MAJOR_FAILURE, 1000.0, 9),
                                step(6, null, Step.Kind.REPLACEMENT, 4000.0, 0),
                                step(7, null, Step.Kind.REPLACEMENT, 3000.0, 0)),
                        OWNER)
                .get(Incidents.OWN);

        assertThat(own)
                .extracting(Incident::kind, Incident::cost)
                .containsExactly(
                        tuple(PriceKind.REPAIR, 650.0),
                        tuple(null, 90.0),
                        tuple(PriceKind.MAJOR_FAILURE, 5000.0),
                        tuple(PriceKind.REPLACEMENT, 3000.0));
    }

    @Test
    void jobsOfOneDayShareTheStopAndPositionsShareAJob() {
        Map<String, List<Incident>> all = Incidents.of(
                List.of(step(1, "lube", Step.Kind.PM, 200.0, 0), step(1.1, "drive", Step.Kind.PM, 600.0, 0)), OWNER);

        assertThat(all.get("oil").get(0).ownCost(SPEC).orElseThrow()).isCloseTo(200 - 100 / 3.0, within(1e-9));
        assertThat(all.get("drive/right").get(0).ownCost(SPEC).orElseThrow()).isCloseTo(300 - 100 / 3.0, within(1e-9));
    }

    @Test
    void noBillIsLostOrCountedTwice() {
        var random = new Random(3);
        String[] items = {null, "oil", "lube", "drive", "drive/left", "winch"};
        for (int round = 0; round < 200; round++) {
            List<Step> steps = IntStream.range(0, 30)
                    .mapToObj(day -> step(
                            7.0 * day,
                            items[random.nextInt(items.length)],
                            Step.Kind.BILLED.get(random.nextInt(Step.Kind.BILLED.size())),
                            random.nextInt(4) == 0 ? null : Double.valueOf(random.nextInt(1000)),
                            0))
                    .toList();

            assertThat(Incidents.of(steps, OWNER).values().stream()
                            .flatMap(List::stream)
                            .filter(it -> it.cost() != null)
                            .mapToDouble(Incident::cost)
                            .sum())
                    .isCloseTo(
                            steps.stream()
                                    .filter(it -> it.bill().cost() != null)
                                    .mapToDouble(it -> it.bill().cost())
                                    .sum(),
                            within(1e-6));
        }
    }

    private static PriceCheck repairs(double... costs) {
        var bills = new ClassBills(OWNER);
        // This one is over three years older than the others.
        bills.add(List.of(step(-1200, null, Step.Kind.FAILURE, 1e6, 0)));
        DoubleStream.of(costs).forEach(cost -> bills.add(List.of(step(0, null, Step.Kind.FAILURE, cost, 0))));
        return bills.checks().get(0);
    }

    @Test
    void costsHavePartedOnlyWhereEnoughBillsClearlySaySo() {
        PriceCheck dear = repairs(700, 800, 900, 1000, 1600);

        assertThat(dear.actual().mean()).isEqualTo(1000);
        assertThat(dear.actual().standardError()).isCloseTo(Math.sqrt(500_000 / 4.0 / 5), within(1e-9));
        assertThat(dear.apart()).isTrue();
        assertThat(repairs(8000, 8000, 8000, 8000).apart()).isFalse();
        assertThat(repairs(590, 600, 600, 600, 610).apart()).isFalse();
        assertThat(repairs(300, 300, 300, 300, 4000).apart()).isFalse();
    }
}
