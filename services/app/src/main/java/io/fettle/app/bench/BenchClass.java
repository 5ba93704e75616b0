package io.fettle.app.bench;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/**
 * A class of the benchmark's fleet. The machine's own clock is under {@code periodic}. Its items are a service, a larger one that
 * includes it, a mandatory inspection, and then parts under {@code periodic} and {@code age-replacement} in turn.
 */
record BenchClass(String id, String assetPrefix, int items) {
    static BenchClass underLoad(int items) {
        return new BenchClass("bench", "unit-", items);
    }

    /** One for a small fleet beside that under load. */
    static BenchClass beside(int items) {
        return new BenchClass("items-" + items, "of-" + items + "-", items);
    }

    static String itemId(int place) {
        return "item-" + place;
    }

    /** The failures follow a scale of 1,000, so the class has something to learn. */
    String document(Traffic.Reports reports) {
        return """
            {"usageUnit": "hours", "currency": "EUR", "lifetime": {"family": "weibull", "shape": 2, "scale": 1500},
             "costs": {"repair": 2000, "pm": 300}, "policy": {"type": "periodic"}, "usagePerDay": 4, "baseline": {"interval": 250}%s%s}
            """.formatted(reports != Traffic.Reports.SIGNALS ? "" : """
            , "severity": {"signal": "load", "mapping": {"type": "exponential", "slope": 1.5, "reference": 0.5}}""", programme());
    }

    private String programme() {
        return items == 0
                ? ""
                : IntStream.range(0, items)
                        .mapToObj(place -> "{\"id\": \"" + itemId(place) + "\", " + terms(place) + "}")
                        .collect(joining(", ", ", \"visit\": {\"cost\": 200}, \"items\": [", "]"));
    }

    private static String terms(int place) {
        return switch (place) {
            case 0 -> """
                "policy": {"type": "fixed-interval", "interval": 500, "months": 12}, "costs": {"pm": 200}""";
            case 1 -> """
                "policy": {"type": "fixed-interval", "interval": 2000}, "costs": {"pm": 900}, "includes": ["item-0"]""";
            case 2 -> """
                "policy": {"type": "fixed-interval", "months": 12}, "costs": {"pm": 150}, "mandatory": true""";
            default -> """
                "policy": {"type": "%s"}, "lifetime": {"family": "weibull", "shape": 2.5, "scale": %s},
                "costs": {"pm": 300, "repair": 1500, "replacement": 600, "majorFailure": 3000}""".formatted(place % 2 == 1 ? "periodic" : "age-replacement", 2500 + 200 * place);
        };
    }
}
