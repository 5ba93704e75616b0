package io.fettle.store.progress;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Stage;
import java.util.HashMap;
import java.util.Map;

/**
 * How far each partition has been stored. It commits with the events, so the database alone says where to go on, also
 * after it has been restored from a backup.
 */
public record ProgressTable(Sql sql, String topicId) {
    public Map<Integer, Long> nextOffsets() {
        Map<Integer, Long> offsets = new HashMap<>();
        sql.forEach(
                "select partition, max(next_offset) as next_offset from tracker_progress where topic_id = ? group by partition",
                row -> offsets.put((int) row.number("partition"), row.number("next_offset")),
                topicId);
        return offsets;
    }

    /** Older rows stay for an hour, to answer status marks, and then go a few at a time. Higher ones go: the broker has lost what they counted. */
    public void advance(Map<Integer, Long> nextOffsets) {
        sql.update("""
                with reached (partition, next_offset) as (select * from unnest(?::integer[], ?::bigint[])),
                pruned as (delete from tracker_progress where ctid = any(array(
                    select old.ctid from reached, lateral (
                        select ctid from tracker_progress where topic_id = ? and partition = reached.partition and next_offset > reached.next_offset
                        union all
                        select ctid from (select ctid, at from tracker_progress
                                          where topic_id = ? and partition = reached.partition and next_offset < reached.next_offset
                                          order by next_offset limit 5) as oldest where at < now() - interval '1 hour') as old)))
                insert into tracker_progress (topic_id, partition, next_offset) select ?, * from reached order by partition
                on conflict do nothing
                """, nextOffsets.keySet(), nextOffsets.values(), topicId, topicId, topicId);
    }

    /** Notes that Kafka has deleted these offsets before they were read. */
    public void lose(int partition, long from, long to) {
        sql.update("""
      insert into lost_range (topic_id, partition, from_offset, to_offset) values (?, ?, ?, ?)
      on conflict (topic_id, partition, from_offset) do update set to_offset = excluded.to_offset, noticed_at = now(), dismissed = false
      where lost_range.to_offset < excluded.to_offset
      """, topicId, partition, from, to);
        advance(Map.of(partition, to));
        Stage.TRACKER.wake(sql);
    }
}
