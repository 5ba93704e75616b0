package io.fettle.model.forecast;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An asset's forecast: the whole of it, and the part that falls to each lessee's missions. */
public record Tallies(Tally whole, Map<String, Tally> byLessee) {
    Tallies(int months) {
        this(new Tally(months), new TreeMap<>());
    }

    /**
     * The forecast of a machine, from those of its clocks. Their fits err apart, so the errors add up by their squares. Their usage is
     * the same, so only the first's counts.
     */
    public static Tallies ofMachine(List<Tallies> clocks, int months) {
        if (clocks.size() == 1) {
            return clocks.get(0);
        }
        var sum = new Tallies(months);
        clocks.stream()
                .flatMap(it -> it.byLessee.keySet().stream())
                .distinct()
                .forEach(lessee -> sum.byLessee.put(
                        lessee,
                        Tally.ofMachine(
                                clocks.stream()
                                        .flatMap(it -> Stream.ofNullable(it.byLessee.get(lessee)))
                                        .toList(),
                                months)));
        sum.whole.addAll(Tally.ofMachine(clocks.stream().map(Tallies::whole).toList(), months));
        return sum;
    }

    /** What has passed already is not counted. */
    void add(Slice when, Figure figure, double amount) {
        if (when.month() >= 0) {
            whole.add(when.month(), figure, amount);
            if (when.lessee() != null) {
                byLessee.computeIfAbsent(when.lessee(), lessee -> new Tally(whole.months()))
                        .add(when.month(), figure, amount);
            }
        }
    }

    /** Adds these to others of the same asset, which have at least as many months. */
    public void addTo(Tallies sums) {
        sums.whole.addAll(whole);
        byLessee.forEach((lessee, tally) -> sums.byLessee
                .computeIfAbsent(lessee, it -> new Tally(sums.whole.months()))
                .addAll(tally));
    }

    void forEach(Consumer<Tally> action) {
        action.accept(whole);
        byLessee.values().forEach(action);
    }

    /** Pairs each tally with the same one of another forecast of the asset. */
    void with(Tallies other, BiConsumer<Tally, Tally> action) {
        action.accept(whole, other.whole);
        byLessee.forEach((lessee, tally) ->
                action.accept(tally, other.byLessee.getOrDefault(lessee, new Tally(other.whole.months()))));
    }
}
