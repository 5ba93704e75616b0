package io.fettle.feeds.read;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A measured value that a class may turn into severity.
 *
 * @param field where it is in a message
 * @param signal what classes call it
 */
public record SignalField(String field, String signal) {
    static final int MOST = 20;

    public SignalField {
        FieldPath.require("field", field);
        Text.requireId("signal", signal);
    }

    public static void requireDistinct(@Nullable List<SignalField> signals) {
        if (signals != null && signals.size() > MOST) {
            throw new InvalidField("signals", "must be at most " + MOST);
        }
        if (signals != null
                && signals.stream().map(SignalField::signal).distinct().count() < signals.size()) {
            throw new InvalidField("signals", "must each have a name of their own");
        }
    }
}
