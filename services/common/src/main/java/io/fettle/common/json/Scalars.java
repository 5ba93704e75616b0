package io.fettle.common.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Text;
import io.fettle.common.time.Instants;
import io.fettle.model.InvalidField;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import java.util.function.Function;

/** Reads JSON's single values, with no coercion: {@code "5"} is not a number. */
final class Scalars {
    private Scalars() {}

    static Object read(JsonNode json, Class<?> type) {
        if (type == double.class || type == Double.class) {
            expect(json.isNumber() && Double.isFinite(json.doubleValue()), json, "a finite number");
            return json.doubleValue() + 0.0;
        }
        if (type == int.class || type == Integer.class) {
            expect(json.canConvertToExactIntegral() && json.canConvertToInt(), json, "a whole number");
            return json.intValue();
        }
        if (type == long.class || type == Long.class) {
            expect(json.canConvertToExactIntegral() && json.canConvertToLong(), json, "a whole number");
            return json.longValue();
        }
        if (type == boolean.class || type == Boolean.class) {
            expect(json.isBoolean(), json, "true or false");
            return json.booleanValue();
        }
        if (type == String.class) {
            return parsed(json, "text", text -> text);
        }
        if (type == Instant.class) {
            // PostgreSQL keeps microseconds, and its driver would round.
            return parsed(
                    json,
                    "an RFC 3339 time such as 2026-03-02T06:15:00Z",
                    text -> Instants.parse(text).truncatedTo(ChronoUnit.MICROS));
        }
        if (type == Duration.class) {
            return parsed(json, "an ISO 8601 duration such as PT4H", Duration::parse);
        }
        if (type == LocalDate.class) {
            return parsed(json, "a date such as 2026-03-02", LocalDate::parse);
        }
        if (type == LocalTime.class) {
            return parsed(
                    json,
                    "a time of day such as 08:30",
                    text -> LocalTime.parse(text).truncatedTo(ChronoUnit.MINUTES));
        }
        if (type == ZoneId.class) {
            return parsed(json, "a time zone such as Europe/Paris", ZoneId::of);
        }
        if (type == UUID.class) {
            return parsed(json, "a UUID", UUID::fromString);
        }
        throw new IllegalStateException("no JSON form for " + type);
    }

    private static Object parsed(JsonNode json, String wanted, Function<String, Object> parser) {
        expect(json.isTextual(), json, wanted);
        try {
            return parser.apply(json.textValue());
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException unreadable) {
            throw mismatch(json, wanted);
        }
    }

    private static void expect(boolean fits, JsonNode json, String wanted) {
        if (!fits) {
            throw mismatch(json, wanted);
        }
    }

    private static InvalidField mismatch(JsonNode json, String wanted) {
        return new InvalidField("", "must be " + wanted + ", but is " + Text.brief(json.toString()));
    }
}
