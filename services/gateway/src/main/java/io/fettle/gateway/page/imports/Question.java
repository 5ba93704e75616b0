package io.fettle.gateway.page.imports;

import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A list to pick from, which says what one text stands for. A hidden field sends the text back with the answer.
 *
 * @param list what the names of its fields begin with
 */
public record Question(String list, int index, String text, String label, String chosen, List<Choice> choices) {
    /** What is stored is always on offer, so that sending the form cannot lose it. */
    public Question {
        if (choices.stream().noneMatch(it -> it.value().equals(chosen))) {
            choices = Stream.concat(choices.stream(), Stream.of(new Choice(chosen, chosen.replaceFirst("^:", ""))))
                    .toList();
        }
    }

    public String name() {
        return list + "-" + index;
    }

    public String textName() {
        return list + "-text-" + index;
    }

    public String markedText() {
        return ItemForm.marked(text);
    }

    static <T> List<T> answers(PageForm form, String list, BiFunction<String, String, T> fromTextAndAnswer) {
        List<T> answers = new ArrayList<>();
        for (int i = 0; !form.value(list + "-text-" + i).isEmpty(); i++) {
            String text = form.value(list + "-text-" + i).substring(1);
            form.text(list + "-" + i).ifPresent(it -> answers.add(fromTextAndAnswer.apply(text, it)));
        }
        return answers;
    }

    static PageForm answered(PageForm form, List<Question> questions) {
        PageForm filled = form;
        for (Question it : questions) {
            filled = filled.with(it.textName(), it.markedText()).with(it.name(), it.chosen());
        }
        return filled;
    }
}
