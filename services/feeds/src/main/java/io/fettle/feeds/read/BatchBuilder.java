package io.fettle.feeds.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Batch}, in which a bad value costs only its own reading, and a bad id only its own device. */
final class BatchBuilder {
    private static final int MOST_ITEMS = 10_000;

    private final List<Report> reports = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    private final boolean signalsTogether;

    BatchBuilder() {
        this(false);
    }

    /** @param signalsTogether whether a report's signals, which must then have one time, become one reading */
    BatchBuilder(boolean signalsTogether) {
        this.signalsTogether = signalsTogether;
    }

    /** @param field what a complaint calls the list */
    void each(String field, List<JsonNode> items, Consumer<JsonNode> item) {
        if (items.size() > MOST_ITEMS) {
            throw new InvalidField(field, "must have at most " + Figures.number(MOST_ITEMS) + " items");
        }
        for (int i = 0; i < items.size(); i++) {
            try {
                item.accept(items.get(i));
            } catch (InvalidField invalid) {
                faults.add((items.size() == 1 ? "" : "item " + (i + 1) + ": ") + Text.why(invalid));
            }
        }
    }

    void add(String device, @Nullable String name, List<Supplier<Optional<Reading>>> readers) {
        List<Reading> readings = new ArrayList<>();
        Set<String> own = new LinkedHashSet<>();
        for (Supplier<Optional<Reading>> reader : readers) {
            try {
                reader.get().ifPresent(readings::add);
            } catch (InvalidField invalid) {
                own.add("device " + Text.quoted(device) + ": " + Text.why(invalid));
            }
        }
        faults.addAll(own);
        reports.add(new Report(device, name, signalsTogether ? together(readings) : List.copyOf(readings)));
    }

    private static List<Reading> together(List<Reading> readings) {
        List<Reading.Signal> signals = readings.stream()
                .filter(Reading.Signal.class::isInstance)
                .map(Reading.Signal.class::cast)
                .toList();
        Map<String, Double> values =
                signals.stream().collect(Collectors.toMap(Reading.Signal::signal, Reading.Signal::value));
        return Stream.concat(
                        readings.stream().filter(it -> !(it instanceof Reading.Signal)),
                        signals.stream().limit(1).map(it -> new Reading.Signals(it.time(), values)))
                .toList();
    }

    Batch batch() {
        return new Batch(List.copyOf(reports), List.copyOf(faults));
    }
}
