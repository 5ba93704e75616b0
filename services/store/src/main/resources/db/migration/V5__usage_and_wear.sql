-- Tracker. What every reading changes, in a narrow row with room on its page. `asset` is now written only when there is more to say.
-- An asset is locked by this row. `bookmark` is where to go on from: a shortcut, made again when its form or the `rules` have changed.
create table track (
    as_of          timestamptz,
    usage          double precision,
    read_at        timestamptz,
    usage_per_day  double precision,
    usual_severity double precision,
    retractions    integer not null default 0,
    asset_id       text collate "C" primary key,
    class_ids      text[] not null default '{}',
    rules          text not null default '',
    sensed         json,
    stretch        json,
    bookmark       bytea
) with (fillfactor = 50, toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 2, autovacuum_analyze_scale_factor = 10);

-- Planner. An asset's wear at `usage`, under the `fit` that its plan was last checked against, or the `problem` with working it out.
create table wear (
    usage          double precision,
    age            double precision,
    virtual_age    double precision,
    functional_age double precision,
    since_pm       double precision,
    -- The virtual age that it gains for each unit of usage.
    wear_rate      double precision,
    risk_factor    double precision,
    -- Since its last replacement: the failures that its class's law expected, and those that were seen.
    expected       double precision,
    seen           integer,
    fit            integer,
    -- The usage at which the planner asks to be woken.
    wake_usage     double precision,
    -- Whether its usage grows with the calendar.
    counts_days    boolean,
    asset_id       text collate "C" primary key,
    problem        text,
    -- For a long life, its wear some steps back. It is only a shortcut.
    checkpoint     json
) with (fillfactor = 50);

-- Steps are only ever replaced from some number on. So while one row stands, so do all before it.
alter table step add column written_at timestamptz not null default now();

-- A damaged value must not stop the upgrade. Every asset is derived again after it, so such a state is simply dropped.
create function is_readable_state(state json) returns boolean language plpgsql as $$
begin
    perform (state -> 'pace' ->> 'usagePerDay')::float8;
    return num_nulls((state ->> 'asOf')::timestamptz, (state -> 'pace' ->> 'readAt')::timestamptz, (state ->> 'usage')::float8,
                     (state -> 'pace' ->> 'severity')::float8, (state -> 'state' ->> 'age')::float8, (state -> 'state' ->> 'virtualAge')::float8,
                     (state -> 'state' ->> 'sincePm')::float8, (state -> 'state' ->> 'riskFactor')::float8, state::jsonb) = 0;
exception when data_exception then
    return false;
end $$;
update asset set state = null, status = 'error', problem = 'Its stored state was damaged, and is being derived again.'
where state is not null and (not is_readable_state(state) or json_typeof(open_step -> 'run') is distinct from 'object');
drop function is_readable_state;

insert into track (asset_id, class_ids, retractions, as_of, usage, read_at, usage_per_day, usual_severity, sensed)
select id, class_ids, retractions, (state ->> 'asOf')::timestamptz, (state ->> 'usage')::float8, (state -> 'pace' ->> 'readAt')::timestamptz,
       (state -> 'pace' ->> 'usagePerDay')::float8, (state -> 'pace' ->> 'severity')::float8, state -> 'sensed'
from asset;
insert into wear (asset_id, usage, age, virtual_age, since_pm, wear_rate, risk_factor, expected, seen, fit, wake_usage)
select id, (state ->> 'usage')::float8, (state -> 'state' ->> 'age')::float8, (state -> 'state' ->> 'virtualAge')::float8,
       (state -> 'state' ->> 'sincePm')::float8, 1, (state -> 'state' ->> 'riskFactor')::float8, expected, seen,
       substring(document ->> 'fit' from '^[0-9]{1,9}$')::integer, due_usage
from asset join plan on plan.asset_id = id;
update asset set track = null, state = (state::jsonb || jsonb_build_object(
    'historyUnknown', state -> 'exposure' -> 'historyUnknown',
    'steps', (open_step -> 'run')::jsonb || jsonb_build_object(
        'first', coalesce((select max(number) from step where asset_id = asset.id and kind = 'replacement'), 0),
        'count', open_step -> 'number', 'lastUsage', 0)))::json
where state is not null;
alter table asset drop column track, drop column rules, drop column retractions, drop column open_step, drop column seen, drop column expected;
alter table plan drop column due_usage;
truncate checkpoint;

-- For other programs to read: docs/events.md says what the columns mean.
create view asset_ages as
select asset.id as asset_id, class_id, fit, as_of, wear.usage + gained as usage, age + gained as age, virtual_age + wear_rate * gained as virtual_age,
       functional_age + gained as functional_age, since_pm + gained as since_pm, risk_factor
from asset join track on track.asset_id = asset.id join wear on wear.asset_id = asset.id,
     lateral (select greatest(0, track.usage - wear.usage)
                   + case when counts_days then greatest(0, extract(epoch from now() - as_of)::float8 / 86400) else 0 end as gained) as since_planned
where wear.usage is not null and track.usage is not null;

-- The planner now has marks of classes of its own, and forecasts have a lane.
update class_mark set stage = 'learner' where stage = 'planner';
update stale_mark set lane = lane + 1 where lane >= 2;

-- Live messages are sent before bulk ones, but never before an earlier one with their key.
alter table outbox add column bulk boolean not null default false;
create index outbox_live on outbox (id) where not bulk;
create index outbox_bulk_by_key on outbox (key) where bulk;

-- These fill up again at once, and giving their pages back locks out every stage.
alter table outbox set (vacuum_truncate = false);
alter table stale_mark set (vacuum_truncate = false);
