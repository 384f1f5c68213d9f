import { signatures } from '../rules/signatures.ts';
import { wordsOf } from '../source/wording.ts';
import { packagesNamedBy, patternNamedBy } from './approach.ts';
import type { Matcher } from './decision.ts';
import { approachCalled, joinMatchers } from './dictionary.ts';

const FILLER =
  /^(?:(?:no|not|never|avoid|ban|don't|do not|use|using|any|more|new|the|an?|heavy|big) )+|(?: (?:at all|here|anywhere|librar(?:y|ies)|packages?|frameworks?))+$/gi;

function matcherNamedBy(name: string): Matcher | undefined {
  const [pattern, smell] = [patternNamedBy(name), wordsOf(name).join('-')];
  if (pattern !== undefined) return { patterns: [pattern] };
  if (signatures().smells.has(smell)) return { smells: [smell] };
  const packages = packagesNamedBy(name);
  // In backticks, or with a scope or a wildcard, a name means just that.
  return (
    (/^`|[@*/]/.test(name) ? undefined : approachCalled(name)?.match) ??
    (packages.length > 0 ? { packages } : undefined)
  );
}

/**
 * How an approach is recognised, when it is a name or a list of names. A sentence that only mentions one,
 * such as "Redux for server state", says more than a matcher can, and gets none.
 */
export function matcherFor(approach: string): Matcher {
  const names = approach
    .split(/ ?, ?(?:and |or )?| (?:and|or|&) /i)
    .map((name) => name.trim().replace(FILLER, ''));
  const matchers = names.map(matcherNamedBy);
  return matchers.every((matcher) => matcher !== undefined) ? joinMatchers(matchers) : {};
}
