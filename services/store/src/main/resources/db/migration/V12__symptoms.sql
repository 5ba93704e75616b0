-- Tracker. What an asset's symptoms said, by the hour, for each meter whose clocks name any.
create table sample (
    asset_id text collate "C" not null,
    start timestamptz not null,
    meter text collate "C" not null,
    time timestamptz not null,
    read_at timestamptz not null,
    usage float8 not null,
    signals text not null,
    signal_values bytea not null,
    primary key (asset_id, start, meter)
);

-- Planner. What moves while a plan stands: the chance of a failure soon, and what the signals say. Assets are ranked by the first.
alter table wear add column risk_rank float8, add column risk json;
