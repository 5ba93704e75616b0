package io.fettle.common.refusal;

/** What was asked for does not exist. The message is a sentence for the user. */
public final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NotFound(String message) {
        super(message);
    }
}
