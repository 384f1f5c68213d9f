import { isAnnounced, markAnnounced } from '../store/announcements.ts';
import { REFUSALS, unless } from './failures.ts';
import { marker, readMarker } from './markers.ts';
import type { Session } from './session.ts';

/** Comments once on a topic, in an issue or a pull request. A comment that someone deletes is not posted again. */
export async function announce(
  { octokit, repo, self, store }: Session,
  number: number,
  topic: string,
  markdown: string,
): Promise<void> {
  if (await isAnnounced(store, number, topic)) return;
  const { issues } = octokit.rest;
  const thread = { ...repo, issue_number: number };
  const comments = await unless(
    [404, 410],
    octokit.paginate(issues.listComments, { ...thread, per_page: 100 }),
  );
  if (comments && !comments.some((comment) => readMarker(comment, topic, self)))
    await unless(REFUSALS, issues.createComment({ ...thread, body: `${marker(topic)}\n${markdown}` }));
  await markAnnounced(store, number, topic);
}
