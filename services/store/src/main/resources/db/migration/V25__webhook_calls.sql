-- `headers` is sealed, and `header_names` is what can be shown of it.
alter table webhook
    add column method       text not null default 'post',
    add column template     text,
    add column headers      text,
    add column header_names text[] not null default '{}';

-- A plan's delivery has an id made from its asset's as `order_id`. Only the newest is kept.
create index delivery_of_plan on delivery (order_id) where type = 'fettle.plan.revised';
