import { describePartialIndex, loadProject, type Indexing } from '../facts/load-project.ts';
import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import type { Decision } from '../memory/decision.ts';
import { rejectionFinder } from '../memory/rejected-patterns.ts';
import { detectPatterns, type PatternInstance } from '../rules/detect-patterns.ts';
import { isReportable, sightSmells } from '../rules/detect-smells.ts';
import type { Level } from '../rules/signatures.ts';
import { stacksOf, type StackSummary } from '../rules/stack/detect-stack.ts';
import { prioritise, type Suggestion } from '../rules/suggestions.ts';
import { classOfPath, isSource } from '../source/file-class.ts';
import { pathMatcher } from '../source/globs.ts';
import { groupBy } from '../source/lists.ts';
import type { Skipped, Snapshot } from '../source/snapshot.ts';
import { count } from '../source/wording.ts';
import type { Config } from './config.ts';

/** Some files as they stand, ready for the rules. Unlike a review, it compares with nothing. */
export interface Survey {
  snapshot: Snapshot;
  project: Project;
  config: Config;
  files: SourceFile[];
  skipped: Skipped[];
  stack: StackSummary;
  notices: string[];
}

export interface SurveyFilters {
  pattern?: string;
  category?: string;
  smell?: string;
  priority?: Level;
}

export async function survey(
  snapshot: Snapshot,
  scope: readonly string[],
  config: Config,
  indexing: Indexing,
): Promise<Survey> {
  const isIgnored = pathMatcher(config.ignore);
  const sources = scope.filter(isSource).sort();
  const wanted = sources.filter((path) => !isIgnored(path));
  const product = wanted.filter((path) => classOfPath(path) === 'product');
  // Tests and the like are looked at only by someone who asks for nothing else.
  const focus = product.length > 0 ? product : wanted;
  const { project, skipped, unindexed } = await loadProject(snapshot, focus, {
    ...indexing,
    withoutContext: focus.length === 0,
  });
  const unreviewable = new Set(skipped.map(({ file }) => file));
  const loaded = focus
    .filter((path) => !unreviewable.has(path))
    .flatMap((path) => project.files.get(path) ?? []);
  const files = product.length > 0 ? loaded.filter((file) => file.class === 'product') : loaded;
  const passedOver = sources.length - files.length - skipped.length;

  return {
    snapshot,
    project,
    config,
    files,
    skipped,
    stack: stacksOf(project.layout).summarise(focus),
    notices: [
      ...config.notices,
      ...(passedOver > 0
        ? [`Passed over ${count(passedOver, 'test, generated, vendored or ignored file')}.`]
        : []),
      ...(unindexed > 0 ? [describePartialIndex(unindexed)] : []),
    ],
  };
}

export function patternsIn({ files, project, config }: Survey, filters: SurveyFilters): PatternInstance[] {
  const isWanted = ({ pattern, signature }: PatternInstance): boolean =>
    (filters.pattern === undefined ? !config.rules[pattern]?.off : pattern === filters.pattern) &&
    (filters.category ?? signature.category) === signature.category;
  return files.flatMap((file) => detectPatterns(file, project, config.signatures)).filter(isWanted);
}

export function suggestionsIn(
  { files, project, config }: Survey,
  filters: SurveyFilters,
  decisions: readonly Decision[],
): Suggestion[] {
  const settings = { rules: config.rules, rejectionOf: rejectionFinder(decisions) };
  const smells = files.flatMap((file) => sightSmells(file, project, settings)).filter(isReportable);
  return prioritise(smells, project).filter(
    ({ smell, priority }) =>
      (filters.smell ?? smell.rule) === smell.rule &&
      (filters.priority ?? priority) === priority &&
      (filters.category ?? smell.signature.category) === smell.signature.category,
  );
}

/** How often each design pattern occurs, the commonest first. */
export function patternCounts(surveyed: Survey): { id: string; name: string; amount: number }[] {
  const designs = patternsIn(surveyed, {}).filter(({ signature }) => signature.category !== 'coding');
  return [...groupBy(designs, ({ signature }) => signature)]
    .map(([{ id, name }, { length }]) => ({ id, name, amount: length }))
    .sort((a, b) => b.amount - a.amount);
}
