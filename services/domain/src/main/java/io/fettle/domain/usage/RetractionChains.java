package io.fettle.domain.usage;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.event.Event;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Settles retractions that name each other. */
public final class RetractionChains {
    private final Map<Event.Key, Event.Key> targets;
    private final Map<Event.Key, Integer> openNamers = new HashMap<>();
    private final Map<Event.Key, Boolean> stands = new HashMap<>();

    private RetractionChains(Map<Event.Key, Event.Key> targets) {
        this.targets = targets;
    }

    /**
     * Those of the retractions that a standing one names. In a circle that nothing from outside settles, the newest stands.
     *
     * @param targets what each retraction names, the newest first
     */
    public static Set<Event.Key> retracted(Map<Event.Key, Event.Key> targets) {
        var chains = new RetractionChains(targets);
        targets.values().forEach(target -> chains.openNamers.merge(target, 1, Integer::sum));
        targets.keySet().stream()
                .filter(it -> !chains.openNamers.containsKey(it))
                .forEach(chains::followFrom);
        targets.keySet().forEach(chains::followFrom);
        return targets.keySet().stream()
                .filter(it -> Boolean.FALSE.equals(chains.stands.get(it)))
                .collect(Collectors.toSet());
    }

    /** Lets it stand, unless it is settled already, and goes on for as long as that settles the next. */
    private void followFrom(Event.Key start) {
        Event.Key at = start;
        boolean standing = true;
        while (targets.containsKey(at) && stands.putIfAbsent(at, standing) == null) {
            at = requireNonNull(targets.get(at));
            if (!standing && openNamers.merge(at, -1, Integer::sum) > 0) {
                return;
            }
            standing = !standing;
        }
    }
}
