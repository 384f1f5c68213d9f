import { proposalFrom } from '../memory/closed-pull.ts';
import { dayOf } from '../memory/dates.ts';
import type { Observation } from '../memory/learning.ts';
import { findAddedUses } from '../review/added-uses.ts';
import { loadSides } from '../review/sides.ts';
import { memoize, unique } from '../source/lists.ts';
import { saveProposals } from '../store/decisions.ts';
import { saveObservation } from '../store/observations.ts';
import { fetchPull, readPullRange } from './changes.ts';
import { FINDING } from './comment-plan.ts';
import { readMarker } from './markers.ts';
import { canWrite, permissionOf } from './permissions.ts';
import type { Session } from './session.ts';

// Words written this long before a pull request was closed are about something else.
const CLOSING_WORDS_MS = 3600 * 1000;

/** Learns from a closed pull request. GitHub sends no event for a reaction, so this is also when thumbs are read. */
export async function observeClosing(session: Session, number: number, by: string): Promise<void> {
  const { octokit, repo, store } = session;
  const { data: pull } = await octokit.rest.pulls.get({ ...repo, pull_number: number });
  if (pull.state !== 'closed') return;
  const isTeacher = memoize(async (login: string) => canWrite(await permissionOf(session, login)));
  // A merge is how someone with write access accepts a fix, whoever wrote it.
  const observations = await reactionsTo(session, number, pull.merged_at ? by : undefined, isTeacher);
  await store.db.transaction().execute(async (db) => {
    for (const observation of observations) await saveObservation({ ...store, db }, observation);
  });
  if (pull.merged_at || pull.user.type === 'Bot' || !(await isTeacher(by))) return;

  const since = new Date(Date.parse(pull.closed_at ?? '') - CLOSING_WORDS_MS).toISOString();
  const comments = await octokit.paginate(octokit.rest.issues.listComments, {
    ...repo,
    issue_number: number,
    since,
    per_page: 100,
  });
  const comment = comments.findLast(({ user }) => user?.login === by)?.body ?? '';
  const closed = { number, title: pull.title, url: pull.html_url, comment, by, day: dayOf(new Date()) };
  if (!proposalFrom({ ...closed, packages: [] })) return;
  const { change } = await readPullRange(session, await fetchPull(session, number));
  const sides = await loadSides(change, {
    ...session.indexing,
    withoutContext: true,
  });
  const { uses } = await findAddedUses(sides, ({ how }) => how === 'dependency');
  const proposal = proposalFrom({ ...closed, packages: unique(uses.map(({ name }) => name)) });
  await store.db
    .transaction()
    .execute((db) => saveProposals({ ...store, db }, proposal ? [proposal] : [], by));
}

async function reactionsTo(
  { octokit, repo, self }: Session,
  pull: number,
  merger: string | undefined,
  isTeacher: (login: string) => Promise<boolean>,
): Promise<Observation[]> {
  const observations: Observation[] = [];
  for (const comment of await octokit.paginate(octokit.rest.pulls.listReviewComments, {
    ...repo,
    pull_number: pull,
    per_page: 100,
  })) {
    const [state, subject] = readMarker(comment, FINDING, self) ?? [];
    if (subject === undefined) continue;
    if (state === 'fixed' && merger !== undefined)
      observations.push({ subject, kind: 'fix', pull, actor: merger });
    if (comment.reactions?.total_count === 0) continue;
    for (const { content, user } of await octokit.paginate(
      octokit.rest.reactions.listForPullRequestReviewComment,
      { ...repo, comment_id: comment.id, per_page: 100 },
    )) {
      if (user && (content === '+1' || content === '-1') && (await isTeacher(user.login)))
        observations.push({
          subject,
          kind: content === '+1' ? 'thumbs-up' : 'thumbs-down',
          pull,
          actor: user.login,
        });
    }
  }
  return observations;
}
