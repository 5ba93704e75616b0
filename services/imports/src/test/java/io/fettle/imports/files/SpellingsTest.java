package io.fettle.imports.files;

import static io.fettle.imports.files.Importing.events;
import static io.fettle.imports.files.Importing.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One table, however it is saved, gives the same events; and what is truly ambiguous is never guessed. */
class SpellingsTest {
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "uuuu/M/d",
            "dd/MM/uuuu",
            "M/d/uuuu",
            "dd.MM.uuuu",
            "d.M.uu",
            "dd-MMM-uuuu",
            "d MMMM uuuu",
            "MMM d, uuuu",
            "EEE, d MMM uu",
            "uuuuMMdd");
    private static final List<Locale> LOCALES = Stream.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE")
            .map(Locale::forLanguageTag)
            .toList();
    private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252");

    @TempDir
    Path folder;

    private FileImport open(String content, String... options) throws IOException {
        return Importing.open(folder, content, options);
    }

    @Test
    void anySpellingOfATableGivesItsEvents() throws IOException {
        var random = new SplittableRandom(8);
        for (int round = 0; round < 300; round++) {
            var dates = DateTimeFormatter.ofPattern(pick(random, DATES), Locale.ENGLISH);
            var numbers = new DecimalFormat(
                    random.nextBoolean() ? "#,##0.00" : "0.00",
                    DecimalFormatSymbols.getInstance(pick(random, LOCALES)));
            String money = pick(random, List.of("%s", "€%s", "%s €", "EUR %s"));
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(pick(random, List.of(",", ";", "\t")))
                    .setRecordSeparator(pick(random, List.of("\n", "\r\n", "\r")))
                    .get();
            UnaryOperator<String> letters = random.nextBoolean() ? it -> it.toUpperCase(Locale.ROOT) : it -> it;
            var text = new StringBuilder(
                    pick(random, List.of("", "Service records, 2024\n\n", "sep=;\n", "Asset;all\nExported \"today\n")));
            format.printRecord(
                    text,
                    letters.apply("Asset ID"),
                    letters.apply(" Date "),
                    letters.apply("Event"),
                    letters.apply("Engine Hours"),
                    letters.apply("Cost"),
                    letters.apply("Notes"));
            List<Tuple> expected = new ArrayList<>();
            for (int row = 0; row < 5; row++) {
                LocalDate day = row == 3
                        ? LocalDate.of(2024, 3, 28)
                        : LocalDate.of(2024, 1, 1).plusDays(random.nextInt(366));
                double meter = random.nextInt(200_000_000) / 100.0;
                double cost = random.nextInt(-500_000, 500_000) / 100.0;
                format.printRecord(
                        text,
                        "known",
                        letters.apply(dates.format(day)),
                        letters.apply("Failure"),
                        numbers.format(meter),
                        money.formatted(numbers.format(cost)),
                        "Süd; a \"b\",\nc");
                text.append(random.nextInt(4) == 0 ? "\n \n" : "");
                expected.add(tuple(
                        day.atTime(12, 0).toInstant(ZoneOffset.UTC),
                        new EventData.FailureOccurred(
                                EventData.FailureKind.MINOR, cost, "Süd; a \"b\",\nc", null, meter)));
            }
            String encoding = pick(random, ENCODINGS);
            String written = encoding.equals("windows-1252")
                    ? text.toString().replace('\u202f', '\u00a0').replace('−', '-')
                    : text.toString();
            assertThat(whole(Importing.open(
                            folder,
                            ((encoding.equals("UTF-8") && random.nextBoolean() ? "\uFEFF" : "") + written)
                                    .getBytes(Charset.forName(encoding)))))
                    .as(written)
                    .extracting(Event::time, Event::data)
                    .containsExactlyElementsOf(expected);
        }
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "45379|2024-03-28T12:00:00Z",
                "45379.25|2024-03-28T06:00:00Z",
                "3/28/2024 12:05 AM|2024-03-28T00:05:00Z",
                "28. März 2024|2024-03-28T12:00:00Z",
                "March 28th, 2024 at 5pm|2024-03-28T17:00:00Z",
                "Mar 2024|2024-03-01T12:00:00Z",
                "03/2024|2024-03-01T12:00:00Z",
                "2024年3月28日|2024-03-28T12:00:00Z",
                "28.03.98|1998-03-28T12:00:00Z",
                "2024-03-28 14:30:00 UTC|2024-03-28T14:30:00Z",
                "2024-03-28T14:30:00.25-0530|2024-03-28T20:00:00.250Z"
            })
    void aDateIsRead(String written, Instant time) throws IOException {
        assertThat(whole(open("asset;date;meter\nknown;" + written + ";1\n"))
                        .get(0)
                        .time())
                .isEqualTo(time);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1,23,456.5|123456.5",
                "1'234.50|1234.5",
                "(12,50 €)|-12.5",
                "12.5-|-12.5",
                "-$1,200.00|-1200",
                "Fr. 120.-|120",
                "0,125|0.125",
                "1.5E+3|1500",
                "１２|12",
                "1.234.567|1234567",
                "R$ 5,5|5.5",
                ".5|0.5"
            })
    void anAmountIsRead(String written, double cost) throws IOException {
        assertThat(whole(open("asset;date;event;cost\nknown;2024-01-01;pm;" + written + "\n"))
                        .get(0)
                        .data())
                .isEqualTo(new EventData.MaintenanceDone(JobKind.PM, null, cost, null, null, null));
    }

    @Test
    void aDecimalCommaInOneColumnSettlesAnother() throws IOException {
        Event event = whole(open("asset;date;cost;meter\nknown;09.09.2011;30,50;9.135\n", "event pm"))
                .get(0);
        assertThat(event.time()).isEqualTo("2011-09-09T12:00:00Z");
        assertThat(event.data()).isEqualTo(new EventData.MaintenanceDone(JobKind.PM, null, 30.5, null, null, 9135.0));
    }

    @Test
    void whatCouldBeReadTwoWaysNamesItsColumnAndTheOptionThatSettlesIt() throws IOException {
        String dates = "asset,Serviced,meter\nknown,03/04/2024,10\nknown,05/06/2024,20\n";
        assertThatThrownBy(() -> open(dates)).hasMessageContainingAll("\"Serviced\"", "line 2", "--date-order");
        assertThat(whole(open(dates, "date-order mdy")).get(0).time()).isEqualTo("2024-03-04T12:00:00Z");
        assertThat(whole(open(dates, "date-order dmy")).get(0).time()).isEqualTo("2024-04-03T12:00:00Z");

        String years = "asset,date,meter\nknown,24/03/05,10\nknown,24/03/18,20\n";
        assertThatThrownBy(() -> open(years)).hasMessageContaining("--date-order ymd");
        assertThat(whole(open(years, "date-order ymd")).get(1).time()).isEqualTo("2024-03-18T12:00:00Z");

        String numbers = "asset;date;Hours\nknown;2024-01-01;9.135\n";
        assertThatThrownBy(() -> open(numbers)).hasMessageContainingAll("\"Hours\"", "--decimal");
        assertThat(whole(open(numbers, "decimal comma")).get(0).data().meter()).isEqualTo(9135);
        assertThat(whole(open(numbers, "decimal point")).get(0).data().meter()).isEqualTo(9.135);
    }

    @Test
    void inAColumnWrittenBothWaysOnlyWhatIsSureGoesIn() throws IOException {
        FileImport file = open("""
asset;date;meter
known;28/03/2024;1.5
known;29/03/2024;2.5
known;03/30/2024;3
known;03/04/2024;4
known;30/04/2024;5,5
known;30/04/2024;6.000
""");
        assertThat(file.report().refused())
                .extracting(ImportReport.Refusal::line)
                .containsExactly(4L, 5L, 6L, 7L);
        assertThat(events(file)).hasSize(2);
    }

    @Test
    void anotherScriptIsNotTakenForWindows1252() throws IOException {
        byte[] russian = "asset,date,meter\nКран,2024-01-01,1\n".getBytes(Charset.forName("windows-1251"));
        assertThatThrownBy(() -> Importing.open(folder, russian)).hasMessageContainingAll("line 2", "--encoding");
        assertThat(whole(Importing.open(folder, russian, "encoding windows-1251")))
                .extracting(Event::assetId)
                .containsOnly("Кран");
    }
}
