package io.fettle.feeds.read;

import static io.fettle.feeds.read.IsoTree.all;
import static io.fettle.feeds.read.IsoTree.child;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.common.text.Text;
import io.fettle.domain.feed.MachineHeader;
import io.fettle.domain.feed.MachineIdentities;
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
public record Snapshot(Batch batch, Optional<String> next, List<Machine> machines) {

    /** One for each of the batch's reports. */
    public record Machine(String device, @Nullable String name, MachineIdentities.Heard heard) {}

    private static final double LITRES_A_US_GALLON = 3.785411784;
    private static final double LITRES_AN_IMPERIAL_GALLON = 4.54609;
    public static final int LARGEST = 8 << 20;

    private static final String LOAD = "engine-load";

    /** Stored devices that have no header got their ids with only these passed over. */
    private static final Pattern EMPTY = Pattern.compile("(?i)[-0?. ]*|n/?a|none|null|unknown");

    /** What stands where a number is not known. Taken for one, it would make many machines the same. */
    private static final Pattern FILLER = Pattern.compile(EMPTY.pattern()
            + "|[-_*#/x ]{3,}|9{6,}|n\\.a\\.?|nil|missing|undefined|unassigned|unspecified|unavailable|pending|tb[acd]|empty|blank|default|invalid"
            + "|not[-_ ]?(set|available|applicable|assigned|provided|specified|known)|no[-_ ]?(pin|vin|serial|data)");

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
        List<Machine> machines = new ArrayList<>();
        builder.each(
                "Equipment",
                all(child(fleet, "Equipment")),
                machine -> machines.add(take(machine, fullLoads, builder, now)));
        return new Snapshot(builder.batch(), IsoTree.next(fleet), List.copyOf(machines));
    }

    /** With those ids for its machines. */
    public Snapshot as(List<String> devices) {
        List<Report> reports = new ArrayList<>();
        List<Machine> renamed = new ArrayList<>();
        for (int i = 0; i < machines.size(); i++) {
            Machine machine = machines.get(i);
            reports.add(new Report(
                    devices.get(i), machine.name(), batch.reports().get(i).readings()));
            renamed.add(new Machine(devices.get(i), machine.name(), machine.heard()));
        }
        return new Snapshot(new Batch(reports, batch.faults()), next, renamed);
    }

    private static Machine take(JsonNode machine, List<FullLoad> fullLoads, BatchBuilder builder, Instant now) {
        Function<String, Supplier<Instant>> timeOf =
                part -> () -> at(machine, part, "datetime").time(ZoneOffset.UTC, now);
        Optional<MachineIdentities.Known> literal = known(machine, EMPTY);
        MachineIdentities.Known known = known(machine, FILLER)
                .or(() -> literal)
                .orElseThrow(() -> new InvalidField("EquipmentHeader", "has no PIN, VIN, SerialNumber or EquipmentID"));
        MachineHeader header = headerOf(machine, known.id());
        builder.add(
                known.id(),
                known.name(),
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
                        () -> fuel(
                                machine,
                                Optional.ofNullable(header.model()).flatMap(model -> FullLoad.of(model, fullLoads)),
                                now)));
        return new Machine(known.id(), known.name(), new MachineIdentities.Heard(header, literal.orElse(known)));
    }

    /** The id and the name that a machine has as a new device, if values of that pattern are passed over. */
    private static Optional<MachineIdentities.Known> known(JsonNode machine, Pattern unknown) {
        Function<String, Optional<String>> field = name -> header(machine, name, unknown);
        String made = Stream.of("OEMName", "Model", "SerialNumber")
                .flatMap(it -> field.apply(it).stream())
                .collect(Collectors.joining(" "));
        Optional<String> ownersId = field.apply("EquipmentID");
        return field.apply("PIN")
                .or(() -> field.apply("VIN"))
                .or(() -> field.apply("SerialNumber").map(serial -> made))
                .or(() -> ownersId)
                .map(id -> new MachineIdentities.Known(
                        new Value("EquipmentHeader", TextNode.valueOf(id)).id(),
                        ownersId.or(() -> new Value("", TextNode.valueOf(made)).label())
                                .orElse(null),
                        null));
    }

    private static MachineHeader headerOf(JsonNode machine, String id) {
        Function<String, Optional<String>> field = name -> header(machine, name, FILLER);
        return new MachineHeader(
                id,
                field.apply("PIN").or(() -> field.apply("VIN")).orElse(null),
                field.apply("OEMName").orElse(null),
                field.apply("Model").orElse(null),
                field.apply("SerialNumber").orElse(null),
                field.apply("EquipmentID").orElse(null));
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

    private static Optional<String> header(JsonNode machine, String field, Pattern unknown) {
        return at(machine, "EquipmentHeader", field)
                .label()
                .filter(it -> !unknown.matcher(it).matches());
    }

    private static Value at(JsonNode machine, String part, String field) {
        JsonNode holder = child(machine, part);
        if (holder.isArray() && holder.size() > 1) {
            throw new InvalidField(part, "must come once in a snapshot");
        }
        return new Value(part + "." + field, child(holder.isArray() ? holder.path(0) : holder, field));
    }
}
