package io.fettle.gateway.page.classes;

import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordEdit;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a refusal of a class's document into one of its form: at the right control, and in the page's words. */
final class ClassFaults {
    private static final Pattern IN_ITEM = Pattern.compile("items\\[(\\d+)]\\.?(.*)");

    private record Rewording(String pattern, String words) {}

    private static final List<Rewording> REWORDINGS = List.of(
            new Rewording(" \\(item \".*\"\\)$", ""),
            new Rewording("give (interval|usage), months or both", "give a figure here, a number of months, or both"),
            new Rewording("above maxUsagePerDay", "above the greatest use"),
            new Rewording("the ages count in; use limits\\.usage for that", "it is counted in already; choose another"),
            new Rewording("must be left out under this policy", "must be the main meter under this rule"));

    private ClassFaults() {}

    /** @param inputs the class's, without its items */
    static InvalidField onPage(InvalidField invalid, List<Input> inputs, EditedItems items, RecordEdit edit) {
        String problem = invalid.problem();
        for (Rewording each : REWORDINGS) {
            problem = problem.replaceFirst(each.pattern(), each.words());
        }
        problem = Blueprint.inPageWords(problem);
        Matcher item = IN_ITEM.matcher(invalid.field());
        if (!item.matches()) {
            Optional<Input> input = edit.inputAt(inputs, invalid.field());
            return new InvalidField(input.map(Input::name).orElse(invalid.field()), problem);
        }
        ItemFields row = items.rows().get(Integer.parseInt(item.group(1)));
        String path = item.group(2);
        return new InvalidField(
                edit.inputAt(row.all().members(), path).map(Input::name).orElseGet(() -> row.field("name")),
                path.equals("includes") ? items.names().inNames(problem) : problem);
    }
}
