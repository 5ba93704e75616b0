-- `item` is the one that the event was sent with, or that a `fettle.item.assigned` moves its target to at `assigned_at`.
-- `item_cell` is a digest of the cell that named it, and of its row. `sent_as` is the id under which a run last sent the
-- row, where that was not `row_id`.
alter table imported_event
    add column item        text,
    add column item_cell   text collate "C",
    add column sent_as     text collate "C",
    add column assigned_at timestamptz;

alter table import_run add column moved bigint not null default 0;
