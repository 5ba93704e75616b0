-- The value of a duty signal whose effect is learned. The step's severity is then the stated one.
alter table step add column duty double precision;
alter table meter_step add column duty double precision;

-- A lessee's usual severity is read from the steps of its last hires in a class.
create index step_hires on step (class_id, lessee, time) where kind = 'mission' and lessee is not null;
