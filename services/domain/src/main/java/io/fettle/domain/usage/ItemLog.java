package io.fettle.domain.usage;

import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemOverride;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The little that the tracker keeps of an asset's items. The rest is folded from the steps, so a reading costs the same for any number.
 *
 * @param jobs how many jobs and registrations have named one
 * @param failures how many failures have
 * @param broken those that a major failure has ended, and that stop the machine
 * @param justReplaced those that were replaced at {@code replacedAt}
 */
public record ItemLog(
        int jobs,
        int failures,
        List<String> broken,
        @Nullable Instant replacedAt,
        List<String> justReplaced,
        List<ItemOverride> overrides) {
    public static final ItemLog NONE = new ItemLog(0, 0, List.of(), null, List.of(), List.of());

    /** The last that names it. */
    public Optional<ItemOverride> overrideOf(ItemClock clock, Programme programme) {
        return overrides.stream()
                .filter(it -> clock.isAmong(programme.named(it.id())))
                .reduce((earlier, later) -> later);
    }

    public boolean has(ItemClock clock, Programme programme) {
        return overrideOf(clock, programme).filter(ItemOverride::leavesOut).isEmpty();
    }

    /** A major failure and a replacement with one date are cause and cure, whatever their meters say. */
    ItemLog failed(Optional<ItemClock> ended, Instant time) {
        Stream<String> more = ended
                .map(ItemClock::id)
                .filter(id -> !broken.contains(id) && !(time.equals(replacedAt) && justReplaced.contains(id)))
                .stream();
        return new ItemLog(
                jobs, failures + 1, Stream.concat(broken.stream(), more).toList(), replacedAt, justReplaced, overrides);
    }

    ItemLog worked(List<String> replaced, Instant time) {
        return new ItemLog(
                jobs + 1,
                failures,
                broken.stream().filter(it -> !replaced.contains(it)).toList(),
                time,
                Stream.concat(justReplaced.stream().filter(it -> time.equals(replacedAt)), replaced.stream())
                        .distinct()
                        .toList(),
                overrides);
    }

    ItemLog overridden(ItemOverride override) {
        List<ItemOverride> all = new ArrayList<>(overrides);
        all.removeIf(it -> it.id().equals(override.id()));
        all.add(override);
        return new ItemLog(
                jobs,
                failures,
                broken,
                replacedAt,
                justReplaced,
                List.copyOf(all.subList(Math.max(0, all.size() - EventData.MOST_ITEMS), all.size())));
    }

    /** An item that the asset no longer has does not stop it. */
    ItemLog within(Programme programme) {
        return new ItemLog(
                jobs,
                failures,
                broken.stream()
                        .filter(id -> programme
                                .one(id)
                                .filter(it -> has(it, programme))
                                .isPresent())
                        .toList(),
                replacedAt,
                justReplaced,
                overrides);
    }
}
