package io.fettle.gateway.page.editor;

import io.fettle.gateway.http.PageForm;
import java.util.List;

/** Inputs that are folded away under a title. */
public record Fold(String id, String title, List<Input> inputs, boolean open) {
    /** It is also open where it holds what the form was refused for. */
    public static Fold of(String id, String title, List<Input> inputs, boolean open, PageForm form) {
        return new Fold(id, title, inputs, open || holdsFault(inputs, form));
    }

    public static boolean holdsFault(List<Input> inputs, PageForm form) {
        return inputs.stream()
                .flatMap(Input::withMembers)
                .anyMatch(it -> !form.fault(it.name()).isEmpty());
    }
}
