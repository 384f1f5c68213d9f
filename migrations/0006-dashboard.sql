-- The latest review of each pull request.
create table reviews (
  repository_id bigint not null references repositories on delete cascade,
  pull_number integer not null,
  title text not null,
  conclusion text not null,
  verdict text not null,
  -- The rules and decisions that have had a comment there, in any review.
  commented jsonb not null,
  at timestamptz not null,
  primary key (repository_id, pull_number)
);

-- How often each pattern occurs on the default branch.
create table surveys (
  repository_id bigint primary key references repositories on delete cascade,
  patterns jsonb not null,
  at timestamptz not null
);
