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

-- Planner. Each clock's condition at the last look, which moves while its plan stands. The item is '' for the machine's own clock.
create table outlook (
    asset_id text collate "C" not null,
    item text collate "C" not null,
    chance float8,
    document json not null,
    primary key (asset_id, item)
);
