import { reviewChange } from '../review/review.ts';
import type { CheckTarget } from '../store/jobs.ts';
import { isPaused } from '../store/pauses.ts';
import { fetchPull, readPullChange } from './changes.ts';
import { reviewOutput } from './check-output.ts';
import { closeLeftovers, openCheck, SUPERSEDED } from './check-run.ts';
import { loadPolicy } from './default-branch.ts';
import { ensureComments } from './publish-comments.ts';
import { recheckPull } from './recheck.ts';
import type { Session } from './session.ts';

const API_LAG_SECONDS = 3;

/** Reviews a pull request as it is now, whatever the event said: events come late, twice and out of order. */
export async function checkPull(
  session: Session,
  target: Extract<CheckTarget, { kind: 'pull' }>,
  isRerun: boolean,
): Promise<void> {
  const pull = await fetchPull(session, target.number);
  await closeLeftovers(session, target, pull.isOpen ? pull.head : undefined);
  if (!pull.isOpen) return;
  // Either the event is old, or the API does not show its push yet. A second look settles it.
  if (target.head !== undefined && target.head !== pull.head)
    await recheckPull(session, pull.number, session.jobId, { delaySeconds: API_LAG_SECONDS });

  const check = await openCheck(session, { kind: 'pull', number: pull.number }, pull.head);
  await check.start(isRerun);
  const change = await readPullChange(session, pull);
  const policy = await loadPolicy(session, [pull.number]);
  const review = await reviewChange(change, policy, {
    ...session.indexing,
    decisionsOnly: pull.isByBot,
    withoutComments: pull.isDraft,
  });

  const now = await fetchPull(session, pull.number);
  if (now.head !== pull.head || now.base.ref !== pull.base.ref) {
    await recheckPull(session, pull.number, `${session.jobId} moved`);
    return check.abandon(SUPERSEDED);
  }
  const commented = await ensureComments(session, pull, review, {
    editOnly: await isPaused(session.store, pull.number),
  });
  await check.finish(reviewOutput(review, commented));
}
