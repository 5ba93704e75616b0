package io.fettle.simulator.world;

import static io.fettle.simulator.world.TestWorlds.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RunToFailure;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorldsTest {
    private static final String CLASS = "{'usageUnit': 'km', 'currency': 'EUR', 'usagePerDay': 8, "
            + "'costs': {'repair': 2000, 'pm': 300}, " + TestWorlds.WEARING + ", " + TestWorlds.PERIODIC + "}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'years': 0                                   | years
            'years': 2.5                                 | years
            'yeers': 3                                   | yeers
            'name': ' '                                  | name
            'priorScales': []                            | priorScales
            'priorScales': [0]                           | priorScales
            'priorScales': [1, 1.00001]                  | priorScales
            'truth': {'riskShape': 0}                    | truth.riskShape
            'truth': {'lifetime': {'family': 'normal'}}  | truth.lifetime.family
            'missions': 3                                | missions
            'missions': {'days': NaN}                    | missions.days
            'missions': {'days': 1, 'noticeDays': 365}   | missions.noticeDays
            'severity': {'misjudged': -1}                | severity.misjudged
            'readings': {'lateShare': 5}                 | readings.lateShare
            'workshop': {'lateDays': 'long'}             | workshop.lateDays
            """)
    void aBadWorldIsRefusedByField(String part, String field) {
        assertRefused("{'assetClass': " + CLASS + ", " + part + "}", field);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            usageUnit           | usageunit                       | usageunit           | assetClass
            'usagePerDay': 8    | 'usagePerDay': null             | usagePerDay         | assetClass
            'usagePerDay': 8    | 'usagePerDay': 1e14             | usagePerDay         | assetClass
            'pm': 300           | 'pm': null                      | costs.pm            | assetClass
            'scale': 100        | 'scale': 1e15                   | lifetime.scale      | assetClass
            'lifetime': [^}]*}, | ""                              | lifetime            | truth
            'EUR'               | 'EUR', 'repairEffect': 'kijima-2' | repairEffectiveness | truth
            """)
    void aFieldOfAClassIsNamedAsItStandsInTheFile(String from, String to, String field, String section) {
        String changed = CLASS.replaceFirst(from, to);
        assertRefused(changed, field);
        assertRefused("{'assetClass': " + changed + "}", section + "." + field);
    }

    private static void assertRefused(String json, String field) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOfSatisfying(
                        InvalidField.class, it -> assertThat(it.field()).isEqualTo(field));
    }

    @Test
    void aClassSavedFromAServerIsAWorldWithEveryDefault() {
        assertThat(read(CLASS.replaceFirst("\\{", "{'id': 'van', 'version': 3, ")))
                .isEqualTo(read("{'assetClass': " + CLASS + ", 'years': null, 'missions': {}}"));
    }

    @Test
    void onlyTheOracleIsToldTheTruth() {
        World world = read("{'assetClass': " + CLASS
                + ", 'truth': {'riskShape': 3, 'lifetime': {'family': 'weibull', 'shape': 4, 'scale': 70}}}");
        assertThat(world.misinformed(2).lifetime()).isEqualTo(new Weibull(2.5, 200));
        assertThat(world.misinformed(2).givenRiskShape()).isEmpty();
        assertThat(world.informed().lifetime()).isEqualTo(new Weibull(4, 70));
        assertThat(world.informed().givenRiskShape()).contains(3.0);
        assertThat(world.informed().learnsLifetime()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "{'type': 'warranty', 'horizon': 200, 'effectiveness': 1}, 'then': %s",
                "{'type': 'warranty', 'horizon': 200, 'effectiveness': 1, 'then': %s}"
            })
    void fettleNeverPlansOnUpkeepThatTheFleetDoesNotSpend(String policy) {
        String upkeep =
                "{'type': 'age-replacement', 'upkeep': {'response': 'exponential', 'rate': 0.5, 'removableShare': 0.4}}";
        World world = TestWorlds.punctual(TestWorlds.WEARING + ", 'policy': " + policy.formatted(upkeep));
        assertThat(world.misinformed(1).policyOf(null).inForceAt(300)).isEqualTo(new AgeReplacement(null));
    }

    @Test
    void everyPolicyThatPlansHasAnEvenWorldAndAVariedOne() {
        assertThat(Worlds.builtIn())
                .extracting(World::name)
                .doesNotHaveDuplicates()
                .containsAll(PublicName.members(Policy.class).stream()
                        .filter(it -> it != RunToFailure.class)
                        .map(PublicName::of)
                        .flatMap(name -> Stream.of(name + "-even", name + "-varied"))
                        .toList());
    }
}
