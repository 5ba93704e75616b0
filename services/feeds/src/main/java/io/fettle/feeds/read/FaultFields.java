package io.fettle.feeds.read;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.FaultCode;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the fault codes are in a user's own JSON. With a list, the other places are within each of its entries.
 *
 * @param list without {@code active}, it holds all that are on, so that one which it no longer has has cleared
 * @param code absent where the list's entries are the codes themselves. Beside {@code fmi}, the SPN
 */
public record FaultFields(
        @Nullable String list,
        @Nullable String code,
        @Nullable String fmi,
        @Nullable String description,
        @Nullable String active) {

    public FaultFields {
        FieldPath.require("list", list);
        FieldPath.require("code", code);
        FieldPath.require("fmi", fmi);
        FieldPath.require("description", description);
        FieldPath.require("active", active);
        if (code == null && (list == null || fmi != null)) {
            throw new InvalidField("code", "must say where the code is, unless a list holds the codes themselves");
        }
    }

    /** The place whose absence says that a message is not about faults. */
    String outermost() {
        return list == null ? requireNonNull(code) : list;
    }

    /** A bad entry costs only its own reading, except in a list of all that are on, where leaving it out would clear its code. */
    List<Supplier<Optional<Reading>>> readers(
            JsonNode item, BiFunction<String, JsonNode, Value> at, Supplier<Instant> time) {
        Value found = at.apply(outermost(), item);
        if (list == null
                ? found.isAbsent()
                : found.json().isMissingNode() || found.json().isNull()) {
            return List.of();
        }
        List<Value> entries = list == null ? List.of(new Value("", item)) : found.codes();
        if (entries.size() > Reading.ActiveCodes.MOST) {
            return List.of(() -> {
                throw new InvalidField(outermost(), "must have at most " + Reading.ActiveCodes.MOST + " codes");
            });
        }
        if (list != null && active == null) {
            return List.of(() -> Optional.of(new Reading.ActiveCodes(
                    time.get(),
                    entries.stream().map(it -> entry(it, at)).distinct().toList())));
        }
        return entries.stream()
                .<Supplier<Optional<Reading>>>map(it -> () -> {
                    Reading.ActiveCodes.Entry entry = entry(it, at);
                    boolean on = within(it, active, at).map(Value::isOn).orElse(true);
                    return Optional.of(new Reading.Code(time.get(), entry.code(), entry.description(), on));
                })
                .toList();
    }

    private Reading.ActiveCodes.Entry entry(Value entry, BiFunction<String, JsonNode, Value> at) {
        String first = (code == null ? entry : at.apply(code, entry.json())).id();
        String whole = within(entry, fmi, at)
                .map(it -> FaultCode.spelt(first, it.id()))
                .orElse(first);
        Text.requireId(outermost(), whole);
        return new Reading.ActiveCodes.Entry(
                whole, within(entry, description, at).flatMap(Value::label).orElse(null));
    }

    private static Optional<Value> within(Value entry, @Nullable String place, BiFunction<String, JsonNode, Value> at) {
        return Optional.ofNullable(place).map(it -> at.apply(it, entry.json())).filter(it -> !it.isAbsent());
    }
}
