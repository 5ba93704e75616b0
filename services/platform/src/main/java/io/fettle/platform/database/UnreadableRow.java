package io.fettle.platform.database;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.Optional;
import java.util.function.Supplier;

/** A stored document is damaged. That is never the fault of whoever asked for it. */
public final class UnreadableRow extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnreadableRow(String message) {
        super(message);
    }

    /** @throws UnreadableRow if the text is no such document */
    public static <T> T parse(String json, Class<T> type) {
        try {
            return Json.readOwn(json, type);
        } catch (InvalidField damaged) {
            throw new UnreadableRow(
                    "a stored " + PublicName.of(type).replace('-', ' ') + " cannot be read: " + Text.why(damaged));
        }
    }

    /** Empty if the reading meets a damaged document. */
    public static <T> Optional<T> unlessDamaged(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (UnreadableRow damaged) {
            return Optional.empty();
        }
    }
}
