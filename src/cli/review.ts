import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { addDays, dayOf, type Day } from '../memory/dates.ts';
import { factsAskedBy, type Decision } from '../memory/decision.ts';
import { normalKey, parseDecisions } from '../memory/decisions-file.ts';
import { countPeople, TEAM, TEAM_WINDOW_DAYS, type Facts } from '../memory/team-facts.ts';
import { paragraph } from '../report/document.ts';
import { reviewJson } from '../report/json.ts';
import { reviewSummary, reviewTitle } from '../report/review.ts';
import { blocksMerge } from '../review/conclusion.ts';
import { DEFAULT_CONFIG, type ExtendsReader } from '../review/config.ts';
import type { Policy } from '../review/policy.ts';
import { reviewChange } from '../review/review.ts';
import { readConfig, readDecisions } from '../review/settings-files.ts';
import { decode } from '../source/decode.ts';
import { authorsSince } from '../source/git.ts';
import { codeOf, describeProblem, InputError, messageOf } from '../source/problem.ts';
import { MAX_FILE_BYTES, OVERSIZED } from '../source/snapshot.ts';
import { readLocalChange, type LocalChange } from './local-change.ts';
import { cacheFor, pathsFrom, print, type OutputOptions, type Terminal } from './terminal.ts';

export interface ReviewArguments extends OutputOptions {
  base?: string;
  head?: string;
  decisions?: string;
  title?: string;
  body?: string;
}

/** Returns whether the review would block a merge. */
export async function review(options: ReviewArguments, terminal: Terminal): Promise<boolean> {
  const extra = options.decisions === undefined ? [] : readDecisionsFile(terminal.cwd, options.decisions);
  const local = await readLocalChange(terminal.cwd, options);
  const result = await reviewChange(local.change, await localPolicy(local, extra), {
    cache: cacheFor(terminal, options),
  });
  const mapPath = pathsFrom(terminal.cwd, local.root);
  const heading = paragraph(options.title, [{ strong: `${result.conclusion}:` }, ` ${reviewTitle(result)}.`]);
  await print(terminal, options, {
    blocks: [heading, ...reviewSummary(result, { mapPath })],
    json: () => reviewJson(result, mapPath),
  });
  return blocksMerge(result.conclusion);
}

function readDecisionsFile(cwd: string, file: string): Decision[] {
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

async function localPolicy(local: LocalChange, extra: Decision[]): Promise<Policy> {
  const readExtended: ExtendsReader = () => Promise.resolve('offline');
  const config = await readConfig(local.baseSnapshot, readExtended);
  const stored = await readDecisions(local.baseSnapshot);
  const decisions = [
    ...new Map([...(stored.value ?? []), ...extra].map((decision) => [normalKey(decision.key), decision])),
  ]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, decision]) => decision);
  const today = dayOf(new Date());
  return {
    ...{ config: config.value ?? DEFAULT_CONFIG, decisions, waivers: [], today, readExtended },
    facts: await measureFacts(local, decisions, today),
    problems: { config: config.problems ?? [], decisions: stored.problems ?? [] },
  };
}

async function measureFacts(
  { root, baseCommit }: LocalChange,
  decisions: Decision[],
  today: Day,
): Promise<Facts> {
  const isAsked =
    baseCommit !== undefined && decisions.some((decision) => factsAskedBy(decision).includes(TEAM));
  const authors = isAsked
    ? await authorsSince(root, baseCommit, `${addDays(today, -TEAM_WINDOW_DAYS)}T00:00:00Z`)
    : undefined;
  return new Map(
    authors ? [[TEAM, { value: String(countPeople(authors)), source: 'measured', date: today }]] : [],
  );
}
