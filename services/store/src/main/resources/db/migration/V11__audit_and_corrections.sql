-- What a request asked for, and of what, in words. Older entries have only their method and path.
alter table audit add column action text;

-- Dispatcher. A repair order finds the correction that has taken the place of its failure.
create index event_by_corrected on event (asset_id, (data -> 'corrects' ->> 'id'))
    where data -> 'corrects' is not null;
