package io.fettle.feeds.read;

import static io.fettle.feeds.read.Samples.NOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever arrives, a reader refuses it in words or gives readings that can be stored. {@code -Dfuzz.rounds} runs it longer. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 500);
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|[-\\w.:+]+");
    private static final List<String> STRAYS = List.of(
            "",
            "null",
            "true",
            "[]",
            "{}",
            "[1,2]",
            "[[]]",
            "0",
            "-0.0",
            "-1",
            "1e999",
            "1e-999",
            "NaN",
            "99999999999999",
            "9".repeat(19),
            "9".repeat(400),
            "1772432100",
            "\"\"",
            "\" \"",
            "\"..\"",
            "\"\\u0000\"",
            "\"\\ud800\"",
            "\"1e999\"",
            "\"1,5\"",
            "\"+999999999-12-31T23:59:59-18:00\"",
            "\"-999999999-01-01T00:00\"",
            "\"2026-03-29T02:30:00\"",
            "\"" + "🚜".repeat(300) + "\"",
            "\"a" + "🚜".repeat(40) + "\"",
            "&#0;",
            "&amp;",
            "&e;",
            "<![CDATA[7]]>",
            "<a/>",
            "<Hour>1</Hour>",
            "Equipment",
            "\"Fleet\"");

    static Stream<Arguments> readers() {
        Function<byte[], Batch> snapshot = page -> Snapshot.read(page, NOW).batch();
        var traccar = new TraccarPost(
                TraccarPost.Odometer.ODOMETER, List.of(new SignalField("engineLoad", "load")), List.of("fault"));
        Function<byte[], Batch> post = body -> traccar.read(new Message(body, null, null), NOW);
        Snapshot.Machine machine = Snapshot.read(Samples.bytes(Samples.JSON_SNAPSHOT), NOW)
                .machines()
                .get(0);
        Function<byte[], Batch> codes =
                page -> FaultPage.read(page, machine, NOW).batch();
        JsonMapping mapping = Samples.mapping(Samples.MAPPING);
        Function<byte[], Batch> mapped = body -> mapping.read(new Message(body, null, null), NOW);
        Function<byte[], Batch> byMapping =
                text -> Json.read(Json.parse(text), JsonMapping.class).read(Samples.message(Samples.MAPPED), NOW);
        return Stream.of(
                Arguments.of(Named.of("JSON snapshot", Samples.JSON_SNAPSHOT), snapshot),
                Arguments.of(Named.of("XML snapshot", Samples.XML_SNAPSHOT), snapshot),
                Arguments.of(Named.of("Traccar position", Samples.POSITION), post),
                Arguments.of(Named.of("Traccar event", Samples.ALARM), post),
                Arguments.of(
                        Named.of(
                                "Traccar codes",
                                "{'device': {'uniqueId': '7'}, 'position': {'deviceTime': '2026-03-02T06:15:00Z', 'attributes': {'dtcs': 'P0301 P0420'}}}"),
                        post),
                Arguments.of(
                        Named.of(
                                "fault page",
                                "{'Links': [{'rel': 'next', 'href': '2'}], 'FaultCode': [{'datetime': '2026-03-02T06:15:00Z', 'CodeIdentifier': 'E1', 'CodeDescription': 'Hot'}]}"),
                        codes),
                Arguments.of(Named.of("mapped message", Samples.MAPPED), mapped),
                Arguments.of(Named.of("mapping", Samples.MAPPING), byMapping));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("readers")
    void aDamagedMessageIsRefusedOrGivesSoundReadings(String sample, Function<byte[], Batch> reader) {
        int taken = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            byte[] damaged = damage(sample.replace('\'', '"'), new Random(new SplittableRandom(seed).nextLong()));
            try {
                Batch batch = reader.apply(damaged);
                assertThatCode(() -> requireSound(batch)).as("seed %d", seed).doesNotThrowAnyException();
                taken += Math.min(1, batch.readings());
            } catch (InvalidField refused) {
                assertThat(Text.why(refused)).as("seed %d", seed).isNotBlank();
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed + ": " + new String(damaged, UTF_8), crash);
            }
        }
        assertThat(taken)
                .as("damaged messages that still gave readings")
                .isBetween(ROUNDS / 100, ROUNDS - ROUNDS / 100);
    }

    private static void requireSound(Batch batch) {
        batch.faults().forEach(fault -> Text.requireAtMost("fault", fault, 1000));
        for (Report report : batch.reports()) {
            Text.requireId("device", report.device());
            Text.requireAtMost("name", report.name(), Text.LONGEST_ID);
            for (Reading reading : report.readings()) {
                assertThat(Json.readOwn(Json.write(reading), Reading.class)).isEqualTo(reading);
                assertThat(reading.words()).isNotBlank();
                Stream.of(UsageUnit.values())
                        .flatMap(unit -> reading.dataFor(new ClassMeters(unit, List.of())).stream())
                        .map(data -> new Event("/fuzz", "1", report.device(), reading.time(), data))
                        .forEach(event -> assertThat(CloudEvents.structured(
                                        Json.parse(CloudEvents.write(event).getBytes(UTF_8))))
                                .isEqualTo(event));
            }
        }
    }

    private static byte[] damage(String sample, Random random) {
        String text = sample;
        for (int swaps = random.nextInt(3); swaps > 0; swaps--) {
            List<MatchResult> words = WORD.matcher(text).results().toList();
            MatchResult word = words.get(random.nextInt(words.size()));
            String stray = random.nextInt(4) == 0
                    ? words.get(random.nextInt(words.size())).group()
                    : STRAYS.get(random.nextInt(STRAYS.size()));
            text = text.substring(0, word.start()) + stray + text.substring(word.end());
        }
        byte[] bytes = text.getBytes(UTF_8);
        if (text.equals(sample) || random.nextInt(8) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return random.nextInt(20) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
