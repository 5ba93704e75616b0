-- `stated_payer` is what the event said. `payer` is that, or for a job that says nothing its failure's. Null is the owner.
alter table step add column stated_payer text collate "C", add column payer text collate "C";
drop index step_billed;
create index step_billed on step (class_id, kind, time) include (cost, failure, depot, lessee, payer)
    where kind in ('failure', 'major-failure', 'damage', 'major-damage', 'other', 'repair', 'pm', 'replacement');
create index step_recharged on step (lessee, time) where payer = 'lessee';

-- The `slot` of an order that is done is when its work really ran.
update work_order set slot = tstzrange(
        least(done_at - interval '1 second', (document ->> 'startedAt')::timestamptz), done_at)
from (select seq as done_seq, (document ->> 'doneAt')::timestamptz as done_at from work_order where status = 'done') as done
where seq = done_seq and done_at is not null;

-- The mechanic that an order is given to.
alter table work_order add column mechanic text collate "C";
create index work_order_by_mechanic on work_order (mechanic) where live;
