-- What `/patterns mode` has set for one pull request.
create table mode_overrides (
  repository_id bigint not null references repositories on delete cascade,
  pull_number integer not null,
  mode text not null,
  setting text not null check (setting in ('force', 'disable', 'auto')),
  at timestamptz not null,
  primary key (repository_id, pull_number, mode)
);

-- The patterns and decisions that each pull request names, as of its latest review.
create table uses (
  repository_id bigint not null references repositories on delete cascade,
  pull_number integer not null,
  kind text not null check (kind in ('pattern', 'decision')),
  subject text not null,
  primary key (repository_id, pull_number, kind, subject)
);

-- What has been said once and must not be said again, even if its comment is deleted.
create table announcements (
  repository_id bigint not null references repositories on delete cascade,
  number integer not null,
  topic text not null,
  primary key (repository_id, number, topic)
);

-- What agents have seen for or against a decision.
create table evidence (
  id bigint generated always as identity primary key,
  repository_id bigint not null,
  key text not null,
  supports boolean not null,
  note text not null,
  actor text not null,
  applied boolean not null default false,
  at timestamptz not null default now(),
  foreign key (repository_id, key) references decisions on delete cascade
);
create index on evidence (repository_id, key);

-- What agents have said of a repository. It stands beside `contexts`, and never replaces what a person told.
create table agent_contexts (
  repository_id bigint not null references repositories on delete cascade,
  topic text not null,
  value jsonb not null,
  actor text not null,
  primary key (repository_id, topic)
);

create table agent_activity (
  repository_id bigint not null references repositories on delete cascade,
  actor text not null,
  updates bigint not null,
  interactions bigint not null,
  at timestamptz not null,
  primary key (repository_id, actor)
);
