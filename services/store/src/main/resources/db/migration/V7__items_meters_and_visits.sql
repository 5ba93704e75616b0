-- A step that names an `item` is that item's, and its `effect` holds what was done. An item's fits are kept like a class's,
-- under the class's id, the character U+001F and the item's id.
alter table step add column item text collate "C";

-- Tracker. The steps on an asset's further meters. Costs stand only in `step`.
create table meter_step (
    time     timestamptz not null,
    usage    double precision not null,
    severity double precision not null,
    working  double precision not null,
    number   integer not null,
    watched  boolean not null,
    asset_id text collate "C" not null,
    meter    text collate "C" not null,
    class_id text collate "C" not null,
    kind     text collate "C" not null,
    item     text collate "C",
    effect   json,
    primary key (asset_id, meter, number)
);

-- The latest usage on each further meter, in the order of the `meters` in the asset's state.
alter table track add column meters json;

-- Planner. The usage on each further meter at which it asks to be woken, and the wear of each item.
alter table wear add column wake_meters jsonb, add column items json;

-- For other programs to read: docs/items.md says what the columns mean.
create view item_ages as
select asset.id as asset_id, asset.class_id, it.id as item, it.meter, it.fit, as_of, it.usage + gained as usage, it.age + gained as age,
       "virtualAge" + "wearRate" * gained as virtual_age, "functionalAge" + gained as functional_age, "sincePm" + gained as since_pm,
       "riskFactor" as risk_factor
from asset join track on track.asset_id = asset.id join wear on wear.asset_id = asset.id,
     json_to_recordset(wear.items) as it (id text, meter text, fit integer, usage float8, age float8, "virtualAge" float8, "functionalAge" float8,
                                          "sincePm" float8, "wearRate" float8, "riskFactor" float8, "countsDays" boolean),
     lateral (select coalesce((
         select (track.meters -> 'latest' -> (place::integer - 1) ->> 'usage')::float8
         from json_array_elements(asset.state -> 'meters') with ordinality as meters (facts, place)
         where facts ->> 'id' = it.meter), track.usage) as latest) as read,
     lateral (select greatest(0, latest - it.usage)
                   + case when "countsDays" then greatest(0, extract(epoch from now() - as_of)::float8 / 86400) else 0 end as gained) as since_planned;

-- When each item's next job comes within the lead time, where a plan has items. `order_at` is the first of them.
alter table plan add column order_times json;

-- The names of the jobs that come next, where they are items'.
alter table listing add column jobs text;

-- Rows with an `item` hold that item's part of the forecast.
alter table forecast add column item text collate "C" not null default '', drop constraint forecast_pkey, add primary key (asset_id, lessee, item);
drop index forecast_by_class;
create index forecast_by_class on forecast (item, class_id);

-- Each item has a current order of its own. The machine's own has the item ''.
alter table work_order add column item text collate "C" not null default '', add column visit_id uuid;
drop index one_current_order;
create unique index one_current_order on work_order (asset_id, item) where current;
create index work_order_by_visit on work_order (visit_id) where visit_id is not null;
