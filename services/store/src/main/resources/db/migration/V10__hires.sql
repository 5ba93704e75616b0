-- A hire is found by its reference, in any letter case and on any machine.
create index event_by_mission on event (lower(data ->> 'missionId'), asset_id, time)
    where type in ('fettle.mission.booked', 'fettle.mission.started', 'fettle.mission.ended', 'fettle.mission.cancelled');

-- When its last hire ended, so that the timeline finds past hires without reading histories. The planner fills it in.
alter table listing add column returned_at timestamptz;
create index listing_by_booked_lessee on listing using gin (booked_lessees) where booked_lessees <> '{}';
