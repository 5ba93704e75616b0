package io.fettle.domain.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.scenario.ScenarioAnswer.SharedJob;
import io.fettle.domain.scenario.ScenarioAnswer.SharedVisit;
import io.fettle.model.InvalidField;
import io.fettle.model.policy.Action;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MachineScenarioTest {
    private static final String RULE = "'policy': {'type': 'fixed-interval', 'interval': 100}";

    /** Machines whose best cost comes from separate solvers: a scan of base periods, value iteration, or a proven optimum. */
    static Stream<Arguments> cases() throws IOException {
        return Files.readAllLines(Path.of("../../cases/visits.jsonl")).stream()
                .map(line -> Json.parse(line.getBytes(UTF_8)))
                .map(it -> Arguments.of(it.get("name").asText(), it));
    }

    private static Scenario scenario(String json) {
        return Json.read(Json.parse(json.replace('\'', '"').getBytes(UTF_8)), Scenario.class);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void followingTheVisitsCostsAboutTheLeastKnown(String name, JsonNode given) {
        var machine = new FollowedMachine(given);
        double cost = given.has("horizon")
                ? machine.costToHorizon()
                : name.endsWith("replaced") ? machine.replacedRate() : machine.servicedRate();
        assertThat(cost / given.get("best").asDouble())
                .isBetween(0.95, 1 + given.get("within").asDouble());
    }

    @Test
    void anAnswerSaysHowFarEachJobMovedAndWhatEachItemWouldDoAlone() {
        ScenarioAnswer answer = scenario("{'visit': {'cost': 500}, 'items': [{'id': 'a', 'costs': {'pm': 50}, " + RULE
                        + "}, {'id': 'b', 'costs': {'pm': 50}, 'state': {'sincePm': 10}, " + RULE + "}]}")
                .answer();
        assertThat(answer.visits())
                .extracting(SharedVisit::after, SharedVisit::saving)
                .containsExactly(tuple(90.0, 495.0));
        assertThat(answer.visits().get(0).jobs()).extracting(SharedJob::moved).containsExactly(-10.0, 0.0);
        assertThat(answer.items())
                .extracting(item -> item.actions().get(0).after())
                .containsExactly(100.0, 90.0);
    }

    @Test
    void aLeaseItemKeepsItsGapsAndAPartJoinsThem() {
        ScenarioAnswer answer = scenario("""
                {'visit': {'cost': 500}, 'horizon': 1200, 'missions': [{'duration': 300}, {'duration': 300}, {'duration': 300}, {'duration': 300}],
                 'items': [
                  {'id': 'engine', 'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 400}, 'costs': {'repair': 900},
                   'policy': {'type': 'lease-systematic', 'service': {'levels': [{'name': 'full', 'effectiveness': 1, 'cost': 100, 'duration': 1}]}}},
                  {'id': 'oil', 'costs': {'pm': 40}, 'policy': {'type': 'fixed-interval', 'interval': 350}}]}""").answer();
        assertThat(answer.items().get(0).actions()).extracting(Action::after).containsExactly(300.0, 600.0, 900.0);
        assertThat(answer.visits()).extracting(SharedVisit::after).containsExactly(300.0, 600.0, 900.0);
        assertThat(answer.measures().expectedCost()).isEqualTo(3 * (500 + 100 + 40) + 4 * 900 * 27 / 64.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'items': [{'id': 'a', 'includes': ['b'], RULE}, {'id': 'b', 'includes': ['a'], RULE}] | items[0].includes goes round in a circle: a
            'items': [{'id': 'a', RULE}, {'id': 'b', 'includes': ['c'], RULE}]                   | items[1].includes names c
            'items': [{'id': 'a', RULE}, {'id': 'a', RULE}]                                      | items[1].id is used twice: a
            'items': [{'id': 'a', 'policy': {'type': 'periodic'}}]                               | items[0].lifetime is missing
            'items': [{'id': 'a', 'policy': {'type': 'fixed-interval', 'months': 6}}]            | usagePerDay is missing
            'items': []                                                                          | items must not be empty
            'items': [{'id': 'a', RULE}], RULE                                                   | policy cannot go with items
            'items': [{'id': 'a', RULE}], 'delay': 5                                             | delay cannot go with items
            'horizon': 5, RULE                                                                   | horizon goes only with items
            'severity': 1                                                                        | policy is missing
            """)
    void aBadMachineIsRefusedByItsField(String fields, String message) {
        assertThatThrownBy(
                        () -> scenario("{" + fields.replace("RULE", RULE) + "}").answer())
                .isInstanceOf(InvalidField.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void overAHundredItemsAreRefused() {
        String items = IntStream.range(0, 101)
                .mapToObj(i -> "{'id': '" + i + "', " + RULE + "}")
                .collect(Collectors.joining(","));
        assertThatThrownBy(() -> scenario("{'items': [" + items + "]}"))
                .hasMessageStartingWith("items must be at most 100");
    }

    /** Asks again at every stop, and prices what it is told with arithmetic of its own. */
    private static final class FollowedMachine {
        private static final int SLICES = 12;

        private final JsonNode given;
        private final List<JsonNode> items;
        private final double visitCost;
        private final double[] ages;

        FollowedMachine(JsonNode given) {
            this.given = given;
            items = given.get("items").valueStream().toList();
            visitCost = given.at("/visit/cost").asDouble();
            ages = IntStream.range(0, items.size())
                    .mapToDouble(i -> given.path("ages").path(i).asDouble())
                    .toArray();
        }

        double costToHorizon() {
            ScenarioAnswer answer = ask(false);
            double cost = 0;
            double now = 0;
            for (SharedVisit visit : answer.visits()) {
                run(visit.after() - now);
                now = visit.after();
                cost += visitCost + done(visit, "pm");
            }
            run(given.get("horizon").asDouble() - now);
            assertThat(answer.measures().expectedCost()).isEqualTo(cost);
            return cost;
        }

        /** Over whole cycles, once the items have fallen into step. */
        double servicedRate() {
            double[] costs = new double[ages.length];
            double[] lengths = new double[ages.length];
            double elapsed = 0;
            for (int number = -20; number < 60; number++) {
                SharedVisit visit = ask(false).visits().get(0);
                run(visit.after());
                if (number >= 0) {
                    elapsed += visit.after();
                    for (int i : places(visit)) {
                        costs[i] += cost(i, "pm") + cost(i, "repair") * hazard(i, ages[i]);
                        lengths[i] += ages[i];
                    }
                }
                done(visit, "pm");
            }
            return 60 * visitCost / elapsed
                    + IntStream.range(0, ages.length)
                            .mapToDouble(i -> costs[i] / lengths[i])
                            .sum();
        }

        /** Each stage counts at its expectation, which takes out most of the luck. */
        double replacedRate() {
            var random = new Random(1);
            double cost = 0;
            double elapsed = 0;
            for (int stage = 0; stage < 1000; stage++) {
                SharedVisit visit = ask(false).visits().get(0);
                double slice = visit.after() / SLICES;
                double survives = 1;
                for (int k = 0; k < SLICES && slice > 0; k++) {
                    double exposure = 0;
                    double failures = 0;
                    for (int i = 0; i < ages.length; i++) {
                        double gained = hazard(i, ages[i] + (k + 1) * slice) - hazard(i, ages[i] + k * slice);
                        exposure += gained;
                        failures += gained * (visitCost + cost(i, "majorFailure"));
                    }
                    double fails = survives * -Math.expm1(-exposure);
                    cost += fails * failures / exposure;
                    elapsed += fails * slice / exposure;
                    survives -= fails;
                }
                cost += survives
                        * (visitCost
                                + Arrays.stream(places(visit))
                                        .mapToDouble(i -> cost(i, "replacement"))
                                        .sum());
                cost += runUntilStop(visit, random);
            }
            return cost / elapsed;
        }

        /** Returns the price of the jobs that are taken along after a failure. */
        private double runUntilStop(SharedVisit visit, Random random) {
            double soonest = visit.after();
            int failed = -1;
            for (int i = 0; i < ages.length; i++) {
                JsonNode law = items.get(i).get("lifetime");
                double life = law.get("scale").asDouble()
                        * Math.pow(
                                hazard(i, ages[i]) - Math.log(random.nextDouble()),
                                1 / law.get("shape").asDouble());
                if (life - ages[i] < soonest) {
                    soonest = life - ages[i];
                    failed = i;
                }
            }
            run(soonest);
            if (failed < 0) {
                done(visit, "replacement");
                return 0;
            }
            ages[failed] = 0;
            SharedVisit along = ask(true).visits().get(0);
            return along.after() == 0 ? done(along, "replacement") : 0;
        }

        private ScenarioAnswer ask(boolean inWorkshop) {
            ObjectNode question = given.<ObjectNode>deepCopy()
                    .retain("visit", "items", "horizon")
                    .put("inWorkshop", inWorkshop);
            for (int i = 0; i < ages.length; i++) {
                ((ObjectNode) question.get("items").get(i))
                        .putObject("state")
                        .put("age", ages[i])
                        .put("virtualAge", ages[i])
                        .put("sincePm", ages[i]);
            }
            return Json.read(question, Scenario.class).answer();
        }

        private void run(double usage) {
            for (int i = 0; i < ages.length; i++) {
                ages[i] += usage;
                assertThat(ages[i])
                        .isLessThan(items.get(i).at("/policy/interval").asDouble(1e15) + 1e-6);
            }
        }

        private double done(SharedVisit visit, String price) {
            double sum = 0;
            for (int i : places(visit)) {
                sum += cost(i, price);
                ages[i] = 0;
            }
            return sum;
        }

        private int[] places(SharedVisit visit) {
            return IntStream.range(0, ages.length)
                    .filter(i -> visit.items().contains(items.get(i).get("id").asText()))
                    .toArray();
        }

        private double cost(int item, String name) {
            return items.get(item).get("costs").path(name).asDouble();
        }

        private double hazard(int item, double age) {
            JsonNode law = items.get(item).get("lifetime");
            return law == null
                    ? 0
                    : Math.pow(
                            age / law.get("scale").asDouble(), law.get("shape").asDouble());
        }
    }
}
