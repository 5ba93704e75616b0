package io.fettle.common.refusal;

import io.fettle.model.InvalidField;

/** What was asked for cannot be done, as things stand. The message is a sentence for the user. */
public final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final InvalidField reason;

    public Conflict(String message) {
        this(new InvalidField("", message));
    }

    /** Because of one field. */
    public Conflict(InvalidField reason) {
        super(reason.getMessage());
        this.reason = reason;
    }

    public InvalidField reason() {
        return reason;
    }
}
