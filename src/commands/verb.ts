import type { Indexing } from '../facts/load-project.ts';
import type { Day } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import type { Facts } from '../memory/team-facts.ts';
import type { Block } from '../report/document.ts';
import type { Config } from '../review/config.ts';
import type { ModeState } from '../review/modes/mode.ts';
import type { Change } from '../source/change.ts';
import { InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import type { CommandOutcome, RepositoryDb } from '../store/schema.ts';

/** Each question is put to GitHub. */
export interface Caller {
  isAuthor: boolean;
  canWrite(): Promise<boolean>;
  isAdmin(): Promise<boolean>;
}

/** What a comment command can see. Each part is fetched only if it is asked for. */
export interface CommandContext {
  actor: string;
  caller: Caller;
  /** For reading. Writing goes through the outcome. */
  store: RepositoryDb;
  at: Date;
  today: Day;
  /** The address of the comment. */
  url: string;
  /** None in an issue. */
  pull?: number;
  indexing: Indexing;
  /** In a review thread that the app began, the finding that it is about. */
  finding(): Promise<{ rule: string; prints: string[] } | undefined>;
  config(): Promise<Config>;
  /** The owner-wide ones too. */
  decisions(): Promise<Decision[]>;
  /** With the measurements that these decisions' conditions ask for. */
  facts(decisions: readonly Decision[]): Promise<Facts>;
  defaultBranch(): Promise<Snapshot>;
  /** Of the pull request or the issue, as it is now. */
  modes(): Promise<ModeState[]>;
  /** The pull request's head and its changed files. In an issue, the default branch and all of it. */
  code(): Promise<{ snapshot: Snapshot; paths: string[]; pull?: { head: string; change: Change } }>;
}

export interface Outcome {
  blocks: Block[];
  /** Stored in one transaction with the reply. */
  write?: (scope: RepositoryDb) => Promise<void>;
  recheck?: CommandOutcome['recheck'];
  suggestion?: CommandOutcome['suggestion'];
}

export interface Verb {
  name: string;
  alias?: string;
  usage: string;
  summary: string;
  /** `author` is open to the pull request's author as well as to those with write access. */
  access: 'author' | 'write';
  /** `text` is what follows the verb. Bad input is an `InputError`. */
  run(text: string, context: CommandContext): Promise<Outcome>;
}

export function pullOf({ pull }: CommandContext, verb: string): number {
  if (pull === undefined)
    throw new InputError(`\`/patterns ${verb}\` belongs to a pull request. Give the command there.`);
  return pull;
}
