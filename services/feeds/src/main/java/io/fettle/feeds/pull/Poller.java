package io.fettle.feeds.pull;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.feed.MachineIdentities;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.Intake;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.Report;
import io.fettle.feeds.read.Snapshot;
import io.fettle.feeds.spec.Aemp;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Walks through a maker's snapshot, a page a step, and rests until the next is due. */
final class Poller extends FeedThread {
    private static final int MOST_PAGES = 10_000;

    /** Some servers link on past their last page without end, to empty pages or to the same one again. */
    private static final int MOST_BARREN_PAGES = 3;

    /** After this many failures at one page, the walk starts over, so that the pages before it stay fresh. */
    private static final int TRIES_A_PAGE = 3;

    private final Aemp source;
    private final AempClient maker;

    private final Clock clock;

    private final Optional<FaultRounds> faultRounds;
    private Instant notBefore;

    /** Fault codes are asked for only between snapshots, and never while the server is failing or wants a rest. */
    private Instant noCodesBefore = Instant.MAX;

    private Walk walk;
    private int failures;
    private Optional<String> snapshotComplaint = Optional.empty();

    /** A page that Fettle could not store is not asked for again, since makers ration their pages. */
    private AempClient.@Nullable Fetched inHand;

    /** A parked machine says the same at every poll, which need not fill Kafka. */
    private Set<Report> lastTime = Set.of();

    private static final class Walk {
        final Set<URI> visited = new HashSet<>();
        final Set<Report> reports = new HashSet<>();
        final Set<Report> taken = new HashSet<>();
        final Map<String, Snapshot.Machine> machines = new LinkedHashMap<>();

        @Nullable
        MachineIdentities identities;

        @Nullable
        String firstFault;

        int faults;
        int barrenPages;
        URI page;

        Walk(URI first) {
            page = first;
        }
    }

    Poller(Feed feed, Aemp source, AempClient maker, Intake intake) {
        super(feed, intake);
        this.source = source;
        this.maker = maker;

        clock = health.clock();
        notBefore = requireNonNullElse(feed.stored().notBefore(), Instant.EPOCH);
        faultRounds = source.faultAddress()
                .map(it -> new FaultRounds(
                        it,
                        source.faultInterval(),
                        maker,
                        batch -> intake.take(feed, List.of(batch)).get(0),
                        health.clock()));
        walk = new Walk(source.firstPage());
    }

    @Override
    Duration step() {
        if (!clock.instant().isBefore(notBefore)) {
            try {
                takePage();
            } catch (SourceFailure failure) {
                retreat(failure);
            }
        } else if (!clock.instant().isBefore(noCodesBefore)) {
            faultRounds
                    .filter(it -> it.dueAt()
                            .filter(due -> !due.isAfter(clock.instant()))
                            .isPresent())
                    .ifPresent(this::takeCodes);
        }
        Instant codesAt = Days.latest(
                noCodesBefore, faultRounds.flatMap(FaultRounds::dueAt).orElse(Instant.MAX));
        return Duration.between(clock.instant(), ObjectUtils.min(notBefore, codesAt));
    }

    private void takeCodes(FaultRounds rounds) {
        try {
            if (rounds.step() && !isStopping()) {
                health.took(false, snapshotComplaint.or(rounds::complaint));
            }
        } catch (SourceFailure throttled) {
            noCodesBefore = clock.instant().plus(throttled.retryAfter().orElse(source.interval()));
            if (throttled.retryAfter().isPresent()) {
                notBefore = Days.latest(notBefore, noCodesBefore);
                health.mustWaitUntil(noCodesBefore);
                health.pollsAt(notBefore);
            }
            if (!isStopping()) {
                health.failed("Fault codes: " + throttled.getMessage());
            }
        }
    }

    @Override
    void abort() {

        maker.abort();
    }

    @Override
    void disconnect() {
        maker.close();
    }

    private void takePage() {
        noCodesBefore = Instant.MAX;
        if (inHand == null) {
            inHand = maker.fetch(walk.page);
        }
        AempClient.Fetched page = inHand;
        if (walk.identities == null) {
            walk.identities = intake.identitiesOf(feed);
        }
        Snapshot snapshot = intake.identify(feed, page.snapshot(), walk.identities);
        List<Report> reports = snapshot.batch().reports();
        var news = new Batch(
                reports.stream().filter(it -> !lastTime.contains(it)).toList(),
                snapshot.batch().faults());
        Batch taken = intake.take(feed, List.of(news)).get(0);
        inHand = null;
        walk.visited.addAll(List.of(walk.page, page.address()));
        reports.stream().filter(lastTime::contains).forEach(walk.taken::add);
        walk.taken.addAll(taken.reports());
        faultRounds.ifPresent(rounds -> snapshot.machines().forEach(it -> walk.machines.put(it.device(), it)));
        if (walk.firstFault == null && !taken.faults().isEmpty()) {
            walk.firstFault = taken.faults().get(0);
        }
        walk.faults += taken.faults().size();
        walk.barrenPages = walk.reports.addAll(reports) ? 0 : walk.barrenPages + 1;
        Optional<URI> next = walk.barrenPages < MOST_BARREN_PAGES
                ? maker.after(page).filter(it -> !walk.visited.contains(it))
                : Optional.empty();
        if (next.isEmpty()) {
            finish();
        } else if (walk.visited.size() >= MOST_PAGES) {
            throw SourceFailure.lasting("The snapshot has more than " + Figures.number(MOST_PAGES) + " pages");
        } else {
            walk.page = next.get();
        }
    }

    private void finish() {
        Walk done = walk;
        lastTime = done.taken;
        faultRounds.ifPresent(it -> it.follow(done.machines.values()));
        noCodesBefore = Instant.MIN;
        snapshotComplaint = Optional.ofNullable(done.firstFault).map(first -> Batch.complaint(first, done.faults));
        failures = 0;
        walk = new Walk(source.firstPage());
        notBefore = clock.instant().plus(source.interval());
        health.pollsAt(notBefore);
        health.took(
                done.taken.stream().anyMatch(it -> !it.readings().isEmpty()),
                snapshotComplaint.or(() -> faultRounds.flatMap(FaultRounds::complaint)));
    }

    private void retreat(SourceFailure failure) {
        int page = walk.visited.size() + 1;
        Duration wait = failure.retryAfter().orElse(source.interval());
        if (failure.kind() == SourceFailure.Kind.PASSING) {
            wait = ObjectUtils.min(wait, Duration.ofSeconds(2L << (2 * Math.min(failures++, 8))));
        }
        if (failure.kind() == SourceFailure.Kind.LASTING
                || (failure.kind() == SourceFailure.Kind.PASSING && failures % TRIES_A_PAGE == 0)) {
            walk = new Walk(source.firstPage());
        }
        notBefore = clock.instant().plus(wait);
        if (failure.retryAfter().isPresent()) {
            health.mustWaitUntil(notBefore);
        }
        if (!isStopping()) {
            health.pollsAt(notBefore);
            health.failed((page > 1 ? "Page " + page + ": " : "") + failure.getMessage());
        }
    }
}
