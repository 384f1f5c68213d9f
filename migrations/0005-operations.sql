-- Set when the app is uninstalled, and not when it is suspended. Retention counts from here.
alter table repositories add column uninstalled_at timestamptz;

-- When each recurring chore last ran to its end.
create table marks (
  name text primary key,
  at timestamptz not null
);
