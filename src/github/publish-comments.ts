import { paragraph } from '../report/document.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import { reviewSummary, reviewTitle } from '../report/review.ts';
import { isDecisionFinding, type Finding, type Review } from '../review/findings.ts';
import { lineSpan } from '../source/lines.ts';
import { count } from '../source/wording.ts';
import type { Pull } from './changes.ts';
import { FINDING, findingBody, planComments, type PostedComment } from './comment-plan.ts';
import { REFUSALS, unless } from './failures.ts';
import { marker, readMarker } from './markers.ts';
import type { Access } from './session.ts';
import { anchorAt } from './suggestions.ts';
import { settleThreads } from './threads.ts';

export interface Speaking {
  editOnly?: boolean;
  /** Whether a comment may ever have been sent here. `beforeSpeaking` is called first, so that this can be known. */
  hasSpoken?: boolean;
  beforeSpeaking?: () => Promise<void>;
}

/**
 * Makes the pull request's comments say what the review says. Each step looks at what is there before it
 * writes, so any of them can run twice. Returns the fingerprints of the findings that have a comment.
 */
export async function ensureComments(
  access: Access,
  pull: Pull,
  review: Review,
  { editOnly = false, hasSpoken = true, beforeSpeaking }: Speaking = {},
): Promise<Set<string>> {
  const { octokit, repo } = access;
  // A list is spared only when our own record and GitHub's count agree that it is empty.
  const isBlank = {
    diff: !hasSpoken && pull.comments.onDiff === 0,
    conversation: !hasSpoken && pull.comments.inConversation === 0,
  };
  const { edits, unposted, commented } = planComments(
    review,
    isBlank.diff ? [] : await listPosted(access, pull),
    pull.head,
  );
  const maySummarise = !editOnly && isWorthAComment(review, pull);
  if (!hasSpoken && (maySummarise || unposted.length > 0)) await beforeSpeaking?.();
  await settleThreads(access, pull.number, edits);
  for (const { id, body } of edits)
    await unless(REFUSALS, octokit.rest.pulls.updateReviewComment({ ...repo, comment_id: id, body }));
  for (const { fingerprint } of await ensureReview(access, pull, editOnly ? [] : unposted, isBlank.diff))
    commented.add(fingerprint);
  await ensureSummary(access, pull, review, commented, {
    mayCreate: maySummarise,
    isBlank: isBlank.conversation,
  });
  return commented;
}

async function listPosted({ octokit, repo, self }: Access, pull: Pull): Promise<PostedComment[]> {
  const comments = await octokit.paginate(octokit.rest.pulls.listReviewComments, {
    ...repo,
    pull_number: pull.number,
    per_page: 100,
  });
  return comments.flatMap((comment) => {
    const [state, rule, fingerprint, ...aliases] = readMarker(comment, FINDING, self) ?? [];
    return state && rule && fingerprint
      ? [{ id: comment.id, path: comment.path, body: comment.body, state, rule, fingerprint, aliases }]
      : [];
  });
}

/** Posts one review for a head at most. Returns the findings that it posted. */
async function ensureReview(
  { octokit, repo, self, log }: Access,
  pull: Pull,
  findings: Finding[],
  isBlank: boolean,
): Promise<Finding[]> {
  if (findings.length === 0) return [];
  const target = { ...repo, pull_number: pull.number };
  // People can delete a comment but not a review, so each review lists the fingerprints that it carried.
  const reviews = isBlank
    ? []
    : await octokit.paginate(octokit.rest.pulls.listReviews, { ...target, per_page: 100 });
  const recorded = new Set(reviews.flatMap((review) => readMarker(review, 'review', self) ?? []));
  const fresh = findings.filter(({ fingerprint }) => !recorded.has(fingerprint));
  if (recorded.has(pull.head) || fresh.length === 0) return [];

  const posted = await unless(
    REFUSALS,
    octokit.rest.pulls.createReview({
      ...target,
      commit_id: pull.head,
      event: 'COMMENT',
      body: `${marker('review', pull.head, ...fresh.map(({ fingerprint }) => fingerprint))}\n${count(fresh.length, 'comment')} on design.`,
      comments: fresh.map((finding) => ({
        path: finding.file,
        ...anchorAt(
          (finding.kind === 'smell' ? finding.replacement?.span : undefined) ?? lineSpan(finding.line),
        ),
        body: findingBody(finding),
      })),
    }),
  );
  if (!posted) log.warn('GitHub refused the review, so its findings have no comments.');
  return posted ? fresh : [];
}

function isWorthAComment(
  { findings, settings, unchecked, skipped, guidance }: Review,
  { isDraft }: Pull,
): boolean {
  const aboutMemory = settings.problems.length + unchecked.length > 0 || findings.some(isDecisionFinding);
  return aboutMemory || guidance.isWorthPosting || (!isDraft && findings.length + skipped.length > 0);
}

async function ensureSummary(
  { octokit, repo, self, log }: Access,
  pull: Pull,
  review: Review,
  commented: Set<string>,
  { mayCreate, isBlank }: { mayCreate: boolean; isBlank: boolean },
): Promise<void> {
  const { issues } = octokit.rest;
  const blocks = [
    paragraph([{ strong: 'Patterns:' }, ` ${reviewTitle(review)}.`]),
    ...reviewSummary(review, { commented }),
  ];
  const body = `${marker('summary')}\n${toMarkdown(blocks, MAX_BODY_BYTES)}`;
  const comments = isBlank
    ? []
    : await octokit.paginate(issues.listComments, {
        ...repo,
        issue_number: pull.number,
        per_page: 100,
      });
  const existing = comments.find((comment) => readMarker(comment, 'summary', self));
  if (existing && existing.body !== body)
    await unless(REFUSALS, issues.updateComment({ ...repo, comment_id: existing.id, body }));
  if (
    !existing &&
    mayCreate &&
    !(await unless(REFUSALS, issues.createComment({ ...repo, issue_number: pull.number, body })))
  )
    log.warn('GitHub refused the summary comment.');
}
