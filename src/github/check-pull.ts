import { paragraph } from '../report/document.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import type { Guidance } from '../review/findings.ts';
import { storable } from '../source/yaml-file.ts';
import { isAnnounced, markAnnounced } from '../store/announcements.ts';
import type { CheckJob, CheckTarget } from '../store/jobs.ts';
import { isPaused } from '../store/pauses.ts';
import { saveReview } from '../store/reviews.ts';
import { saveUses } from '../store/uses.ts';
import { announce } from './announce.ts';
import { fetchPull } from './changes.ts';
import { reviewOutput } from './check-output.ts';
import { closeLeftovers, openCheck, SUPERSEDED } from './check-run.ts';
import { ensureComments } from './publish-comments.ts';
import { recheckPull } from './recheck.ts';
import { reviewPull } from './review-pull.ts';
import type { Session } from './session.ts';

const SPOKEN = 'comments';
const API_LAG_SECONDS = 3;

/** Reviews a pull request as it is now, whatever the event said: events come late, twice and out of order. */
export async function checkPull(
  session: Session,
  target: Extract<CheckTarget, { kind: 'pull' }>,
  { rerun, replacedOthers, unlessAt }: CheckJob,
): Promise<void> {
  const pull = await fetchPull(session, target.number);
  if (pull.head === unlessAt) return;
  await closeLeftovers(session, target, pull.isOpen ? pull.head : undefined);
  if (!pull.isOpen) return;
  // Either the event is old, or the API does not show its push yet. A second look settles it.
  if (replacedOthers ?? (target.head !== undefined && target.head !== pull.head))
    await recheckPull(session, pull.number, session.jobId, {
      delaySeconds: API_LAG_SECONDS,
      unlessAt: pull.head,
    });

  const check = await openCheck(session, { kind: 'pull', number: pull.number }, pull.head);
  await check.start(rerun === true);
  const review = await reviewPull(session, pull);

  const now = await fetchPull(session, pull.number);
  if (now.head !== pull.head || now.base.ref !== pull.base.ref) {
    await recheckPull(session, pull.number, `${session.jobId} moved`);
    return check.abandon(SUPERSEDED);
  }
  const isQuiet = await isPaused(session.store, pull.number);
  const commented = await ensureComments(session, now, review, {
    editOnly: isQuiet,
    hasSpoken: await isAnnounced(session.store, pull.number, SPOKEN),
    beforeSpeaking: () => markAnnounced(session.store, pull.number, SPOKEN),
  });
  if (!isQuiet && !pull.isDraft) await tellOwners(session, pull.number, review.guidance);
  await saveUses(session.store, pull.number, review.guidance);
  const output = reviewOutput(review, commented);
  await saveReview(session.store, {
    ...{
      pull_number: pull.number,
      title: storable(pull.title),
      conclusion: review.conclusion,
      verdict: output.title,
      at: new Date(),
    },
    commented: review.findings
      .filter(({ fingerprint }) => commented.has(fingerprint))
      .map(({ rule }) => rule),
  });
  await check.finish(output);
}

/** In a comment of its own, because a mention that is edited into the summary may notify nobody. */
async function tellOwners(session: Session, number: number, { alert, owners }: Guidance): Promise<void> {
  if (alert === undefined || owners.length === 0) return;
  const mentions = owners.map((owner) => `@${owner}`).join(' ');
  await announce(
    session,
    number,
    'owners',
    `${mentions} ${toMarkdown([paragraph(`For your attention: ${alert}.`)], MAX_BODY_BYTES)}`,
  );
}
