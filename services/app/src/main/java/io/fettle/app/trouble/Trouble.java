package io.fettle.app.trouble;

import io.fettle.common.text.Text;

/** Something outside Fettle is in the way. The message is one line that tells the user what. */
public final class Trouble extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Trouble(String message) {
        super(message);
    }

    public Trouble(String doing, Throwable cause) {
        super(doing + ": " + Text.why(cause), cause);
    }
}
