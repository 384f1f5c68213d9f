import type { Caller, CommandContext } from '../commands/verb.ts';
import { dayOf } from '../memory/dates.ts';
import { readConfig } from '../review/settings-files.ts';
import { headPaths } from '../source/change.ts';
import { once } from '../source/lists.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import { decisionsInForce } from '../store/decisions.ts';
import type { Comment } from '../store/jobs.ts';
import { readIssueGuidance } from './advise-issue.ts';
import { fetchPull, readPullRange } from './changes.ts';
import { FINDING } from './comment-plan.ts';
import { extendsReader, syncDefaultBranch } from './default-branch.ts';
import { unless } from './failures.ts';
import { readMarker } from './markers.ts';
import { currentFacts } from './measurements.ts';
import { canWrite, permissionOf } from './permissions.ts';
import { reviewPull } from './review-pull.ts';
import type { Session } from './session.ts';

function callerOf(session: Session, { author, opener, place }: Comment): Caller {
  const permission = once(() => permissionOf(session, author));
  return {
    isAuthor: place !== 'issue' && author === opener,
    canWrite: async () => canWrite(await permission()),
    isAdmin: async () => (await permission()) === 'admin',
  };
}

export function commandContext(session: Session, comment: Comment): CommandContext {
  const branch = once(() => syncDefaultBranch(session));
  const pull = comment.place === 'issue' ? undefined : comment.number;
  return {
    actor: comment.author,
    caller: callerOf(session, comment),
    store: session.store,
    at: new Date(comment.createdAt),
    today: dayOf(new Date()),
    url: comment.url,
    pull,
    indexing: session.indexing,
    async finding() {
      const { octokit, repo, self } = session;
      const first =
        comment.threadId === undefined
          ? undefined
          : await unless(
              [404],
              octokit.rest.pulls.getReviewComment({ ...repo, comment_id: comment.threadId }),
            );
      const [, rule, ...prints] = (first && readMarker(first.data, FINDING, self)) ?? [];
      return rule === undefined ? undefined : { rule, prints };
    },
    config: once(async () => {
      const { value, problems } = await readConfig((await branch()).snapshot, extendsReader(session));
      if (problems)
        throw new InputError(
          `The config on the default branch is invalid. ${problems.map(describeProblem).join(' ')}`,
        );
      return value;
    }),
    decisions: () => branch().then(() => decisionsInForce(session.store)),
    facts: async (decisions) => currentFacts(session, await branch(), decisions),
    defaultBranch: async () => (await branch()).snapshot,
    async modes() {
      if (pull !== undefined)
        return (await reviewPull(session, await fetchPull(session, pull))).guidance.modes;
      const guidance = await readIssueGuidance(session, comment.number);
      return guidance ? [guidance.state] : [];
    },
    code: once(async () => {
      if (pull !== undefined) {
        const current = await fetchPull(session, pull);
        const { change } = await readPullRange(session, current);
        return { snapshot: change.head, paths: headPaths(change), pull: { head: current.head, change } };
      }
      const { snapshot } = await branch();
      return { snapshot, paths: [...snapshot.files.keys()] };
    }),
  };
}
