import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { addDays, type Day } from '../memory/dates.ts';
import { factsAskedBy, type Decision } from '../memory/decision.ts';
import { normalKey, parseDecisions } from '../memory/decisions-file.ts';
import { countPeople, TEAM, TEAM_WINDOW_DAYS, type Facts } from '../memory/team-facts.ts';
import { DEFAULT_CONFIG, type ExtendsReader } from '../review/config.ts';
import { NO_ALLOWANCES, type Policy } from '../review/policy.ts';
import { readConfig, readDecisions } from '../review/settings-files.ts';
import { decode } from '../source/decode.ts';
import type { Author } from '../source/git.ts';
import { codeOf, describeProblem, InputError, messageOf } from '../source/problem.ts';
import { MAX_FILE_BYTES, OVERSIZED, type Snapshot } from '../source/snapshot.ts';

export function readDecisionsFile(cwd: string, file: string | undefined): Decision[] {
  if (file === undefined) return [];
  let bytes: Buffer | undefined;
  try {
    bytes =
      statSync(resolve(cwd, file)).size <= MAX_FILE_BYTES ? readFileSync(resolve(cwd, file)) : undefined;
  } catch (error) {
    throw new InputError(
      `--decisions: \`${file}\` ${codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read: ${messageOf(error)}`}.`,
    );
  }
  if (!bytes) throw new InputError(`--decisions: \`${file}\` is ${OVERSIZED}.`);
  const { value, problems } = parseDecisions(file, decode(bytes));
  if (problems) throw new InputError(problems.map(describeProblem).join('\n'));
  return value;
}

export interface PolicySources {
  snapshot: Snapshot;
  /** These replace the snapshot's own decisions of the same key. */
  extra: readonly Decision[];
  today: Day;
  readExtended: ExtendsReader;
  /** Nothing, when the history is not at hand. */
  authorsSince(day: Day): Promise<Author[] | undefined>;
}

/** The policy that a repository's files give, with no database. */
export async function filePolicy(sources: PolicySources): Promise<Policy> {
  const { snapshot, extra, today, readExtended } = sources;
  const config = await readConfig(snapshot, readExtended);
  const stored = await readDecisions(snapshot);
  const decisions = [
    ...new Map([...(stored.value ?? []), ...extra].map((decision) => [normalKey(decision.key), decision])),
  ]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, decision]) => decision);
  return {
    ...{ ...NO_ALLOWANCES, config: config.value ?? DEFAULT_CONFIG, decisions, today, readExtended },
    facts: await measureFacts(sources, decisions),
    problems: { config: config.problems ?? [], decisions: stored.problems ?? [] },
  };
}

async function measureFacts(sources: PolicySources, decisions: Decision[]): Promise<Facts> {
  const { today } = sources;
  const isAsked = decisions.some((decision) => factsAskedBy(decision).includes(TEAM));
  const authors = isAsked ? await sources.authorsSince(addDays(today, -TEAM_WINDOW_DAYS)) : undefined;
  return new Map(
    authors ? [[TEAM, { value: String(countPeople(authors)), source: 'measured', date: today }]] : [],
  );
}
