package io.fettle.simulator.world;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Worlds whose arithmetic can be done by hand. Their JSON is written with single quotes. */
public final class TestWorlds {
    /** A Weibull law: H(t) = (t / 100)^2.5. */
    public static final String WEARING = "'lifetime': {'family': 'weibull', 'shape': 2.5, 'scale': 100}";

    /** An exponential law: H(t) = t / 100. */
    public static final String AGELESS = "'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 100}";

    public static final String PERIODIC = "'policy': {'type': 'periodic'}";

    private TestWorlds() {}

    public static World read(String json) {
        return Worlds.read(Json.parse(json.replace('\'', '"').getBytes(UTF_8)), "test");
    }

    /** Four years, or 1,461 days, of a class that counts days and whose jobs are never late. */
    public static World punctual(String classFields, String... worldFields) {
        return read("{'years': 4, 'workshop': {'lateShare': 0}, "
                + Stream.of(worldFields).map(it -> it + ", ").collect(Collectors.joining())
                + "'assetClass': {'usageUnit': 'days', 'currency': 'EUR', "
                + "'costs': {'repair': 2000, 'pm': 300, 'replacement': 1000, 'majorFailure': 9000}, " + classFields
                + "}}");
    }
}
