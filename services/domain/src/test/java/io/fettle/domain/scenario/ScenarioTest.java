package io.fettle.domain.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioTest {
    /** Scenarios with answers from a separate brute-force solver. */
    static Stream<Arguments> cases() throws IOException {
        return Stream.concat(
                        Files.readAllLines(Path.of("../../cases/policies.jsonl")).stream(),
                        Files.readAllLines(Path.of("../../cases/general.jsonl")).stream())
                .map(line -> Json.parse(line.getBytes(UTF_8)))
                .map(it -> Arguments.of(it.get("name").asText(), it.get("scenario"), it.get("expected")));
    }

    private static Scenario scenario(String json) {
        return Json.read(Json.parse(json.replace('\'', '"').getBytes(UTF_8)), Scenario.class);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void agreesWithBruteForce(String name, JsonNode scenario, JsonNode expected) {
        ObjectNode answer = Json.tree(Json.read(scenario, Scenario.class).answer());
        answer.put("actionCount", answer.get("actions").size()).set("firstAfter", answer.at("/actions/0/after"));
        expected.propertyStream().forEach(field -> {
            double want = field.getValue().asDouble();
            switch (field.getKey()) {
                case "verdict" -> assertThat(answer.get("verdict")).isEqualTo(field.getValue());
                case "costAtMost" ->
                    assertThat(answer.get("expectedCost").asDouble()).isLessThan(want * 1.0005);
                case "costRate", "expectedCost", "successProbability" ->
                    assertThat(answer.get(field.getKey()).asDouble()).as(name).isCloseTo(want, withinPercentage(1e-4));
                default ->
                    assertThat(answer.get(field.getKey()).asDouble())
                            .as(field.getKey())
                            .isCloseTo(want, within(1e-3 * want + 1e-6));
            }
        });
    }

    /** Each number in each case is thrown far out of scale, one to three at a time. */
    @Test
    void wildNumbersGiveAFiniteAnswerOrNameAField() throws IOException {
        var random = new Random(13);
        List<JsonNode> scenarios = cases().map(it -> (JsonNode) it.get()[1])
                .filter(it -> it.path("missions").size() <= 50)
                .toList();
        int answered = 0;
        for (int i = 0; i < 2500; i++) {
            ObjectNode wild =
                    scenarios.get(40 + random.nextInt(scenarios.size() - 40)).deepCopy();
            wild.put("costCurve", true)
                    .put("delay", 5.0)
                    .put("severity", 1.0)
                    .putObject("baseline")
                    .put("interval", 300.0);
            if (random.nextInt(4) == 0) {
                wild.putObject("limits").put("usage", 500.0);
            }
            List<Runnable> throwers = new ArrayList<>();
            collect(wild, throwers, random);
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                throwers.get(random.nextInt(throwers.size())).run();
            }
            try {

                assertThat(Json.write(Json.read(wild, Scenario.class).answer()))
                        .as("%s", wild)
                        .doesNotContain("NaN", "Infinity");
                answered++;
            } catch (InvalidField refused) {
                assertThat(refused.field())
                        .as("%s: %s", wild, refused)
                        .matches("(lifetime|costs|policy|state|missions|limits|baseline|delay|severity).*");
            } catch (RuntimeException crash) {
                throw new AssertionError(wild.toString(), crash);
            }
        }
        assertThat(answered).isGreaterThan(1000);
    }

    private static void collect(JsonNode json, List<Runnable> throwers, Random random) {
        json.propertyStream()
                .filter(it -> it.getValue().isNumber())
                .forEach(it -> throwers.add(() -> ((ObjectNode) json)
                        .put(
                                it.getKey(),
                                random.nextInt(5) == 0
                                        ? List.of(0.0, 1.0, 1 + 1e-9, 1000.0).get(random.nextInt(4))
                                        : it.getValue().asDouble() * Math.pow(10, random.nextGaussian() * 4))));
        json.valueStream().limit(json.isArray() ? 2 : 20).forEach(inner -> collect(inner, throwers, random));
    }

    @Test
    void tooManyMissionsOrNoneAreRefused() {
        String lease =
                "{'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 100}, 'costs': {'repair': 4}, 'policy': {'type': 'lease-minimal'}, 'missions': [%s]}";
        assertThat(scenario(lease.formatted("{'duration': 1},".repeat(1999) + "{'duration': 1}"))
                        .answer()
                        .measures()
                        .expectedFailures())
                .isCloseTo(400, within(1e-6));
        assertThatThrownBy(() -> scenario(lease.formatted("{'duration': 1},".repeat(2000) + "{'duration': 1}")))
                .hasMessageStartingWith("missions must be at most 2000");
        assertThatThrownBy(() -> scenario(lease.formatted("")).answer()).hasMessageStartingWith("missions is missing");
        assertThatThrownBy(() -> scenario(lease.formatted("{'duration': 1}, {'duraton': 1}")))
                .hasMessage("missions[1].duraton is not a known field; did you mean duration?");
    }

    @Test
    void withoutAHorizonPoliciesAreRankedByTheirLongRunRate() {
        Comparison comparison = Comparison.of(
                scenario(
                        "{'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'costs': {'repair': 2500, 'pm': 400},"
                                + " 'policy': {'type': 'periodic'}, 'baseline': {'interval': 200}, 'alternatives': [{'type': 'warranty', 'horizon': 900, 'effectiveness': 1}]}"));
        assertThat(comparison.basis()).isEqualTo(Comparison.Basis.COST_RATE);
        assertThat(comparison.ranking())
                .extracting(it -> PublicName.of(it.policy().getClass()), it -> Math.round(100 * it.cost()))
                .containsExactly(tuple("periodic", 200L), tuple("fixed-interval", 250L));
        assertThat(comparison.notCompared())
                .hasSize(9)
                .extracting(it -> it.policy() + ": " + it.reason())
                .contains(
                        "warranty: its cost is a total up to a horizon of its own",
                        "run-to-failure: its long-run cost grows without limit",
                        "age-replacement: costs.replacement is missing: the policy needs it");
    }

    @Test
    void withMissionsPoliciesAreRankedByTheirCostOverThem() {
        Comparison comparison = Comparison.of(
                scenario(
                        "{'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'costs': {'repair': 2500, 'pm': 400, 'replacement': 900, 'majorFailure': 4000},"
                                + " 'missions': [{'duration': 350}, {'duration': 350}], 'policy': {'type': 'lease-sporadic', 'service': {'curve': 'linear', 'fixedCost': 400, 'variableCost': 0}}}"));
        // 400 + 2500·2·0.35² between the missions; 400 + 2500·(0.4² + 0.3²) at 400 hours; 2500·0.7² with none.
        assertThat(comparison.ranking())
                .extracting(it -> PublicName.of(it.policy().getClass()), it -> Math.round(10 * it.cost()))
                .containsExactly(
                        tuple("lease-systematic", 10_125L),
                        tuple("lease-sporadic", 10_125L),
                        tuple("periodic", 10_250L),
                        tuple("lease-minimal", 12_250L));
        assertThat(comparison.notCompared())
                .anySatisfy(it ->
                        assertThat(it.policy() + it.reason()).startsWith("age-replacementit has only a long-run rate"));
    }

    /** H(t) = √(t / 1000) over 3,650 hours, against three PMs for 400. */
    @Test
    void aFallingHazardSavesOverAYearAndNotEverythingInTheLongRun() {
        String young =
                "{'lifetime': {'family': 'weibull', 'shape': 0.5, 'scale': 1000}, 'costs': {'repair': 2500, 'pm': 400}, 'policy': {'type': 'periodic'}, 'baseline': {'interval': 1000}";
        assertThat(scenario(young + "}").answer().saving()).isNull();
        assertThat(scenario(young + ", 'usagePerDay': 10}").answer().saving().share())
                .isCloseTo(1 - 2500 * Math.sqrt(3.65) / (1200 + 2500 * (3 + Math.sqrt(0.65))), within(1e-9));
    }

    /** Two missions of 300 hours cost 450 in repairs with a full PM between them, and 675 with half of one. */
    @ParameterizedTest
    @CsvSource({"3200, 400, 850", "64000, 400, 850", "3200, , 685", "20, , 470"})
    void aLeasesBaselineHasTheClassesOwnPmOrElseItsCheapestService(double fullPrice, Double pm, double baseline) {
        assertThat(scenario(
                                "{'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'costs': {'repair': 2500, 'pm': "
                                        + pm
                                        + "}, 'baseline': {'interval': 250}, 'missions': [{'duration': 300}, {'duration': 300}], 'policy': {'type': 'lease-minimal', 'service': {'levels': [{'name': 'Half', 'effectiveness': 0.5, 'cost': 10}, {'name': 'Full', 'effectiveness': 1, 'cost': "
                                        + fullPrice + "}]}}}")
                        .answer()
                        .saving()
                        .baseline())
                .isCloseTo(baseline, within(1e-9));
    }
}
