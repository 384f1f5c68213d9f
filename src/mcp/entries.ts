import { SIGNAL_TYPES } from '../memory/agent-entry.ts';
import { dayOf } from '../memory/dates.ts';
import { isLive, revisitStatus, type Decision } from '../memory/decision.ts';
import { isKey, KEY_RULE, lookupKey } from '../memory/decisions-file.ts';
import { describeMatcher } from '../report/decisions.ts';
import type { Memory } from '../review/modes/recall.ts';
import { InputError } from '../source/problem.ts';
import { unknownName } from '../source/wording.ts';
import { decisionsInForce, lockDecision } from '../store/decisions.ts';
import type { RepositoryDb } from '../store/schema.ts';
import { readFacts } from '../store/team-facts.ts';
import { text } from './tool.ts';

export const keyInput = text(100).refine((key) => isKey(key.normalize()), KEY_RULE);
export const signalInput = text(20)
  .refine((type) => SIGNAL_TYPES.includes(type.toLowerCase()), `Expected one of ${SIGNAL_TYPES.join(', ')}`)
  .describe(
    'event (a rejection, or a note), claim (a constraint), pattern (a failure), preference (a convention), competence or state (notes)',
  );

export async function readMemory(scope: RepositoryDb): Promise<Memory> {
  return {
    decisions: await decisionsInForce(scope),
    facts: await readFacts(scope),
    today: dayOf(new Date()),
  };
}

/** A key that is taken by an entry of another signal type gets its own type appended. */
export function typedKey(key: string, signalType: string): string {
  return `${key}.${signalType.toLowerCase()}`;
}

export function entryWithKey(decisions: readonly Decision[], key: string): Decision | undefined {
  return decisions.find((decision) => lookupKey(decision.key) === lookupKey(key));
}

export interface Named {
  /** The argument that holds the key. */
  field: string;
  key: string;
  signalType?: string;
}

export async function findEntry(scope: RepositoryDb, { field, key, signalType }: Named): Promise<Decision> {
  const all = await decisionsInForce(scope);
  const found =
    (signalType === undefined ? undefined : entryWithKey(all, typedKey(key, signalType))) ??
    entryWithKey(all, key);
  if (found) return found;
  throw new InputError(
    `\`${field}\`: ${unknownName(
      'key',
      key,
      all.filter(isLive).map((decision) => decision.key),
    )}`,
  );
}

/** An entry that is about to be changed. */
export async function lockEntry(scope: RepositoryDb, named: Named): Promise<Decision> {
  const { key, scope: reach } = await findEntry(scope, named);
  const own = reach === 'owner' ? undefined : await lockDecision(scope, key);
  if (!own)
    throw new InputError(`\`${named.field}\`: \`${key}\` is owner-wide, and only an admin can change it.`);
  if (!isLive(own)) throw new InputError(`\`${named.field}\`: \`${key}\` is ${own.status}.`);
  return own;
}

export function entryJson(decision: Decision, { facts, today }: Omit<Memory, 'decisions'>): object {
  return {
    ...decision,
    matches: describeMatcher(decision.match),
    revisit: revisitStatus(decision, facts, today)?.result,
    resources: decision.resources.map(({ path, url = path, ...resource }) => ({ ...resource, url })),
  };
}
