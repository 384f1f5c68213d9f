import { describePartialIndex, type Indexing } from '../facts/load-project.ts';
import { rejectionFinder } from '../memory/rejected-patterns.ts';
import { signatures } from '../rules/signatures.ts';
import { headPaths, type Change } from '../source/change.ts';
import { classOfPath, hasBinaryExtension } from '../source/file-class.ts';
import { pathMatcher } from '../source/globs.ts';
import { uniqueBy } from '../source/lists.ts';
import { namesDesigns } from './added-designs.ts';
import { conclude } from './conclusion.ts';
import { checkDecisions } from './decision-checks.ts';
import { applyDismissals } from './dismissals.ts';
import { withinLimit } from './file-limit.ts';
import type { Review } from './findings.ts';
import { guide, type Telling } from './modes/guidance.ts';
import { withoutMovedCode } from './moved-code.ts';
import { withOffers } from './offers.ts';
import { comparePatterns } from './pattern-changes.ts';
import { place } from './placement.ts';
import type { Policy } from './policy.ts';
import { checkSettingsEdits } from './settings-edits.ts';
import { comparableFiles, loadSides } from './sides.ts';
import { smellFindings, traceSmells } from './smell-changes.ts';

export interface ReviewOptions extends Indexing, Telling {
  /** For a bot's pull request. */
  decisionsOnly?: boolean;
  /** For a draft, a merge queue or a push. */
  withoutComments?: boolean;
  /** The comments are to be posted, so a refactoring that fits one is worth working out. */
  withSuggestions?: boolean;
  maxFiles?: number;
}

/** The one review function, behind the app and the command line alike. */
export async function reviewChange(whole: Change, policy: Policy, options: ReviewOptions): Promise<Review> {
  const { change, unread } = withinLimit(whole, options.maxFiles);
  const { config } = policy;
  const isIgnored = options.decisionsOnly ? () => true : pathMatcher(config.ignore);
  const withoutContext = options.decisionsOnly && !policy.decisions.some(({ match }) => namesDesigns(match));
  const sides = await loadSides(change, { ...options, withoutContext });
  const files = comparableFiles(sides, isIgnored);

  const decisions = await checkDecisions(sides, policy, unread);
  const smells = traceSmells(sides, files, {
    rules: config.rules,
    rejectionOf: rejectionFinder(policy.decisions),
  });
  const patterns = comparePatterns(sides, files, config);
  const { kept, dismissed } = applyDismissals(
    [...(await withoutMovedCode(smellFindings(smells.traced, config), sides, files)), ...patterns],
    policy.dismissals,
  );

  const { unindexed, project } = sides.head;
  const isProduct = (path: string): boolean =>
    (project.layout.markedAs(path) ?? classOfPath(path)) === 'product';
  const activeRules = options.decisionsOnly
    ? []
    : [...signatures().smells.keys(), ...signatures().patterns.keys()].filter((id) => !config.rules[id]?.off);
  const placed = await place(
    [...decisions.findings, ...kept],
    change,
    options.withoutComments ? 0 : config.maxComments,
  );
  const review = {
    findings: await withOffers(placed, change, policy, options.withSuggestions ? options.cache : undefined),
    fixed: smells.fixed,
    skipped: uniqueBy(
      [
        ...unread,
        ...decisions.unread,
        ...sides.head.skipped.filter(({ file }) => !isIgnored(file) && isProduct(file)),
      ],
      ({ file }) => file,
    ),
    binaries: headPaths(change)
      .filter(hasBinaryExtension)
      .map((file) => ({ file, reason: 'binary' })),
    unchecked: decisions.unchecked,
    settings: await checkSettingsEdits(change, policy),
    gaps: unindexed > 0 && files.head.length > 0 ? [describePartialIndex(unindexed)] : [],
    notices: config.notices,
    applied: [...decisions.applied, ...activeRules],
    silenced: [
      ...smells.traced.filter(({ smell }) => smell.ignored),
      ...patterns.filter(({ instance }) => instance.ignored),
    ].map(({ fingerprint }) => fingerprint),
    dismissed,
    guidance: await guide(
      sides,
      policy,
      decisions.findings,
      options.decisionsOnly ? { overrides: options.overrides } : options,
    ),
  };
  return { conclusion: conclude(review, config), ...review };
}
