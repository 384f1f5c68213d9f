import { DECISIONS_PATHS } from '../memory/decision.ts';
import { CONFIG_PATHS } from '../review/config.ts';
import { reviewChange } from '../review/review.ts';
import { basePaths, compareSnapshots, headPaths } from '../source/change.ts';
import { unique } from '../source/lists.ts';
import { hasAllowances } from '../store/allowances.ts';
import { targetsAt } from '../store/checks.ts';
import type { CheckTarget } from '../store/jobs.ts';
import { fetchPull, readRange, type Range } from './changes.ts';
import { reviewOutput } from './check-output.ts';
import { openCheck } from './check-run.ts';
import { loadPolicy } from './default-branch.ts';
import { unless } from './failures.ts';
import { recheckOpenPulls } from './recheck.ts';
import type { Session } from './session.ts';

// A merge queue lands at most 100 pull requests at once.
const MAX_COMMITS_TRACED = 100;

type CommitTarget = Exclude<CheckTarget, { kind: 'pull' }>;

/** Checks a merge-queue group, or a push to the default branch. Neither has a place for comments. */
export async function checkCommits(session: Session, target: CommitTarget, isRerun: boolean): Promise<void> {
  const check = await openCheck(session, target, target.head);
  await check.start(isRerun);
  const range = await rangeOf(session, target);
  const pulls = (await hasAllowances(session.store)) ? await pullsBehind(session, target, range) : [];
  const policy = await loadPolicy(session, pulls);

  if (target.kind === 'push' && !isRerun) {
    const touched = [...headPaths(range.change), ...basePaths(range.change)];
    const editsSettings = [...CONFIG_PATHS, ...DECISIONS_PATHS].some((path) => touched.includes(path));
    // A force-push can also take settings away, which the range from the merge base does not show.
    if (editsSettings || range.mergeBase !== target.base) await recheckOpenPulls(session, session.jobId);
  }
  const queued =
    target.kind === 'merge_group' && target.number !== undefined
      ? await fetchPull(session, target.number)
      : undefined;
  const review = await reviewChange(range.change, policy, {
    ...session.indexing,
    withoutComments: true,
    decisionsOnly: queued?.isByBot,
  });
  await check.finish(reviewOutput(review));
}

/** A first push, or one that replaces all history, has nothing to be compared with, so it introduces nothing. */
async function rangeOf(session: Session, { kind, base, head }: CommitTarget): Promise<Range> {
  const range =
    base === undefined
      ? undefined
      : await unless(kind === 'push' ? [404] : [], readRange(session, base, head));
  const snapshot = await session.snapshot(head);
  return range ?? { change: await compareSnapshots(snapshot, snapshot), mergeBase: head, commits: [] };
}

/** The pull requests whose waivers and dismissals apply. Commit messages are not asked, since anyone can write `(#12)` in one. */
async function pullsBehind(
  { octokit, repo, store, defaultBranch }: Session,
  target: CommitTarget,
  range: Range,
): Promise<number[]> {
  const commits = range.commits.map(({ sha }) => sha);
  const groups = [target, ...(await targetsAt(store, commits))];
  const numbers = groups.flatMap((group) => (group.kind === 'merge_group' ? (group.number ?? []) : []));
  if (target.kind === 'merge_group') return numbers;

  for (const sha of unique([target.head, ...commits.toReversed()]).slice(0, MAX_COMMITS_TRACED)) {
    const { data } = await octokit.rest.repos.listPullRequestsAssociatedWithCommit({
      ...repo,
      commit_sha: sha,
      per_page: 100,
    });
    numbers.push(
      ...data
        .filter(({ merged_at: merged, base }) => merged && base.ref === defaultBranch)
        .map(({ number }) => number),
    );
  }
  return unique(numbers);
}
