create table dismissals (
  repository_id bigint not null references repositories on delete cascade,
  pull_number integer not null,
  rule text not null,
  -- The finding's fingerprint and aliases, with spaces between. Empty for all of the rule's findings.
  prints text not null,
  reason text not null,
  actor text not null,
  at timestamptz not null default now(),
  primary key (repository_id, pull_number, rule, prints)
);

-- The latest `pause` or `resume` of each pull request.
create table pauses (
  repository_id bigint not null references repositories on delete cascade,
  pull_number integer not null,
  paused boolean not null,
  at timestamptz not null,
  primary key (repository_id, pull_number)
);
