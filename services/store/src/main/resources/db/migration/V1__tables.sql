-- Each table has one writer, named above it. Ids use the "C" collation, so that their order
-- (for locks and for paging) is the same on every server.

-- Gateway. Versions are never changed or deleted.
create table class_version (
    seq        bigint generated always as identity primary key,
    class_id   text collate "C" not null,
    version    integer not null,
    created_at timestamptz not null,
    spec       json not null,
    unique (class_id, version)
);

-- Gateway. Passwords, tokens and sessions are stored as hashes.
create table account (
    name       text collate "C" primary key,
    role       text not null,
    lessee     text,
    password   text not null,
    created_at timestamptz not null
);
create table api_token (
    seq          bigint generated always as identity primary key,
    id           uuid not null unique,
    name         text not null,
    role         text not null,
    lessee       text,
    digest       text collate "C" not null unique,
    created_at   timestamptz not null,
    last_used_at timestamptz,
    revoked_at   timestamptz
);
create unique index one_token_a_name on api_token (name) where revoked_at is null;
create table session (
    digest     text collate "C" primary key,
    account    text collate "C" not null,
    admin_seal text,
    expires_at timestamptz not null
);
create table sign_in_try (
    key   text collate "C" primary key,
    tries integer not null,
    until timestamptz not null
);

-- Gateway. Only the status of an entry is ever filled in afterwards.
create table audit (
    seq     bigint generated always as identity primary key,
    at      timestamptz not null,
    account text not null,
    method  text not null,
    path    text not null,
    detail  text not null,
    status  integer
);

-- Tracker. The history: everything else about an asset is derived from it.
create table event (
    seq         bigint generated always as identity,
    time        timestamptz not null,
    received_at timestamptz not null default now(),
    retracted   boolean not null default false,
    source      text collate "C" not null,
    id          text collate "C" not null,
    asset_id    text collate "C" not null,
    type        text not null,
    data        jsonb not null,
    -- What the work order that a PM answers asked for. Kept here, so that the history alone gives the ages.
    order_effectiveness double precision,
    primary key (source, id)
);
create index event_by_asset on event (asset_id, time);
create index event_by_type on event (asset_id, type, time) where type <> 'fettle.meter.read';
create index event_by_target on event ((data ->> 'id')) where type = 'fettle.event.retracted';

-- Tracker. Rows are rewritten often, so they are kept uncompressed and with room on their page, which then tidies itself.
create table asset (
    id          text collate "C" primary key,
    status      text not null default 'waiting',
    problem     text,
    class_id    text collate "C",
    class_ids   text[] not null default '{}',
    depot       text,
    booked      boolean not null default false,
    retractions integer not null default 0,
    rules       text,
    thinned_at  timestamptz not null default '-infinity',
    -- Since its last replacement: the failures that were seen, and those that its class's law expected.
    seen        integer,
    expected    double precision,
    state       json,
    -- The usage after its last step, as a step that nothing has ended yet.
    open_step   json,
    -- Where to go on from. It is only a shortcut, and is made again when its form has changed.
    track       bytea
) with (fillfactor = 50, toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 2, autovacuum_analyze_scale_factor = 10);
create index asset_by_class on asset (class_id, id);
create index asset_by_depot on asset (depot) where depot is not null;
create index asset_booked on asset (class_id, id) where booked;
create index asset_waiting on asset (id) where status = 'waiting';

-- Tracker. The track as it stood after every event up to and including `time`.
create table checkpoint (
    asset_id text collate "C" not null,
    time     timestamptz not null,
    track    bytea not null,
    primary key (asset_id, time)
);

-- Tracker. `decided_at` is the time of the event that made the flag final, or infinity until then.
create table event_flag (
    asset_id   text collate "C" not null,
    event_seq  bigint not null,
    decided_at timestamptz not null,
    reason     text not null
);
create index event_flag_by_asset on event_flag (asset_id, decided_at);
create index event_flag_by_event on event_flag (event_seq);

-- Tracker. A history without its readings: what ages, fits and actual costs come from.
create table step (
    time       timestamptz not null,
    usage      double precision not null,
    severity   double precision not null,
    working    double precision not null,
    cost       double precision,
    number     integer not null,
    watched    boolean not null,
    asset_id   text collate "C" not null,
    class_id   text collate "C" not null,
    kind       text collate "C" not null,
    depot      text collate "C",
    lessee     text collate "C",
    effect     json,
    primary key (asset_id, number)
);
create index step_by_time on step (time) include (class_id, kind, cost, depot, lessee)
    where kind in ('failure', 'major-failure', 'repair', 'pm', 'replacement');

-- Tracker. How far each partition had been stored at recent moments.
create table tracker_progress (
    topic_id    text not null,
    partition   integer not null,
    next_offset bigint not null,
    at          timestamptz not null default now(),
    primary key (topic_id, partition, next_offset)
);

-- Tracker.
create table rejection (
    seq      bigint generated always as identity primary key,
    id       uuid not null unique,
    document json not null,
    value    bytea not null
);

-- Planner.
create table plan (
    asset_id  text collate "C" primary key,
    class_id  text collate "C" not null,
    urgency   double precision not null,
    -- The usage at which its next action becomes overdue.
    due_usage double precision,
    order_at  timestamptz,
    review_at timestamptz,
    basis     json not null,
    document  json not null
) with (fillfactor = 70, toast_tuple_target = 8160);
create index plan_by_urgency on plan (urgency, asset_id);
create index plan_by_order_time on plan (order_at) where order_at is not null;
create index plan_by_review_time on plan (review_at) where review_at is not null;

-- Planner. An asset and its plan in a narrow row, so that a whole fleet can be searched, sorted and summed at once.
create table listing (
    due_at          timestamptz,
    urgency         double precision not null,
    risk_factor     double precision not null,
    saving_per_year double precision,
    overdue         boolean not null,
    asset_id        text collate "C" primary key,
    class_id        text collate "C" not null,
    status          text collate "C" not null,
    currency        text collate "C" not null,
    kind            text collate "C",
    depot           text collate "C",
    lessee          text collate "C",
    name            text,
    flags           text[] not null,
    booked_lessees  text[] not null,
    -- What a search looks in, and what the list is sorted by.
    words           text generated always as (lower(coalesce(name || ' ', '') || asset_id collate "default")) stored
) with (fillfactor = 80);
create index listing_by_lessee on listing (lessee, asset_id) where lessee is not null;

-- Planner. The last turns that each plan took.
create table earlier_plan (
    asset_id text collate "C" not null,
    revision bigint not null,
    document json not null,
    primary key (asset_id, revision)
);

-- Planner. An asset's whole forecast has the lessee '' and a basis; other rows hold a lessee's part of it.
create table forecast (
    asset_id    text collate "C" not null,
    lessee      text collate "C" not null,
    class_id    text collate "C" not null,
    depot       text collate "C",
    standing    text not null,
    made_at     timestamptz not null,
    first_month integer not null,
    review_at   timestamptz,
    basis       json,
    figures     bytea not null,
    primary key (asset_id, lessee)
) with (toast_tuple_target = 8160);
create index forecast_by_class on forecast (class_id);
create index forecast_by_lessee on forecast (lessee) where lessee <> '';
create index forecast_by_review_time on forecast (review_at) where review_at is not null;

-- Planner. Fits are never changed or deleted.
create table class_fit (
    class_id text collate "C" not null,
    number   integer not null,
    lesson   json not null,
    document json not null,
    primary key (class_id, number)
);

-- Planner. How a class's last refit went, and when the next may begin.
create table refit (
    class_id text collate "C" primary key,
    failures integer not null default 0,
    next_at  timestamptz not null,
    document json
);

-- Shared, through Adoptions. Each row says which fit a class uses from then on, if any.
create table adoption (
    seq      bigint generated always as identity primary key,
    class_id text collate "C" not null,
    fit      integer,
    pinned   boolean not null,
    at       timestamptz not null default now(),
    foreign key (class_id, fit) references class_fit
);

-- Gateway, through Depots.
create table depot (
    id   text collate "C" primary key,
    spec json not null
);

-- Shared, through OrderBook. The dispatcher alone sets `current` and `basis`: an asset's current order follows its plan,
-- and once a person has closed it, it keeps another from being raised until the plan has caught up.
create table work_order (
    seq      bigint generated always as identity primary key,
    id       uuid not null unique,
    asset_id text collate "C" not null,
    depot    text collate "C",
    status   text not null,
    live     boolean not null generated always as (status in ('open', 'in-progress')) stored,
    current  boolean not null default false,
    basis    json,
    slot     tstzrange,
    document json not null
);
create index work_order_by_asset on work_order (asset_id, seq);
create index work_order_by_depot on work_order (depot, seq) where depot is not null;
create index work_order_live on work_order (depot) where live;
create unique index one_current_order on work_order (asset_id) where current;
create unique index one_repair_a_failure on work_order ((document -> 'failure' ->> 'source'), (document -> 'failure' ->> 'id'))
    where document -> 'failure' ->> 'id' is not null;

-- Shared, through OrderBook. Never changed or deleted. `request` is the digest of a person's step.
create table order_revision (
    order_id uuid not null,
    revision bigint not null,
    request  text,
    document json not null,
    primary key (order_id, revision)
);

-- Dispatcher. What a depot's last scheduling found, and when the next may and must begin.
create table schedule (
    depot_id  text collate "C" primary key,
    next_at   timestamptz not null,
    review_at timestamptz,
    document  json
);

-- Shared queue of depots to schedule again.
create table depot_mark (
    id       bigint generated always as identity primary key,
    depot_id text collate "C" not null,
    since    timestamptz not null default now()
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);

-- Shared queue. `since` is when the oldest input behind a row arrived; it is handed on from stage to stage.
create table stale_mark (
    id       bigint generated always as identity primary key,
    stage    text not null,
    asset_id text collate "C" not null,
    cause    text not null,
    bulk     boolean not null,
    since    timestamptz not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
create index stale_mark_in_order on stale_mark (stage, bulk, id);
create index stale_mark_by_asset on stale_mark (asset_id, stage);
create index stale_mark_of_edits on stale_mark (id) where stage = 'tracker' and cause = 'class-edit';

-- Shared queue of whole classes: to refit, or to age again. The status waits only for those that are `awaited`.
create table class_mark (
    id       bigint generated always as identity primary key,
    stage    text not null,
    class_id text collate "C" not null,
    awaited  boolean not null,
    claimed  boolean not null default false,
    since    timestamptz not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);

-- Shared queue. A row that Kafka can never take is `parked`, with the reason.
create table outbox (
    id      bigint generated always as identity primary key,
    topic   text not null,
    key     text not null,
    payload text not null,
    since   timestamptz not null,
    parked  text
) with (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);

-- Shared queue: imports under way, and the assets whose orders wait for them.
create table import (
    id          uuid primary key,
    started_at  timestamptz not null,
    touched_at  timestamptz not null,
    finished_at timestamptz,
    mark        text
);
create table import_hold (
    asset_id  text collate "C" not null,
    import_id uuid not null references import on delete cascade,
    primary key (asset_id, import_id)
);
create index import_hold_by_import on import_hold (import_id);

create table webhook (
    id             text collate "C" primary key,
    url            text not null,
    events         text[] not null,
    depot          text collate "C",
    enabled        boolean not null,
    secret         text not null,
    earlier_secret text,
    earlier_until  timestamptz,
    paused_until   timestamptz
);

-- One revision of an order, on its way to one webhook.
create table delivery (
    seq           bigint generated always as identity primary key,
    id            uuid not null unique default gen_random_uuid(),
    webhook_id    text collate "C" not null references webhook on delete cascade,
    order_id      uuid not null,
    revision      bigint not null,
    type          text not null,
    state         text not null default 'waiting',
    failures      integer not null default 0,
    queued_at     timestamptz not null,
    next_try_at   timestamptz not null,
    claimed_until timestamptz,
    attempts      jsonb not null default '[]'
);
create index delivery_log on delivery (webhook_id, seq);
create index delivery_due on delivery (webhook_id, next_try_at, seq) where state = 'waiting';
create index delivery_turn on delivery (webhook_id, order_id, revision) where state = 'waiting';

create table calendar_link (
    depot_id   text collate "C" primary key references depot on delete cascade,
    key_digest text not null unique
);
