package io.fettle.gateway.page.classes;

import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.editor.Fold;
import io.fettle.gateway.page.editor.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One item in the editor: the few fields that its rule needs, and the rest folded away.
 *
 * @param name what the names of its fields start with
 * @param more absent until it is asked for, since a hundred of them would make the page slow
 * @param holds the labels of what is set among the rest
 */
public record ItemRow(
        String name,
        String title,
        List<Input> inputs,
        @Nullable Fold more,
        String holds) {
    private static final List<Choice> USUAL_RULES = List.of(
            new Choice("fixed-interval", "At a fixed interval"),
            new Choice("age-replacement", "Let Fettle find the best time"),
            new Choice("run-to-failure", "Run until it fails"));

    /** @param unused the names of fields that are not worth showing */
    static ItemRow of(ItemFields item, Set<String> unused) {
        PageForm form = item.edit().form();
        List<Input> inputs = Input.without(simple(item), unused);
        List<Input> rest = Input.without(
                Input.without(item.all().members(), unused),
                inputs.stream().map(Input::name).collect(Collectors.toSet()));
        boolean asked = form.value("unfold").equals(item.all().name());
        boolean drawn = asked
                || form.isTicked(item.field("unfolded"))
                || rest.stream().anyMatch(item.edit()::isChanged)
                || Fold.holdsFault(rest, form);
        return new ItemRow(
                item.all().name(),
                item.title(),
                inputs,
                drawn ? Fold.of(item.field("more"), "More settings", rest, asked, form) : null,
                rest.stream()
                        .filter(it -> !it.name().equals(item.field("id")) && isSet(it, item))
                        .map(Input::label)
                        .collect(Collectors.joining(" · ")));
    }

    public String anchor() {
        return "item-" + StringUtils.getDigits(name);
    }

    private static boolean isSet(Input input, ItemFields item) {
        PageForm form = item.edit().form();
        return item.edit().isFilled(input)
                || Stream.concat(Stream.of(input), input.members().stream())
                        .anyMatch(it -> form.text(it.name()).isPresent());
    }

    private static List<Input> simple(ItemFields item) {
        List<Input> inputs = new ArrayList<>(
                List.of(item.input("name"), rule(item), item.input("meter").labelled("Counted on")));
        inputs.addAll(
                switch (item.value("policy.type")) {
                    case "fixed-interval" -> fixed(item);
                    case "age-replacement" -> bestTime(item);
                    case "run-to-failure" -> untilItFails(item);
                    default -> anyOther(item);
                });
        inputs.add(item.input("includes").labelled("Includes"));
        inputs.add(item.input("positions").labelled("Positions"));
        inputs.add(item.input("mandatory").asTick());
        return inputs;
    }

    private static Input rule(ItemFields item) {
        Input kind = item.input("policy.type");
        Stream<Choice> others = kind.choices().stream()
                .filter(it ->
                        USUAL_RULES.stream().noneMatch(usual -> usual.value().equals(it.value())));
        return kind.labelled("Rule")
                .offering(Stream.concat(USUAL_RULES.stream(), others).toList());
    }

    private static List<Input> fixed(ItemFields item) {
        Input other = item.input("limits.meters[0].id");
        List<Choice> meters = other.choices();
        return List.of(
                item.input("policy.interval"),
                item.input("policy.months").labelled("Or (months)"),
                item.input("limits.meters[0].usage")
                        .labelled(meters.size() == 1 ? "Or (" + meters.get(0).label() + ")" : "Or every"),
                other,
                cost(item, "pm", "Cost"),
                item.input("durations.pm").labelled("Takes (hours)"));
    }

    private static List<Input> bestTime(ItemFields item) {
        Input meanwhile = item.input("baseline.interval");
        return List.of(
                cost(item, "replacement", "Planned replacement"),
                cost(item, "majorFailure", "A failure"),
                item.input("durations.replacement").labelled("Takes (hours)"),
                meanwhile.labelled("Your present rule: " + StringUtils.uncapitalize(meanwhile.label())));
    }

    private static List<Input> untilItFails(ItemFields item) {
        String chosen = item.value("policy.replace");
        boolean replaced = chosen.equals("true");
        return List.of(
                item.input("policy.replace")
                        .labelled("When it fails")
                        .offering(List.of(
                                new Choice(replaced ? "" : chosen, "Repair it"), new Choice("true", "Replace it"))),
                cost(item, replaced ? "majorFailure" : "repair", "A failure"),
                item.input(replaced ? "durations.replacement" : "durations.repair")
                        .labelled("Takes (hours)"));
    }

    private static List<Input> anyOther(ItemFields item) {
        return Stream.concat(
                        item.input("policy").members().stream().skip(1),
                        Stream.of(item.input("costs.pm"), item.input("costs.repair"), item.input("durations.pm")))
                .toList();
    }

    private static Input cost(ItemFields item, String which, String label) {
        return item.input("costs." + which)
                .labelled(label + " (" + item.edit().form().text("currency").orElse("money") + ")");
    }
}
