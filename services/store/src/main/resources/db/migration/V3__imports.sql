-- Gateway. One run of an import, which can be undone.
create table import_run (
    seq         bigint generated always as identity primary key,
    id          uuid not null unique,
    file        text not null,
    account     text not null,
    started_at  timestamptz not null,
    finished_at timestamptz,
    undoing_at  timestamptz,
    undone_at   timestamptz,
    events      bigint not null default 0,
    added       bigint not null default 0
);

-- Gateway. The event that a row of a file became, and the runs that hold it; run 0 is a restored export. A row that is
-- imported again after an undo becomes another event, of the next generation. Among an asset's events with one `slot`,
-- the latest replaces the others.
create table imported_event (
    time       timestamptz not null,
    undone_by  bigint,
    generation integer not null,
    row_id     text collate "C" not null,
    asset_id   text collate "C" not null,
    slot       text collate "C",
    runs       bigint[] not null,
    primary key (row_id, generation)
);
create index imported_event_by_slot on imported_event (asset_id, slot, time) where slot is not null;
create index imported_event_by_undo on imported_event (undone_by, row_id) where undone_by is not null;

-- Gateway.
create table import_mapping (
    name     text collate "C" primary key,
    document json not null
);

-- Gateway. A file between its upload and its import, kept here so that any replica can go on with it.
create table upload (
    id          uuid primary key,
    file        text not null,
    account     text not null,
    uploaded_at timestamptz not null
);
create table upload_part (
    upload_id uuid not null references upload on delete cascade,
    number    integer not null,
    bytes     bytea not null,
    primary key (upload_id, number)
);
