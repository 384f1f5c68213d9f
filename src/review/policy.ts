import type { Day } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import type { Facts } from '../memory/team-facts.ts';
import type { Problem } from '../source/problem.ts';
import type { Config, ExtendsReader } from './config.ts';

export interface Waiver {
  key: string;
  reason: string;
  by: string;
}

/** Someone with write access has waved a piece of advice away, for one pull request. */
export interface Dismissal {
  rule: string;
  /** The fingerprint and aliases of one finding. With none, it covers all of the rule's. */
  prints: string[];
  reason: string;
  by: string;
}

/** What people have allowed in the pull requests behind a change. */
export interface Allowances {
  waivers: readonly Waiver[];
  dismissals: readonly Dismissal[];
}

export const NO_ALLOWANCES: Allowances = { waivers: [], dismissals: [] };

/** What a change is held to. It comes from the default branch and the database, never from the change. */
export interface Policy extends Allowances {
  config: Config;
  decisions: readonly Decision[];
  facts: Facts;
  today: Day;
  /** Faults in the files that the config and the decisions come from. */
  problems: { config: Problem[]; decisions: Problem[] };
  readExtended: ExtendsReader;
}
