-- Dispatcher. What has been told, and still holds or has only just cleared. `key` names the condition.
create table alert (
    key        text collate "C" primary key,
    id         uuid not null unique,
    kind       text not null,
    asset_id   text collate "C",
    summary    text not null,
    cleared_at timestamptz
);

-- These keep the search for alerts to the few rows that can give one.
create index listing_alarming on listing (asset_id)
    where flags && '{at-risk,must-not-work,booking-clash,booked-while-unavailable,mission-at-risk}';
create index work_order_corrective on work_order (asset_id) where live and document ->> 'corrective' = 'true';
create index work_order_mandatory on work_order (asset_id) where live and document ->> 'mandatory' = 'true';

-- What is posted, where that is no revision of an order. `order_id` is then the id of what it tells of.
alter table delivery add column payload text;

-- Gateway, through Recipients: one channel of one user. The dispatcher writes the columns from `claimed_until` on.
create table recipient (
    id            text collate "C" primary key,
    account       text collate "C" not null,
    -- The admin token's account has no row.
    user_name     text collate "C" generated always as (nullif(account, 'admin')) stored references account on delete cascade,
    channel       text not null,
    -- A mail address, or the host of the sealed `hook`.
    address       text not null,
    hook          text,
    set_by_admin  boolean not null,
    alerts        text[] not null,
    depots        text[] not null,
    digest        boolean not null,
    digest_hour   integer not null,
    claimed_until timestamptz,
    failures      integer not null default 0,
    retry_at      timestamptz,
    -- Alerts are gathered until then. `streak` counts the messages in a row that had to wait for that.
    quiet_until   timestamptz,
    streak        integer not null default 0,
    last_sent_at  timestamptz,
    last_error    text
);

-- Shared queue of what a recipient has yet to be told: an alert, a depot's digest, or a test. No depot is ''.
create table notice (
    seq          bigint generated always as identity primary key,
    recipient_id text collate "C" not null references recipient on delete cascade,
    kind         text not null,
    depot        text collate "C",
    lessee       text,
    queued_at    timestamptz not null,
    alert        json
);
create index notice_by_recipient on notice (recipient_id, seq);
create unique index one_notice_of_a_kind on notice (recipient_id, kind, coalesce(depot, '')) where alert is null;

-- Dispatcher. The last of a depot's days for which a digest was queued.
create table digest_day (
    recipient_id text collate "C" not null references recipient on delete cascade,
    depot        text collate "C" not null,
    day          date not null,
    primary key (recipient_id, depot)
);
