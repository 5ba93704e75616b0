-- `failure` is the digest of a failure's key: on its own step, and on that of a job which replaces its `estimate`. Its `cost` is then 0.
alter table step add column failure bigint, add column estimate double precision;
create index step_by_failure on step (failure) where failure is not null;
drop index step_by_time;
create index step_billed on step (class_id, kind, time) include (cost, failure, depot, lessee)
    where kind in ('failure', 'major-failure', 'repair', 'pm', 'replacement');
create index step_by_lessee on step (lessee) where lessee is not null;
create index step_by_depot on step (depot) where depot is not null;

-- Planner. The mission that a class's assets expect while they have had none of their own. It is null until any has.
create table class_mission (
    class_id text collate "C" primary key,
    typical json
);

-- A plan's reason, in parts. It is most of a plan's bytes and no stage reads it, so the `document` of a plan that has one leaves it out.
alter table plan add column why text;

-- A forecast's first 13 months are kept apart from the `later` ones. Both now begin with a bit for each figure that they hold.
-- The part that falls to no lessee has the lessee '.', and is stored only where the whole is `parted` among lessees.
alter table forecast add column later bytea, add column parted boolean not null default false;
update forecast set
    figures = '\x00000fff'::bytea || substring(figures for 13 * 48),
    later = '\x00000fff'::bytea || substring(figures from 13 * 48 + 1),
    parted = lessee = '' and exists (select from forecast as part where part.asset_id = forecast.asset_id and part.lessee <> '');
alter table forecast alter column later set not null;

-- A completion held only what it added to its failure's estimate. What its order knew becomes an event, so that the events alone give the costs.
with rated as (
    insert into event (source, id, asset_id, type, time, data)
    select '/fettle', 'rating/' || gen_random_uuid(), job.asset_id, 'fettle.maintenance.rated', job.time,
        jsonb_build_object('source', job.source, 'id', job.id, 'wholeCost', it.document -> 'report' -> 'cost',
            'failure', jsonb_build_object('source', mended.source, 'id', mended.id))
    from work_order as it
    join event as job on job.asset_id = it.asset_id and job.type = 'fettle.maintenance.done' and job.source = '/fettle'
        and job.data ->> 'workOrderId' = it.id::text and job.data ->> 'kind' = it.document ->> 'kind'
    cross join lateral (
        select it.document -> 'failure' ->> 'source' as source, it.document -> 'failure' ->> 'id' as id
        where it.document -> 'failure' ->> 'id' is not null
        union all
        (select source, id from event as failure
         where job.data ->> 'kind' = 'replacement' and asset_id = job.asset_id and type = 'fettle.failure.occurred'
             and data ->> 'kind' = 'major' and not retracted and time <= job.time
             and not exists (select from event as earlier
                 where asset_id = job.asset_id and type = 'fettle.maintenance.done' and data ->> 'kind' = 'replacement' and not retracted
                     and earlier.time >= failure.time and earlier.time < job.time)
         order by data -> 'cost' is null, time, source, id limit 1)) as mended
    where it.status = 'done' and json_typeof(it.document -> 'report' -> 'cost') = 'number'
    returning *)
insert into outbox (topic, key, payload, since)
select 'fettle.events', asset_id, json_build_object(
    'specversion', '1.0', 'id', id, 'source', source, 'type', type, 'subject', asset_id,
    'time', to_char(time at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), 'datacontenttype', 'application/json', 'data', data)::text, now()
from rated;
