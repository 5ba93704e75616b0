package io.fettle.domain.usage;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.MaintenanceDone;
import io.fettle.domain.event.EventData.MaintenanceRated;
import io.fettle.domain.event.JobKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the events of one time say about each other's jobs: which is a second report, and what a rating adds to one. */
public final class SameTimeJobs {
    /** The ids of Fettle's own orders, which mean the same in either case. PostgreSQL reads this pattern too. */
    public static final String OWN_ORDER_ID = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$";

    private static final Pattern OWN = Pattern.compile(OWN_ORDER_ID);

    /** The last counts, and anybody's comes after Fettle's own. */
    private static final Comparator<Event> BY_WEIGHT = Comparator.comparing(
                    (Event it) -> !it.source().equals(Event.OWN_SOURCE))
            .thenComparing(Event::source)
            .thenComparing(Event::id);

    /** One of Fettle's own orders is for one item, and anybody else's can be for several. */
    private record Job(
            String orderId, JobKind kind, @Nullable String item) {
        /** Empty for a report that names no work order. */
        static Optional<Job> of(MaintenanceDone report) {
            return Optional.ofNullable(report.workOrderId())
                    .map(id -> OWN.matcher(id).matches()
                            ? new Job(id.toLowerCase(Locale.ROOT), report.kind(), null)
                            : new Job(id, report.kind(), report.item()));
        }
    }

    private SameTimeJobs() {}

    public static boolean isOwnOrder(@Nullable String id) {
        return id != null && OWN.matcher(id).matches();
    }

    /** @param flag is told of each rating that counts for nothing, and why */
    static List<HistoryEntry> reconcile(List<StoredEvent> ordered, BiConsumer<HistoryEntry, String> flag) {
        if (ordered.size() == 1
                && !(ordered.get(0).event().data() instanceof MaintenanceRated)
                && !(ordered.get(0).event().data() instanceof EventData.ItemAssigned)) {
            return List.of(ordered.get(0).entry());
        }
        Map<Event.Key, Event> ratings = new HashMap<>();
        for (StoredEvent it : ordered) {
            if (it.event().data() instanceof MaintenanceRated rated) {
                ratings.merge(new Event.Key(rated.source(), rated.id()), it.event(), BinaryOperator.maxBy(BY_WEIGHT));
            }
        }
        // A rating of any report of a job goes to the report that counts.
        Map<Job, Event> ratedJobs = new HashMap<>();
        for (StoredEvent it : ordered) {
            Event rating = ratings.get(it.event().key());
            if (rating != null && it.event().data() instanceof MaintenanceDone job) {
                Job.of(job).ifPresent(named -> ratedJobs.merge(named, rating, BinaryOperator.maxBy(BY_WEIGHT)));
            }
        }
        var assignments = new ItemAssignments(ordered, flag);
        Set<Job> seen = new HashSet<>();
        Set<Event.Key> used = new HashSet<>();
        List<HistoryEntry> entries = new ArrayList<>(ordered.size());
        for (StoredEvent it : ordered) {
            HistoryEntry entry = it.entry();
            if (entry.data() instanceof MaintenanceDone job) {
                Optional<Job> named = Job.of(job);
                Event rating = named.isPresent()
                        ? ratedJobs.get(named.get())
                        : ratings.get(it.event().key());
                MaintenanceDone counted = rating == null ? job : job.with((MaintenanceRated) rating.data());
                if (rating != null && !counted.equals(job)) {
                    used.add(rating.key());
                }
                boolean twice = named.isPresent() && !seen.add(named.get());
                entry = new HistoryEntry(
                        entry.seq(), entry.time(), counted, entry.repeated() || twice, entry.failure(), false);
            }
            entries.add(assignments.appliedTo(entry, it.event().key()));
        }
        ordered.stream()
                .filter(it -> it.event().data() instanceof MaintenanceRated
                        && !used.contains(it.event().key()))
                .forEach(it -> flag.accept(
                        it.entry(),
                        ((MaintenanceRated) it.event().data()).effectiveness() == null
                                ? "It names no job of the same time that still needs a whole cost or a failure."
                                : "It names no PM of the same time that still needs an effectiveness."));
        return entries;
    }
}
