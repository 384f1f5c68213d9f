import type { Commit } from '../../source/history.ts';
import { groupBy, unique, uniqueBy } from '../../source/lists.ts';
import { readMessage, tokensOf } from './message.ts';
import type { Observation } from './proposal.ts';

const MIN_FIXES = 3;
// A symptom alone, such as `memory leak`, does not say that it is the same one.
const MIN_PLACE_WORDS = 2;

const FIX = /^(hot|bug)?fix(e[ds])?\b/i;
const SYMPTOM =
  /^(crash|leak|race|deadlock|hang|freeze|timeout|overflow|exception|panic|segfault|corruption|loss|loop|flicker|error|failure)$/;
const FILLER =
  /^(fix(e[ds])?|an?|the|in|on|at|of|for|to|with|when|while|during|again|another|more|some|still|possible|potential|prevent|avoid|memory|condition|infinite|issue|bug|\d+|\W+)$/;
const CHORE =
  /^(test|spec|e2e|lint|eslint|build|ci|type|typescript|ts|compile|compilation|syntax|merge|doc|typo|spelling|message|handling)$/;

/** What was wrong and where, in any order of words. Nothing, when a fix does not say both. */
function failureFixedBy(commit: Commit): string | undefined {
  const { subject, title } = readMessage(commit);
  if (!FIX.test(subject) && !FIX.test(title)) return undefined;
  const scope = /^\w{2,12}\(([^()]{1,60})\)/.exec(subject)?.[1] ?? '';
  const words = unique(
    tokensOf(`${scope} ${title}`)
      .filter((word) => !FILLER.test(word))
      .map((word) => word.replace(/(?<=sh)es$|(?<!s)s$/, '')),
  );
  const places = words.filter((word) => !SYMPTOM.test(word));
  const isSpecific = places.length < words.length && places.length >= MIN_PLACE_WORDS;
  return isSpecific && !words.some((word) => CHORE.test(word)) ? words.sort().join(' ') : undefined;
}

/** `commits` run newest first. Fixes made on one day are attempts at a single one. */
export function repeatedFailures(commits: readonly Commit[]): Observation[] {
  return [...groupBy(commits, failureFixedBy)].flatMap(([failure, group]): Observation[] => {
    const fixes = uniqueBy(group, ({ date }) => date.slice(0, 10));
    if (failure === undefined || fixes.length < MIN_FIXES) return [];
    const [latest] = group;
    return [
      {
        commits: [latest, ...fixes.slice(1)],
        kind: 'failure',
        event: `Fixed ${fixes.length} times, last`,
        quotes: [readMessage(latest).title],
        // The first fix names it, so that its key outlasts the next.
        approach: readMessage(group.at(-1) ?? latest)
          .title.replace(FIX, '')
          .trim(),
        support: fixes.length - MIN_FIXES,
      },
    ];
  });
}
