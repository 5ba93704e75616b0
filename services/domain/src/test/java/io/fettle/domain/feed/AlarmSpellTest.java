package io.fettle.domain.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlarmSpellTest {
    private DeviceMemory memory = Json.readOwn("{\"windows\": [], \"codes\": []}", DeviceMemory.class);

    private boolean fails(String alarm, int hour) {
        DeviceMemory.Recalled recalled = memory.take(List.of(
                new Reading.Failure(Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour), alarm)));
        memory = Json.readOwn(Json.write(recalled.memory()), DeviceMemory.class);
        return !recalled.readings().isEmpty();
    }

    @Test
    void anAlarmFailsAgainOnlyAfterADayWithoutIt() {
        assertThat(Stream.of(5, 3, 20, 43, 66, 90, 91).filter(hour -> fails("fault", hour)))
                .containsExactly(5, 90);
        assertThat(fails("accident", 91)).isTrue();
        assertThat(fails("fault", 30)).as("a late report of the first spell").isFalse();
        assertThat(fails("fault", 5))
                .as("its first report, sent again because Kafka had not taken it")
                .isTrue();
    }
}
