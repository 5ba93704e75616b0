-- The gateway writes all of these.

create sequence feed_revision;

-- A feed that is polled or subscribed runs in the process that holds its lease.
create table feed (
    id              text collate "C" primary key,
    uid             uuid not null default gen_random_uuid(),
    revision        bigint not null default nextval('feed_revision'),
    source          json not null,
    secret          text,
    enabled         boolean not null,
    pulled          boolean not null,
    runner          uuid,
    leased_until    timestamptz,
    state           text not null default 'new',
    last_success_at timestamptz,
    last_error_at   timestamptz,
    last_error      text,
    next_poll_at    timestamptz,
    -- What a server's Retry-After asked for, which no edit cuts short.
    quiet_until     timestamptz
);

-- Without an asset_id, a device belongs to the asset that has its id, if there is one.
create table feed_device (
    feed_id  text collate "C" not null references feed on delete cascade,
    id       text collate "C" not null,
    name     text collate "C",
    asset_id text collate "C",
    ignored  boolean not null default false,
    seen_at  timestamptz,
    latest   jsonb not null default '{}',
    -- Its rows in feed_reading.
    held     bigint not null default 0,
    primary key (feed_id, id)
) with (fillfactor = 70);
create index feed_device_holding on feed_device (feed_id, id) where held > 0;
create index feed_device_by_name on feed_device (feed_id, name);
create index feed_device_by_asset on feed_device (feed_id, asset_id);

-- Readings that wait for their device's asset.
create table feed_reading (
    feed_id   text collate "C" not null,
    device_id text collate "C" not null,
    time      timestamptz not null,
    reading   text collate "C" not null,
    primary key (feed_id, device_id, time, reading),
    foreign key (feed_id, device_id) references feed_device on delete cascade
);

-- Messages that could not be read, wholly or in part, under that revision of their feed.
create table feed_refusal (
    seq      bigint generated always as identity primary key,
    feed_id  text collate "C" not null references feed on delete cascade,
    digest   text collate "C" not null,
    revision bigint not null,
    at       timestamptz not null,
    topic    text,
    key      text,
    body     bytea not null,
    reason   text not null,
    unique (feed_id, digest)
);
create index feed_refusal_by_revision on feed_refusal (feed_id, revision);
create index feed_refusal_by_age on feed_refusal (feed_id, seq);
