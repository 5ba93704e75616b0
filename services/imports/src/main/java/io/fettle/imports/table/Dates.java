package io.fettle.imports.table;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the dates of a file. Whether {@code 03/04/2024} is in March is decided by the dates that can be read only one way. */
public final class Dates {
    public enum Order {
        DMY,
        MDY,
        YMD
    }

    private static final Pattern CLOCK = Pattern.compile(
            "(\\d\\d?)(?:[:.](\\d\\d)(?:[:.](\\d\\d)(?:[.,](\\d{1,9}))?)?)? ?(?:([ap])\\.?m\\.?)? ?(z|utc|gmt)?([-+]\\d\\d(?::?\\d\\d)?)?");

    /** Day numbers from 1980 to 2079. */
    private static final Pattern SERIAL =
            Pattern.compile("(?:29[3-9]\\d\\d|[3-5]\\d{4}|6[0-5]\\d{3})(?:[.,]\\d{1,17})?");

    private static final int SECONDS_A_DAY = 86_400;

    private final int thisYear;
    private final Wording wording;
    private final Votes<Order> votes = new Votes<>();
    private final IntSummaryStatistics shortFirsts = new IntSummaryStatistics();
    private final IntSummaryStatistics shortThirds = new IntSummaryStatistics();
    private String unsureColumn = "";
    private String shortExample = "";
    private boolean dotted;
    private boolean unsureUndotted;
    private boolean serials;
    private boolean mixed;
    private Order order = Order.DMY;

    public Dates(Instant now, Wording wording) {
        this.wording = wording;
        thisYear = now.atZone(ZoneOffset.UTC).getYear();
    }

    /** Whether it is plainly a date, and not a number that might be one. */
    public static boolean isDate(Cell cell) {
        boolean mayBeNumber =
                StringUtils.containsOnly(cell.text(), "0123456789.") && StringUtils.countMatches(cell.text(), '.') <= 1;
        return cell.kind() == Cell.Kind.DATE
                || (!mayBeNumber && WrittenDate.of(cell.text()).isPresent());
    }

    /** A spreadsheet's count of days in ISO 8601: a date, a time of day, or both. */
    static Optional<String> ofSerial(double serial, boolean from1904) {
        if (!(serial >= 0 && serial < 400_000)) {
            return Optional.empty();
        }
        // Spreadsheets count a 29 February in 1900.
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
        long seconds = Math.round(serial * SECONDS_A_DAY);
        LocalDateTime time = zero.atStartOfDay().plusSeconds(seconds);
        return Optional.of((serial < 1 ? time.toLocalTime() : seconds % SECONDS_A_DAY == 0 ? time.toLocalDate() : time)
                .toString());
    }

    public void survey(String column, long line, Cell cell) {
        String text = cell.text();
        if (text.isEmpty()
                || (text.length() > 4 && text.charAt(4) == '-' && StringUtils.isNumeric(text.substring(0, 4)))) {
            return;
        }
        serials |= SERIAL.matcher(text).matches();
        WrittenDate.of(text)
                .filter(it -> it.first().length() < 4 && !it.named())
                .ifPresent(date -> {
                    dotted |= date.joint() == '.';
                    if (date.third().length() == 2 && date.joint() != '.') {
                        shortFirsts.accept(Integer.parseInt(date.first()));
                        shortThirds.accept(Integer.parseInt(date.third()));
                        shortExample = shortExample.isEmpty()
                                ? column + " has " + new Votes.Witness(line, text).inWords()
                                : shortExample;
                    }
                    Optional<LocalDate> dayFirst = date.in(Order.DMY, thisYear);
                    Optional<LocalDate> monthFirst = date.in(Order.MDY, thisYear);
                    if (dayFirst.isPresent() != monthFirst.isPresent()) {
                        votes.prove(dayFirst.isPresent() ? Order.DMY : Order.MDY, line, text);
                    } else if (!dayFirst.equals(monthFirst)) {
                        unsureColumn = unsureColumn.isEmpty() ? column : unsureColumn;
                        unsureUndotted |= date.joint() != '.';
                        votes.doubt(line, text);
                    }
                });
    }

    /** Fixes the order once every date has been surveyed, and answers what was assumed. Dates with dots have the day first. */
    public List<String> settle(@Nullable Order given) {
        order = Optional.ofNullable(given).or(votes::winner).orElse(Order.DMY);
        mixed = given == null && votes.isMixed();
        List<String> notes = new ArrayList<>();
        if (serials) {
            notes.add("Plain numbers among the dates are read as a spreadsheet's days since 1900.");
        }
        if (given != null) {
            return notes;
        }
        // Of a year and a day, the year varies less.
        if (shortFirsts.getCount() > 0
                && shortFirsts.getMax() - shortFirsts.getMin() < shortThirds.getMax() - shortThirds.getMin()
                && shortThirds.getMax() <= 31
                && order == Order.DMY
                && shortFirsts.getMin() > 1) {
            throw new InvalidField(
                    "",
                    shortExample + ", where the year could be first or last. Say which with "
                            + option("--date-order ymd, dmy or mdy"));
        }
        votes.unsure().ifPresent(unsure -> {
            if (votes.winner().isEmpty() && unsureUndotted) {
                throw new InvalidField(
                        unsureColumn,
                        "has " + unsure.inWords()
                                + ", and no date shows whether the day or the month comes first. Say which with "
                                + option("--date-order dmy or --date-order mdy"));
            }
            notes.add("Dates have the " + (order == Order.DMY ? "day" : "month") + " first, "
                    + votes.winner()
                            .map(it -> "as " + votes.witness(it).inWords() + " shows.")
                            .orElse("as is usual with dots; " + option("--date-order") + " says otherwise."));
        });
        return notes;
    }

    /** Where dates are written so, the decimal mark is often a comma. */
    public boolean areDotted() {
        return dotted;
    }

    /** @param clock the cell of a column of times, which is empty if there is none */
    public FileDate read(String column, Cell cell, Cell clock) {
        String text = SERIAL.matcher(cell.text()).matches()
                ? ofSerial(Double.parseDouble(cell.text().replace(',', '.')), false)
                        .orElseThrow()
                : cell.text();
        WrittenDate written = WrittenDate.of(text).orElseThrow(() -> unreadable(column, text));
        Order other = order == Order.DMY ? Order.MDY : Order.DMY;
        LocalDate date = written.in(order, thisYear)
                .orElseThrow(() -> written.in(other, thisYear).isEmpty()
                        ? unreadable(column, text)
                        : new InvalidField(
                                column,
                                "is read in the order " + PublicName.of(order) + " (see " + option("--date-order")
                                        + "), but has " + Text.quoted(text)));
        if (mixed && !written.in(other, thisYear).orElse(date).equals(date)) {
            throw new InvalidField(
                    column,
                    "has both " + votes.witness(order).inWords() + " and "
                            + votes.witness(other).inWords() + ", so " + Text.quoted(text)
                            + " could be read either way. Say which with "
                            + option("--date-order dmy or --date-order mdy"));
        }
        String time = clock.isEmpty()
                ? written.clock()
                : Normalizer.normalize(clock.text(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return time.isEmpty()
                ? new FileDate(date, null, null)
                : at(date, time)
                        .orElseThrow(() -> new InvalidField(
                                column,
                                "must have a time such as 14:30, 2:30 PM or 14:30+01:00, but has "
                                        + Text.quoted(time)));
    }

    private String option(String flag) {
        return wording.option(flag, "Date order");
    }

    private static Optional<FileDate> at(LocalDate date, String clock) {
        Matcher it = CLOCK.matcher(clock);
        if (!it.matches() || (it.group(2) == null && it.group(5) == null)) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(it.group(1));
        if (it.group(5) != null && (hour < 1 || hour > 12)) {
            return Optional.empty();
        }
        try {
            var time = LocalTime.of(
                    it.group(5) == null ? hour : hour % 12 + (it.group(5).equals("p") ? 12 : 0),
                    Integer.parseInt(requireNonNullElse(it.group(2), "0")),
                    Integer.parseInt(requireNonNullElse(it.group(3), "0")),
                    Integer.parseInt(StringUtils.rightPad(requireNonNullElse(it.group(4), ""), 9, '0')));
            return Optional.of(new FileDate(
                    date,
                    time,
                    it.group(7) != null ? ZoneOffset.of(it.group(7)) : it.group(6) != null ? ZoneOffset.UTC : null));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    private static InvalidField unreadable(String column, String text) {
        return new InvalidField(
                column, "must be a date such as 2024-03-28, 28/03/2024 or 28 Mar 2024, but is " + Text.quoted(text));
    }
}
