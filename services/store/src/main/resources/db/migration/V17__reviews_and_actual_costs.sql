-- Gateway. A class's latest review. `beat_at` is when its process last showed that it is still at work on the next one.
create table review (
    class_id text collate "C" primary key,
    run      uuid,
    beat_at  timestamptz not null default now(),
    progress double precision not null default 0,
    problem  text,
    document json
);

-- Planner. The actual costs that a class, or an item, has taken up in place of its typed ones. The last row counts.
create table followed_cost (
    seq      bigint generated always as identity primary key,
    class_id text collate "C" not null,
    costs    json not null
);
