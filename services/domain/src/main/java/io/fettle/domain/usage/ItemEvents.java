package io.fettle.domain.usage;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** What events about items do to an asset's {@link ItemLog}, and why one cannot count yet. */
final class ItemEvents {
    private ItemLog log;

    ItemEvents(ItemLog log) {
        this.log = log;
    }

    ItemLog log() {
        return log;
    }

    /** Why nothing can be done to that item yet, if so. */
    static Optional<String> unknown(String item, Programme programme) {
        return Optional.of(item)
                .filter(it -> programme.named(it).isEmpty())
                .map(it -> "The class has no item " + Text.quoted(it) + "; this counts once it has."
                        + Spelling.nearest(it, programme.byName().keySet())
                                .map(near -> " Was " + Text.quoted(near) + " meant?")
                                .orElse(""));
    }

    Optional<String> fail(String item, boolean major, Programme programme, Instant time) {
        List<ItemClock> named = programme.named(item);
        log = log.failed(programme.one(item).filter(it -> major && log.has(it, programme)), time);
        return named.size() > 1
                ? Optional.of("It does not say which position failed, such as "
                        + Text.quoted(named.get(0).id()) + ", so only its cost counts.")
                : unknown(item, programme);
    }

    Optional<String> work(String item, EventData.MaintenanceDone job, Programme programme, Instant time) {
        if (job.kind().restartsClock()) {
            List<ItemClock> named = programme.named(item);
            boolean replacement = job.kind() == JobKind.REPLACEMENT;
            boolean idle = job.wasFailed() || (!replacement && Objects.equals(job.effectiveness(), 0.0));
            log = log.worked(
                    programme.clocks().stream()
                            .filter(it -> !idle && it.isReplacedBy(replacement, named))
                            .map(ItemClock::id)
                            .toList(),
                    time);
        }
        return unknown(item, programme);
    }

    void renewAll(Programme programme, Instant time) {
        if (!programme.clocks().isEmpty()) {
            log = log.worked(programme.clocks().stream().map(ItemClock::id).toList(), time);
        }
    }

    /** Those that include others come first, so that what is said of an included one stands. */
    List<ItemAges> state(List<ItemAges> items, Programme programme, Instant time) {
        log = items.isEmpty() ? log : log.worked(List.of(), time);
        return items.stream()
                .sorted(Comparator.comparingInt(it -> -programme.named(it.id()).stream()
                        .mapToInt(clock -> clock.includes().size())
                        .max()
                        .orElse(0)))
                .toList();
    }

    Optional<String> override(List<ItemOverride> overrides, Programme programme) {
        overrides.forEach(it -> log = log.overridden(it));
        keepWithin(programme);
        return overrides.stream()
                .flatMap(it -> unknown(it.id(), programme).stream())
                .findFirst();
    }

    void keepWithin(Programme programme) {
        log = log.within(programme);
    }
}
