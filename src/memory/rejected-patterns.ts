import type { RejectionFinder } from '../rules/remedies.ts';
import { groupBy } from '../source/lists.ts';
import { patternNamedBy } from './approach.ts';
import { compileMatcher } from './breaches.ts';
import { hasMatcher, type Decision } from './decision.ts';

/** A rejection with no matcher is not enforced, but advice must not go against it either. */
function patternsRuledOutBy({ status, kind, match, approach, key }: Decision): string[] {
  if (status !== 'active' || kind === 'note') return [];
  if (hasMatcher(match)) return match.patterns ?? [];
  const named = kind === 'rejection' ? patternNamedBy(approach ?? key) : undefined;
  return named === undefined ? [] : [named];
}

export function rejectionFinder(decisions: readonly Decision[]): RejectionFinder {
  const rejections = decisions.flatMap((decision) =>
    patternsRuledOutBy(decision).map((id) => ({
      id,
      key: decision.key,
      matcher: compileMatcher(decision.match),
    })),
  );
  const byPattern = groupBy(rejections, ({ id }) => id);
  return (pattern, path) => byPattern.get(pattern)?.find(({ matcher }) => matcher.covers(path))?.key;
}
