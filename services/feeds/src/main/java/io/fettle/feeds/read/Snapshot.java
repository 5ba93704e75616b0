package io.fettle.feeds.read;

import static io.fettle.feeds.read.IsoTree.all;
import static io.fettle.feeds.read.IsoTree.child;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.common.text.Text;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One page of an ISO 15143-3 fleet snapshot. Makers differ in the case of names, in namespaces, and in whether a time
 * is an attribute or a child, so none of that matters here.
 *
 * @param next the link to the following page, as it was written
 */
public record Snapshot(Batch batch, Optional<String> next, List<Header> machines) {

    /**
     * What names a machine.
     *
     * @param pin or its VIN
     */
    public record Header(
            String device,
            @Nullable String name,
            Optional<String> pin,
            Optional<String> make,
            Optional<String> model,
            Optional<String> serial,
            Optional<String> equipmentId) {}

    private static final double LITRES_A_US_GALLON = 3.785411784;
    private static final double LITRES_AN_IMPERIAL_GALLON = 4.54609;
    public static final int LARGEST = 8 << 20;

    private static final String LOAD = "engine-load";

    /** What stands where a number is not known. Taken for one, it would make many machines the same. */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)[-0?. ]*|n/?a|none|null|unknown");

    /** @throws InvalidField if the page as a whole cannot be read */
    public static Snapshot read(byte[] page, Instant now) {
        return read(page, List.of(), now);
    }

    public static Snapshot read(byte[] page, List<FullLoad> fullLoads, Instant now) {
        JsonNode document = IsoTree.parse(page);
        JsonNode wrapped = child(document, "Fleet");
        JsonNode fleet = wrapped.isMissingNode() ? document : wrapped;
        if (wrapped.isMissingNode()
                && child(fleet, "Equipment").isMissingNode()
                && child(fleet, "Links").isMissingNode()) {
            throw new InvalidField("", "it has no Fleet, Equipment or Links");
        }
        var builder = new BatchBuilder();
        List<Header> machines = new ArrayList<>();
        builder.each(
                "Equipment",
                all(child(fleet, "Equipment")),
                machine -> machines.add(take(machine, fullLoads, builder, now)));
        return new Snapshot(builder.batch(), IsoTree.next(fleet), List.copyOf(machines));
    }

    private static Header take(JsonNode machine, List<FullLoad> fullLoads, BatchBuilder builder, Instant now) {
        Function<String, Supplier<Instant>> timeOf =
                part -> () -> at(machine, part, "datetime").time(ZoneOffset.UTC, now);
        String made = Stream.of("OEMName", "Model", "SerialNumber")
                .flatMap(field -> header(machine, field).stream())
                .collect(Collectors.joining(" "));
        Optional<String> ownersId = header(machine, "EquipmentID");
        Optional<String> pin = header(machine, "PIN").or(() -> header(machine, "VIN"));
        String identity = pin.or(() -> header(machine, "SerialNumber").map(serial -> made))
                .or(() -> ownersId)
                .orElseThrow(() -> new InvalidField("EquipmentHeader", "has no PIN, VIN, SerialNumber or EquipmentID"));
        var header = new Header(
                new Value("EquipmentHeader", TextNode.valueOf(identity)).id(),
                ownersId.or(() -> new Value("", TextNode.valueOf(made)).label()).orElse(null),
                pin,
                header(machine, "OEMName"),
                header(machine, "Model"),
                header(machine, "SerialNumber"),
                ownersId);
        builder.add(
                header.device(),
                header.name(),
                List.of(
                        () -> at(machine, "CumulativeOperatingHours", "Hour")
                                .meter(timeOf.apply("CumulativeOperatingHours"), () -> MeterUnit.HOURS),
                        () -> at(machine, "Distance", "Odometer")
                                .meter(
                                        timeOf.apply("Distance"),
                                        () -> distanceUnit(at(machine, "Distance", "OdometerUnits"))),
                        () -> at(machine, "AverageLoadFactorLast24", "Percent")
                                .signal(timeOf.apply("AverageLoadFactorLast24"), LOAD),
                        () -> idle(machine, now),
                        () -> fuel(machine, header.model().flatMap(model -> FullLoad.of(model, fullLoads)), now)));
        return header;
    }

    /** Some makers count only the hours in which no control was touched. */
    private static Optional<Reading> idle(JsonNode machine, Instant now) {
        String part = at(machine, "CumulativeIdleHours", "Hour").isAbsent()
                ? "CumulativeIdleNonOperatingHours"
                : "CumulativeIdleHours";
        return total(machine, part, "Hour", Reading.Total.Counter.IDLE_HOURS, () -> 1, null, now);
    }

    /** The maker's own load factor outranks one from fuel. */
    private static Optional<Reading> fuel(JsonNode machine, Optional<Double> fullLoad, Instant now) {
        return total(
                machine,
                "FuelUsed",
                "FuelConsumed",
                Reading.Total.Counter.FUEL_LITRES,
                () -> litresIn(at(machine, "FuelUsed", "FuelUnits")),
                fullLoad.filter(it -> at(machine, "AverageLoadFactorLast24", "Percent")
                                .isAbsent())
                        .orElse(null),
                now);
    }

    /** One that cannot be dated gives no rate, and is no fault of the snapshot. */
    private static Optional<Reading> total(
            JsonNode machine,
            String part,
            String field,
            Reading.Total.Counter counter,
            DoubleSupplier factor,
            @Nullable Double fullLoad,
            Instant now) {
        Value value = at(machine, part, field);
        Value hours = at(machine, "CumulativeOperatingHours", "Hour");
        if (value.isAbsent() || hours.isAbsent()) {
            return Optional.empty();
        }
        return stampOf(machine, "CumulativeOperatingHours", now)
                .flatMap(time -> stampOf(machine, part, now)
                        .map(countedAt -> new Reading.Total(
                                time,
                                hours.number(0, Reading.Meter.LARGEST),
                                counter,
                                value.number(0, Reading.Meter.LARGEST) * factor.getAsDouble(),
                                countedAt,
                                fullLoad)));
    }

    private static Optional<Instant> stampOf(JsonNode machine, String part, Instant now) {
        try {
            return Optional.of(at(machine, part, "datetime").time(ZoneOffset.UTC, now));
        } catch (InvalidField undated) {
            return Optional.empty();
        }
    }

    private static double litresIn(Value unit) {
        String written = unit.label().orElse("litre");
        return switch (written.toLowerCase(Locale.ROOT).replaceAll("[^a-z]|s$", "")) {
            case "litre", "liter", "l" -> 1;
            case "gallon", "gal", "usgallon", "usgal" -> LITRES_A_US_GALLON;
            case "imperialgallon", "ukgallon" -> LITRES_AN_IMPERIAL_GALLON;
            default -> throw new InvalidField(unit.field(), "must be litre or gallon, but is " + Text.quoted(written));
        };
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
}
