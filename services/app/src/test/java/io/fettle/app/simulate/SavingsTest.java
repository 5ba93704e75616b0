package io.fettle.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.simulator.trial.Result;
import io.fettle.simulator.trial.Trial;
import io.fettle.simulator.world.Worlds;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails if planning gets worse. Its worlds are the built-in ones, with six years of work pressed into each year. */
@Tag("long")
class SavingsTest {
    private static final int FASTER = 6;

    private static Result fettleIn(String name) {
        ObjectNode json = Json.tree(Worlds.named("", name).lasting(2));
        json.withObject("assetClass").put("usageUnit", "km").put("usagePerDay", 8 * FASTER);
        for (String days : List.of("missions/days", "missions/gapDays", "missions/noticeDays", "workshop/lateDays")) {
            json.withObject(days.split("/", -1)[0])
                    .put(days.split("/", -1)[1], json.at("/" + days).asDouble() / FASTER);
        }
        return new Trial(Worlds.read(json, ""), 60, 1, 1, false)
                .run(MemoryOffice::new, done -> {}).stream()
                        .filter(it -> it.strategy().equals(Result.FETTLE))
                        .findFirst()
                        .orElseThrow();
    }

    /** The targets, with room for the luck of a small fleet. */
    @ParameterizedTest
    @CsvSource({
        "periodic-even, 0.02",
        "periodic-varied, -0.01",
        "ineffective-periodic-varied, -0.04",
        "warranty-varied, -0.01",
        "life-extension-varied, 0.02",
        "age-replacement-varied, 0.02",
        "lease-sporadic-varied, 0"
    })
    void fettleKeepsUpWithTheOracleAndTheBestFixedInterval(String world, double mostOverFixed) {
        Result fettle = fettleIn(world);
        assertThat(fettle.overOracle().share()).isLessThan(0.02);
        assertThat(fettle.overBestFixed().share()).isLessThan(mostOverFixed);
        assertThat(fettle.churn().cancelledOrders()).isLessThan(fettle.churn().orders() / 5);
    }

    @Test
    void missionsSucceedAsOftenAsRequired() {
        Result fettle = fettleIn("mission-reliability-even");
        assertThat(fettle.missionSuccess()).isGreaterThanOrEqualTo(0.99);
        assertThat(fettle.overOracle().share()).isLessThan(0.05);
    }
}
