package io.fettle.app.support;

/** Classes with items, as changes to the pump. */
public final class Machines {
    /** Each includes the one before it. */
    public static final String SERVICES = String.join(
            ", ", service(250, 180, ""), service(500, 320, "'service-250'"), service(1000, 700, "'service-500'"));

    public static final String INSPECTION =
            "{'id': 'inspection', 'policy': {'type': 'fixed-interval', 'months': 12}, 'costs': {'pm': 150}, 'mandatory': true}";

    private Machines() {}

    /** It runs five hours a day, has no work of its own, and learns nothing. */
    public static String machine(String more, String... items) {
        return "'policy': {'type': 'run-to-failure'}, 'lifetime': null, 'costs': null, 'usagePerDay': 5, "
                + (more.contains("learning") ? "" : "'learning': {'fit': false, 'risk': false}, ")
                + (more.isEmpty() ? "" : more + ", ") + "'items': [" + String.join(", ", items) + "]";
    }

    public static String service(int hours, int cost, String includes) {
        return "{'id': 'service-%d', 'policy': {'type': 'fixed-interval', 'interval': %d}, 'costs': {'pm': %d}, 'includes': [%s]}"
                .formatted(hours, hours, cost, includes);
    }

    /** Alone, its best interval is scale × √(400 / 2500) = 0.4 × scale. */
    public static String part(String id, int scale, String more) {
        return "{'id': '%s', 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': %d}, 'policy': {'type': 'periodic'}, "
                        .formatted(id, scale)
                + "'costs': {'pm': 400, 'repair': 2500, 'replacement': 3000}" + (more.isEmpty() ? "" : ", " + more)
                + "}";
    }
}
