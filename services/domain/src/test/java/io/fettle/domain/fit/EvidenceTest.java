package io.fettle.domain.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Estimate;
import io.fettle.model.fitting.Form;
import io.fettle.model.lifetime.Weibull;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EvidenceTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    /** H = (age / 1,000)², and a repair halves the virtual age. */
    private static final Estimate LAW = new Estimate(
            new Form(Form.Family.WEIBULL, RepairEffect.KIJIMA_2, Form.Pm.PERFECT), new Weibull(2, 1000), 0.5, 1);

    private static Step step(Step.Kind kind, double usage, boolean watched) {
        return new Step(0, kind, "pump", Days.after(START, usage), new Step.Run(usage, 1, 1, watched), null, null);
    }

    /** The last step is the open one, and the last work was done at its time. */
    private static Evidence of(String unit, double today, Step... steps) {
        ClassSpec spec = Json.readOwn("""
                {"usageUnit": "%s", "currency": "EUR", "policy": {"type": "periodic"}, "repairEffect": "kijima-2"}
                """.formatted(unit), ClassSpec.class);
        Step open = steps[steps.length - 1];
        var gatherer = new Evidence.Gatherer(
                new Catalog(Map.of())
                        .with("pump", new AssetClass.Version(START, spec))
                        .get("pump"),
                Evidence.Dates.until(open.time()),
                Days.after(START, today));
        gatherer.nextAsset("a");
        Arrays.stream(steps, 0, steps.length - 1).forEach(gatherer::add);
        gatherer.close(List.of(open));
        return gatherer.evidence();
    }

    @Test
    void theRepairOfAFailureThatIsNoEvidenceStillTakesWearAway() {
        Evidence evidence = of("hours", 1000, step(Step.Kind.FAILURE, 400, false), step(Step.Kind.CHANGE, 1000, true));
        assertThat(evidence.history().failures()).isZero();
        assertThat(LAW.expected(evidence.history())).isCloseTo(0.8 * 0.8 - 0.2 * 0.2, within(1e-12));
    }

    @Test
    void theSecondFailureOfATieIsLeftOutButItsRepairIsNot() {
        Step failure = step(Step.Kind.FAILURE, 400, true);
        Evidence evidence = of("hours", 1000, failure, failure, step(Step.Kind.CHANGE, 1000, true));
        assertThat(evidence.recorded()).isEqualTo(2);
        assertThat(evidence.history().failures()).isEqualTo(1);
        assertThat(LAW.expected(evidence.history())).isCloseTo(0.4 * 0.4 + 0.7 * 0.7 - 0.1 * 0.1, within(1e-12));
    }

    @Test
    void busyRecordsThatStoppedLongAgoEndTenMeanGapsAfterTheLast() {
        Instant last = Days.after(START, 100);
        var twiceADay = new Evidence.Dates(Optional.empty(), START, last, 201);
        assertThat(twiceADay.recordedUntil(Days.after(last, 2000))).isEqualTo(Days.after(last, 5));
        assertThat(twiceADay.recordedUntil(Days.after(last, 30))).isEqualTo(Days.after(last, 30));
        assertThat(new Evidence.Dates(Optional.empty(), START, last, 3).recordedUntil(Days.after(last, 2000)))
                .isEqualTo(Days.after(last, 90));
    }

    @Test
    void quietDaysCountOnlyForNinetyAfterTheLastWork() {
        Step open = step(Step.Kind.CHANGE, 410, true);
        assertThat(LAW.expected(of("days", 450, open).history())).isCloseTo(0.45 * 0.45, within(1e-9));
        assertThat(LAW.expected(of("days", 5000, open).history())).isCloseTo(0.5 * 0.5, within(1e-9));
        assertThat(LAW.expected(of("hours", 5000, open).history())).isCloseTo(0.41 * 0.41, within(1e-9));
    }

    @Test
    void workIsAFailureOrAJobOfTheClassOnAnyClockButNotABill() {
        var bill = new Step.Bill(9.0, null, null, 0, null);
        Step plain = step(Step.Kind.CHANGE, 1, true);

        assertThat(Stream.of(Step.Kind.values())
                        .filter(kind -> plain.on(new ItemWork("oil", kind, null, null, null, null), bill)
                                .isWorkOf("pump")))
                .containsExactly(Step.Kind.FAILURE, Step.Kind.MAJOR_FAILURE, Step.Kind.PM, Step.Kind.REPLACEMENT);
        assertThat(plain.as(Step.Kind.PM).isWorkOf("pump")).isTrue();
        assertThat(plain.as(Step.Kind.PM).isWorkOf("another")).isFalse();
    }
}
