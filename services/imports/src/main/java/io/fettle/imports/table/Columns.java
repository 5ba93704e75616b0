package io.fettle.imports.table;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which column of a table holds each field: as the user says, or else by the usual names. */
public final class Columns<F extends Enum<F> & Columns.Named> {
    public interface Named {
        /** As {@link Names#key} gives them, the likeliest first. */
        List<String> usualNames();
    }

    private static final int MOST_NAMED = 30;

    private final Table table;
    private final List<String> keys;
    private final Map<F, Integer> positions = new LinkedHashMap<>();
    private final Set<F> stated = new HashSet<>();
    private final Set<Integer> reserved = new HashSet<>();

    /** @param given the header of each field that the user has named; an empty one says that there is none */
    public Columns(Table table, Collection<F> fields, Map<F, String> given) {
        this.table = table;
        this.keys = table.headers().stream().map(Names::key).toList();
        given.forEach(this::take);
        for (F field : fields) {
            field.usualNames().stream()
                    .takeWhile(name -> isOpen(field))
                    .forEach(name -> guess(field, position -> keys.get(position).equals(name)));
        }
    }

    /** For {@link Table#of}: how many fields a row names. */
    public static <F extends Named> ToIntFunction<List<String>> likeness(
            Collection<F> fields, Collection<String> given) {
        Set<String> known = Stream.concat(
                        fields.stream().flatMap(it -> it.usualNames().stream()),
                        given.stream().map(Names::key))
                .filter(it -> !it.isEmpty())
                .collect(Collectors.toSet());
        return texts -> (int) texts.stream()
                .map(Names::key)
                .distinct()
                .filter(known::contains)
                .count();
    }

    /** Gives a field that has no column yet the one free column that passes the test. */
    public void guess(F field, IntPredicate test) {
        List<Integer> found = isOpen(field) ? free().filter(test).boxed().toList() : List.of();
        if (found.size() > 1) {
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has " + found.size() + " columns that could hold the " + PublicName.of(field) + ": "
                            + found.stream()
                                    .limit(10)
                                    .map(it -> Text.quoted(table.headers().get(it)))
                                    .collect(Collectors.joining(", "))
                            + ". Name one with --column " + PublicName.of(field) + "=HEADER, or by its place, as in "
                            + PublicName.of(field) + "=#" + (found.get(0) + 1));
        }
        found.forEach(position -> positions.put(field, position));
    }

    /**
     * Refuses the file where a column that is not used passes the test, and so could change the result, unless the user has said where that field is.
     *
     * @param what the field, in words
     */
    public void askAbout(F field, String what, Predicate<ColumnValues> test) {
        String name = PublicName.of(field);
        free().filter(it -> isOpen(field) && test.test(new ColumnValues(table, it)))
                .findFirst()
                .ifPresent(it -> {
                    throw new InvalidField(
                            "line " + table.headerLine(),
                            "has " + table.column(it) + ", which is not used, and could be " + what
                                    + ". Read it with --column "
                                    + Text.quoted(name + "=" + table.headers().get(it))
                                    + ", or pass it over with --column " + name + "=");
                });
    }

    /** Such as "time=Hours, event=Status". */
    public String used() {
        return positions.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(it -> PublicName.of(it.getKey()) + "="
                        + Text.brief(table.headers().get(it.getValue())))
                .collect(Collectors.joining(", "));
    }

    /** A note that names the other columns, if there are any. */
    public Optional<String> unused() {
        List<String> headers = free().mapToObj(table.headers()::get)
                .filter(it -> !it.isEmpty())
                .toList();
        return Optional.of(headers.stream().limit(MOST_NAMED).map(Text::brief).collect(Collectors.joining(", ")))
                .filter(it -> !it.isEmpty())
                .map(it -> "Columns not used: " + it + (headers.size() > MOST_NAMED ? " and more." : "."));
    }

    /** Takes a guess back. */
    public void doubt(F field) {
        if (!isStated(field)) {
            positions.remove(field);
        }
    }

    public int require(F field) {
        String name = PublicName.of(field);
        return find(field)
                .orElseThrow(() -> new InvalidField(
                        "line " + table.headerLine(),
                        "has no column for the " + name + ". Name it with --column " + name + "=HEADER: "
                                + Spelling.hint(name, table.headers())));
    }

    public Optional<Integer> find(F field) {
        return Optional.ofNullable(positions.get(field));
    }

    public boolean has(F field) {
        return positions.containsKey(field);
    }

    public boolean isStated(F field) {
        return stated.contains(field);
    }

    /** The positions of the columns that hold no field. */
    public IntStream free() {
        return IntStream.range(0, keys.size())
                .filter(position -> !positions.containsValue(position) && !reserved.contains(position));
    }

    /** Sets a column aside for something that is no field, and takes back any guess at it. */
    public int reserve(String header, String purpose) {
        int position = locate(header, purpose, "");
        positions.entrySet().removeIf(it -> it.getValue() == position && !isStated(it.getKey()));
        if (positions.containsValue(position)) {
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has one column " + Text.quoted(header) + ", which cannot hold both a field and the " + purpose);
        }
        reserved.add(position);
        return position;
    }

    private boolean isOpen(F field) {
        return !has(field) && !isStated(field);
    }

    private void take(F field, String header) {
        stated.add(field);
        if (!header.isBlank()) {
            positions.put(field, locate(header, PublicName.of(field), "--column " + PublicName.of(field) + "="));
        }
    }

    /** @param option what stands before a place, in the advice on a doubled header */
    private int locate(String header, String purpose, String option) {
        List<Integer> found = IntStream.range(0, keys.size())
                .filter(it -> Names.folded(table.headers().get(it)).equals(Names.folded(header))
                        || header.equals("#" + (it + 1)))
                .boxed()
                .toList();
        if (found.size() != 1) {
            throw new InvalidField(
                    "line " + table.headerLine(),
                    found.isEmpty()
                            ? "has no column " + Text.quoted(header) + " for the " + purpose + ": "
                                    + Spelling.hint(header, table.headers())
                            : "has " + found.size() + " columns named " + Text.quoted(header)
                                    + ". Name one by its place, as in " + option + "#"
                                    + (found.get(0) + 1));
        }
        return found.get(0);
    }
}
