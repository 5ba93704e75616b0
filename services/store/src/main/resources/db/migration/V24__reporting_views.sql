-- For other programs to read: docs/reporting.md says what the columns mean, and released/views.txt holds them to that.
-- A later change must replace a view and not drop it, or those who may read it lose that right.
-- It is a procedure so that it can be called later, where Fettle's user may not make a schema.
create procedure make_reporting_views() language plpgsql as $procedure$
begin
    if to_regnamespace('fettle_reporting') is null then
        create schema fettle_reporting;
    end if;

    create view class_now as
    select distinct on (class_id) class_id, version, spec from class_version order by class_id, version desc;

    create view fettle_reporting.classes as
    select class_id, version, spec ->> 'usageUnit' as usage_unit, spec ->> 'currency' as currency,
           coalesce(spec ->> 'timeZone', 'UTC') as time_zone, spec -> 'policy' ->> 'type' as policy
    from class_now;

    create view fettle_reporting.asset_ages as select * from asset_ages;
    create view fettle_reporting.item_ages as select * from item_ages;

    create view fettle_reporting.assets as
    select asset.id as asset_id, state ->> 'name' as name, asset.class_id, asset.depot,
           case when wear.problem is not null and asset.status <> 'waiting' then 'error' else asset.status end as status,
           state -> 'mission' ->> 'lessee' as lessee, usage_unit, coalesce(ages.usage, track.usage) as usage,
           case when usage_unit <> 'days' then track.usage - (state ->> 'meterOffset')::float8 end as meter,
           track.read_at, track.usage_per_day, (state ->> 'failures')::integer as failures
    from asset
        left join track on track.asset_id = asset.id
        left join wear on wear.asset_id = asset.id
        left join asset_ages as ages on ages.asset_id = asset.id
        left join fettle_reporting.classes on classes.class_id = asset.class_id;

    create view fettle_reporting.items as
    select plan.asset_id, plan.class_id, it.id as item, it.name, it.policy, it.meter as meter_id, it."usageUnit" as usage_unit,
           ages.usage, ages.age, ages.since_pm
    from plan
        cross join json_to_recordset(document -> 'items') as it (id text, name text, policy text, meter text, "usageUnit" text)
        left join item_ages as ages on ages.asset_id = plan.asset_id and ages.item = it.id;

    create view fettle_reporting.plans as
    select asset_id, class_id, revision, (document ->> 'plannedAt')::timestamptz as planned_at, clock.item, place::integer as number, job.kind,
           "dueAt" as due_at, "dueUsage" as due_usage, "dueMeter" as due_meter, overdue
    from plan,
        lateral (select null as item, document -> 'actions' as actions
                 union all select id, actions from json_to_recordset(document -> 'items') as it (id text, actions json)) as clock,
        rows from (json_to_recordset(clock.actions) as (kind text, "dueAt" timestamptz, "dueUsage" float8, "dueMeter" float8, overdue boolean))
            with ordinality as job (kind, "dueAt", "dueUsage", "dueMeter", overdue, place);

    create view fettle_reporting.jobs as
    select id as order_id, visit_id, asset_id, "classId" as class_id, depot, nullif(item, '') as item, kind, title, status,
           "raisedAt" as raised_at, "dueAt" as due_at, overdue, "scheduledStart" as scheduled_at, "startedAt" as started_at, "doneAt" as done_at,
           mechanic, vendor, reference, currency, (report ->> 'cost')::numeric as cost
    from work_order, json_to_record(document) as it (
        "classId" text, kind text, title text, "raisedAt" timestamptz, "dueAt" timestamptz, overdue boolean, "scheduledStart" timestamptz,
        "startedAt" timestamptz, "doneAt" timestamptz, vendor text, reference text, currency text, report json);

    -- PostgreSQL reads an offset in a zone's name with the other sign, and takes four of Java's zones for fixed offsets.
    create view fettle_reporting.costs as
    with class as materialized (
        select class_id, currency,
               coalesce('UTC' || translate(substring(time_zone from '^[A-Z]*([+-].*)'), '+-', '-+'),
                        '{"CET": "Europe/Brussels", "MET": "Europe/Brussels", "EET": "Europe/Athens", "WET": "Europe/Lisbon", "UT": "UTC"}'::json ->> time_zone,
                        time_zone) as zone
        from fettle_reporting.classes),
    renamed as materialized (
        select class_id, former, it ->> 'id' as id
        from class_now, json_array_elements(spec -> 'items') as it, json_array_elements_text(it -> 'formerIds') as former)
    select asset_id, step.class_id, depot, lessee,
           coalesce(renamed.id || substr(item, length(former) + 1), item) as item, kind, time, (time at time zone zone)::date as date,
           coalesce(payer, 'owner') as payer, currency, cost::numeric as cost
    from step join class using (class_id)
        left join renamed on renamed.class_id = step.class_id and former = split_part(item, '/', 1)
    where kind in ('failure', 'major-failure', 'damage', 'major-damage', 'other', 'repair', 'pm', 'replacement');
end $procedure$;

revoke execute on procedure make_reporting_views from public;

do $$
begin
    call make_reporting_views();
exception when insufficient_privilege or duplicate_table then
    raise warning 'The views for reporting are not made: %. See docs/reporting.md.', sqlerrm;
end $$;
