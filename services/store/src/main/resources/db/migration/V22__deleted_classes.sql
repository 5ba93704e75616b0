-- Gateway. A class that no asset's history names can be deleted, with its versions. Each row tells the processes' catalogs of one.
create table class_removal (
    seq      bigint generated always as identity primary key,
    class_id text collate "C" not null
);
