package io.fettle.gateway.http;

import java.util.List;

/** A form that could be carried out, but that a person should first be asked about. */
public final class Doubtful extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String[] questions;

    Doubtful(List<String> questions) {
        super(String.join(" ", questions), null, false, false);
        this.questions = questions.toArray(String[]::new);
    }

    List<String> questions() {
        return List.of(questions);
    }
}
