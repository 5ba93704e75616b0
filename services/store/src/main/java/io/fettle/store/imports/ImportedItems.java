package io.fettle.store.imports;

import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The items that imported failures and jobs have now. Each move to another item is an entry of {@link ImportedEvents} of its
 * own, so it is held and undone as a row is. The moves of one event are the generations of one row id.
 */
public record ImportedItems(Sql sql) {
    /**
     * A row whose event stands.
     *
     * @param sentAs the id under which it was last sent
     * @param held whether the run that asks has sent it
     */
    public record Standing(
            String rowId,
            String sentAs,
            boolean held,
            @Nullable String item,
            @Nullable String itemCell) {}

    record Move(int generation, @Nullable String item, Instant assignedAt, boolean stands, boolean held) {}

    /** The move in force of the entry {@code it}. */
    static final String MOVE = """
        lateral (select * from imported_event where row_id = it.row_id || '-item-' || it.generation and undone_by is null
            order by generation desc limit 1) as move
        """;

    /** By digest, its rows up to {@link RowId#MOST_ALIKE}, in the order of their numbers. */
    public Map<String, List<Standing>> alike(long run, Collection<String> digests) {
        Map<String, List<Standing>> found = new HashMap<>();
        sql.forEach(
                """
                select digest, it.row_id, coalesce(it.sent_as, it.row_id) as sent_as, ?::bigint = any(it.runs) as held,
                    case when move.row_id is null then it.item else move.item end as item,
                    case when move.row_id is null then it.item_cell else move.item_cell end as item_cell
                from unnest(?) as wanted (digest) cross join lateral (
                    select * from imported_event as it where row_id > digest || '-' and row_id < digest || '.'
                      and length(row_id) <= length(digest) + 4 and %s
                    order by row_id limit ?) as it
                left join %s on true
                order by length(it.row_id), it.row_id
                """.formatted(ImportedEvents.STANDS, MOVE),
                row -> found.computeIfAbsent(row.text("digest"), it -> new ArrayList<>())
                        .add(new Standing(
                                row.text("row_id"),
                                row.text("sent_as"),
                                row.truth("held"),
                                row.optionalText("item").orElse(null),
                                row.optionalText("item_cell").orElse(null))),
                run,
                digests,
                RowId.MOST_ALIKE);
        return found;
    }

    static String movesOf(ImportedEvents.Entry target) {
        return target.rowId() + "-item-" + target.generation();
    }

    /** By {@link #movesOf}, the newest first. */
    Map<String, List<Move>> moves(long run, Collection<ImportedEvents.Entry> targets) {
        Map<String, List<Move>> found = new HashMap<>();
        sql.forEach(
                """
select it.*, ?::bigint = any(runs) as held, undone_by is null as stands
from unnest(?) as wanted (id) cross join lateral (
    select * from imported_event where row_id = wanted.id order by generation desc offset 0) as it
order by generation desc
""",
                row -> found.computeIfAbsent(row.text("row_id"), it -> new ArrayList<>())
                        .add(new Move(
                                (int) row.number("generation"),
                                row.optionalText("item").orElse(null),
                                row.optionalInstant("assigned_at").orElse(Instant.EPOCH),
                                row.truth("stands"),
                                row.truth("held"))),
                run,
                Sql.column(targets, ImportedItems::movesOf));
        return found;
    }

    static Optional<Move> inForce(List<Move> newestFirst) {
        return newestFirst.stream().filter(Move::stands).findFirst();
    }
}
