package io.fettle.domain.review;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.fitting.Fitter;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How well the laws of each time foresaw the failures that came after it, on the machines as they were really kept.
 *
 * @param riskiestFifth the share of the failures that came in the fifth of the usage which was rated riskiest. Chance gives 0.2. Absent under ten failures
 */
public record Foresight(
        double expected, int failures, @Nullable Double riskiestFifth, List<Year> years) {
    private static final double FIFTH = 0.2;

    /** A leg's risk changes as it wears on, so it is rated in parts. */
    private static final int PARTS = 3;

    public record Year(int year, double expected, int failures) {}

    private record Rated(double rate, double usage) {}

    public String inWords() {
        // Twice the error of a count, and a tenth more for that of the laws themselves.
        boolean off = Math.abs(failures - expected) > 2 * Math.sqrt(expected) + 0.1 * expected;
        return "Going only by what came before, Fettle would have expected "
                + Figures.count(Math.round(expected), "failure") + ", and " + Figures.number(failures) + " came."
                + (off ? " That is a poor forecast, so treat the advice with care." : "")
                + (riskiestFifth == null
                        ? ""
                        : " The fifth of the usage that it rated riskiest held " + ItemInWords.percent(riskiestFifth)
                                + " of them, where chance would give 20%.");
    }

    /** Empty where there never was a law. */
    static Optional<Foresight> of(List<AdvisedUnit> units, ZoneId zone) {
        Map<Integer, Year> years = new TreeMap<>();
        Map<Instant, List<Rated>> rated = new HashMap<>();
        Map<Instant, List<Double>> atFailures = new HashMap<>();
        for (AdvisedUnit unit : units) {
            for (int i = 0; i < unit.legs().size(); i++) {
                Leg leg = unit.legs().get(i);
                AdvisedUnit.Known known = unit.known().get(i);
                ClassSpec spec = known.period().spec();
                if (spec.lifetime() == null || !leg.isWatched() || (leg.usage() == 0 && !leg.fails(spec))) {
                    continue;
                }
                double expected = 0;
                for (int part = 1; part <= PARTS && leg.usage() > 0; part++) {
                    double upTo = leg.failures(spec, known.state(), leg.usage() * part / PARTS);
                    rated.computeIfAbsent(known.period().from(), it -> new ArrayList<>())
                            .add(new Rated((upTo - expected) * PARTS / leg.usage(), leg.usage() / PARTS));
                    expected = upTo;
                }
                if (leg.fails(spec)) {
                    atFailures
                            .computeIfAbsent(known.period().from(), it -> new ArrayList<>())
                            .add(leg.intensity(spec, leg.run(spec, known.state(), leg.usage())));
                }
                int year = leg.from().atZone(zone).getYear();
                years.merge(
                        year,
                        new Year(year, expected, leg.fails(spec) ? 1 : 0),
                        (one, other) -> new Year(year, one.expected + other.expected, one.failures + other.failures));
            }
        }
        int failures = years.values().stream().mapToInt(Year::failures).sum();
        double caught = atFailures.entrySet().stream()
                .mapToDouble(it -> caught(it.getValue(), rated.getOrDefault(it.getKey(), List.of())))
                .sum();
        return years.isEmpty()
                ? Optional.empty()
                : Optional.of(new Foresight(
                        years.values().stream().mapToDouble(Year::expected).sum(),
                        failures,
                        failures < Fitter.FEW_FAILURES ? null : Double.valueOf(caught / failures),
                        List.copyOf(years.values())));
    }

    /** Usage is ranked under each law apart. A failure at the very threshold, as under a law with no wear, counts as by chance. */
    private static double caught(List<Double> atFailures, List<Rated> rated) {
        double left = FIFTH * rated.stream().mapToDouble(Rated::usage).sum();
        double threshold = 0;
        for (Rated part : rated.stream()
                .sorted(Comparator.comparingDouble(Rated::rate).reversed())
                .toList()) {
            threshold = left > 0 ? part.rate() : threshold;
            left -= part.usage();
        }
        double lowest = threshold;
        return atFailures.stream()
                .mapToDouble(it -> Math.abs(it - lowest) <= 1e-9 * lowest ? FIFTH : it > lowest ? 1 : 0)
                .sum();
    }
}
