-- Reports add bills up by item from this index alone.
drop index step_billed;
create index step_billed on step (class_id, kind, time) include (cost, failure, depot, lessee, payer, item)
    where kind in ('failure', 'major-failure', 'damage', 'major-damage', 'other', 'repair', 'pm', 'replacement');
create index step_by_cost on step (cost) include (class_id, time, depot, payer) where cost > 0;

-- Tracker. The waypoints that are final. `decided_at` is the time of the events that made one so.
create table waypoint (
    seq        bigint generated always as identity,
    decided_at timestamptz not null,
    time       timestamptz not null,
    usage      double precision not null,
    asset_id   text collate "C" not null,
    kind       text collate "C" not null,
    class_id   text collate "C",
    depot      text collate "C"
);
create index waypoint_by_asset on waypoint (asset_id, decided_at);

-- Shared queue of assets whose ledger is to be made again. The upgrade derives every asset again, which fills it.
create table ledger_mark (
    id       bigint generated always as identity primary key,
    asset_id text collate "C" not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000, vacuum_truncate = false);
create index ledger_mark_by_asset on ledger_mark (asset_id);

-- The bookkeeper writes the rest: each asset's ledger, in rows that are numbered from 0.

-- An asset's time in one class and depot. `usages` holds its usage at `since`, and then at the start of each month after
-- `first_month`, as far as that is known. While it lasts, the usage after those is the one in `track`.
create table tenure (
    since       timestamptz not null,
    until       timestamptz,
    last_usage  double precision,
    number      integer not null,
    first_month integer not null,
    asset_id    text collate "C" not null,
    class_id    text collate "C" not null,
    depot       text collate "C",
    usages      double precision[] not null,
    primary key (asset_id, number)
) with (toast_tuple_target = 8160);
create index tenure_by_class on tenure (class_id, since);

-- An asset's rows never overlap. `until` is infinity while it is down.
create table downtime (
    since      timestamptz not null,
    until      timestamptz not null,
    number     integer not null,
    by_failure boolean not null,
    continued  boolean not null,
    asset_id   text collate "C" not null,
    class_id   text collate "C" not null,
    depot      text collate "C",
    primary key (asset_id, number)
);
create index downtime_by_end on downtime (class_id, until) include (since, by_failure, continued, asset_id, depot);

-- A repair, and the next failure of the same item. The machine as a whole is the item ''.
create table repair_outcome (
    time      timestamptz not null,
    back_at   timestamptz,
    back_cost double precision,
    number    integer not null,
    asset_id  text collate "C" not null,
    class_id  text collate "C" not null,
    depot     text collate "C",
    item      text collate "C" not null,
    primary key (asset_id, number)
);
create index repair_outcome_by_time on repair_outcome (class_id, time) include (back_at, back_cost, asset_id, depot, item);

-- A service, and how far past its due point it was done, as a share of its interval.
create table service_outcome (
    time     timestamptz not null,
    overrun  double precision,
    number   integer not null,
    by_order boolean not null,
    asset_id text collate "C" not null,
    class_id text collate "C" not null,
    depot    text collate "C",
    item     text collate "C" not null,
    primary key (asset_id, number)
);
create index service_outcome_by_time on service_outcome (class_id, time) include (overrun, by_order, asset_id, depot, item);

-- What an asset has cost in one class and depot, and to one payer; null is the owner. `months` lists those that have any bill,
-- and the other arrays hold the sums up to and including each.
create table running_spend (
    number   integer not null,
    asset_id text collate "C" not null,
    class_id text collate "C" not null,
    depot    text collate "C",
    payer    text collate "C",
    months   integer[] not null,
    costs    double precision[] not null,
    events   integer[] not null,
    unpriced integer[] not null,
    primary key (asset_id, number)
) with (toast_tuple_target = 8160);
create index running_spend_by_class on running_spend (class_id);

-- An index answers alone only for the pages that a vacuum has seen, and reports read the newest rows most.
alter table step set (autovacuum_vacuum_insert_scale_factor = 0.01, autovacuum_vacuum_scale_factor = 0.02);
alter table downtime set (autovacuum_vacuum_insert_scale_factor = 0.01, autovacuum_vacuum_scale_factor = 0.02);
alter table repair_outcome set (autovacuum_vacuum_insert_scale_factor = 0.01, autovacuum_vacuum_scale_factor = 0.02);
alter table service_outcome set (autovacuum_vacuum_insert_scale_factor = 0.01, autovacuum_vacuum_scale_factor = 0.02);
