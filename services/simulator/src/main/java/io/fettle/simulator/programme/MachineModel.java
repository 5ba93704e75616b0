package io.fettle.simulator.programme;

import io.fettle.model.InvalidField;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A made-up kind of machine with a service programme and parts that wear.
 *
 * @param items the first is the smallest service
 */
public record MachineModel(String name, double usagePerYear, double visitCost, List<Component> items) {
    /**
     * A service, or a part.
     *
     * @param interval of a service; 0 for a part
     * @param law a part's true lifetime in an average machine
     * @param breaksDown whether a failure ends the part and stops the machine; otherwise it is repaired minimally
     */
    public record Component(
            String id,
            double price,
            double interval,
            List<String> includes,
            @Nullable Weibull law,
            double failureCost,
            boolean breaksDown) {}

    /** In engine hours. */
    private static final MachineModel EXCAVATOR = new MachineModel(
            "excavator",
            1500,
            400,
            List.of(
                    service("service-500", 500, 320),
                    service("service-1000", 1000, 700, "service-500"),
                    service("service-2000", 2000, 1400, "service-1000"),
                    repaired("hoses", 2.4, 2600, 350, 1500),
                    repaired("bucket-pins", 2.8, 2100, 260, 1100),
                    repaired("cooling", 2.2, 3800, 220, 1300),
                    repaired("tracks", 3.2, 5200, 1800, 5200),
                    replaced("fan-belt", 3.5, 2900, 90, 900),
                    replaced("injectors", 3.0, 7500, 1300, 4800),
                    replaced("main-pump", 2.7, 11_000, 4000, 19_000)));

    /** In kilometres. */
    private static final MachineModel TRUCK = new MachineModel(
            "truck",
            120_000,
            350,
            List.of(
                    service("service-a", 40_000, 380),
                    service("service-b", 120_000, 950, "service-a"),
                    repaired("brakes", 3.4, 190_000, 700, 2600),
                    repaired("air-system", 2.2, 260_000, 180, 900),
                    repaired("suspension", 2.6, 420_000, 850, 2800),
                    replaced("tyres", 4.0, 210_000, 2200, 4800),
                    replaced("battery", 3.2, 380_000, 320, 1300),
                    replaced("alternator", 2.8, 520_000, 480, 2300),
                    replaced("clutch", 3.3, 700_000, 1900, 6500)));

    /** @param field what to call the name in a complaint */
    public static MachineModel named(String field, String name) {
        return Stream.of(EXCAVATOR, TRUCK)
                .filter(model -> model.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidField(field, "must be excavator or truck"));
    }

    private static Component service(String id, double interval, double price, String... includes) {
        return new Component(id, price, interval, List.of(includes), null, 0, false);
    }

    private static Component repaired(String id, double shape, double scale, double pm, double repair) {
        return new Component(id, pm, 0, List.of(), new Weibull(shape, scale), repair, false);
    }

    private static Component replaced(String id, double shape, double scale, double replacement, double failure) {
        return new Component(id, replacement, 0, List.of(), new Weibull(shape, scale), failure, true);
    }
}
