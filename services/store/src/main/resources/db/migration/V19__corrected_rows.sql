-- `order_key` is a digest of the order number that a file gave the row. A row that corrects or withdraws an earlier one retracts it by an entry
-- of its own, ROW-corrected-GENERATION. `needs` lists the ids of all the events that it stands in place of.
alter table imported_event
    add column order_key text collate "C",
    add column needs     text[];
create index imported_event_by_order on imported_event (order_key) where order_key is not null;

-- `layout` is a digest of the file's headers, by which the exports of one system are told from another's.
alter table import_run
    add column layout    text,
    add column corrected bigint not null default 0;

-- Once an upload has been imported, `outcome` says how that went, and its parts hold the rows that were refused under `mapping`.
alter table upload
    add column outcome text,
    add column mapping text,
    add column refused bigint not null default 0;
