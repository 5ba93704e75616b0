package io.fettle.common.refusal;

/** What was asked for cannot be done, as things stand. The message is a sentence for the user. */
public final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Conflict(String message) {
        super(message);
    }
}
