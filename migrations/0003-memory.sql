alter table repositories
  -- Until GitHub has said otherwise, nothing of a repository may show in a public one.
  add column is_private boolean not null default true,
  -- When its history was last read for proposals.
  add column mined_at timestamptz;

alter table decisions add column words tsvector generated always as (
  to_tsvector('english', translate(key, '-_.', '   ') || ' ' || coalesce(entry ->> 'approach', '') || ' ' ||
    left(entry ->> 'why', 20000) || ' ' || coalesce(entry ->> 'instead', '') || ' ' ||
    translate(coalesce(entry #>> '{match,packages}', ''), '@/', '  '))
) stored;
create index on decisions using gin (words);
create index on decisions (repository_id) where entry ->> 'scope' = 'owner';

-- One issue for each condition that a decision has had.
create table revisit_issues (
  repository_id bigint not null references repositories on delete cascade,
  -- A digest of the key, the condition and the date that it counts from.
  topic text not null,
  -- Null where the repository takes no issues.
  number integer,
  primary key (repository_id, topic)
);

create table observations (
  repository_id bigint not null references repositories on delete cascade,
  subject text not null,
  pull_number integer not null,
  kind text not null,
  actor text not null,
  at timestamptz not null default now(),
  primary key (repository_id, subject, pull_number, kind)
);

-- What people have told of a repository, such as how it is deployed.
create table contexts (
  repository_id bigint not null references repositories on delete cascade,
  topic text not null,
  text text not null,
  actor text not null,
  primary key (repository_id, topic)
);

create table tokens (
  hash text not null,
  repository_id bigint not null references repositories on delete cascade,
  name text not null,
  access text not null check (access in ('read', 'write')),
  created_at timestamptz not null default now(),
  primary key (hash, repository_id),
  unique (repository_id, name)
);
