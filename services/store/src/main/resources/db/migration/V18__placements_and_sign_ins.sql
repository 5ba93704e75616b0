alter table feed
    add column more_secrets json,
    -- The newest refresh token, where the token server has replaced the one in secret.
    add column refresh_token text,
    -- Changes with the secret, so that a token which stems from the one before is not stored.
    add column grant_id uuid not null default gen_random_uuid(),
    -- Until then, one process is spending the refresh token.
    add column refreshing_until timestamptz,
    -- The topic filters that an MQTT session may still hold from before an edit. Null once it has been set up since the last edit.
    add column old_filters text[] default '{}';

-- asset_id is now that of the last placement.
alter table feed_device
    add column placements json,
    -- Every asset that it has been placed on, and so may have given events.
    add column placed_on text[] not null default '{}',
    -- The match that it had before placements. The ids of its events on that asset do not name it.
    add column first_asset_id text collate "C",
    -- All that a maker's snapshots have said to name it.
    add column header json;

update feed_device set first_asset_id = asset_id, placed_on = array[asset_id], placements = json_build_object(
    'all', json_build_array(json_build_object('id', gen_random_uuid(), 'assetId', asset_id, 'meters', json_build_array())))
where asset_id is not null;

-- Devices whose events from that time on are to be checked against their placements.
create table feed_move (
    feed_id    text collate "C" not null,
    device_id  text collate "C" not null,
    since      timestamptz not null,
    due_at     timestamptz not null default clock_timestamp(),
    -- Whether the present pass began long enough after the change to be the last.
    is_last    boolean not null default false,
    after_time timestamptz,
    after_id   text collate "C",
    primary key (feed_id, device_id),
    foreign key (feed_id, device_id) references feed_device on delete cascade
);
