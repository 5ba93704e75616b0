package io.fettle.store.imports;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Sql;
import java.util.List;

/** Lets go of a run's entries in {@link ImportedEvents}, and marks as undone those that no other run holds. It needs {@link AdvisoryLock#IMPORTS}. */
public record UndoneRows(Sql sql, long run) {
    /** The registrations {@code it} that no run holds any more, of the assets that this one had. */
    private static final String LEFT = "it.slot = '" + ImportedEvents.REGISTRATION
            + "' and it.runs = '{}' and it.undone_by is null and it.asset_id in (select asset_id from released)";

    /** An asset that has other events stays registered, but only with its class. Answers the registrations that this takes. */
    public List<Event> release() {
        sql.update("create temporary table released (asset_id text collate \"C\" primary key) on commit drop");
        sql.update("""
                with let_go as (
                    update imported_event set runs = array_remove(runs, ?::bigint),
                        undone_by = case when cardinality(runs) = 1 and slot is distinct from ? then ?::bigint end
                    where ?::bigint = any(runs) and undone_by is null returning asset_id)
                insert into released select distinct asset_id from let_go
                """, run, ImportedEvents.REGISTRATION, run, run);
        undoRegistrationsOfUnusedAssets();
        undoSpareRegistrations();
        return stripRegistrations();
    }

    /** What only rates, moves or retracts another event is no use of an asset. */
    private void undoRegistrationsOfUnusedAssets() {
        sql.update("""
                update imported_event as it set undone_by = ? where %s and asset_id in (
                    select asset_id from released
                    where not exists (select from event where asset_id = released.asset_id and source not in (?, ?) and not retracted
                        and type not in ('fettle.maintenance.rated', 'fettle.item.assigned', 'fettle.event.retracted'))
                    except select asset_id from imported_event where undone_by is null and runs <> '{}')
                """.formatted(LEFT), run, ImportedEvents.SOURCE, ImportedEvents.UNDO_SOURCE);
    }

    /** One that has been corrected, and one beside another that counts and is held, or is all that an earlier undoing left. */
    private void undoSpareRegistrations() {
        sql.update("""
                update imported_event as it set undone_by = ? where %1$s and (not %2$s
                    or exists (select from event where asset_id = it.asset_id and type = 'fettle.asset.registered' and source <> ? and not retracted)
                    or exists (select from (select * from imported_event as other where (other.asset_id, other.slot) = (it.asset_id, it.slot)
                        and (other.row_id, other.generation) <> (it.row_id, it.generation) and (other.runs <> '{}' or other.sent_as = '')) as it where %2$s))
                """.formatted(LEFT, ImportedEvents.STANDS), run, ImportedEvents.SOURCE);
    }

    private List<Event> stripRegistrations() {
        List<Event> bare = sql.list(
                """
                with stripped as (
                    update imported_event as it set undone_by = ? from event
                    where %s and event.source = ? and event.id = %s and not event.retracted and event.data - 'classId' <> '{}'
                    returning event.id, event.asset_id, event.data ->> 'classId' as class_id)
                select distinct on (asset_id) md5(id) || '-1' as id, asset_id, class_id,
                    (select min(time) from event where asset_id = stripped.asset_id and not retracted) as time
                from stripped order by asset_id, id
                """.formatted(LEFT, ImportedEvents.EVENT_ID),
                row -> new Event(
                        ImportedEvents.SOURCE,
                        row.text("id"),
                        row.text("asset_id"),
                        row.instant("time"),
                        EventData.AssetRegistered.in(row.text("class_id"))),
                run,
                ImportedEvents.SOURCE);
        // No run has sent them, under any id.
        sql.update(
                """
                insert into imported_event (row_id, asset_id, time, generation, slot, sent_as, runs)
                select *, 0, ?, '', '{}' from unnest(?, ?, ?::timestamptz[]) on conflict do nothing
                """,
                ImportedEvents.REGISTRATION,
                Sql.column(bare, Event::id),
                Sql.column(bare, Event::assetId),
                Sql.column(bare, Event::time));
        return bare;
    }
}
