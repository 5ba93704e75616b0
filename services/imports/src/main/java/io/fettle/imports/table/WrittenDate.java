package io.fettle.imports.table;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A date taken apart, before its order is known.
 *
 * @param named whether the month was a word; it then stands second
 * @param joint what stands between the numbers
 * @param clock the text that follows the date
 */
record WrittenDate(String first, String second, String third, boolean named, char joint, String clock) {
    private static final int LONGEST = 80;
    private static final String REST = "(?:(?:t|,? +(?:at )?)(\\d.*))?";
    private static final String WORD = "(\\p{L}{3,10})\\.?";
    private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
    private static final Pattern NUMERIC =
            Pattern.compile("(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)\\.?" + REST);
    private static final Pattern PACKED = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)" + REST);
    private static final Pattern EASTERN = Pattern.compile("(\\d{4}) ?[年년] ?(\\d\\d?) ?[月월] ?(\\d\\d?) ?[日일]" + REST);
    private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[-/](\\d\\d?)|(\\d\\d?)[-/.](\\d{4})");
    private static final Pattern MONTH_BETWEEN =
            Pattern.compile("(\\d{4}|\\d\\d?)(?:st|nd|rd|th|er)?(?:\\.? ?|[-/]| de )" + WORD
                    + "(?:,? ?|[-/]| de )(\\d{4}|\\d\\d?)" + REST);
    private static final Pattern MONTH_FIRST =
            Pattern.compile(WORD + "[-/ ]?(?:" + DAY + "(?:, ?|[-/ ])(\\d{4}|\\d\\d)|(\\d{4}))" + REST);
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+\\.?,? ");
    /** As C and Java print one: the year follows the time. */
    private static final Pattern YEAR_LAST = Pattern.compile(WORD + " +(\\d\\d?) (\\d\\d:\\d\\d.*) (\\d{4})");

    private static final Map<String, String> MONTHS = months();

    /** A month is its first day. */
    static Optional<WrittenDate> of(String written) {
        if (written.length() > LONGEST) {
            return Optional.empty();
        }
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher it = NUMERIC.matcher(text);
        if (it.matches()) {
            return Optional.of(new WrittenDate(
                    it.group(1), it.group(3), it.group(4), false, it.group(2).charAt(0), rest(it)));
        }
        if (it.usePattern(PACKED).matches() || it.usePattern(EASTERN).matches()) {
            return Optional.of(new WrittenDate(it.group(1), it.group(2), it.group(3), false, '-', rest(it)));
        }
        if (it.usePattern(YEAR_MONTH).matches()) {
            int year = it.group(1) == null ? 4 : 1;
            return Optional.of(new WrittenDate(it.group(year), it.group(year == 1 ? 2 : 3), "1", false, '-', ""));
        }
        it.reset(WEEKDAY.matcher(text).replaceFirst(""));
        if (it.usePattern(MONTH_BETWEEN).matches()) {
            return named(it.group(1), it.group(2), it.group(3), rest(it));
        }
        if (it.usePattern(YEAR_LAST).matches()) {
            return named(it.group(2), it.group(1), it.group(4), it.group(3));
        }
        if (it.usePattern(MONTH_FIRST).matches()) {
            return named(
                    requireNonNullElse(it.group(2), "1"), it.group(1), it.group(it.group(2) == null ? 4 : 3), rest(it));
        }
        return Optional.empty();
    }

    private static Optional<WrittenDate> named(String first, String month, String third, String clock) {
        return Optional.ofNullable(MONTHS.get(StringUtils.stripAccents(month)))
                .map(number -> new WrittenDate(first, number, third, true, ' ', clock));
    }

    private static String rest(Matcher found) {
        return requireNonNullElse(found.group(found.groupCount()), "");
    }

    /** Absent if there is no such day. A year of two digits is the latest that is at most ten years ahead. */
    Optional<LocalDate> in(Dates.Order order, int thisYear) {
        Dates.Order own = first.length() == 4
                ? Dates.Order.YMD
                : named && (order != Dates.Order.YMD || third.length() == 4) ? Dates.Order.DMY : order;
        String year = own == Dates.Order.YMD ? first : third;
        int month = Integer.parseInt(own == Dates.Order.MDY ? first : second);
        int day = Integer.parseInt(own == Dates.Order.YMD ? third : own == Dates.Order.MDY ? second : first);
        int full = Integer.parseInt(year);
        if (year.length() == 2) {
            full = thisYear + 10 - Math.floorMod(thisYear + 10 - full, 100);
        }
        return year.length() > 1
                        && month >= 1
                        && month <= 12
                        && YearMonth.of(full, month).isValidDay(day)
                ? Optional.of(LocalDate.of(full, month, day))
                : Optional.empty();
    }

    private static Map<String, String> months() {
        Map<String, String> months = new HashMap<>(Map.of("sept", "9", "mrz", "3"));
        for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(
                            StringUtils.stripAccents(name).replace(".", "").toLowerCase(Locale.ROOT),
                            Integer.toString(month.getValue()));
                }
            }
        }
        return Map.copyOf(months);
    }
}
