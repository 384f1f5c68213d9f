import type { Indexing } from '../facts/load-project.ts';
import { signatures } from '../rules/signatures.ts';
import { headPaths, type Change } from '../source/change.ts';
import { classOfPath, hasBinaryExtension } from '../source/file-class.ts';
import { pathMatcher } from '../source/globs.ts';
import type { Skipped } from '../source/snapshot.ts';
import { count } from '../source/wording.ts';
import { conclude } from './conclusion.ts';
import { checkDecisions } from './decision-checks.ts';
import type { Review } from './findings.ts';
import { comparePatterns } from './pattern-changes.ts';
import { place } from './placement.ts';
import type { Policy } from './policy.ts';
import { checkSettingsEdits } from './settings-edits.ts';
import { comparableFiles, loadSides } from './sides.ts';
import { compareSmells } from './smell-changes.ts';

export interface ReviewOptions extends Indexing {
  /** For a bot's pull request. */
  decisionsOnly?: boolean;
  /** For a draft, a merge queue or a push. */
  withoutComments?: boolean;
}

/** The one review function, behind the app and the command line alike. */
export async function reviewChange(change: Change, policy: Policy, options: ReviewOptions): Promise<Review> {
  const { config } = policy;
  const isIgnored = options.decisionsOnly ? () => true : pathMatcher(config.ignore);
  const sides = await loadSides(change, { ...options, withoutContext: options.decisionsOnly });
  const files = comparableFiles(sides, isIgnored);

  const decisions = await checkDecisions(sides, policy);
  const smells = compareSmells(sides, files, config);
  const patterns = comparePatterns(sides, files, config);
  const found = [...decisions.findings, ...smells.introduced, ...patterns];

  const { unindexed } = sides.head;
  const activeRules = options.decisionsOnly
    ? []
    : [...signatures().smells.keys(), ...signatures().patterns.keys()].filter((id) => !config.rules[id]?.off);
  const review = {
    findings: await place(found, change, options.withoutComments ? 0 : config.maxComments),
    fixed: smells.fixed,
    skipped: distinct([
      ...sides.head.skipped.filter(({ file }) => !isIgnored(file) && classOfPath(file) === 'product'),
      ...decisions.unread,
    ]),
    binaries: headPaths(change)
      .filter(hasBinaryExtension)
      .map((file) => ({ file, reason: 'binary' })),
    unchecked: decisions.unchecked,
    settings: await checkSettingsEdits(change, policy),
    gaps: unindexed > 0 && files.head.length > 0 ? [describePartialIndex(unindexed)] : [],
    notices: config.notices,
    applied: [...decisions.applied, ...activeRules],
    silenced: [
      ...smells.silenced,
      ...patterns.filter(({ instance }) => instance.ignored).map(({ fingerprint }) => fingerprint),
    ],
  };
  return { conclusion: conclude(review, config), ...review };
}

export function describePartialIndex(unindexed: number): string {
  return `The index lacks ${count(unindexed, 'file')} so far, so rules that look across files saw only part of the repository.`;
}

function distinct(skipped: Skipped[]): Skipped[] {
  return [...new Map(skipped.map((entry) => [entry.file, entry])).values()];
}
