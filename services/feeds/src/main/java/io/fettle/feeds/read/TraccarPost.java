package io.fettle.feeds.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads what Traccar forwards as JSON: {@code {position, device}}, or {@code {event, device}} with the position that
 * caused the event, if one did.
 *
 * @param signals each field is the name of an attribute of the position
 * @param failureAlarms the alarms that count as failures
 */
public record TraccarPost(Odometer odometer, List<SignalField> signals, List<String> failureAlarms) {
    /** The attributes that hold a lifetime's distance. They start from different points, so a feed keeps to one. */
    public enum Odometer {
        ODOMETER("odometer"),
        OBD_ODOMETER("obdOdometer"),
        TOTAL_DISTANCE("totalDistance");

        private final String attribute;

        Odometer(String attribute) {
            this.attribute = attribute;
        }
    }

    /** @throws InvalidField if the message as a whole cannot be read */
    public Batch read(Message message, Instant now) {
        JsonNode post = message.json();
        if (!post.path("position").isObject() && !post.path("event").isObject()) {
            throw new InvalidField("position", "is missing, and so is event; set forward.type to json in Traccar");
        }
        String device = at(post, "device", "uniqueId").id();
        // With no new fix, fixTime repeats the last one.
        Supplier<Instant> time = () -> at(post, "position", "deviceTime").time(ZoneOffset.UTC, now);
        List<Supplier<Optional<Reading>>> readers = new ArrayList<>();
        readers.add(() -> attribute(post, "hours").meter(time, () -> MeterUnit.MILLISECONDS));
        readers.add(() -> attribute(post, odometer.attribute).meter(time, () -> MeterUnit.METRES));
        signals.forEach(
                signal -> readers.add(() -> attribute(post, signal.field()).signal(time, signal.signal())));
        readers.add(() -> failure(post, now));
        readers.add(() -> codes(attribute(post, "dtcs"), time));
        var builder = new BatchBuilder();
        builder.add(device, at(post, "device", "name").label().orElse(null), readers);
        Batch batch = builder.batch();
        Report report = batch.reports().get(0);
        return batch.faults().isEmpty()
                        && post.path("position").isObject()
                        && report.readings().stream().noneMatch(Reading.Meter.class::isInstance)
                ? new Batch(List.of(new Report(device, report.name(), report.readings(), lack(post))), List.of())
                : batch;
    }

    private String lack(JsonNode post) {
        String others = Stream.of(Odometer.values())
                .map(it -> it.attribute)
                .filter(it -> !attribute(post, it).isAbsent())
                .collect(Collectors.joining(" or "));
        return "reports no hours and no " + odometer.attribute
                + (others.isEmpty() ? "" : "; set the feed to take its distance from " + others);
    }

    /** Most positions do not have the attribute, which says nothing. Some decoders put the number of codes in it, and OBD-II pads with P0000. */
    private static Optional<Reading> codes(Value dtcs, Supplier<Instant> time) {
        JsonNode json = dtcs.json();
        if (!json.isTextual() && !(json.isIntegralNumber() && json.longValue() == 0)) {
            return Optional.empty();
        }
        return Optional.of(new Reading.ActiveCodes(
                time.get(),
                Stream.of(StringUtils.split(json.asText(), " ,;|"))
                        .filter(it -> !it.matches("P?0+"))
                        .distinct()
                        .limit(Reading.ActiveCodes.MOST)
                        .map(it ->
                                new Reading.ActiveCodes.Entry(new Value(dtcs.field(), TextNode.valueOf(it)).id(), null))
                        .toList()));
    }

    private Optional<Reading> failure(JsonNode post, Instant now) {
        return at(post, "event", "attributes", "alarm")
                .label()
                .filter(alarm -> post.at("/event/type").asText().equals("alarm") && failureAlarms.contains(alarm))
                .map(alarm -> new Reading.Failure(
                        at(post, "event", "eventTime").time(ZoneOffset.UTC, now), "Traccar alarm: " + alarm));
    }

    private static Value attribute(JsonNode post, String name) {
        return at(post, "position", "attributes", name);
    }

    private static Value at(JsonNode post, String... names) {
        JsonNode json = post;
        for (String name : names) {
            json = json.path(name);
        }
        return new Value(String.join(".", names), json);
    }
}
