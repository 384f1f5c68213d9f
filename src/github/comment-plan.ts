import { paragraph, type Line } from '../report/document.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import { findingBlocks } from '../report/review.ts';
import type { Finding, Review } from '../review/findings.ts';
import { marker, withoutMarker } from './markers.ts';
import { suggestionFence } from './suggestions.ts';

export const FINDING = 'finding';

/** A comment that the app posted for a finding on an earlier run. */
export interface PostedComment {
  id: number;
  path: string;
  body: string;
  state: string;
  rule: string;
  fingerprint: string;
  aliases: string[];
}

export interface CommentEdit {
  id: number;
  body: string;
  /** Set when the finding has gone, or has come back. */
  resolved?: boolean;
}

export interface CommentPlan {
  edits: CommentEdit[];
  /** Inline findings that have no comment yet. */
  unposted: Finding[];
  /** The fingerprints of the findings that have one. */
  commented: Set<string>;
}

/** A comment's lines are fixed when it is posted, so an edit keeps a suggestion only while it is the one that was posted. */
export function findingBody(finding: Finding, posted?: string): string {
  const { rule, fingerprint, aliases } = finding;
  const fence =
    finding.kind === 'smell' && finding.replacement ? `\n\n${suggestionFence(finding.replacement.text)}` : '';
  const text = toMarkdown(findingBlocks(finding), MAX_BODY_BYTES - Buffer.byteLength(fence));
  return `${marker(FINDING, 'open', rule, fingerprint, ...aliases)}\n${text}${(posted ?? fence).endsWith(fence) ? fence : ''}`;
}

/** Decides what becomes of each earlier comment, and which findings still need one. */
export function planComments(review: Review, posted: readonly PostedComment[], head: string): CommentPlan {
  // A pattern that is only in the summary no longer has the flaw that its comment was about.
  const findings = review.findings.filter(
    ({ kind, placement }) => kind !== 'pattern' || placement !== 'summary',
  );
  const unclaimed = new Set(posted);
  const claims = new Map<Finding, PostedComment>();
  function claim(fits: (comment: PostedComment, finding: Finding) => boolean): void {
    for (const finding of findings.filter((candidate) => !claims.has(candidate))) {
      const comment = [...unclaimed].find((candidate) => fits(candidate, finding));
      if (comment && unclaimed.delete(comment)) claims.set(finding, comment);
    }
  }
  claim((comment, finding) => comment.fingerprint === finding.fingerprint);
  claim(
    (comment, finding) =>
      comment.state === 'open' && comment.aliases.some((alias) => finding.aliases.includes(alias)),
  );

  const refreshed = [...claims].map(([finding, { id, body, state }]) => ({
    id,
    was: body,
    body: findingBody(finding, body),
    resolved: state === 'open' ? undefined : false,
  }));
  // Nothing is known of a file that could not be read this time.
  const gone = [...unclaimed].filter(
    ({ state, path }) => state === 'open' && !review.skipped.some(({ file }) => file === path),
  );
  return {
    edits: [
      ...refreshed.filter(({ was, body }) => was !== body),
      ...gone.map((comment) => close(comment, review, head)),
    ],
    unposted: findings.filter((finding) => finding.placement === 'inline' && !claims.has(finding)),
    commented: new Set([...claims.keys()].map(({ fingerprint }) => fingerprint)),
  };
}

function fateOf(
  { rule, fingerprint, aliases }: PostedComment,
  review: Review,
  head: string,
): [state: string, verdict: Line] {
  const { dismissal } =
    review.dismissed.find(
      ({ finding }) =>
        finding.fingerprint === fingerprint || finding.aliases.some((alias) => aliases.includes(alias)),
    ) ?? {};
  if (dismissal) return ['dismissed', [{ strong: 'Dismissed' }, ` by ${dismissal.by}.`]];
  if (!review.applied.some((name) => name.toLowerCase() === rule.toLowerCase()))
    return ['withdrawn', [{ strong: 'Withdrawn' }, `: \`${rule}\` is no longer in force.`]];
  if (review.silenced.includes(fingerprint))
    return ['withdrawn', [{ strong: 'Withdrawn' }, ': a `patterns-ignore` comment covers it.']];
  return [
    'fixed',
    [{ strong: 'Fixed' }, ` as of ${head.slice(0, 7)}: this pull request no longer introduces it.`],
  ];
}

function close(comment: PostedComment, review: Review, head: string): CommentEdit {
  const { id, body, rule, fingerprint, aliases } = comment;
  const [state, verdict] = fateOf(comment, review, head);
  const original = `<details><summary>What was said</summary>\n\n${withoutMarker(body).replace(/\n\n`{3,}suggestion\n[^]*$/, '')}\n\n</details>`;
  return {
    id,
    resolved: true,
    body: `${marker(FINDING, state, rule, fingerprint, ...aliases)}\n${toMarkdown([paragraph(verdict)])}\n\n${original}`,
  };
}
