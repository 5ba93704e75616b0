package io.fettle.imports.table;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads one column of numbers. Whether {@code 1.234} is a thousand is decided by the values that can be read only one way. */
public final class Numbers {
    public enum Mark {
        POINT('.', ','),
        COMMA(',', '.');

        private final char decimal;
        private final char grouping;
        private final Pattern form;

        Mark(char decimal, char grouping) {
            this.decimal = decimal;
            this.grouping = grouping;
            String gap = "[" + grouping + " '’]";
            // The second kind of grouping is India's.
            form = Pattern.compile(
                    "(?:\\d*+|[1-9]\\d{0,2}(?:" + gap + "\\d{3})++|[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3}(?!\\d|,))(?:["
                            + decimal + "]\\d*+)?(?:[eE][-+]?\\d{1,3})?");
        }

        private OptionalDouble read(String digits) {
            if (!form.matcher(digits).matches() || (this == COMMA && StringUtils.countMatches(digits, ',') > 1)) {
                return OptionalDouble.empty();
            }
            return OptionalDouble.of(
                    Double.parseDouble(StringUtils.replaceChars(digits, decimal + "" + grouping + " '’", ".")));
        }
    }

    /** @param label the currency or the unit that stands beside it, if any */
    public record Amount(double value, String label) {}

    /** A number's parts; its digits still hold their separators. */
    private record Written(boolean negative, String digits, String label) {}

    private static final int LONGEST = 60;
    private static final Pattern FORM = Pattern.compile(
            "(\\()? ?([-+])? ?([\\p{Sc}\\p{L}]{1,4}\\.?(?= )|[\\p{Sc}\\p{L}]{1,4})? ?([-+(])?((?:\\d[\\d.,'’ ]*\\d|\\d|[.,]\\d+)(?:[.,](?![-–\\d]))?(?:[eE][-+]?\\d{1,3})?)(?:[.,][-–])?(-)? ?([\\p{Sc}\\p{L}]{1,12}\\.?)?(\\))?");

    private final String column;
    private final Votes<Mark> votes = new Votes<>();
    private @Nullable Mark mark;
    private boolean mixed;
    private Wording wording = Wording.COMMAND;

    public Numbers(String column) {
        this.column = column;
    }

    static boolean isOne(String text) {
        return written(text).isPresent();
    }

    public void survey(long line, Cell cell) {
        if (cell.kind() == Cell.Kind.TEXT && !Double.isNaN(PlainDecimal.read(cell.text()))) {
            surveyPlain(line, cell.text());
            return;
        }
        if (cell.kind() != Cell.Kind.TEXT || !StringUtils.containsAny(cell.text(), '.', ',', '．', '，')) {
            return;
        }
        written(cell.text()).ifPresent(number -> {
            OptionalDouble byPoint = Mark.POINT.read(number.digits());
            OptionalDouble byComma = Mark.COMMA.read(number.digits());
            if (byPoint.isPresent() != byComma.isPresent()) {
                votes.prove(byPoint.isPresent() ? Mark.POINT : Mark.COMMA, line, cell.text());
            } else if (!byPoint.equals(byComma)) {
                votes.doubt(line, cell.text());
            }
        });
    }

    private void surveyPlain(long line, String text) {
        if (text.indexOf('.') >= 0 && PlainDecimal.couldBeGrouped(text)) {
            votes.doubt(line, text);
        } else if (text.indexOf('.') >= 0) {
            votes.prove(Mark.POINT, line, text);
        }
    }

    /** Whether, now that it is settled, it reads each cell as it did before. */
    public boolean readsAsUnsettled() {
        return mark != Mark.COMMA && !mixed;
    }

    /**
     * Fixes each column's mark, once all of their cells have been surveyed. A column that proves nothing follows the others.
     *
     * @param usual the mark that the rest of the file suggests
     * @return what was assumed
     */
    public static List<String> settle(
            Collection<Numbers> columns, @Nullable Mark given, Optional<Mark> usual, Wording wording) {
        Set<Mark> proven =
                columns.stream().flatMap(it -> it.votes.winner().stream()).collect(Collectors.toSet());
        Optional<Mark> shared =
                proven.isEmpty() ? usual : proven.stream().findFirst().filter(it -> proven.size() == 1);
        List<String> notes = new ArrayList<>();
        for (Numbers it : columns) {
            Mark mark = Optional.ofNullable(given)
                    .or(it.votes::winner)
                    .or(() -> shared)
                    .orElse(null);
            it.mark = mark;
            it.wording = wording;
            it.mixed = given == null && it.votes.isMixed();
            it.votes.unsure().ifPresent(unsure -> {
                if (mark == null) {
                    throw new InvalidField(
                            it.column,
                            "has " + unsure.inWords()
                                    + ", where the separator could mark decimals or thousands. Say which it is with "
                                    + it.option("--decimal point or --decimal comma"));
                }
                if (given == null && it.votes.winner().isEmpty()) {
                    notes.add("In " + it.column + ", " + unsure.inWords() + " is read with a decimal "
                            + PublicName.of(mark) + ", like the rest of the file; " + it.option("--decimal")
                            + " says otherwise.");
                }
            });
        }
        return notes;
    }

    public Amount read(Cell cell) {
        String text = cell.text();
        double plain = cell.kind() == Cell.Kind.TEXT && readsAsUnsettled() ? PlainDecimal.read(text) : Double.NaN;
        if (!Double.isNaN(plain)) {
            return new Amount(plain, "");
        }
        if (cell.kind() == Cell.Kind.NUMBER || (text.length() < 16 && StringUtils.containsOnly(text, "0123456789"))) {
            return finite(Double.parseDouble(text), "", text);
        }
        Written number =
                written(text).filter(it -> cell.kind() == Cell.Kind.TEXT).orElseThrow(() -> unreadable(text));
        Mark own = requireNonNullElse(mark, Mark.POINT);
        Mark other = own == Mark.POINT ? Mark.COMMA : Mark.POINT;
        OptionalDouble value = own.read(number.digits());
        if (value.isEmpty() && other.read(number.digits()).isEmpty()) {
            throw unreadable(text);
        }
        if (value.isEmpty()) {
            throw new InvalidField(
                    column,
                    "is read with a decimal " + PublicName.of(own) + " (see " + option("--decimal") + "), but has "
                            + Text.quoted(text));
        }
        if (mixed && other.read(number.digits()).orElse(value.getAsDouble()) != value.getAsDouble()) {
            throw new InvalidField(
                    column,
                    "has both " + votes.witness(own).inWords() + " and "
                            + votes.witness(other).inWords() + ", so " + Text.quoted(text)
                            + " could be read either way. Say which with "
                            + option("--decimal point or --decimal comma"));
        }
        return finite(number.negative() ? -value.getAsDouble() : value.getAsDouble(), number.label(), text);
    }

    private String option(String flag) {
        return wording.option(flag, "Decimal mark");
    }

    private Amount finite(double value, String label, String text) {
        if (!Double.isFinite(value)) {
            throw unreadable(text);
        }
        return new Amount(value + 0.0, label);
    }

    private InvalidField unreadable(String text) {
        return new InvalidField(column, "must be a number, but is " + Text.quoted(text));
    }

    /** Accountants write a credit in brackets, or with its sign last. */
    private static Optional<Written> written(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        if (!text.isEmpty()
                && StringUtils.containsOnly(text, "0123456789.,")
                && Character.isDigit(text.charAt(text.length() - 1))) {
            return Optional.of(new Written(false, text, ""));
        }
        Matcher parts =
                FORM.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-'));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String signs = StringUtils.join(parts.group(1), parts.group(2), parts.group(4), parts.group(6), parts.group(8));
        if (!Set.of("", "+", "-", "()").contains(signs) || (parts.group(3) != null && parts.group(7) != null)) {
            return Optional.empty();
        }
        return Optional.of(new Written(
                signs.equals("-") || signs.equals("()"),
                parts.group(5),
                StringUtils.stripEnd(StringUtils.join(parts.group(3), parts.group(7)), ".")));
    }
}
