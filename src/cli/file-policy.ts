import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FactsCache } from '../facts/load.ts';
import { addDays, type Day } from '../memory/dates.ts';
import { factsAskedBy, type Decision } from '../memory/decision.ts';
import { normalKey, parseDecisions } from '../memory/decisions-file.ts';
import { measureTree } from '../memory/measure.ts';
import { countPeople, measured, TEAM, TEAM_WINDOW_DAYS, type Facts } from '../memory/team-facts.ts';
import { DEFAULT_CONFIG, type Config, type ExtendsReader } from '../review/config.ts';
import { NO_ALLOWANCES, type Policy } from '../review/policy.ts';
import { adrPathsIn, readConfig, readDecisions, readRecords } from '../review/settings-files.ts';
import { decode } from '../source/decode.ts';
import { digest } from '../source/digest.ts';
import type { Author } from '../source/git.ts';
import { memoize } from '../source/lists.ts';
import { codeOf, describeProblem, InputError, messageOf } from '../source/problem.ts';
import { MAX_FILE_BYTES, type Snapshot } from '../source/snapshot.ts';
import type { Parsed } from '../source/yaml-file.ts';

/** A file named on the command line, parsed. */
export function readNamedFile<T>(
  cwd: string,
  file: string,
  parse: (path: string, text: string) => Parsed<T>,
  maxBytes = MAX_FILE_BYTES,
): T {
  let bytes: Buffer | undefined;
  try {
    bytes = statSync(resolve(cwd, file)).size <= maxBytes ? readFileSync(resolve(cwd, file)) : undefined;
  } catch (error) {
    throw new InputError(
      `\`${file}\` ${codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read: ${messageOf(error)}`}.`,
    );
  }
  if (!bytes) throw new InputError(`\`${file}\` is larger than the ${maxBytes / MAX_FILE_BYTES} MB limit.`);
  const { value, problems } = parse(file, decode(bytes));
  if (problems) throw new InputError(problems.map(describeProblem).join('\n'));
  return value;
}

export function readDecisionsFile(cwd: string, file: string | undefined): Decision[] {
  return file === undefined ? [] : readNamedFile(cwd, file, parseDecisions);
}

export interface PolicySources {
  snapshot: Snapshot;
  /** These replace the snapshot's own decisions of the same key. */
  extra: readonly Decision[];
  today: Day;
  readExtended: ExtendsReader;
  cache: FactsCache;
  /** Earlier readings of the ADRs, which seldom change in a run of commits. */
  records?: Map<string, Promise<Decision[]>>;
  /** Nothing, when the history is not at hand. */
  authorsSince(day: Day): Promise<Author[] | undefined>;
}

/** The policy that a repository's files give, with no database. */
export async function filePolicy(sources: PolicySources): Promise<Policy> {
  const { snapshot, extra, today, readExtended } = sources;
  const config = await readConfig(snapshot, readExtended);
  const stored = await readDecisions(snapshot);
  const records = await recordsOf(sources, config.value ?? DEFAULT_CONFIG);
  const decisions = [
    ...new Map(
      [...records, ...(stored.value ?? []), ...extra].map((decision) => [normalKey(decision.key), decision]),
    ),
  ]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, decision]) => decision);
  return {
    ...{ ...NO_ALLOWANCES, config: config.value ?? DEFAULT_CONFIG, decisions, today, readExtended },
    facts: await measureFacts(sources, decisions),
    problems: { config: config.problems ?? [], decisions: stored.problems ?? [] },
  };
}

function recordsOf({ snapshot, records = new Map() }: PolicySources, config: Config): Promise<Decision[]> {
  const id = digest(adrPathsIn(snapshot, config).map((path) => [path, snapshot.files.get(path)?.blob]));
  return memoize(
    async (): Promise<Decision[]> => (await readRecords(snapshot, config)).decisions,
    records,
  )(id);
}

async function measureFacts(sources: PolicySources, decisions: Decision[]): Promise<Facts> {
  const { snapshot, today, cache } = sources;
  const asked = decisions.flatMap(factsAskedBy);
  const values = await measureTree(snapshot, asked, cache);
  const authors = asked.includes(TEAM)
    ? await sources.authorsSince(addDays(today, -TEAM_WINDOW_DAYS))
    : undefined;
  if (authors) values.set(TEAM, String(countPeople(authors)));
  return measured(values, today);
}
