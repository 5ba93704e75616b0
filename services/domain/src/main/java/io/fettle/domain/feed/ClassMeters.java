package io.fettle.domain.feed;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.EventData;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The meters of a class, and which of them a device's reading goes to. */
public record ClassMeters(UsageUnit main, List<MeterSpec> others) {
    /** What a mapping calls the main meter, unless the class has a further one of that id. */
    public static final String MAIN = "main";

    public static ClassMeters of(ClassSpec spec) {
        return new ClassMeters(spec.usageUnit(), spec.otherMeters());
    }

    /**
     * A reading goes to the meter that it names. Otherwise it goes to the first whose unit fits, the main one before the
     * others, and never to two: an engine's hours are not those of its crane.
     */
    Optional<EventData> read(Reading.Meter reading) {
        String name = reading.meterId();
        if (name == null) {
            return onMain(reading).or(() -> firstOf(others.stream(), reading));
        }
        return name.equals(MAIN) && others.stream().noneMatch(it -> it.id().equals(MAIN))
                ? onMain(reading)
                : firstOf(others.stream().filter(it -> it.id().equals(name)), reading);
    }

    /** @param meterId absent for the main meter */
    public Optional<UsageUnit> unitOf(@Nullable String meterId) {
        return meterId == null
                ? Optional.of(main)
                : others.stream()
                        .filter(it -> it.id().equals(meterId))
                        .map(MeterSpec::unit)
                        .findFirst();
    }

    /** The reverse of {@link #read}. It names the meter only where the unit would not lead to it. */
    Optional<Reading> readingOf(Instant time, EventData.MeterRead data) {
        return unitOf(data.meterId()).flatMap(MeterUnit::of).map(unit -> {
            var unnamed = new Reading.Meter(time, data.meter(), unit);
            return read(unnamed)
                            .filter(it -> Objects.equals(it.meterId(), data.meterId()))
                            .isPresent()
                    ? unnamed
                    : new Reading.Meter(time, data.meter(), unit, data.meterId());
        });
    }

    /** Such as "hours and km". */
    String units() {
        return Stream.concat(Stream.of(main), others.stream().map(MeterSpec::unit))
                .distinct()
                .map(PublicName::of)
                .collect(Collectors.joining(" and "));
    }

    private Optional<EventData> onMain(Reading.Meter reading) {
        return reading.unit().convert(reading.value(), main).map(EventData.MeterRead::new);
    }

    private static Optional<EventData> firstOf(Stream<MeterSpec> meters, Reading.Meter reading) {
        return meters.<EventData>flatMap(meter -> reading.unit().convert(reading.value(), meter.unit()).stream()
                        .map(it -> new EventData.MeterRead(it, meter.id())))
                .findFirst();
    }
}
