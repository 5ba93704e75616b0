package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Candidates;
import io.fettle.store.depot.DepotTable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders in a depot. The rig's day 0 is a Sunday at noon; a pump gains 10 hours a day, and its best interval is 400. */
class SchedulingIT {
    static final String WEEKDAYS = "'open': {"
            + Stream.of("monday", "tuesday", "wednesday", "thursday", "friday")
                    .map(day -> "'" + day + "': ['08:00', '16:00']")
                    .collect(Collectors.joining(", "))
            + "}";
    private static final String ALL_DAY = "'durations': {'pm': 'PT8H'}";

    private final Rig rig = new Rig();

    private static Instant may(String dayAndTime) {
        return Instant.parse("2026-05-" + dayAndTime.replace(' ', 'T') + ":00Z");
    }

    private static Event registered(String id, String classId, double dueInDays) {
        return Documents.event(
                id,
                day(0),
                "asset.registered",
                "'classId': '" + classId + "', 'depot': 'shed', 'meter': " + (400 - 10 * dueInDays));
    }

    private static Event booked(String id, String mission, double from, double to, double usage) {
        return Documents.event(
                id,
                day(0),
                "mission.booked",
                "'missionId': '" + mission + "', 'startsAt': '" + day(from) + "', 'endsAt': '" + day(to)
                        + "', 'duration': " + usage);
    }

    private void shed(String fields, String pump) {
        rig.defineDepot("shed", fields);
        rig.define("pump", pump);
    }

    private WorkOrder of(String asset) {
        return rig.liveOrders().stream()
                .filter(it -> it.assetId().equals(asset))
                .findFirst()
                .orElseThrow();
    }

    private Instant startOf(String asset) {
        return of(asset).slot().scheduledStart();
    }

    @Test
    void dueOnASaturdayIsDoneOnTheCheaperWorkingDayAndItsExtraCostIsTheClosedForms() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY);
        rig.send(registered("a", "pump", 6.25));
        assertThat(of("a").slot()).isEqualTo(new Slot(1, may("15 08:00"), may("15 16:00"), null));
        // 34 hours early is 14.17 of usage, and a cycle d off its best costs R·(d / scale)² more.
        assertThat(rig.scheduleOf("shed").cost().costIn("EUR"))
                .isCloseTo(2500 * Math.pow(34.0 / 24 * 10 / 1000, 2), within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'limits': {'usage': 400}", "'limits': {'months': 1}"})
    void dueOnASundayNightIsNotDoneAfterAHardLimit(String limit) {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY + ", 'costs': {'repair': 2500, 'pm': 900}, " + limit);
        rig.send(Documents.event(
                "a",
                Instant.parse("2026-04-17T23:00:00Z"),
                "asset.registered",
                "'classId': 'pump', 'depot': 'shed', 'meter': 0, 'sincePm': 100, 'age': 100"));
        assertThat(of("a").due().dueAt()).isEqualTo(may("17 23:00"));
        assertThat(startOf("a")).isEqualTo(may("15 08:00"));
    }

    @Test
    void ofTwoJobsForOneDayTheOneThatIsCheaperToMoveGivesWay() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY);
        rig.define("dear", ALL_DAY + ", 'costs': {'repair': 250000, 'pm': 40000}");
        rig.send(registered("a", "pump", 9.85), registered("b", "dear", 9.85));
        assertThat(startOf("b")).isEqualTo(may("20 08:00"));
        assertThat(startOf("a")).isIn(may("19 08:00"), may("21 08:00"));
    }

    @Test
    void exchangeRatesWeighCurrenciesAndTheirAbsenceIsSaid() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY);
        rig.define("yen", ALL_DAY + ", 'currency': 'JPY', 'costs': {'repair': 25000, 'pm': 4000}");
        rig.send(registered("a", "pump", 9.85), registered("b", "yen", 9.85));
        assertThat(rig.scheduleOf("shed").warnings()).singleElement().asString().contains("exchangeRates");
        rig.defineDepot(
                "shed",
                "'bays': 1, 'exchangeRates': [{'currency': 'EUR', 'value': 1}, {'currency': 'JPY', 'value': 0.006}], "
                        + WEEKDAYS);
        assertThat(rig.scheduleOf("shed").warnings()).isEmpty();
        assertThat(rig.scheduleOf("shed").cost().extraCosts())
                .extracting(ScheduleCost.Amount::currency)
                .containsExactly("EUR", "JPY");
    }

    @Test
    void aDepotWithNoBaysHasNoLimitAndOneThatIsNotDefinedGivesNoSlots() {
        rig.define("pump", ALL_DAY);
        rig.send(IntStream.range(0, 5)
                .mapToObj(n -> registered("p" + n, "pump", 2.85))
                .toList());
        assertThat(rig.orders()).extracting(WorkOrder::slot).containsOnly(Slot.NONE);
        rig.defineDepot("shed", WEEKDAYS);
        assertThat(rig.orders())
                .extracting(WorkOrder::slot)
                .containsOnly(new Slot(null, may("13 08:00"), may("13 16:00"), null));
        rig.depots().delete("shed");
        rig.settle();
        assertThat(rig.orders()).extracting(WorkOrder::slot).containsOnly(Slot.NONE);
    }

    @Test
    void aDepotsHoursAreLocalAcrossDaylightSaving() {
        rig.clock.set(Instant.parse("2026-03-27T20:00:00Z"));
        shed(
                "'bays': 1, 'timeZone': 'Europe/Paris', 'closedOn': ['2026-03-30'], " + WEEKDAYS,
                "'durations': {'pm': 'PT10H'}");
        rig.send(Documents.event(
                "a", rig.clock.instant(), "asset.registered", "'classId': 'pump', 'depot': 'shed', 'meter': 500"));
        assertThat(of("a").slot())
                .isEqualTo(new Slot(
                        1, Instant.parse("2026-03-31T06:00:00Z"), Instant.parse("2026-04-01T08:00:00Z"), null));
    }

    @Test
    void aNewBookingTakesAJobsTimeAwayAndAMissionWithNoEndAllOfIt() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY);
        rig.send(registered("a", "pump", 9.85));
        rig.send(booked("a", "m", 9.5, 12.5, 30));
        assertThat(startOf("a")).isEqualTo(may("19 08:00"));
        rig.send(Documents.event("a", day(0), "mission.started", "'missionId': 'open-ended'"));
        assertThat(rig.scheduleOf("shed").problems())
                .extracting(DepotSchedule.Problem::obstacle)
                .containsExactly(Obstacle.ON_MISSION);
        assertThat(of("a").slot()).isEqualTo(Slot.NONE.despite(Obstacle.ON_MISSION));
    }

    @Test
    void whatCannotFitBeforeItsLimitIsListedAndGoesFirstOnceThatHasPassed() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY + ", 'limits': {'usage': 400}");
        rig.send(
                registered("a", "pump", 1),
                registered("b", "pump", 1),
                registered("c", "pump", 0.5),
                registered("d", "pump", 4));
        assertThat(rig.scheduleOf("shed").problems())
                .extracting(DepotSchedule.Problem::obstacle)
                .containsExactlyInAnyOrder(Obstacle.NO_ROOM, Obstacle.LIMIT);
        assertThat(rig.scheduleOf("shed").problems())
                .allSatisfy(it -> assertThat(it.extraCost()).isCloseTo(2500 * 0.9 * 0.9, within(100.0)));
        rig.passTo(1.1);
        assertThat(rig.liveOrders()).allMatch(it -> it.slot().scheduledStart() != null);
        assertThat(of("c").slot().obstacle()).isEqualTo(Obstacle.LIMIT_PASSED);
        assertThat(startOf("d")).isBeforeOrEqualTo(day(4));
    }

    @Test
    void aRepairGoesFirstButMovesNoPinnedOrStartedJob() {
        shed("'bays': 1, " + WEEKDAYS, "'durations': {'pm': 'PT8H', 'repair': 'PT8H'}");
        rig.send(
                registered("a", "pump", 0.85),
                registered("b", "pump", 9),
                registered("c", "pump", 2.85),
                registered("d", "pump", 30));
        rig.passTo(20.0 / 24);
        rig.take(of("a"), new OrderStep.Start(null, null));
        rig.take(of("b"), new OrderStep.Pin(LocalDate.parse("2026-05-12"), LocalTime.of(8, 0), null, null));
        rig.send(Documents.event("d", day(0.8), "failure.occurred", ""));
        assertThat(Stream.of("a", "b", "d", "c").map(this::startOf))
                .containsExactly(may("11 08:00"), may("12 08:00"), may("13 08:00"), may("14 08:00"));
        rig.send(booked("b", "m", 1.9, 3, 10));
        assertThat(of("b").slot()).isEqualTo(new Slot(1, may("12 08:00"), may("12 16:00"), Obstacle.CLASH));
    }

    @Test
    void aJobThatOverrunsKeepsItsBayAndOneThatWasMissedGetsANewSlot() {
        shed("'bays': 1, " + WEEKDAYS, "'durations': {'pm': 'PT2H'}");
        rig.send(registered("a", "pump", -5), registered("b", "pump", -1));
        assertThat(startOf("b")).isEqualTo(may("11 10:00"));
        rig.passTo(20.5 / 24);
        assertThat(startOf("a")).isEqualTo(may("11 08:00"));
        rig.take(of("a"), new OrderStep.Start(null, null));
        rig.passTo(25.0 / 24);
        assertThat(startOf("b")).isEqualTo(may("11 13:30"));
    }

    @Test
    void aJobInTheNextFewDaysMovesOnlyForARealGain() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY);
        rig.send(registered("a", "pump", 1.85));
        rig.send(registered("b", "pump", 1.85), Documents.event("a", day(0), "meter.read", "'meter': 381.5"));
        assertThat(startOf("a")).isEqualTo(may("12 08:00"));
        long revisions = rig.count("order_revision");
        rig.passTo(0.5);
        assertThat(rig.count("order_revision")).isEqualTo(revisions);
    }

    @Test
    void aDeferralHoldsAndAPinOnAClosedDayIsRefused() {
        shed("'bays': 1, " + WEEKDAYS, ALL_DAY);
        rig.send(registered("a", "pump", 1));
        assertThat(rig.take(of("a"), new OrderStep.Defer(LocalDate.parse("2026-05-16"), "Parts", null))
                        .slot()
                        .scheduledStart())
                .isEqualTo(may("18 08:00"));
        assertThatThrownBy(
                        () -> rig.attempt(of("a"), new OrderStep.Pin(LocalDate.parse("2026-05-16"), null, null, null)))
                .hasMessageContaining("date must be");
        assertThat(rig.take(of("a"), new OrderStep.Release(null)).slot().scheduledStart())
                .isEqualTo(may("11 08:00"));
    }

    @Test
    void aRuleIsKeptThoughWaitingWouldBeCheaper() {
        shed(
                "'bays': 1, " + WEEKDAYS,
                ALL_DAY
                        + ", 'costs': {'repair': 100, 'pm': 400}, 'policy': {'type': 'fixed-interval', 'interval': 400}");
        rig.send(registered("a", "pump", 9.85));
        assertThat(startOf("a")).isEqualTo(may("20 08:00"));
    }

    @Test
    void aLeasesPmIsDoneInItsGapAndTakesItsServicesTime() {
        shed(
                "'bays': 1, " + WEEKDAYS,
                "'policy': {'type': 'lease-systematic', 'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 100, 'duration': 3}]}}");
        rig.send(registered("a", "pump", 5), booked("a", "m", 6, 12, 100));
        assertThat(of("a").slot()).isEqualTo(new Slot(1, may("15 13:00"), may("15 16:00"), null));
    }

    @Test
    void aPmThatAMissionNeedsIsScheduledWithinItWhileTheRequirementHolds() {
        // Two halves of 250 hours fail 0.125 times, and 0.128 allows the PM 38.7 hours either way.
        shed(
                "'bays': 1, 'closedOn': ['2026-05-21', '2026-05-22'], " + WEEKDAYS,
                "'policy': {'type': 'mission-reliability', 'majorShare': 1, 'requiredProbability': " + Math.exp(-0.128)
                        + "}");
        rig.send(registered("a", "pump", 40), booked("a", "m", 0, 25, 500));
        assertThat(of("a").slot()).isEqualTo(Slot.NONE.despite(Obstacle.LIMIT));
        rig.defineDepot("shed", "'bays': 1, 'closedOn': ['2026-05-22'], " + WEEKDAYS);
        assertThat(startOf("a")).isEqualTo(may("21 14:00"));
    }

    @Test
    void anotherBaySavesWhatTheQueueCosts() {
        shed("'bays': 1, 'open': {'wednesday': ['08:00', '16:00']}", ALL_DAY);
        rig.send(registered("a", "pump", 30 + 20.0 / 24), registered("b", "pump", 30 + 20.0 / 24));
        BayAdvice advice = rig.database.snapshot(sql -> BayAdvice.of(
                "shed",
                DepotTable.find(sql, "shed").orElseThrow(),
                2,
                0,
                new Candidates(sql, new CatalogCache(), day(0)).comingTo("shed", day(90)),
                day(0)));
        // One of the two waits for a week, which is 70 hours.
        assertThat(advice.savings())
                .singleElement()
                .satisfies(it -> assertThat(it.amount()).isCloseTo(2500 * 0.07 * 0.07, within(0.005)));
    }
}
