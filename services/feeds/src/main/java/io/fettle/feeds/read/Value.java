package io.fettle.feeds.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.FaultCode;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One value of an outside document, which may be absent.
 *
 * @param field what a complaint calls it
 */
record Value(String field, JsonNode json) {
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,3})?");

    /** Devices whose clock was never set say 1970, 1980 or 2000. */
    private static final Instant EARLIEST = Instant.parse("2001-01-01T00:00:00Z");

    private static final Pattern OBD = Pattern.compile("(?i)[PCBU][0-3]\\p{XDigit}{3}(-?\\p{XDigit}{2})?");

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    boolean isAbsent() {
        return json.isMissingNode()
                || json.isNull()
                || (json.isTextual() && json.textValue().isBlank());
    }

    String id() {
        if (isAbsent() || !(json.isTextual() || json.isIntegralNumber())) {
            throw mismatch("text or a whole number");
        }
        String id = json.asText().strip();
        Text.requireId(field, id);
        if (id.indexOf('\ufffd') >= 0) {
            throw new InvalidField(field, "must be UTF-8");
        }
        return id;
    }

    /** Text that is only shown, and so is mended instead of refused. */
    Optional<String> label() {
        return isAbsent() || !json.isValueNode()
                ? Optional.empty()
                : Optional.of(Text.printable(json.asText().strip())
                        .codePoints()
                        .limit(Text.LONGEST_ID)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString());
    }

    /** A list of codes, or a text of them with commas, semicolons or bars between. Spaces part only those of OBD-II, since others have spaces of their own. */
    List<Value> codes() {
        if (json.isContainerNode()) {
            List<JsonNode> all = json.isArray() ? json.valueStream().toList() : List.of(json);
            return all.stream().map(it -> new Value(field, it)).toList();
        }
        return Stream.of(StringUtils.split(isAbsent() ? "" : json.asText(), ",;|"))
                .map(StringUtils::split)
                .flatMap(words -> Stream.of(words).allMatch(OBD.asMatchPredicate())
                        ? Stream.of(words)
                        : Stream.of(String.join(" ", words)))
                .map(it -> new Value(field, TextNode.valueOf(it)))
                .toList();
    }

    /** Whether a fault code is on. */
    boolean isOn() {
        return FaultCode.isActive(json.isValueNode() ? json.asText() : "")
                .orElseThrow(() -> mismatch("true or false, or a word such as active or cleared"));
    }

    MeterUnit unit() {
        if (isAbsent() || !json.isTextual()) {
            throw mismatch("the name of a unit");
        }
        return MeterUnit.spelt(field, json.textValue());
    }

    Optional<Reading> meter(Supplier<Instant> time, Supplier<MeterUnit> unit) {
        return meter(time, unit, null);
    }

    Optional<Reading> meter(Supplier<Instant> time, Supplier<MeterUnit> unit, @Nullable String meterId) {
        return isAbsent()
                ? Optional.empty()
                : Optional.of(new Reading.Meter(time.get(), number(0, Reading.Meter.LARGEST), unit.get(), meterId));
    }

    Optional<Reading> signal(Supplier<Instant> time, String name) {
        return isAbsent()
                ? Optional.empty()
                : Optional.of(new Reading.Signal(time.get(), name, number(-Require.LARGEST, Require.LARGEST)));
    }

    /** @param zone that of a time without an offset; absent to refuse one */
    Instant time(@Nullable ZoneId zone, Instant now) {
        Instant time = (isNumber() ? sinceEpoch() : written(zone)).truncatedTo(ChronoUnit.MICROS);
        if (time.isBefore(EARLIEST)) {
            throw new InvalidField(field, "is before 2001, as from a clock that was never set: " + time);
        }
        Event.requireNotAhead(field, time, now);
        return time;
    }

    private boolean isNumber() {
        return json.isNumber()
                ? Double.isFinite(json.doubleValue())
                : json.isTextual() && DECIMAL.matcher(json.textValue().strip()).matches();
    }

    double number(double least, double most) {
        if (!isNumber()) {
            throw mismatch("a number such as 4120.5");
        }
        double number = Double.parseDouble(json.asText().strip()) + 0.0;
        Require.between(field, number, least, most);
        return number;
    }

    /** From 2001 to 2286, the number of digits tells seconds from milli-, micro- and nanoseconds. */
    private Instant sinceEpoch() {
        var number = new BigDecimal(json.asText().strip());
        int digits = number.precision() - number.scale();
        if (number.signum() <= 0 || !List.of(10, 13, 16, 19).contains(digits)) {
            throw mismatch("a time since 2001, in seconds or milliseconds from 1970");
        }
        return Instant.EPOCH.plus(number.movePointRight(16 - digits).longValue(), ChronoUnit.MICROS);
    }

    private Instant written(@Nullable ZoneId zone) {
        try {
            TemporalAccessor parsed = TIME.parse(json.asText().strip().replaceFirst(" ", "T"));
            if (parsed.isSupported(ChronoField.OFFSET_SECONDS)) {
                return OffsetDateTime.from(parsed).toInstant();
            }
            if (zone == null) {
                throw new InvalidField(field, "has no offset from UTC; give the mapping a timeZone");
            }
            return LocalDateTime.from(parsed).atZone(zone).toInstant();
        } catch (DateTimeException unreadable) {
            throw mismatch("a time such as 2026-03-02T06:15:00Z");
        }
    }

    private InvalidField mismatch(String wanted) {
        return new InvalidField(
                field, isAbsent() ? "is missing" : "must be " + wanted + ", but is " + Text.brief(json.toString()));
    }
}
