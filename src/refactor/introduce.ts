import type { FactsCache } from '../facts/load.ts';
import { patternNamedBy } from '../memory/approach.ts';
import { hasMatcher, type Decision } from '../memory/decision.ts';
import { rejectionFinder } from '../memory/rejected-patterns.ts';
import { InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { inThreads, OverLimit, type ThreadLimits } from '../source/threads.ts';
import { sentence, wordsOf } from '../source/wording.ts';
import type attemptOrRefuse from './attempt-thread.ts';
import { gather } from './gather.ts';
import { patchOf, type FileChange } from './patch.ts';
import { catalogId, type Attempt, type Material } from './request.ts';

/** How many files a rewrite may read, and its threads. A review has its own, so that it never waits for a command. */
function effortOf(budget: number, limits: ThreadLimits) {
  return {
    budget,
    run: inThreads<Material, ReturnType<typeof attemptOrRefuse>>(
      new URL('attempt-thread', import.meta.url),
      limits,
    ).run,
  };
}

const EFFORTS = {
  command: effortOf(8000, { threads: 1, megabytes: 2048, seconds: 120 }),
  review: effortOf(60, { threads: 1, megabytes: 512, seconds: 20 }),
};

async function attempt(material: Material, effort: keyof typeof EFFORTS): Promise<Attempt> {
  try {
    const result = await EFFORTS[effort].run(material);
    if ('badInput' in result) throw new InputError(result.badInput);
    return result;
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
    const steps = ['Give a smaller scope, such as one function.'];
    return {
      verdict: 'plan',
      reason: `Checking the rewrite ${error.message}.`,
      steps,
      texts: new Map(),
      metrics: { before: null, after: null },
    };
  }
}

export type Request = Pick<Material, 'pattern' | 'scope' | 'reason'>;

export interface Introduction extends Omit<Attempt, 'texts' | 'needsCallers'> {
  pattern: Request['pattern'];
  /** The decision that rejected the pattern. */
  decision?: Decision;
  changes: FileChange[];
  patch: string;
}

export interface Setting {
  snapshot: Snapshot;
  /** Those that hold today. */
  decisions: readonly Decision[];
  cache: FactsCache;
  effort?: keyof typeof EFFORTS;
}

export function rejectionOf(
  pattern: string,
  paths: readonly string[],
  decisions: readonly Decision[],
): Decision | undefined {
  const key = paths.map((path) => rejectionFinder(decisions)(catalogId(pattern), path)).find(Boolean);
  // `parameter-object` is a refactoring and no pattern of the catalog, so only its name can reject it.
  const namesIt = ({ kind, status, match, approach, key: own }: Decision): boolean =>
    kind === 'rejection' &&
    status === 'active' &&
    !hasMatcher(match) &&
    !patternNamedBy(pattern) &&
    wordsOf(approach ?? own)
      .join('-')
      .replace(/^no-|s$/g, '') === pattern;
  return decisions.find((decision) => decision.key === key || namesIt(decision));
}

export async function introduce(
  request: Request,
  { snapshot, decisions, cache, effort = 'command' }: Setting,
): Promise<Introduction> {
  const { pattern, scope } = request;
  const decision = rejectionOf(pattern, scope.paths, decisions);
  if (decision) {
    const reason = `\`${decision.key}\` rules this pattern out: ${sentence(decision.why)}`;
    const steps = decision.instead === undefined ? [] : [`Instead: ${sentence(decision.instead)}`];
    return {
      verdict: 'rejected',
      pattern,
      decision,
      reason,
      steps,
      changes: [],
      patch: '',
      metrics: { before: null, after: null },
    };
  }
  const { budget } = EFFORTS[effort];
  let { material, encodings } = await gather(snapshot, request, { budget, cache, isWhole: false });
  let result = await attempt(material, effort);
  if (result.needsCallers) {
    ({ material, encodings } = await gather(snapshot, request, { budget, cache, isWhole: true }));
    if (material.isWhole) result = await attempt(material, effort);
  }
  const { verdict, reason, problem, better, usage, steps, texts, metrics } = result;
  const changes = [...texts].map(([path, after]) => ({
    path,
    after,
    before: material.texts.get(path),
    encoding: encodings.get(path) ?? 'utf-8',
  }));
  const outcome = {
    verdict,
    pattern,
    reason,
    problem,
    better,
    usage,
    steps,
    metrics,
    changes,
    patch: patchOf(changes),
  };
  // Advice never names a pattern that the team has rejected.
  return better !== undefined && rejectionOf(better, scope.paths, decisions)
    ? { ...outcome, verdict: 'over-engineering', better: undefined }
    : outcome;
}
