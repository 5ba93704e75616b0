-- What a request asked for, and of what, in words. Older entries have only their method and path.
alter table audit add column action text;
