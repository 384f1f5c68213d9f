import type { Commit } from '../../source/history.ts';
import { CAUSE, COMPLAINT, TEMPORARY, VERSION_CHANGE } from './cues.ts';
import type { Departure } from './departures.ts';
import { mentions } from './mentions.ts';
import { readMessage } from './message.ts';
import { familiesOf } from './package-names.ts';
import type { Observation } from './proposal.ts';
import { hasRelanded, originalOf } from './relanding.ts';
import { undoesRevert, type Revert } from './revert-message.ts';

const MIN_REASON_WORDS = 6;
const MIN_APPROACH_WORDS = 2;
const CHORE = /\b(readme|changelog|docs|documentation|typos?|lint|formatting|merge (branch|pull))\b/i;
// `Revert to polling` names what was kept.
const DESTINATION = /^(back )?to /i;
// `It broke the build` tells of a slip in the change, and nothing of its approach.
const SLIP = /\b(broke|breaks?|breaking|fail(s|ed|ing)?) (the |our |some )?(build|ci|tests?|master|main)\b/i;

function isReason(remark: string): boolean {
  return (
    (CAUSE.test(remark) || COMPLAINT.test(remark)) &&
    !SLIP.test(remark) &&
    remark.split(' ').length >= MIN_REASON_WORDS
  );
}

function isApproach(words: string): boolean {
  return (
    !CHORE.test(words) &&
    !DESTINATION.test(words) &&
    (words.match(/\p{L}{2,}/gu)?.length ?? 0) >= MIN_APPROACH_WORDS
  );
}

/** What a revert took away for good: the packages that either commit names, or else all of them. */
function packagesUndone({ removed, gone }: Departure, statements: readonly string[]): string[] {
  const families = familiesOf(removed);
  const named = families.filter((family) =>
    family.some((name) => statements.some((statement) => mentions(statement, name))),
  );
  const concerned = named.length > 0 ? named : families;
  const lasting = concerned.filter(([host]) => gone.includes(host));
  // When half of it is back, so is the change.
  return lasting.length * 2 > concerned.length ? lasting.flat().filter((name) => gone.includes(name)) : [];
}

/** `commits` run newest first. */
export function revertIn(
  departure: Departure,
  revert: Revert,
  commits: readonly Commit[],
): Observation | undefined {
  const { commit, removed, gone } = departure;
  const reason = revert.remarks.find(isReason);
  if (gone.length === 0 && (removed.length > 0 || reason === undefined)) return undefined;
  if (undoesRevert(revert) || revert.remarks.some((remark) => TEMPORARY.test(remark))) return undefined;

  const position = commits.indexOf(commit);
  const original = originalOf(revert, commits.slice(position + 1));
  const title = original ? readMessage(original).title : revert.undone;
  if (VERSION_CHANGE.test(title) || hasRelanded(commit, revert, title, commits.slice(0, position)))
    return undefined;

  const packages = packagesUndone(departure, [title, revert.undone, ...revert.remarks]);
  const [described = ''] = title.split(/,? (?:because|due to|since|as it)\b/);
  if (packages.length === 0 && (removed.length > 0 || !isApproach(described))) return undefined;
  const heading = original ? title : revert.announcement;
  return {
    commits: original ? [commit, original] : [commit],
    kind: 'rejection',
    event: 'Reverted',
    quotes: reason === undefined || heading.includes(reason) ? [heading] : [heading, reason],
    approach: packages[0] ?? described,
    packages,
    support: [packages[0], reason, original].filter(Boolean).length - 1,
  };
}
