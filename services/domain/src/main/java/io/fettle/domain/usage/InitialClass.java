package io.fettle.domain.usage;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.EventType;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What an asset's registrations and updates, seen in any order, say about where its history starts. */
public final class InitialClass {
    private static final Comparator<StoredEvent> IN_ORDER = Comparator.comparing(
                    (StoredEvent it) -> it.event().time())
            .thenComparing(it -> it.event().type())
            .thenComparing(it -> it.event().source())
            .thenComparing(it -> it.event().id());

    private final Catalog catalog;
    private final NavigableSet<String> classIds = new TreeSet<>();
    private boolean registered;
    private @Nullable StoredEvent first;

    public InitialClass(Catalog catalog) {
        this.catalog = catalog;
    }

    public void add(StoredEvent event) {
        registered |= event.event().type() == EventType.ASSET_REGISTERED;
        event.entry().classId().ifPresent(classId -> {
            classIds.add(classId);
            if (classIds.size() > Tracking.MOST_CLASSES) {
                classIds.pollLast();
            }
            if (catalog.find(classId).isPresent() && (first == null || IN_ORDER.compare(event, first) < 0)) {
                first = event;
            }
        });
    }

    public List<String> classIds() {
        return List.copyOf(classIds);
    }

    /** The first event to name a class that is defined, once the asset is registered. */
    public Optional<HistoryEntry> entry() {
        return Optional.ofNullable(first).filter(it -> registered).map(StoredEvent::entry);
    }

    /** What the asset waits for, while it has no such entry. */
    public String awaited() {
        return classIds.stream()
                .filter(id -> catalog.find(id).isEmpty())
                .findFirst()
                .map(id -> "Its events are kept until the class " + Text.quoted(id) + " is defined.")
                .orElse("Its events are kept until it is registered.");
    }
}
