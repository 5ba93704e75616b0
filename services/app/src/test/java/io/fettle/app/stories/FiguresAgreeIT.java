package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.text.Figures;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.gateway.page.classes.ClassPreview;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.model.PublicName;
import io.fettle.model.forecast.Budget;
import io.fettle.model.policy.Policy;
import io.fettle.store.fleet.Scope;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** In seeded fleets under every policy, a plan's cost, its saving, a quote, a preview and the forecast are one calculation. */
class FiguresAgreeIT {

    private static final String SERVICE =
            "'service': {'levels': [{'name': 'Light', 'effectiveness': 0.5, 'cost': 200, 'duration': 2}, {'name': 'Full', 'effectiveness': 0.9, 'cost': 400, 'duration': 6}, {'name': 'Gilded', 'effectiveness': 0.8, 'cost': 90000}]}";

    private static final List<String> POLICIES = List.of(
            "'run-to-failure'",
            "'periodic'",
            "'fixed-interval', 'interval': 350, 'months': 2",
            "'ineffective-periodic', 'effectiveProbability': 0.9",
            "'warranty', 'horizon': 2500, 'effectiveness': 0.8, 'then': {'type': 'periodic'}",
            "'life-extension', 'majorShare': 0.2",
            "'age-replacement', 'upkeep': {'response': 'exponential', 'rate': 0.5, 'removableShare': 0.4}",
            "'mission-reliability', 'majorShare': 0.2, 'requiredProbability': 0.98",
            "'lease-minimal', " + SERVICE,
            "'lease-systematic', " + SERVICE,
            "'lease-sporadic', " + SERVICE);

    private static final String ITEMS = """
            , 'visit': {'cost': 300}, 'items': [
              {'id': 'oil', 'policy': {'type': 'fixed-interval', 'interval': 250, 'months': 6}, 'costs': {'pm': 120}},
              {'id': 'major', 'policy': {'type': 'fixed-interval', 'interval': 1000}, 'costs': {'pm': 700}, 'includes': ['oil']},
              {'id': 'engine', 'policy': {'type': 'periodic'}, 'lifetime': {'family': 'weibull', 'shape': 2.5, 'scale': 900},
               'costs': {'pm': 300, 'repair': 2000}, 'baseline': {'interval': 250}},
              {'id': 'drive', 'positions': ['left', 'right'], 'policy': {'type': 'age-replacement'},
               'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 2000}, 'costs': {'replacement': 900, 'majorFailure': 6000}}]
            """;
    private static final List<String> ASSETS = List.of("a", "b", "c", "d");
    private static final Scope FLEET = new Scope(null, null, null, null);

    private final Rig rig = new Rig();
    private Random random;

    static Stream<Arguments> fleets() {
        return Stream.of(1, 2)
                .flatMap(seed -> Stream.concat(
                        POLICIES.stream().map(it -> Arguments.of(it, "", seed)),
                        Stream.of("'run-to-failure'", "'periodic'").map(it -> Arguments.of(it, ITEMS, seed))));
    }

    @Test
    void everyPolicyIsTried() {
        assertThat(POLICIES)
                .extracting(it -> it.split("'", -1)[1])
                .containsExactlyInAnyOrderElementsOf(PublicName.members(Policy.class).stream()
                        .map(PublicName::of)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("fleets")
    void theyAgreeAddUpAndIgnoreWhatIsIrrelevant(String policy, String items, int seed) {
        random = new Random(31L * policy.hashCode() + seed);
        String rest = "'policy': {'type': " + policy + "}, 'baseline': {'interval': " + (150 + random.nextInt(500))
                + "}, 'learning': {'fit': true}" + items + (seed == 2 ? ", 'limits': {'usage': 700, 'months': 4}" : "");
        String spec = rest + ", 'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000, 'majorFailure': 9000}";
        rig.define("pump", spec);
        rig.send(ASSETS.stream().flatMap(this::history).toList());
        rig.liveOrders().stream()
                .filter(it -> it.kind() != JobKind.REPAIR)
                .limit(1)
                .forEach(it -> rig.take(
                        it,
                        seed == 1
                                ? new OrderStep.Defer(LocalDate.parse("2026-07-20"), "No parts", null)
                                : new OrderStep.Cancel(null, null)));

        plansHaveTheirForecastsFigures();
        partsAddUp();
        irrelevantChangesMoveNothing(spec);
        aQuoteIsItsBookingsForecast();
        aPreviewIsWhatSavingGives(
                rest
                        + ", 'costs': {'repair': 3100, 'pm': 350, 'replacement': 3000, 'majorFailure': 9000}, 'lifetime': {'family': 'weibull', 'shape': 2.6, 'scale': 800}");
        rig.clock.set(day(0.9));
        plansHaveTheirForecastsFigures();
    }

    /** The first has no booking, and the last no depot. */
    private Stream<Event> history(String id) {
        int number = ASSETS.indexOf(id);
        double meter = 100 + random.nextInt(500);
        String depot = number == 3 ? "" : ", 'depot': 'depot-" + number % 2 + "'";
        Stream<Event> past = Stream.of(
                Documents.event(id, day(-50), "asset.registered", "'classId': 'pump', 'meter': 0" + depot),
                Documents.event(
                        id,
                        day(-5 - random.nextInt(20)),
                        "failure.occurred",
                        "'repaired': true, 'cost': 900, 'meter': " + 0.8 * meter),
                Documents.event(id, day(-1), "meter.read", "'meter': " + meter));
        return Stream.concat(past, IntStream.range(0, number).mapToObj(n -> {
            double from = 3 + 40 * n + random.nextInt(8);
            return booking(
                    id,
                    "m" + n,
                    from,
                    from + 10 + random.nextInt(15),
                    80 + random.nextInt(120),
                    0.5 + 1.5 * random.nextDouble(),
                    List.of("ann", "bob", "").get(n));
        }));
    }

    /** Booked in the order of their starts. Those of one moment would go by their random ids, and so would the missions assumed after them. */
    private static Event booking(
            String asset, String id, double from, double to, double duration, double severity, String lessee) {
        return Documents.event(
                asset,
                day(-0.5 + from / 1000),
                "mission.booked",
                "'missionId': '%s', 'startsAt': '%s', 'endsAt': '%s', 'duration': %s, 'severity': %s"
                                .formatted(id, day(from), day(to), duration, severity)
                        + (lessee.isEmpty() ? "" : ", 'lessee': '" + lessee + "'"));
    }

    private static Scope asset(String id) {
        return new Scope(id, null, null, null);
    }

    private void plansHaveTheirForecastsFigures() {
        for (String id : ASSETS) {
            Plan plan = rig.shownPlan(id);
            YearAhead year = plan.yearAhead();
            assertThat(year.cost()).as(id).isPositive().isCloseTo(rig.cost(asset(id), 12), within(1e-6));
            assertThat(year.saving()).isCloseTo(saving(asset(id)), within(1e-6));
            assertThat((plan.saving().baseline() - plan.saving().amount()) * year.usage())
                    .isCloseTo(year.cost(), within(1e-6));
            assertThat(plan.reason()).contains("to cost " + Figures.number(Math.rint(year.cost())) + " EUR");
        }
    }

    private double saving(Scope scope) {
        return rig.forecast(scope, 12).savings().stream()
                .mapToDouble(Forecast.Saved::amount)
                .sum();
    }

    private void partsAddUp() {
        List<List<Scope>> divisions = List.of(
                ASSETS.stream().map(FiguresAgreeIT::asset).toList(),
                Stream.of("depot-0", "depot-1", Scope.NONE)
                        .map(it -> new Scope(null, null, null, it))
                        .toList(),
                Stream.of("ann", "bob", Scope.NONE)
                        .map(it -> new Scope(null, "pump", it, null))
                        .toList());
        for (ToDoubleFunction<Scope> figure : List.<ToDoubleFunction<Scope>>of(
                it -> rig.cost(it, 30),
                this::saving,
                it -> rig.forecast(it, 3).actuals().stream()
                        .mapToDouble(Forecast.Actual::cost)
                        .sum())) {
            double whole = figure.applyAsDouble(FLEET);
            assertThat(divisions)
                    .allSatisfy(parts -> assertThat(
                                    parts.stream().mapToDouble(figure).sum())
                            .isCloseTo(whole, within(0.05 + 1e-6 * Math.abs(whole))));
        }
        Forecast forecast = rig.forecast(FLEET, 30);
        assertThat(forecast.years()).extracting(Forecast.Year::year).containsExactly(2026, 2027, 2028);
        assertThat(forecast.years().stream()
                        .mapToDouble(it -> it.total().budget().expectedCost())
                        .sum())
                .isCloseTo(
                        forecast.items().stream()
                                .mapToDouble(it -> it.budget().expectedCost())
                                .sum(),
                        within(1e-6))
                .isCloseTo(rig.cost(FLEET, 30), within(1e-6));
    }

    private double[] figures() {
        return ASSETS.stream()
                .map(id -> rig.shownPlan(id).yearAhead())
                .flatMapToDouble(it -> DoubleStream.of(it.cost(), it.baselineCost()))
                .toArray();
    }

    private void irrelevantChangesMoveNothing(String spec) {
        double[] before = figures();

        rig.send(ASSETS.stream()
                .map(id -> Documents.event(id, day(0), "asset.updated", "'name': 'Renamed'"))
                .toList());
        rig.define("other", "");
        rig.send(Documents.event("x", day(-3), "asset.registered", "'classId': 'other', 'meter': 0"));
        rig.send(Documents.event("x", day(-2), "asset.retired", ""));

        assertThat(figures()).containsExactly(before, within(0.01));

        // An edit makes plans afresh, and one of the policy ends a cancellation. So the figures after a harmless one
        // are the yardstick.
        rig.define("pump", spec.replace("90000", "95000") + ", 'tasks': {'pm': ['Grease']}");
        double[] afresh = figures();
        rig.define("pump", spec.replace("90000", "180000"));
        assertThat(figures()).containsExactly(afresh, within(0.01));
    }

    private void aQuoteIsItsBookingsForecast() {
        for (String id : List.of("a", "c")) {
            double from = 80 + random.nextInt(10);
            double days = 20 + random.nextInt(200);
            double usage = days * (3 + random.nextInt(8));
            double severity = 0.5 + 1.5 * random.nextDouble();
            MissionQuote quote = rig.quote(id, new QuoteRequest(usage, severity, day(from), day(from + days)));
            rig.send(booking(id, "quoted", from, from + days, usage, severity, "cy"));
            Budget booked = rig.forecast(new Scope(id, null, "cy", null), 36)
                    .totals()
                    .get(0)
                    .budget();
            assertThat(quote.plannedCost() + quote.failureCost())
                    .as(id)
                    .isCloseTo(booked.expectedCost(), withinPercentage(0.01));
            assertThat(quote.expectedFailures()).isCloseTo(booked.expectedFailures(), withinPercentage(0.01));
            assertThat(quote.extraCost()).isPositive();
        }
    }

    private void aPreviewIsWhatSavingGives(String edited) {
        Scope pumps = new Scope(null, "pump", null, null);
        ClassPreview preview = rig.preview("pump", edited);
        assertThat(preview.costBefore()).isCloseTo(rig.cost(pumps, 12), within(1e-6));
        assertThat(preview.changes())
                .hasSameSizeAs(ASSETS)
                .allSatisfy(it -> assertThat(it.before().plan().actions())
                        .isEqualTo(rig.plan(it.assetId()).actions()));
        rig.define("pump", edited);
        assertThat(preview.changes())
                .allSatisfy(it -> assertThat(it.after().plan().actions())
                        .isEqualTo(rig.plan(it.assetId()).actions()));
        assertThat(preview.costAfter()).isCloseTo(rig.cost(pumps, 12), withinPercentage(0.001));
        // These revisions were made in bulk, ahead of their forecasts.
        assertThat(ASSETS)
                .allSatisfy(id -> assertThat(rig.plan(id).yearAhead().cost())
                        .isCloseTo(rig.shownPlan(id).yearAhead().cost(), withinPercentage(0.5)));
    }
}
