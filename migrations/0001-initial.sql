-- Everything hangs off GitHub's repository id, so renames and transfers lose nothing.
create table repositories (
  id bigint primary key,
  installation_id bigint not null,
  owner text not null,
  name text not null,
  -- Set while the app has no access. The memory stays, for when it is installed again.
  removed_at timestamptz
);
create index on repositories (installation_id);

create table decisions (
  repository_id bigint not null references repositories on delete cascade,
  -- In lower case. `entry` has the key as it was written.
  key text not null,
  entry jsonb not null,
  -- Of the entry in decisions.yml when it was last read. Null for one that the file does not hold.
  file_digest text,
  primary key (repository_id, key)
);

-- Append-only.
create table decision_history (
  id bigint generated always as identity primary key,
  repository_id bigint not null,
  key text not null,
  action text not null,
  actor text not null,
  entry jsonb not null,
  at timestamptz not null default now(),
  foreign key (repository_id, key) references decisions on delete cascade
);
create index on decision_history (repository_id, key);

create table facts (
  repository_id bigint not null references repositories on delete cascade,
  name text not null,
  source text not null check (source in ('reported', 'measured')),
  value text not null,
  -- Who reported it, or the commit at which it was measured.
  origin text not null,
  at timestamptz not null,
  primary key (repository_id, name, source)
);

create table waivers (
  repository_id bigint not null references repositories on delete cascade,
  pull_number integer not null,
  key text not null,
  reason text not null,
  actor text not null,
  at timestamptz not null default now(),
  primary key (repository_id, pull_number, key)
);

-- Each check that was begun. A fork's check events name no pull request, so this is how a re-run finds it.
create table checks (
  repository_id bigint not null references repositories on delete cascade,
  subject text not null,
  head_sha text not null,
  target jsonb not null,
  finished boolean not null default false,
  primary key (repository_id, subject, head_sha)
);
create index on checks (repository_id, head_sha);

-- A command's outcome is stored with its effect, so a retry replies without acting again.
create table commands (
  repository_id bigint not null references repositories on delete cascade,
  comment text not null,
  position integer not null,
  actor text not null,
  outcome jsonb not null,
  at timestamptz not null,
  primary key (repository_id, comment, position)
);
create index on commands (repository_id, actor, at);

-- A cache: any row may be deleted. `key` is the blob id, the extension and the extractor's version.
create table file_facts (
  repository_id bigint not null references repositories on delete cascade,
  key text not null,
  -- JSON, as text because jsonb refuses the NUL that a string literal in the code may hold.
  extraction text not null,
  at timestamptz not null default now(),
  primary key (repository_id, key)
);
