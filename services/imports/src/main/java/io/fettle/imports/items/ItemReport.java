package io.fettle.imports.items;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the failures and jobs of a file got their items. The figures count rows.
 *
 * @param unconfirmed those that go in with no item, since nobody has said which
 * @param wholeMachine those with no item, confirmed or not, that are replacements or major failures, and so renew or stop the whole machine
 * @param lacking the first names that rows were given, and their classes do not have
 * @param suggestions for the descriptions of unconfirmed rows, the most costly first
 */
public record ItemReport(
        long byColumn,
        long byConfirmation,
        long byRule,
        long unconfirmed,
        long wholeMachine,
        List<Lacking> lacking,
        List<Suggestion> suggestions) {
    public static final int MOST_SUGGESTIONS = 10_000;

    private static final int NAMES_IN_WORDS = 10;

    /** @param kept whether the rows go in under that name, as those of a column do */
    public record Lacking(String classId, String name, long rows, boolean kept) {}

    /**
     * @param text the description, as its first row spells it
     * @param line that row's
     * @param cost of all its rows
     * @param item absent where none is suggested
     * @param doubtful whether the text is not much like any that was confirmed
     */
    public record Suggestion(
            String text,
            String classId,
            long line,
            long rows,
            double cost,
            @Nullable String item,
            boolean doubtful) {}

    public List<String> inWords() {
        List<String> lines = new ArrayList<>();
        lines.add("Items: " + Figures.count(byColumn, "row") + " by the column, "
                + Figures.number((double) byConfirmation)
                + " by a confirmation and " + Figures.number((double) byRule)
                + " by a rule. With no item, since none is confirmed: "
                + Figures.count(unconfirmed, "row") + ".");
        if (wholeMachine > 0) {
            lines.add(
                    "A replacement with no item renews the whole machine, and a major failure with none stops it. That goes for "
                            + Figures.count(wholeMachine, "row") + " here.");
        }
        for (String classId : lacking.stream().map(Lacking::classId).distinct().toList()) {
            say(lines, classId, true, "Their rows are kept under those names, and count once the class has them.");
            say(lines, classId, false, "The rules and confirmations that name them are passed over.");
        }
        return lines;
    }

    private void say(List<String> lines, String classId, boolean kept, String outcome) {
        List<Lacking> names = lacking.stream()
                .filter(it -> it.classId().equals(classId) && it.kept() == kept)
                .toList();
        if (!names.isEmpty()) {
            lines.add("Items that the class " + Text.quoted(classId) + " lacks: "
                    + names.stream()
                            .limit(NAMES_IN_WORDS)
                            .map(it -> Text.quoted(it.name()) + " (" + Figures.count(it.rows(), "row") + ")")
                            .collect(Collectors.joining(", "))
                    + (names.size() > NAMES_IN_WORDS ? " and more. " : ". ") + outcome);
        }
    }
}
