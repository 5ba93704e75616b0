package io.fettle.feeds.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads one message by a {@link JsonMapping}. */
final class MappedMessage {
    private final JsonMapping mapping;
    private final Message message;
    private final Instant now;
    private final JsonNode whole;
    private final BatchBuilder builder;
    private final Map<String, FieldPath> places = new HashMap<>();

    MappedMessage(JsonMapping mapping, Message message, Instant now) {
        this.mapping = mapping;
        this.message = message;
        this.now = now;
        whole = message.json();
        builder = new BatchBuilder(Boolean.TRUE.equals(mapping.signalsTogether()));
    }

    Batch read() {
        String path = mapping.items();
        JsonNode items = path == null ? whole : at(path, whole).json();
        if (items.isContainerNode()) {
            builder.each(
                    requireNonNullElse(path, "the message"),
                    items.isArray() ? items.valueStream().toList() : List.of(items),
                    this::take);
        } else if (!Boolean.TRUE.equals(mapping.skipOthers())) {
            throw new InvalidField(requireNonNull(path), "must be a list");
        }
        return builder.batch();
    }

    private void take(JsonNode item) {
        List<MeterField> meters = JsonMapping.orNone(mapping.meters());
        List<SignalField> signals = JsonMapping.orNone(mapping.signals());
        Optional<FaultFields> faults = Optional.ofNullable(mapping.faults());
        Supplier<Instant> time = () -> at(mapping.time(), item).time(mapping.timeZone(), now);
        List<Supplier<Optional<Reading>>> codes =
                faults.map(it -> it.readers(item, this::at, time)).orElse(List.of());
        List<String> fields = Stream.of(
                        meters.stream().map(MeterField::field),
                        signals.stream().map(SignalField::field),
                        faults.map(FaultFields::outermost).stream())
                .flatMap(it -> it)
                .toList();
        if (codes.isEmpty() && fields.stream().allMatch(field -> at(field, item).isAbsent())) {
            if (Boolean.TRUE.equals(mapping.skipOthers())) {
                return;
            }
            throw new InvalidField("", "there is no value at " + String.join(" or ", fields));
        }
        String device = at(mapping.device(), item).id();
        List<Supplier<Optional<Reading>>> readers = new ArrayList<>();
        meters.forEach(meter -> readers.add(() ->
                at(meter.field(), item).meter(time, () -> unitOf(meter, item), JsonMapping.meterIdOf(meter, meters))));
        signals.forEach(signal -> readers.add(() -> at(signal.field(), item).signal(time, signal.signal())));
        readers.addAll(codes);
        builder.add(
                device,
                Optional.ofNullable(mapping.name())
                        .flatMap(name -> at(name, item).label())
                        .orElse(null),
                readers);
    }

    private MeterUnit unitOf(MeterField meter, JsonNode item) {
        return meter.unit() != null
                ? meter.unit()
                : at(requireNonNull(meter.unitField()), item).unit();
    }

    private Value at(String place, JsonNode item) {
        return places.computeIfAbsent(place, it -> FieldPath.of("", it)).in(new FieldPath.Item(message, whole, item));
    }
}
