package io.fettle.store.imports;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The retractions that one batch of rows needs. Each is an entry of {@link ImportedEvents} of its own, which every run holds that holds a later version of that row.
 * So an earlier version comes back when the last of those runs is undone, in whatever order they are.
 */
final class RowCorrections {
    private final ImportedEvents ledger;
    private final long run;
    private final Map<RowId.Version, ImportedEvents.Latest> targets;
    private final Map<String, ImportedEvents.Latest> earlier;
    private final Set<RowId.Version> needed = new LinkedHashSet<>();

    RowCorrections(ImportedEvents ledger, long run, Collection<ImportedEvents.Claim> rows) {
        this.ledger = ledger;
        this.run = run;
        List<RowId.Version> named =
                rows.stream().flatMap(it -> it.replaces().stream()).toList();
        targets = named.isEmpty() ? Map.of() : ledger.versions(named);
        earlier = correctionsOf(named);
    }

    /** Whether a row of this batch takes that one's place. */
    boolean retracts(ImportedEvents.Latest stored) {
        return targets.containsKey(stored.entry().version());
    }

    /** Answers all that the new row stands in place of. */
    List<RowId.Version> replace(ImportedEvents.Claim row) {
        return row.replaces()
                .map(version -> {
                    ImportedEvents.Latest target = targets.get(version);
                    ImportedEvents.Latest correction = earlier.get(version.correction());
                    if (target == null || (correction != null && correction.stands() && !correction.held())) {
                        throw new Conflict(
                                "Another import has just changed some of these rows. Import the file again.");
                    }
                    List<RowId.Version> all = Stream.concat(target.needs().stream(), Stream.of(version))
                            .toList();
                    needed.addAll(all);
                    return all;
                })
                .orElse(List.of());
    }

    void keep(List<RowId.Version> replaced) {
        needed.addAll(replaced);
    }

    List<ImportedEvents.Kept> retractions(Instant now) {
        if (needed.isEmpty()) {
            return List.of();
        }
        Map<String, ImportedEvents.Latest> stored = correctionsOf(needed);
        return ledger.versions(needed).values().stream()
                .map(ImportedEvents.Latest::entry)
                .map(target -> {
                    String rowId = target.version().correction();
                    Optional<ImportedEvents.Latest> before = Optional.ofNullable(stored.get(rowId));
                    Optional<ImportedEvents.Latest> standing = before.filter(ImportedEvents.Latest::stands);
                    ImportedEvents.Entry entry = standing.map(ImportedEvents.Latest::entry)
                            .orElseGet(() -> new ImportedEvents.Entry(
                                    rowId,
                                    before.map(ImportedEvents.Latest::next).orElse(0),
                                    target.assetId(),
                                    now.truncatedTo(ChronoUnit.MICROS)));
                    var retraction = new Event(
                            ImportedEvents.SOURCE,
                            entry.eventId(),
                            entry.assetId(),
                            entry.time(),
                            new EventData.EventRetracted(ImportedEvents.SOURCE, target.eventId(), null));
                    return new ImportedEvents.Kept(
                            entry,
                            retraction,
                            null,
                            standing.isPresent(),
                            standing.filter(ImportedEvents.Latest::held).isPresent());
                })
                .toList();
    }

    private Map<String, ImportedEvents.Latest> correctionsOf(Collection<RowId.Version> versions) {
        return versions.isEmpty()
                ? Map.of()
                : ledger.latest(
                        run, versions.stream().map(RowId.Version::correction).toList());
    }
}
