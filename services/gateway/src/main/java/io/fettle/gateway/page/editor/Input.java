package io.fettle.gateway.page.editor;

import io.fettle.gateway.page.Choice;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One control of a form, or a group of them.
 *
 * @param name the path of the field, as the API names it in a refusal
 * @param members of a group; of a variant, those of the kind that is chosen
 */
public record Input(
        String name,
        Kind kind,
        String label,
        String hint,
        boolean required,
        List<Choice> choices,
        List<Input> members) {
    public enum Kind {
        TEXT,
        NUMBER,
        WHOLE,
        HOURS,
        YES_OR_NO,
        TICK,
        CHOICE,
        LINES,
        TIMES,
        GROUP,
        ROWS,
        VARIANT
    }

    /** The type of control that takes it, unless it has options. */
    public String control() {
        return switch (kind) {
            case NUMBER, WHOLE, HOURS -> "number";
            case LINES -> "lines";
            default -> "text";
        };
    }

    public @Nullable List<Choice> options() {
        return kind == Kind.CHOICE || kind == Kind.YES_OR_NO ? choices : null;
    }

    public boolean isTick() {
        return kind == Kind.TICK;
    }

    /** Itself and all that it holds, however far down. */
    public Stream<Input> withMembers() {
        return Stream.concat(Stream.of(this), members.stream().flatMap(Input::withMembers));
    }

    /** Under a label that needs no hint. */
    public Input labelled(String other) {
        return new Input(name, kind, other, "", required, choices, members);
    }

    public Input offering(List<Choice> others) {
        return new Input(name, kind, label, hint, required, others, members);
    }

    /** A question of yes or no, as a box to tick. */
    public Input asTick() {
        return new Input(name, Kind.TICK, label, hint, required, List.of(), members);
    }

    /** Those inputs without the named ones, wherever they stand, and without the groups that this leaves empty. */
    public static List<Input> without(List<Input> inputs, Set<String> names) {
        return inputs.stream()
                .filter(it -> !names.contains(it.name))
                .flatMap(it -> {
                    List<Input> left = without(it.members, names);
                    return left.isEmpty() && !it.members.isEmpty()
                            ? Stream.empty()
                            : Stream.of(new Input(it.name, it.kind, it.label, it.hint, it.required, it.choices, left));
                })
                .toList();
    }

    /** Its name within the object that holds it. */
    String key() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
