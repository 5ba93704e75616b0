package io.fettle.imports.table;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Which column of a table holds each field: as the user says, or else by the usual names. */
public final class Columns<F extends Enum<F> & Columns.Named> {
    public interface Named {
        /** As {@link Names#key} gives them, the likeliest first. */
        List<String> usualNames();

        /** What a page calls it. */
        default String label() {
            return StringUtils.capitalize(toString().replace('_', ' ').toLowerCase(Locale.ROOT));
        }
    }

    private static final int MOST_NAMED = 30;

    private final Table table;
    private final List<String> keys;
    private final Map<F, Integer> positions = new LinkedHashMap<>();
    private final Map<F, List<Integer>> rivals = new HashMap<>();
    private final Set<F> stated = new HashSet<>();
    private final Set<Integer> reserved = new HashSet<>();

    /** @param given the header of each field that the user has named; an empty one says that there is none */
    public Columns(Table table, Collection<F> fields, Map<F, String> given) {
        this.table = table;
        this.keys = table.headers().stream().map(Names::key).toList();
        if (table.isMended()) {
            reserved.add(0);
        }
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

    /**
     * Gives a field that has no column yet the free column that passes the test. Of several that differ it takes none,
     * and leaves the question to {@link #require} or {@link #askAboutRivals}.
     */
    public void guess(F field, IntPredicate test) {
        List<Integer> found = isOpen(field) ? free().filter(test).boxed().toList() : List.of();
        List<Integer> filled =
                found.stream().filter(it -> !values(it).cells().isEmpty()).toList();
        List<Integer> left = filled.isEmpty() ? found : filled;
        if (left.size() == 1
                || (filled.size() > 1 && left.stream().allMatch(it -> values(it).areSameAs(left.get(0))))) {
            positions.put(field, left.get(0));
        } else if (!left.isEmpty()) {
            rivals.put(field, left);
        }
    }

    /** As {@link #guess}, by all that is known of a column. */
    public void judge(F field, Predicate<ColumnValues> test) {
        guess(field, position -> test.test(values(position)));
    }

    /** Takes a guess back where the column's values cannot be that field. Of several, those that can are left. */
    public void doubtUnless(F field, Predicate<ColumnValues> test) {
        if (!isStated(field)) {
            List<Integer> guessed = Stream.concat(find(field).stream(), rivals.getOrDefault(field, List.of()).stream())
                    .toList();
            doubt(field);
            judge(field, it -> guessed.contains(it.position()) && test.test(it));
        }
    }

    /** The columns that could hold it, where there are several. */
    public List<ColumnValues> rivalsFor(F field) {
        return rivals.getOrDefault(field, List.of()).stream().map(this::values).toList();
    }

    /** Settles for the first of several columns, where the choice changes no figure. */
    public void takeFirst(F field) {
        Stream.ofNullable(rivals.remove(field))
                .flatMap(List::stream)
                .filter(it -> !positions.containsValue(it))
                .findFirst()
                .ifPresent(it -> positions.put(field, it));
    }

    /** Refuses the file where several columns could hold one of these fields. */
    public void askAboutRivals(Collection<F> needed) {
        for (F field : needed) {
            if (rivals.containsKey(field)) {
                throw whichOf(field, rivals.get(field));
            }
        }
    }

    public InvalidField whichOf(F field, List<Integer> found) {
        String name = PublicName.of(field);
        return new InvalidField(
                line(),
                "has " + found.size() + " columns that could hold the "
                        + field.label().toLowerCase(Locale.ROOT) + ": " + quoted(found.stream())
                        + ". Name one with "
                        + table.wording()
                                .option(
                                        "--column " + name + "=HEADER, or by its place, as in " + name + "=#"
                                                + (found.get(0) + 1),
                                        field.label()));
    }

    /**
     * Refuses the file where a column that is not used passes the test, and so could change the result, unless the user has said where that field is.
     *
     * @param what the field, in words
     */
    public void askAbout(F field, String what, Predicate<ColumnValues> test) {
        free().filter(it -> isOpen(field) && test.test(values(it))).findFirst().ifPresent(it -> {
            throw whether(field, it, "which is not used, and could be " + what);
        });
    }

    /** @param why a clause on the column */
    public InvalidField whether(F field, int position, String why) {
        return new InvalidField(
                line(),
                "has " + table.column(position) + ", " + why + ". "
                        + table.wording()
                                .either(
                                        "Read it with " + option(field, position) + ", or pass it over with --column "
                                                + PublicName.of(field) + "=",
                                        "Choose it as “" + field.label() + "”, or choose “No column” there"));
    }

    /** The setting that names a field's column. */
    public String option(F field) {
        return table.wording().option("--column " + PublicName.of(field) + "=HEADER", field.label());
    }

    /** The setting that gives the field that column. */
    public String option(F field, int position) {
        return table.wording()
                .option(
                        "--column "
                                + Text.quoted(PublicName.of(field) + "="
                                        + table.headers().get(position)),
                        field.label());
    }

    public ColumnValues values(int position) {
        return new ColumnValues(table, position);
    }

    /** The first of those headers. */
    public String quoted(Stream<Integer> found) {
        return found.limit(10).map(it -> Text.quoted(table.headers().get(it))).collect(Collectors.joining(", "));
    }

    private String line() {
        return "line " + table.headerLine();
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
            rivals.remove(field);
        }
    }

    public int require(F field) {
        askAboutRivals(List.of(field));
        String name = PublicName.of(field);
        return find(field)
                .orElseThrow(() -> new InvalidField(
                        line(),
                        "has no column for the " + name + ". Name it with " + option(field) + ": "
                                + Spelling.hint(name, table.headers())));
    }

    public Optional<Integer> find(F field) {
        return Optional.ofNullable(positions.get(field));
    }

    public boolean has(F field) {
        return positions.containsKey(field);
    }

    /** Whether it has a column, or several that could be it. */
    public boolean mayHave(F field) {
        return has(field) || rivals.containsKey(field);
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
        rivals.replaceAll(
                (field, found) -> found.stream().filter(it -> it != position).toList());
        rivals.values().removeIf(List::isEmpty);
        positions.entrySet().removeIf(it -> it.getValue() == position && !isStated(it.getKey()));
        if (positions.containsValue(position)) {
            throw new InvalidField(
                    line(),
                    "has one column " + Text.quoted(header) + ", which cannot hold both a field and the " + purpose);
        }
        reserved.add(position);
        return position;
    }

    /** Whether nothing has been said or guessed of it yet. */
    public boolean isOpen(F field) {
        return !has(field) && !isStated(field) && !rivals.containsKey(field);
    }

    private void take(F field, String header) {
        stated.add(field);
        if (!header.isBlank()) {
            positions.put(
                    field,
                    locate(
                            header,
                            PublicName.of(field),
                            table.wording().either("--column " + PublicName.of(field) + "=", "")));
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
                    line(),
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
