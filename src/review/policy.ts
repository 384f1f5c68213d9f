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

/** What a change is held to. It comes from the default branch and the database, never from the change. */
export interface Policy {
  config: Config;
  decisions: readonly Decision[];
  facts: Facts;
  waivers: readonly Waiver[];
  today: Day;
  /** Faults in the files that the config and the decisions come from. */
  problems: { config: Problem[]; decisions: Problem[] };
  readExtended: ExtendsReader;
}
