import { memoizeWeakly } from '../source/lists.ts';
import type { Day } from './dates.ts';
import { termsOf } from './revisit/condition.ts';
import { evaluateCondition, factNamesOf, type RevisitStatus } from './revisit/evaluate.ts';
import { parseCondition } from './revisit/parse.ts';
import type { Facts } from './team-facts.ts';

export const DECISIONS_PATHS = ['.github/decisions.yml', '.github/decisions.yaml'] as const;

export const KINDS = ['rejection', 'constraint', 'failure', 'convention', 'note'] as const;
export const STATUSES = ['proposed', 'active', 'superseded', 'retired'] as const;
export const ENFORCEMENTS = ['block', 'warn', 'note'] as const;

export const SOURCES = ['file', 'command', 'adr', 'history', 'pull', 'agent'] as const;

/** For what someone with write access has stated. */
export const STATED_CERTAINTY = 0.9;

export interface Matcher {
  packages?: string[];
  /** Ids from the catalog. */
  patterns?: string[];
  smells?: string[];
  files?: string[];
  /** ast-grep patterns. */
  code?: string[];
  /** RE2 expressions, for added lines. */
  text?: string[];
  paths?: string[];
  except?: string[];
}

/** Its fields are named as in `decisions.yml`. */
export interface Decision {
  key: string;
  kind: (typeof KINDS)[number];
  status: (typeof STATUSES)[number];
  enforce: (typeof ENFORCEMENTS)[number];
  certainty: number;
  why: string;
  /** What was rejected, in the words of whoever said so. */
  approach?: string;
  instead?: string;
  decided?: string;
  decided_by?: string;
  revisit_when?: string;
  match: Matcher;
  /** `proposed` marks what an agent has added to a decision in force, until a person confirms it. */
  links: { to: string; relation: string; note?: string; proposed?: boolean }[];
  resources: {
    name: string;
    url?: string;
    path?: string;
    type?: string;
    note?: string;
    proposed?: boolean;
  }[];
  /** What an agent called it, and whatever else it said. */
  signal_type?: string;
  meta?: Record<string, unknown>;
  /** `path` is the file for `file` and `adr`, an address for `command` and `pull`, the commit for `history`, and a label for `agent`. */
  source: { type: (typeof SOURCES)[number]; path: string };
  /** It holds in all of its owner's repositories. */
  scope?: 'owner';
}

export function hasMatcher({ packages, patterns, smells, files, code, text }: Matcher): boolean {
  return [packages, patterns, smells, files, code, text].some((list) => list?.length);
}

export function defaultEnforcement(kind: Decision['kind'], match: Matcher): Decision['enforce'] {
  if (!hasMatcher(match) || kind === 'note') return 'note';
  return kind === 'rejection' || kind === 'constraint' ? 'block' : 'warn';
}

export function isLive({ status }: Decision): boolean {
  return status === 'active' || status === 'proposed';
}

export function revisitStatus(
  { revisit_when, decided }: Decision,
  facts: Facts,
  today: Day,
): RevisitStatus | undefined {
  return revisit_when === undefined
    ? undefined
    : evaluateCondition(parseCondition(revisit_when), { facts, today, decided });
}

/** The names of the facts that a decision's condition asks about. */
export const factsAskedBy = memoizeWeakly(({ revisit_when }: Decision): readonly string[] =>
  revisit_when === undefined ? [] : termsOf(parseCondition(revisit_when)).flatMap(factNamesOf),
);

/** How a decision bears on a change that matches it. */
export type Standing = 'blocking' | 'warning' | 'note' | 'proposed' | 'due' | 'waived';

export function standingOf(
  decision: Decision,
  revisit: RevisitStatus | undefined,
  isWaived: boolean,
): Standing {
  if (decision.status === 'proposed') return 'proposed';
  // A constraint comes from outside, so it holds until someone retires it.
  if (revisit?.result === 'met' && decision.kind !== 'constraint') return 'due';
  if (isWaived) return 'waived';
  return ({ block: 'blocking', warn: 'warning', note: 'note' } as const)[decision.enforce];
}

/** Without the rejections that are due for another look. */
export function holdingToday(decisions: readonly Decision[], facts: Facts, today: Day): Decision[] {
  return decisions.filter(
    (decision) => standingOf(decision, revisitStatus(decision, facts, today), false) !== 'due',
  );
}
