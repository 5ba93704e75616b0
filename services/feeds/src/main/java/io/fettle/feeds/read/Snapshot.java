package io.fettle.feeds.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.common.json.Json;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One page of an ISO 15143-3 fleet snapshot. Makers differ in the case of names, in namespaces, and in whether a time
 * is an attribute or a child, so none of that matters here.
 *
 * @param next the link to the following page, as it was written
 */
public record Snapshot(Batch batch, Optional<String> next) {
    public static final int LARGEST = 8 << 20;

    private static final String LOAD = "engine-load";

    /** What stands where a number is not known. Taken for one, it would make many machines the same. */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)[-0?. ]*|n/?a|none|null|unknown");

    /** @throws InvalidField if the page as a whole cannot be read */
    public static Snapshot read(byte[] page, Instant now) {
        JsonNode document = isXml(page) ? XmlTree.parse(page) : Json.parse(page);
        JsonNode wrapped = child(document, "Fleet");
        JsonNode fleet = wrapped.isMissingNode() ? document : wrapped;
        if (wrapped.isMissingNode()
                && child(fleet, "Equipment").isMissingNode()
                && child(fleet, "Links").isMissingNode()) {
            throw new InvalidField("", "it has no Fleet, Equipment or Links");
        }
        var builder = new BatchBuilder();
        builder.each("Equipment", all(child(fleet, "Equipment")), machine -> take(machine, builder, now));
        return new Snapshot(
                builder.batch(),
                all(child(fleet, "Links")).stream()
                        .filter(link -> child(link, "rel").asText().strip().equalsIgnoreCase("next"))
                        .map(link -> child(link, "href"))
                        .filter(href -> href.isTextual() && !href.textValue().isBlank())
                        .map(href -> href.textValue().strip())
                        .findFirst());
    }

    private static void take(JsonNode machine, BatchBuilder builder, Instant now) {
        Function<String, Supplier<Instant>> timeOf =
                part -> () -> at(machine, part, "datetime").time(ZoneOffset.UTC, now);
        String made = Stream.of("OEMName", "Model", "SerialNumber")
                .flatMap(field -> header(machine, field).stream())
                .collect(Collectors.joining(" "));
        Optional<String> ownersId = header(machine, "EquipmentID");
        String identity = header(machine, "PIN")
                .or(() -> header(machine, "VIN"))
                .or(() -> header(machine, "SerialNumber").map(serial -> made))
                .or(() -> ownersId)
                .orElseThrow(() -> new InvalidField("EquipmentHeader", "has no PIN, VIN, SerialNumber or EquipmentID"));
        builder.add(
                new Value("EquipmentHeader", TextNode.valueOf(identity)).id(),
                ownersId.or(() -> new Value("", TextNode.valueOf(made)).label()).orElse(null),
                List.of(
                        () -> at(machine, "CumulativeOperatingHours", "Hour")
                                .meter(timeOf.apply("CumulativeOperatingHours"), () -> MeterUnit.HOURS),
                        () -> at(machine, "Distance", "Odometer")
                                .meter(
                                        timeOf.apply("Distance"),
                                        () -> distanceUnit(at(machine, "Distance", "OdometerUnits"))),
                        () -> at(machine, "AverageLoadFactorLast24", "Percent")
                                .signal(timeOf.apply("AverageLoadFactorLast24"), LOAD)));
    }

    private static MeterUnit distanceUnit(Value written) {
        MeterUnit unit = written.unit();
        if (unit.measure() != MeterUnit.Measure.DISTANCE) {
            throw new InvalidField(written.field(), "must be a unit of distance, but is " + PublicName.of(unit));
        }
        return unit;
    }

    private static Optional<String> header(JsonNode machine, String field) {
        return at(machine, "EquipmentHeader", field)
                .label()
                .filter(it -> !PLACEHOLDER.matcher(it).matches());
    }

    private static Value at(JsonNode machine, String part, String field) {
        JsonNode holder = child(machine, part);
        if (holder.isArray() && holder.size() > 1) {
            throw new InvalidField(part, "must come once in a snapshot");
        }
        return new Value(part + "." + field, child(holder.isArray() ? holder.path(0) : holder, field));
    }

    private static JsonNode child(JsonNode parent, String name) {
        return parent.propertyStream()
                .filter(it -> it.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** In XML, a list of one looks like its item. */
    private static List<JsonNode> all(JsonNode json) {
        return json.isArray()
                ? json.valueStream().toList()
                : new Value("", json).isAbsent() ? List.of() : List.of(json);
    }

    /** By its first sign, since servers mislabel their answers. A byte-order mark and UTF-16's zeros are no signs. */
    private static boolean isXml(byte[] page) {
        for (byte sign : page) {
            if (sign > ' ') {
                return sign == '<';
            }
        }
        return false;
    }
}
