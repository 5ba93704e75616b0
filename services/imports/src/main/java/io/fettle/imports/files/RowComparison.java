package io.fettle.imports.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.store.imports.ImportedEvents;
import io.fettle.store.imports.RowAnswer;
import io.fettle.store.imports.RowGist;
import io.fettle.store.imports.RowId;
import io.fettle.store.imports.RowItems;
import io.fettle.store.imports.RowQuestion;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Holds a file's rows against those of earlier imports, a batch at a time, and hands on the events that bring those up to date. Each stored row answers for one of the file's at most. */
final class RowComparison implements Closeable {
    /** With the longest ids, a question still fits in a request. */
    private static final int CHARACTERS_A_BATCH = 100_000;

    /** Reads the whole file once more. */
    interface Pass {
        void forEach(Consumer<FileRow> reader) throws IOException;
    }

    private enum State {
        LEFT_OUT,
        KNOWN,
        NEW,
        CHANGED
    }

    private record Fact(FileRow row, RowEvent event, RowNumbers.Ids ids) {}

    private record Moment(String assetId, Instant time) {}

    private final EarlierRows earlier;
    private final String layout;
    private final RowDifference.Traits traits;
    private final AssetDirectory fleet;
    private final Values values;
    private final Pass file;
    private final long events;
    private final boolean followsOrders;
    private final Consumer<Event> destination;
    private final RowNumbers numbers;
    private final Occurrences taken;
    private final List<List<Fact>> batch = new ArrayList<>();
    private final List<RowQuestion.Probe> probes = new ArrayList<>();
    private final Set<String> assets = new LinkedHashSet<>();
    private final Map<State, Long> counts = new EnumMap<>(State.class);
    private final List<RowChanges.Change> changes = new ArrayList<>();
    private int characters;
    private long retired;
    private @Nullable RowNumbers whole;

    private Map<String, RowAnswer.Known> known = Map.of();
    private Map<Moment, List<RowAnswer.Stored>> byMoment = Map.of();
    private Map<String, List<RowAnswer.Stored>> byOrder = Map.of();
    private Map<String, RowAnswer.Past> pasts = Map.of();

    RowComparison(FileImport.Checked checked, EarlierRows earlier, Pass file, Consumer<Event> destination)
            throws IOException {
        this.earlier = earlier;
        this.file = file;
        this.destination = destination;
        layout = checked.layout();
        traits = checked.traits();
        fleet = checked.fleet();
        values = checked.values();
        events = checked.events();
        followsOrders = checked.followsOrders();
        numbers = new RowNumbers(events);
        taken = new Occurrences(events);
    }

    void add(FileRow row) {
        List<Fact> facts = new ArrayList<>(row.facts().size());
        for (RowEvent event : row.facts()) {
            var fact = new Fact(row, event, numbers.next(row, event));
            facts.add(fact);
            if (fleet.known(event.assetId()).isPresent() || (row.order() != null && followsOrders)) {
                probe(fact);
            }
        }
        batch.add(facts);
        if (batch.size() >= RowQuestion.MOST / 2
                || probes.size() >= RowQuestion.MOST / 2
                || characters >= CHARACTERS_A_BATCH) {
            flush();
        }
    }

    RowChanges finish() {
        flush();
        return new RowChanges(
                counts.getOrDefault(State.NEW, 0L),
                counts.getOrDefault(State.KNOWN, 0L),
                counts.getOrDefault(State.CHANGED, 0L),
                List.copyOf(changes));
    }

    /** How many assets it has retired. */
    long retired() {
        return retired;
    }

    private void probe(Fact fact) {
        RowEvent event = fact.event();
        boolean work = RowItems.isWork(event.data());
        String item = work ? requireNonNullElse(event.data().item(), "") : null;
        boolean closely = event.use() == RowEvent.Use.WITHDRAWN
                || (work && !Collections.disjoint(traits.read(), Set.of(Field.CAUSE, Field.PAYER)));
        boolean plain = event.use() == RowEvent.Use.ALWAYS && event.when() != null;
        if (event.use() == RowEvent.Use.AS_CORRECTION || event.use() == RowEvent.Use.IF_LAST) {
            assets.add(event.assetId());
        }
        probes.add(new RowQuestion.Probe(
                fact.ids().id().written(),
                event.assetId(),
                event.time(),
                event.use() == RowEvent.Use.WITHDRAWN ? null : item,
                closely ? RowQuestion.Near.ALWAYS : plain ? RowQuestion.Near.UNLESS_KNOWN : RowQuestion.Near.NEVER));
        fact.ids()
                .unnumbered()
                .ifPresent(it -> probes.add(new RowQuestion.Probe(
                        it.written(), event.assetId(), event.time(), item, RowQuestion.Near.NEVER)));
        characters += 2 * (event.assetId().length() + (item == null ? 0 : item.length()));
    }

    private void flush() {
        RowAnswer answer = probes.isEmpty()
                ? RowAnswer.NONE
                : earlier.ask(new RowQuestion(layout, List.copyOf(probes), List.copyOf(assets)));
        known = answer.known().stream().collect(Collectors.toMap(RowAnswer.Known::id, it -> it));
        byMoment = answer.near().stream().collect(Collectors.groupingBy(it -> new Moment(it.assetId(), it.time())));
        byOrder = answer.near().stream()
                .filter(it -> it.order() != null)
                .collect(Collectors.groupingBy(it -> requireNonNull(it.order())));
        pasts = answer.assets().stream().collect(Collectors.toMap(RowAnswer.Past::assetId, it -> it));
        for (List<Fact> facts : batch) {
            Set<State> states = EnumSet.noneOf(State.class);
            facts.forEach(it -> states.add(settle(it)));
            if (!facts.isEmpty() && !facts.get(0).row().isAdded()) {
                counts.merge(stateOfRow(states, facts.get(0)), 1L, Long::sum);
            }
        }
        batch.clear();
        probes.clear();
        assets.clear();
        characters = 0;
    }

    private static State stateOfRow(Set<State> states, Fact first) {
        boolean listed = first.event().use() == RowEvent.Use.AS_CORRECTION;
        if (states.contains(State.CHANGED)
                || (states.contains(State.NEW) && (listed || states.contains(State.KNOWN)))) {
            return State.CHANGED;
        }
        return listed ? State.KNOWN : Collections.max(states);
    }

    private State settle(Fact fact) {
        if (fact.event().use() == RowEvent.Use.WITHDRAWN) {
            return withdraw(fact);
        }
        Optional<State> repeated = Stream.concat(Stream.of(fact.ids().id()), fact.ids().unnumbered().stream())
                .flatMap(id -> Stream.ofNullable(known.get(id.written()))
                        .filter(it -> (it.order() == null
                                        || id.order() == null
                                        || it.order().equals(id.order()))
                                && !isTaken(it.version()))
                        .map(it -> Map.entry(id, it)))
                .findFirst()
                .map(it -> repeat(fact, it.getKey(), it.getValue()));
        return repeated.orElseGet(() -> switch (fact.event().use()) {
            case AS_CORRECTION -> correctRegistration(fact);
            case IF_LAST -> retire(fact);
            default -> likeliest(fact).map(it -> follow(fact, it)).orElseGet(() -> sendNew(fact));
        });
    }

    /** Two sites may number their orders alike, so a row that has nothing else in common with one of its number is new. */
    private State sendNew(Fact fact) {
        near(fact)
                .filter(it -> it.isOfThisSystem()
                        && !traits.hasLines()
                        && !it.stored().assetId().equals(fact.event().assetId()))
                .findFirst()
                .ifPresent(it -> values.noteOnce(
                        "renumbered",
                        () -> "Rows that share only their order number with an earlier one count as new, such as line "
                                + fact.row().row().line() + ", whose order is on the asset "
                                + Text.quoted(it.stored().assetId())
                                + " too. If that was a mistake, take it back on that asset's page."));
        return send(fact, fact.ids().id(), fact.event().data());
    }

    /** A row whose id stands may still have another cause, payer or item. */
    private State repeat(Fact fact, RowId id, RowAnswer.Known stored) {
        take(stored.version());
        Optional<RowDifference> other = near(fact)
                .filter(it -> it.stored().version().equals(stored.version()) && it.isInCircumstances())
                .findFirst();
        if (other.isPresent()) {
            return replace(fact, other.get());
        }
        send(fact, id, fact.event().data());
        String item = fact.event().data().item();
        return Objects.equals(item, stored.item())
                ? State.KNOWN
                : changed(
                        fact,
                        "item from " + requireNonNullElse(stored.item(), "none") + " to "
                                + requireNonNullElse(item, "none"));
    }

    private State follow(Fact fact, RowDifference found) {
        RowAnswer.Stored stored = found.stored();
        take(stored.version());
        if (verdict(fact, found) == RowDifference.Verdict.CHANGED) {
            return replace(fact, found);
        }
        EventData data = fact.event().data();
        // Only a failure or a job is known by its id alone. Any other event would be taken for a clash if it said less.
        if (found.isNone() || stored.gist().isWork()) {
            send(
                    fact,
                    RowId.parse(stored.version().rowId())
                            .orElseThrow()
                            .under(fact.row().order()),
                    data.item() == null && !found.isOfThisSystem() ? RowItems.with(data, stored.item()) : data);
        }
        return State.KNOWN;
    }

    private State replace(Fact fact, RowDifference found) {
        RowAnswer.Stored stored = found.stored();
        if (stored.edited()) {
            values.noteOnce(
                    "edited",
                    () ->
                            "Changed rows whose events have been corrected or retracted in Fettle stay as they are there, such as line "
                                    + fact.row().row().line() + ".");
            return State.KNOWN;
        }
        EventData data = fact.event().data();
        EventData.FailureKey first = stored.assetId().equals(fact.event().assetId()) ? stored.failure() : null;
        send(
                fact,
                fact.ids().id().replacing(stored.version()),
                first != null && data instanceof EventData.FailureOccurred it ? RowItems.correcting(it, first) : data);
        return changed(fact, found.inWords());
    }

    /** With no order number, only the very same work is withdrawn. */
    private State withdraw(Fact fact) {
        return likeliest(fact)
                .filter(it -> !it.stored().edited()
                        && it.stored().origin() != RowAnswer.Origin.OTHER
                        && (it.stored().order() != null || !it.contradicts()))
                .map(found -> {
                    RowId.Version version = found.stored().version();
                    take(version);
                    destination.accept(new Event(
                            ImportedEvents.SOURCE,
                            RowId.parse(version.rowId())
                                    .orElseThrow()
                                    .replacing(version)
                                    .written(),
                            found.stored().assetId(),
                            found.stored().time(),
                            new EventData.EventRetracted(ImportedEvents.SOURCE, version.eventId(), null)));
                    return changed(fact, "no longer done, so it is taken back");
                })
                .orElse(State.LEFT_OUT);
    }

    /** A list has no dates, as a rule. Its figures stand for today only where an undoing has left none, or nothing has happened since the list before. */
    private State correctRegistration(Fact fact) {
        RowEvent event = fact.event();
        Optional<RowAnswer.Past> past = Optional.ofNullable(pasts.get(event.assetId()));
        List<RowDifference> stored = differences(
                        fact,
                        past.map(RowAnswer.Past::registrations).orElse(List.of()).stream()
                                .filter(it -> !it.edited()))
                .toList();
        if (stored.stream().anyMatch(it -> it.isNone() && it.stored().origin() != RowAnswer.Origin.UNDONE)) {
            return State.LEFT_OUT;
        }
        Optional<RowDifference> found = stored.stream()
                .filter(it -> it.stored().origin() == RowAnswer.Origin.UNDONE
                        || (it.isOfThisSystem()
                                && it.stored()
                                        .time()
                                        .equals(
                                                event.when() == null
                                                        ? past.orElseThrow().newest()
                                                        : event.time())))
                .findFirst();
        if (found.isEmpty()) {
            values.noteOnce(
                    "listed",
                    () ->
                            "The ages and last services of known assets are left out, and so are their meters unless they have a date. To correct those of an earlier list, undo that first.");
        }
        return found.map(it -> replace(fact, it)).orElse(State.LEFT_OUT);
    }

    private State retire(Fact fact) {
        RowAnswer.Past past = pasts.get(fact.event().assetId());
        if (past != null && !past.newest().isBefore(fact.event().time())) {
            return State.LEFT_OUT;
        }
        retired++;
        return send(fact, fact.ids().id(), fact.event().data());
    }

    private Optional<RowDifference> likeliest(Fact fact) {
        return near(fact)
                .filter(it -> !isTaken(it.stored().version()))
                .filter(it -> switch (verdict(fact, it)) {
                    case SAME ->
                        fact.event().use() == RowEvent.Use.WITHDRAWN
                                ? !whole().repeats(it.stored())
                                : !whole().sends(it.stored());
                    case CHANGED -> !whole().repeats(it.stored());
                    case OTHER -> false;
                })
                .min(Comparator.comparingInt(RowDifference::weight));
    }

    private RowDifference.Verdict verdict(Fact fact, RowDifference found) {
        String family = found.stored().gist().family();
        return found.verdict(
                fact.row().order(),
                ofOrder(fact).filter(it -> it.gist().family().equals(family)).count());
    }

    private Stream<RowDifference> near(Fact fact) {
        if (byMoment.isEmpty() || fact.event().data() instanceof EventData.AssetRegistered) {
            return Stream.empty();
        }
        var moment = new Moment(fact.event().assetId(), fact.event().time().truncatedTo(ChronoUnit.MICROS));
        return differences(
                fact,
                Stream.concat(ofOrder(fact), byMoment.getOrDefault(moment, List.of()).stream())
                        .distinct());
    }

    private Stream<RowAnswer.Stored> ofOrder(Fact fact) {
        return Stream.ofNullable(fact.row().order()).flatMap(it -> byOrder.getOrDefault(it, List.of()).stream());
    }

    private Stream<RowDifference> differences(Fact fact, Stream<RowAnswer.Stored> stored) {
        List<RowAnswer.Stored> all = stored.toList();
        return all.isEmpty()
                ? Stream.empty()
                : RowGist.of(fact.event().data()).stream()
                        .flatMap(gist -> all.stream()
                                .filter(it -> it.gist().family().equals(gist.family()))
                                .map(it -> new RowDifference(fact.event(), gist, it, traits)));
    }

    private State send(Fact fact, RowId id, EventData data) {
        destination.accept(new Event(
                ImportedEvents.SOURCE,
                id.written(),
                fact.event().assetId(),
                fact.event().time(),
                data));
        return State.NEW;
    }

    private State changed(Fact fact, String what) {
        var change = new RowChanges.Change(fact.row().row().line(), fact.event().assetId(), what);
        if (changes.size() < RowChanges.MOST_LISTED
                && (changes.isEmpty() || !change.equals(changes.get(changes.size() - 1)))) {
            changes.add(change);
        }
        return State.CHANGED;
    }

    private void take(RowId.Version version) {
        taken.next(keyOf(version));
    }

    private boolean isTaken(RowId.Version version) {
        return taken.count(keyOf(version)) > 0;
    }

    private static String keyOf(RowId.Version version) {
        return RowEvent.brief(version.eventId());
    }

    /** Only a file that seems to correct a row is read for this. */
    private RowNumbers whole() {
        if (whole == null) {
            try {
                whole = new RowNumbers(events);
                file.forEach(whole::remember);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return whole;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(numbers, taken, whole);
    }
}
