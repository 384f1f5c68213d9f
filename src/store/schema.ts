import type { ColumnType, Generated, Kysely } from 'kysely';
import type { Decision } from '../memory/decision.ts';
import type { Observation } from '../memory/learning.ts';
import type { Fact } from '../memory/team-facts.ts';
import type { Replacement } from '../refactor/patch.ts';
import type { Mode, Overrides } from '../review/modes/mode.ts';
import type { CheckTarget } from './jobs.ts';

/** Written as JSON text, read as data. */
type Json<T> = ColumnType<T, string, string>;

interface InRepository {
  repository_id: number;
}

export interface CommandOutcome {
  /** Markdown. Empty when the command gets no answer. */
  reply: string;
  /** Whose checks it may change. `afresh` posts a new run for this pull request even if it says the same. */
  recheck?: 'this' | 'afresh' | 'all';
  /** To be posted on the diff as well, since only there can it be applied. */
  suggestion?: Replacement & { head: string; summary: string };
}

/** The tables of `migrations/`. */
export interface Schema {
  repositories: {
    id: number;
    installation_id: number;
    owner: string;
    name: string;
    removed_at: Date | null;
    is_private: Generated<boolean>;
    mined_at: Date | null;
    uninstalled_at: Date | null;
  };
  marks: { name: string; at: Date };
  decisions: InRepository & { key: string; entry: Json<Decision>; file_digest: string | null };
  decision_history: InRepository & {
    id: Generated<number>;
    key: string;
    action: string;
    actor: string;
    entry: Json<Decision>;
    at: Generated<Date>;
  };
  facts: InRepository & { name: string; source: Fact['source']; value: string; origin: string; at: Date };
  waivers: InRepository & {
    pull_number: number;
    key: string;
    reason: string;
    actor: string;
    at: Generated<Date>;
  };
  dismissals: InRepository & {
    pull_number: number;
    rule: string;
    prints: string;
    reason: string;
    actor: string;
    at: Generated<Date>;
  };
  pauses: InRepository & { pull_number: number; paused: boolean; at: Date };
  checks: InRepository & {
    subject: string;
    head_sha: string;
    target: Json<CheckTarget>;
    finished: boolean;
  };
  commands: InRepository & {
    comment: string;
    position: number;
    actor: string;
    outcome: Json<CommandOutcome>;
    at: Date;
  };
  revisit_issues: InRepository & { topic: string; number: number | null };
  observations: InRepository & {
    subject: string;
    pull_number: number;
    kind: Observation['kind'];
    actor: string;
    at: Generated<Date>;
  };
  contexts: InRepository & { topic: string; text: string; actor: string };
  tokens: InRepository & {
    hash: string;
    name: string;
    access: 'read' | 'write';
    created_at: Generated<Date>;
  };
  mode_overrides: InRepository & {
    pull_number: number;
    mode: Mode;
    setting: NonNullable<Overrides[Mode]>;
    at: Date;
  };
  uses: InRepository & { pull_number: number; kind: 'pattern' | 'decision'; subject: string };
  announcements: InRepository & { number: number; topic: string };
  evidence: InRepository & {
    id: Generated<number>;
    key: string;
    supports: boolean;
    note: string;
    actor: string;
    applied: Generated<boolean>;
    at: Generated<Date>;
  };
  agent_contexts: InRepository & { topic: string; value: Json<unknown>; actor: string };
  agent_activity: InRepository & { actor: string; updates: number; interactions: number; at: Date };
  reviews: InRepository & {
    pull_number: number;
    title: string;
    conclusion: string;
    verdict: string;
    commented: Json<string[]>;
    at: Date;
  };
  surveys: InRepository & { patterns: Json<{ name: string; amount: number }[]>; at: Date };
  file_facts: InRepository & { key: string; extraction: string; at: Generated<Date> };
}

export type Db = Kysely<Schema>;

/** The database, or a transaction on it, for one repository's rows. */
export interface RepositoryDb {
  db: Db;
  repositoryId: number;
}
