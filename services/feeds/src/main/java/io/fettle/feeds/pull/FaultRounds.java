package io.fettle.feeds.pull;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.feed.Reading;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.Report;
import io.fettle.feeds.read.Snapshot;
import io.fettle.feeds.spec.FaultAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks a maker for the fault codes of each machine of its snapshot in turn, a page a step. */
final class FaultRounds {

    /** Older codes would raise no order, and makers refuse long periods. */
    private static final Duration FARTHEST_BACK = Duration.ofDays(7);

    /** A machine without reception sends its codes late, under their own times. */
    private static final Duration OVERLAP = Duration.ofDays(1);

    private static final int MOST_PAGES = 100;
    private static final int MOST_REMEMBERED = 200;

    /** After so many machines in a row, the fault is the server's or the account's, and the round ends. */
    private static final int MOST_FAILURES = 5;

    /** @param codes those that it gave, which need not fill Kafka when the next period overlaps them */
    private record Asked(Instant until, Set<Reading> codes) {}

    private static final class Turn {
        final Snapshot.Machine machine;
        final Instant until;
        final Set<URI> visited = new HashSet<>();
        final Set<Reading> codes = new HashSet<>();
        URI page;

        Turn(Snapshot.Machine machine, Instant until, URI page) {
            this.machine = machine;
            this.until = until;
            this.page = page;
        }
    }

    private final FaultAddress address;
    private final Duration interval;
    private final AempClient maker;
    private final UnaryOperator<Batch> intake;
    private final Clock clock;
    private final Map<String, Asked> asked = new HashMap<>();

    private final Deque<Snapshot.Machine> waiting = new ArrayDeque<>();

    /** These are asked last, so that they keep no other from its turn. */
    private final Set<String> lastFailed = new HashSet<>();

    private List<Snapshot.Machine> fleet = List.of();
    private @Nullable Turn turn;
    private Instant nextRound = Instant.MIN;
    private final List<String> faults = new ArrayList<>();
    private Optional<String> complaint = Optional.empty();
    private int failures;
    private boolean everFound;

    /** @param intake answers a batch as it was taken */
    FaultRounds(FaultAddress address, Duration interval, AempClient maker, UnaryOperator<Batch> intake, Clock clock) {
        this.address = address;
        this.interval = interval;
        this.maker = maker;
        this.intake = intake;
        this.clock = clock;
    }

    void follow(Collection<Snapshot.Machine> machines) {
        fleet = List.copyOf(machines);
        asked.keySet().retainAll(fleet.stream().map(Snapshot.Machine::device).collect(Collectors.toSet()));
    }

    /** Empty while there is no machine to ask about. */
    Optional<Instant> dueAt() {
        return turn != null || !waiting.isEmpty()
                ? Optional.of(clock.instant())
                : Optional.of(Days.latest(nextRound, clock.instant())).filter(it -> !fleet.isEmpty());
    }

    /** What went wrong in the last whole round. */
    Optional<String> complaint() {
        return complaint;
    }

    /**
     * Answers whether that was the end of a round.
     *
     * @throws SourceFailure where the server wants fewer requests. The next step then asks for the same page
     */
    boolean step() {
        if (turn == null && waiting.isEmpty()) {
            nextRound = clock.instant().plus(interval);
            failures = 0;
            fleet.stream()
                    .sorted(Comparator.comparing(it -> lastFailed.contains(it.device())))
                    .forEach(waiting::add);
        }
        Turn current = turn == null ? begin(waiting.remove()) : turn;
        turn = current;
        if (current != null) {
            attempt(current);
        }
        if (turn != null || !waiting.isEmpty()) {
            return false;
        }
        if (!everFound && faults.isEmpty()) {
            faults.add(
                    "The server answered 404 for every machine. Check the address, unless none has had a code for a week");
        }
        complaint = faults.stream().findFirst().map(first -> "Fault codes: " + Batch.complaint(first, faults.size()));
        faults.clear();
        return true;
    }

    private @Nullable Turn begin(Snapshot.Machine machine) {
        Instant now = clock.instant();
        Asked last = asked.get(machine.device());
        Instant earliest = now.minus(FARTHEST_BACK);
        Optional<URI> first = address.of(
                machine.heard().header(),
                last == null ? earliest : Days.latest(earliest, last.until().minus(OVERLAP)),
                now);
        if (first.isEmpty()) {
            faults.add("device " + Text.quoted(machine.device()) + " lacks a name that the address needs");
        }
        return first.map(it -> new Turn(machine, now, it)).orElse(null);
    }

    private void attempt(Turn current) {
        String device = current.machine.device();
        try {
            takePage(current);
            lastFailed.remove(device);
            failures = 0;
        } catch (SourceFailure failure) {
            if (failure.kind() == SourceFailure.Kind.THROTTLED) {
                throw failure;
            }
            faults.add("device " + Text.quoted(device) + ": " + failure.getMessage());
            lastFailed.add(device);
            turn = null;
            if (++failures >= MOST_FAILURES) {
                waiting.clear();
            }
        }
    }

    private void takePage(Turn current) {
        Snapshot.Machine machine = current.machine;
        Optional<AempClient.Codes> page = maker.fetchCodes(current.page, machine);
        everFound |= page.isPresent();
        Batch batch = page.map(AempClient.Codes::batch).orElse(Batch.of(List.of()));
        List<Reading> codes =
                batch.reports().stream().flatMap(it -> it.readings().stream()).toList();
        Asked last = asked.get(machine.device());
        List<Reading> news = codes.stream()
                .filter(it -> last == null || !last.codes().contains(it))
                .toList();
        Batch taken = intake.apply(new Batch(
                news.isEmpty() ? List.of() : List.of(new Report(machine.device(), machine.name(), news)),
                batch.faults()));
        taken.complaint().ifPresent(faults::add);
        current.visited.add(current.page);
        boolean grew = current.codes.addAll(codes);
        Optional<URI> next = page.flatMap(AempClient.Codes::next).filter(it -> grew && !current.visited.contains(it));
        if (taken.readings() < news.size()) {
            turn = null;
        } else if (next.isPresent() && current.visited.size() < MOST_PAGES) {
            current.page = next.get();
        } else {
            next.ifPresent(it -> faults.add("device " + Text.quoted(machine.device()) + " has over " + MOST_PAGES
                    + " pages, and the rest are left out"));
            asked.put(
                    machine.device(),
                    new Asked(current.until, current.codes.size() > MOST_REMEMBERED ? Set.of() : current.codes));
            turn = null;
        }
    }
}
