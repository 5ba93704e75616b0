package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.MeterRestart;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.wear.WearState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meters are safe with no setting. Values are written as day:meter, with a letter for any event but a reading. */
class SafeMetersTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    private record Story(
            String unit,
            Catalog catalog,
            List<StoredEvent> history,
            @Nullable String meterId) {
        /** @param meter the unit, and any further fields of the class */
        static Story of(String meter, String values, @Nullable String meterId) {
            String[] words = meter.split(" ", -1);
            String more = words.length > 1 ? ", '%s': %s".formatted(words[1], words[2]) : "";
            String meters = meterId == null
                    ? "'usageUnit': '%s'%s".formatted(words[0], more)
                    : "'usageUnit': 'hours', 'meters': [{'id': '%s', 'unit': '%s'%s}]"
                            .formatted(meterId, words[0], more);
            String spec =
                    "{%s, 'currency': 'EUR', 'policy': {'type': 'fixed-interval', 'interval': 5000}}".formatted(meters);
            var catalog = new Catalog(Map.of())
                    .with("c", new AssetClass.Version(START, Json.readOwn(spec.replace('\'', '"'), ClassSpec.class)));
            var story = new Story(words[0], catalog, new ArrayList<>(), meterId);
            story.add(0, EventData.AssetRegistered.in("c"));
            for (String value : values.strip().split(" ", -1)) {
                story.add(Double.parseDouble(value.split(":", -1)[0]), story.event(value.split(":", -1)[1]));
            }
            return story;
        }

        private EventData event(String written) {
            double value = Double.parseDouble(written.replaceAll("[a-z]$", ""));
            return switch (written.charAt(written.length() - 1)) {
                case 'n' ->
                    new EventData.AssetRegistered("c", null, null, value, null, null, null, null, meterId, null);
                case 'p' -> job("pm", value);
                case 'r' -> job("replacement", value);
                case 'f' -> job("repair", value);
                case 's' -> new EventData.MeterReplaced(value, 0.0, meterId);
                default -> new EventData.MeterRead(value, meterId);
            };
        }

        private EventData job(String kind, double value) {
            return Json.readOwn(
                    "{\"kind\": \"%s\", \"meter\": %s%s}"
                            .formatted(kind, value, meterId == null ? "" : ", \"meterId\": \"" + meterId + "\""),
                    EventData.MaintenanceDone.class);
        }

        private void add(double day, EventData data) {
            history.add(new StoredEvent(
                    history.size(), new Event("/test", "e" + history.size(), "a", Days.after(START, day), data)));
        }

        Tracking start() {
            return Tracking.starting("a", history.get(0).entry(), START, catalog);
        }

        /** Also checks that it ends alike when it is saved and taken up again after each time. */
        Tracking.Result fold() {
            Tracking whole = start();
            Tracking stepwise = start();
            Instant time = START;
            for (StoredEvent event : history) {
                if (!event.event().time().equals(time)) {
                    stepwise = new Tracking("a", stepwise.finish().track(), catalog);
                }
                time = event.event().time();
                whole.add(event);
                stepwise.add(event);
            }
            Tracking.Result result = whole.finish();
            assertThat(stepwise.finish().asset()).isEqualTo(result.asset());
            return result;
        }

        double usage(Tracking.Result result) {
            return (meterId == null
                            ? result.asset().latest()
                            : result.asset().others().get(0))
                    .usage();
        }

        /** The values of the events that are flagged. */
        String flagged(Tracking.Result result) {
            return result.flags().stream()
                    .map(EventFlag::seq)
                    .sorted()
                    .map(seq -> "%.0f"
                            .formatted(
                                    history.get(seq.intValue()).event().data().meter()))
                    .collect(Collectors.joining(" "));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        an extra digit                     | km     | 0:59230n 30:61000 37:615000                 | 61000  | 615000
        and the right value after it       | km     | 0:59230n 30:61000 37:615000 39:61500        | 61500  | 615000
        an extra digit with no pace known  | miles  | 0:61000n 7:615000                           | 61000  | 615000
        the same one twice                 | km     | 0:59230n 30:61000 37:615000 38:615100       | 61000  | 615000 615100
        one that a year could have run     | km     | 0:59230n 30:61000 395:825000                | 61000  | 825000
        one on a car that is little used   | km     | 0:2800n 100:3000 200:32000                  | 3000   | 32000
        a leap waits                       | cycles | 0:1100 1:1200 2:9050                        | 1200   | 9050
        a copy of it is no second reading  | cycles | 0:1100 1:1200 2:9050 2:9050p                | 1200   | 9050 9050
        a later reading bears it out       | cycles | 0:1100 1:1200 2:9050 3:9100                 | 9100   | ''
        or contradicts it                  | cycles | 0:1100 1:1200 2:9050 3:1290                 | 1290   | 9050
        a leap within the hours of a day   | hours  | 0:30 30:45 60:60 90:700                     | 60     | 700
        a swap needs no second reading     | cycles | 0:1100 1:1200 2:9050s                       | 9050   | ''
        the limit of a class allows more   | km maxUsagePerDay 20000 | 0:0n 10:500 11:15000       | 15000  | ''
        or less                            | km maxUsagePerDay 100   | 0:0n 10:500 11:1900 12:1950 | 500   | 1900 1950
        the pace of a class allows more    | km usagePerDay 8000     | 0:0n 1:9000 2:17000        | 17000  | ''
        a trip after months of commuting   | km     | 0:900n 30:1800 60:2700 67:5400              | 5400   | ''
        busy after only standing about     | hours  | 0:1000n 60:1000 120:1001 150:1600           | 1600   | ''
        busy again after a long rest       | cycles | 0:0n 2:2000 300:2001 303:6000               | 6000   | ''
        a used machine                     | km     | 1:480000                                    | 480000 | ''
        a new one                          | km     | 0:0p 30:1500 60:3100                        | 3100   | ''
        a service at 0                     | miles  | 0:0p 20:72400 45:73100                      | 73100  | 0
        with one reading                   | miles  | 0:0p 60:72400                               | 72400  | 0
        long before the readings           | miles  | 0:0p 700:72400 725:73100                    | 73100  | 0
        a device that starts with zeros    | hours  | 0:0 1:0 2:0 3:4200                          | 4200   | 0 0 0
        a registration at 0 and one value  | km     | 0:0n 1:72400                                | 0      | 72400
        and two                            | km     | 0:0n 1:72400 2:72400                        | 72400  | 0
        zeros after the only value         | km     | 0:72400p 1:0 2:0 3:0                        | 72400  | 0 0 0
        a meter stuck at 0                 | hours  | 0:0n 15:160 31:0 32:0 33:0 35:370           | 370    | 0 0 0
        or at an old value                 | hours  | 0:0n 9:90 15:160 31:90 32:90 33:90          | 160    | 90 90 90
        or at its last, until it catches up | hours | 0:0n 15:160 31:160 32:160 33:160 35:370     | 370    | 160 160 160
        a wild value after standing still  | hours  | 0:0n 50:160 80:160 149:160 150:1610         | 160    | 1610
        a restart outvotes no young meter  | hours  | 0:0n 10:100 20:200 30:300 31:5 33:25 35:45 37:65 | 300 | 5 25 45 65
        a restart on a replacement         | miles  | 0:142200 14:142600 28:12r                   | 142600 | 12
        with readings after it             | miles  | 0:142200 14:142600 28:12r 42:600            | 143188 | 12
        at 0                               | miles  | 0:142200 14:142600 28:0r 42:600             | 143200 | 0
        after a single value               | miles  | 14:142600 28:12r 42:600 56:1160             | 143748 | 12
        on a young meter, which it passes  | hours  | 0:0n 50:500 51:2r 80:300 110:600            | 1098   | 2
        with the old meter on the same day | miles  | 0:142200 28:142900f 28:12r 42:600           | 143488 | 12
        with its swap reported a day later | miles  | 0:142200 14:142600 28:0r 29:142900s 42:600  | 143500 | 0
        twice                              | hours  | 0:4000n 10:4100 20:1r 90:701 91:2r 99:82    | 4880   | 1 2
        a replacement at 0 for unknown     | miles  | 0:142200 14:142600 28:0r 42:143400          | 143400 | 0
        a replacement with a lost digit    | miles  | 0:142200 14:142600 28:14300r 142:146000     | 146000 | 14300
        a replacement entered late         | miles  | 0:142200 14:142600 28:142500r 42:142550     | 142550 | 142600
        """)
    void onTheMainMeterAndOnAFurtherOne(String name, String meter, String values, double usage, String flagged) {
        for (String meterId : Arrays.asList(null, "other")) {
            Story story = Story.of(meter, values, meterId);
            Tracking.Result result = story.fold();
            assertThat(story.usage(result)).as(name).isEqualTo(usage);
            assertThat(story.flagged(result)).as(name).isEqualTo(flagged);
        }
    }

    @Test
    void aServiceAtZeroCountsAtTheFirstReadingHoweverManyZerosFollowIt() {
        for (int zeros : List.of(0, 3, 500)) {
            Story story =
                    Story.of("miles", "0:0p " + run(zeros, i -> (i + 1) / 100.0 + ":0 ") + "20:72400 45:73100", null);
            assertThat(WearState.ofWhole(story.fold(), story.catalog()).state().sincePm())
                    .isEqualTo(700);
        }
    }

    @Test
    void aMeterThatIsStuckForWeeksCatchesUpAtOnce() {
        Story story = Story.of("hours", "0:0n 10:100 " + run(200, i -> 11 + i / 10.0 + ":100 ") + "31:310", null);
        assertThat(story.usage(story.fold())).isEqualTo(310);
    }

    @Test
    void aSwapOnAReplacementBecomesFinalAndKeepsItsNote() {
        Story story = Story.of(
                "miles", "0:142200 14:142600 28:12r " + run(40, i -> 29 + i + ":" + (52 + 40 * i) + " "), null);
        Tracking.Result result = story.fold();
        assertThat(WearState.ofWhole(result, story.catalog()).state().sincePm()).isEqualTo(1600);
        assertThat(result.flags()).singleElement().satisfies(it -> {
            assertThat(it.reason()).contains("starts again at 12 after 142,600");
            assertThat(it.decidedAt()).isNotEqualTo(Instant.MAX);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 11, 300})
    void steadyReadingsAfterARestartAskAboutItsFirstValue(int readings) {
        for (String meterId : Arrays.asList(null, "other")) {
            String values = "0:142200 14:142600 " + run(readings, i -> 28 + i + ":" + (12 + 40 * i) + " ");
            assertThat(Story.of("km", values, meterId).fold().asset().facts().allRestarts())
                    .containsExactly(new MeterRestart(meterId, Days.after(START, 28), 142_600, 12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"28:12", "28:0 29:0 30:0", "28:600 29:12", "28:12 29:50 30:143000"})
    void strayValuesAskNothing(String values) {
        assertThat(Story.of("km", "0:142200 14:142600 " + values, null)
                        .fold()
                        .asset()
                        .facts()
                        .allRestarts())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"hours, 12", "km, 300", "miles, 200", "cycles, 50"})
    void honestHistoriesAreNeverDoubtedAndAnExtraDigitInThemNeverCounts(String unit, int busy) {
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            long value = random.nextBoolean() ? 0 : 1000L * busy;
            var values = new StringBuilder("0:" + value + "n");
            int day = 0;
            for (int i = 0; i < 25; i++) {
                int days = 1 + random.nextInt(random.nextInt(4) == 0 ? 150 : 5);
                day += days;
                value += random.nextInt(3) == 0 ? 0 : (long) (days * busy * Math.pow(random.nextDouble(), 3));
                values.append(" " + day + ":" + value + (random.nextInt(5) == 0 && value > 0 ? "p" : ""));
                if (i % 6 == 0) {
                    Story story = Story.of(unit, values.toString(), null);
                    Tracking.Result result = story.fold();
                    assertThat(story.flagged(result)).as(values.toString()).isEmpty();
                    assertThat(story.usage(result)).isEqualTo((double) value);
                }
            }
            Story slipped = Story.of(unit, values + " " + (day + 1) + ":" + (10 * value + 7), null);
            assertThat(slipped.usage(slipped.fold())).as(values.toString()).isEqualTo((double) value);
        }
    }

    private static String run(int count, IntFunction<String> value) {
        return IntStream.range(0, count).mapToObj(value).collect(Collectors.joining());
    }
}
