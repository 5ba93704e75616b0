package io.fettle.domain.usage.meter;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.UsageUnit;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterVoteTest {
    private static final Instant START = Instant.parse("2026-01-01T12:00:00Z");

    /** Values written as day:meter; the answer lists those that are doubted. */
    private static String doubted(MeterVote vote, String values) {
        List<MeterReading> readings = Stream.of(values.split(" "))
                .map(it -> it.split(":"))
                .map(it -> new MeterReading(
                        Days.after(START, Double.parseDouble(it[0])),
                        Double.parseDouble(it[1].replace("j", "")),
                        it[1].endsWith("j") ? MeterReading.Origin.INCIDENTAL : MeterReading.Origin.READ))
                .toList();
        List<Optional<String>> doubts = vote.count(null, readings).doubts();
        return IntStream.range(0, readings.size())
                .filter(i -> doubts.get(i).isPresent())
                .mapToObj(i -> Long.toString(Math.round(readings.get(i).value())))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "too fast, 0:0 9:90 10:121, 121",
        "running day and night, 0:0 1:24 2:48.3 4:96, ''",
        "backwards, 0:0 20:200 21:150, 150",
        "a plausible slip is outvoted, 0:0 10:100 30:410 31:140 32:150, 410",
        "a wrong first meter is outvoted, 0:90000 1:5000 2:5010, 90000",
        "several wild values do not displace two that agree, 0:0 9:90 10:1005 11:1010 12:1015, 1005 1010 1015",
        "a reading outranks a job card, 0:0 40:500j 41:420, 500",
        "coarse dates, 0:0 0:10j 0:20, ''",
        "too fast but between trusted readings, 0:100 1:300j 30:320 31:330, ''"
    })
    void hours(String story, String values, String expected) {
        assertThat(doubted(new MeterVote(new MeterBounds(UsageUnit.HOURS, 24, false, 10, MeterHabit.UNKNOWN)), values))
                .as(story)
                .isEqualTo(expected);
    }
}
