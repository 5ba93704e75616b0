package io.fettle.store.progress;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Stage;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far the input up to a {@link InputMark} has come.
 *
 * @param unread events that the tracker has not stored yet
 * @param stages the work that stems from the events that it has stored, and from edits
 */
public record Progress(long unread, List<Progress.Lag> stages) {
    /**
     * What one stage has yet to do.
     *
     * @param parked the assets that failed and were set aside; for the relay, the rows that Kafka refused for good
     */
    public record Lag(
            Stage stage,
            long pending,
            @Nullable Instant oldest,
            @Nullable Long parked) {}

    private record Reading(long unread, Instant storedAt) {}

    public static Progress of(Sql sql, InputMark mark) {
        Reading reading = reading(sql, mark);
        // One statement is one snapshot, so work cannot slip unseen from one queue to the next.
        Map<Stage, Lag> lags = new EnumMap<>(Stage.class);
        sql.forEach(
                """
                select stage, count(*) filter (where not parked) as pending, min(since) filter (where not parked) as oldest,
                       count(*) filter (where parked) as parked
                from (select stage, since, problem is not null as parked from stale_mark
                      union all select replace(stage, 'learner', 'planner'), since, false from class_mark where awaited
                      union all select 'relay', since, parked is not null from outbox
                      union all select 'dispatcher', finished_at, false from import) as queued
                where since <= ? group by stage
                """,
                row -> {
                    Stage stage = row.constant("stage", Stage.class);
                    lags.put(
                            stage,
                            new Lag(
                                    stage,
                                    row.number("pending"),
                                    row.optionalInstant("oldest").orElse(null),
                                    row.number("parked") > 0 ? row.number("parked") : null));
                },
                reading.storedAt());
        return new Progress(
                reading.unread(),
                Arrays.stream(Stage.values())
                        .map(stage -> lags.getOrDefault(stage, new Lag(stage, 0, null, null)))
                        .toList());
    }

    /** Only the events that the tracker has not stored yet, which is cheap to know. */
    public static long unreadAt(Sql sql, InputMark mark) {
        return reading(sql, mark).unread();
    }

    /** Whether everything has passed that stage and the ones before it. */
    public boolean isPast(Stage last) {
        return unread == 0
                && stages.stream()
                        .allMatch(lag -> lag.pending() == 0 || lag.stage().compareTo(last) > 0);
    }

    /** Work that stems from the marked events carries, at the latest, the time of the batch that stored the last one. */
    private static Reading reading(Sql sql, InputMark mark) {
        return sql.one(
                """
                select coalesce(sum(greatest(0, marked.next_offset - coalesce(reached.next_offset, 0))), 0) as unread,
                       greatest(?, max(passed.at)) as stored_at
                from unnest(?::bigint[]) with ordinality as marked (next_offset, number)
                cross join lateral (select max(next_offset) as next_offset from tracker_progress
                    where topic_id = ? and partition = marked.number - 1) as reached
                left join lateral (select at from tracker_progress
                    where topic_id = ? and partition = marked.number - 1 and next_offset >= marked.next_offset
                      and marked.next_offset > 0
                    order by next_offset limit 1) as passed on true
                """,
                row -> new Reading(row.number("unread"), row.instant("stored_at")),
                mark.at(),
                mark.offsets(),
                mark.topicId(),
                mark.topicId());
    }
}
