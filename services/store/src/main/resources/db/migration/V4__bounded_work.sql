-- A mark keeps every cause. Its lane is the number of a Lane, and `problem` says why a parked one failed.
-- `replay_from` is the earliest time at which the history holds something that the asset's state does not.
drop index stale_mark_of_edits;
alter table stale_mark
    alter column cause type text[] using array[cause],
    alter column bulk type smallint using bulk::integer,
    add column replay_from timestamptz,
    add column problem text;
alter table stale_mark rename column cause to causes;
alter table stale_mark rename column bulk to lane;
create index stale_mark_of_edits on stale_mark (id) where stage = 'tracker' and 'class-edit' = any(causes);

-- Why the tracker must go through a class's assets.
alter table class_mark add column cause text not null default 'refit';

-- Tracker. The Tracking.FORMAT that every asset has been derived under, or is marked for.
create table tracking_format (format integer not null);
insert into tracking_format values (3);

-- Both are only shortcuts, and those of format 3 can be far larger than their histories.
truncate checkpoint;
update asset set track = null where octet_length(track) > 8192;

-- What reading a row costs, known without reading it.
alter table asset add column bytes integer not null generated always as (coalesce(octet_length(state::text), 0)) stored;
alter table plan add column bytes integer not null generated always as (octet_length(document::text)) stored;

-- So that revisions go on where a damaged document has to be made again.
alter table plan add column revision bigint not null default 0;
update plan set revision = (document ->> 'revision')::bigint where document ->> 'revision' ~ '^[0-9]{1,18}$';
alter table forecast add column revision bigint not null default 0;
update forecast set revision = (basis -> 'announced' ->> 'revision')::bigint where basis -> 'announced' ->> 'revision' ~ '^[0-9]{1,18}$';

-- When the depot's timetable was last searched afresh, and not just mended.
alter table schedule add column searched_at timestamptz;

create index event_by_order on event (asset_id, lower(data ->> 'workOrderId'), (data ->> 'kind'), time)
    where type = 'fettle.maintenance.done' and data ->> 'workOrderId' is not null;

-- What a PM took from its work order becomes an event, so that the events alone give the ages.
insert into event (source, id, asset_id, type, time, data)
select '/fettle', 'rating/' || gen_random_uuid(), asset_id, 'fettle.maintenance.rated', time,
       jsonb_build_object('source', source, 'id', id, 'effectiveness', order_effectiveness)
from event
where type = 'fettle.maintenance.done' and order_effectiveness is not null
  and data ->> 'effectiveness' is null and data ->> 'kind' = 'pm';
alter table event drop column order_effectiveness;
insert into outbox (topic, key, payload, since)
select 'fettle.events', asset_id, json_build_object(
        'specversion', '1.0', 'id', id, 'source', source, 'type', type, 'subject', asset_id,
        'time', to_char(time at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), 'datacontenttype', 'application/json', 'data', data)::text, now()
from event where type = 'fettle.maintenance.rated';

-- Chains of retractions are now followed by their references. Many sources may use one id.
drop index event_by_target;
create index event_by_target on event ((data ->> 'id'), (data ->> 'source')) where type = 'fettle.event.retracted';
insert into stale_mark (stage, asset_id, causes, lane, since, replay_from)
select 'tracker', id, '{upgrade}', 1, now(), '1900-01-01Z' from asset where retractions > 0;

-- A failure may need another repair order, once what closed the first is retracted.
drop index one_repair_a_failure;
create index work_order_by_failure on work_order ((document -> 'failure' ->> 'id'), (document -> 'failure' ->> 'source'))
    where document -> 'failure' ->> 'id' is not null;
create unique index one_live_repair_a_failure on work_order ((document -> 'failure' ->> 'source'), (document -> 'failure' ->> 'id'))
    where live and document -> 'failure' ->> 'id' is not null;

-- Completions that were rejected because another event had their id go out again.
insert into outbox (topic, key, payload, since)
select distinct on (work_order.id) 'fettle.events', asset_id, convert_from(value, 'UTF8'), now()
from rejection join work_order
    on asset_id = rejection.document ->> 'assetId' collate "C" and status = 'done'
    and position(convert_to('{"specversion":"1.0","id":"work-order/' || work_order.id || '/done","source":"/fettle",', 'UTF8') in value) = 1
where rejection.document ->> 'reason' like '%already used for an event with other content';

-- Rejections are now pruned, so their number is kept apart.
alter table rejection add column stored_at timestamptz not null default now();
create table rejection_count (total bigint not null);
insert into rejection_count select count(*) from rejection;

-- Tracker. Offsets of fettle.events that Kafka had deleted before they were read. The gateway sets `dismissed`.
create table lost_range (
    topic_id    text not null,
    partition   integer not null,
    from_offset bigint not null,
    to_offset   bigint not null,
    noticed_at  timestamptz not null default now(),
    dismissed   boolean not null default false,
    primary key (topic_id, partition, from_offset)
);
